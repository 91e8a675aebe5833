//! Gets the documents out of a contract crate, by making a program of it and running that. The
//! user needs no binary of their own, and nothing is added to their crate.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::process::Command;
use std::sync::Arc;

use wireterms_model::{Failure, FailureKind, Outcome, SourceFile, progress, threads};

use super::ToolOutput;
use super::cargo::{self, Built, Kind};
use super::link::link;

pub fn describe(
    folder: &Path,
    target: Option<&Path>,
    tools: ToolOutput,
) -> Outcome<Vec<Arc<SourceFile>>> {
    let kind = if can_be_a_program(folder) == Some(true) { Kind::Program } else { Kind::Library };
    // cargo shows its own progress.
    progress::clear();
    let built = cargo::build(folder, target, kind, tools)?;
    progress::show("Describing the contract");
    let description = cached_description(folder, &built, tools)?;
    // Its turn ends here, since this thread may pick up another crate's job below.
    drop(built);
    let documents: serde_json::Map<_, _> =
        serde_json::from_slice(&description).map_err(|error| {
            let message = format!("the contract's library does not match this wireterms: {error}");
            Failure::new(FailureKind::Build, message)
        })?;
    Ok(threads::each(documents, |(plane, document)| {
        SourceFile::new(format!("<plane {plane}>"), format!("{document:#}"))
    }))
}

/// A program builds faster than a library, since rustc writes no metadata and compiles
/// only what it calls. `define_contract!` can give it a `main` only from the crate's root.
/// `None` if the crate cannot be read, which cargo will explain.
fn can_be_a_program(folder: &Path) -> Option<bool> {
    let manifest: toml::Table = fs::read_to_string(folder.join("Cargo.toml")).ok()?.parse().ok()?;
    let setting = |table: &str, key: &str| manifest.get(table)?.get(key)?.as_str();
    // The program would stand beside cargo's folders of these names.
    let name = setting("lib", "name").or(setting("package", "name"))?;
    if ["build", "deps", "examples", "incremental"].contains(&name) {
        return Some(false);
    }
    let path = folder.join(setting("lib", "path").unwrap_or("src/lib.rs"));
    let root = SourceFile::read(&path).ok()?;
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_rust::LANGUAGE.into()).ok()?;
    let tree = parser.parse(root.text(), None)?;
    let text = |node: tree_sitter::Node| root.text().get(node.byte_range()).unwrap_or_default();

    let mut has_contract = false;
    for item in tree.root_node().named_children(&mut tree.walk()).filter(|item| !item.is_extra()) {
        let call = match item.kind() {
            "expression_statement" => item.child(0).unwrap_or(item),
            _ => item,
        };
        let path = call.child_by_field_name("macro").map(text);
        let name = path.and_then(|path| path.rsplit([':', ' ']).next());
        has_contract |= name == Some("define_contract");
        // In these macros, `main` can only be a plane's name.
        if !matches!(name, Some("define_endpoint" | "define_webhook")) && names_main(text(item)) {
            return Some(false);
        }
    }
    Some(has_contract)
}

/// Whether `code` uses the name `main` in a way that a `fn main` could clash with. Before a colon
/// it is a key or a module, which does not clash.
fn names_main(code: &str) -> bool {
    let is_letter = |each: char| each.is_alphanumeric() || each == '_';
    code.match_indices("main").any(|(start, word)| {
        let (before, after) = (&code[..start], &code[start + word.len()..]);
        let is_declared = before.ends_with("const ") || before.ends_with("static ");
        !before.ends_with(is_letter)
            && !after.starts_with(is_letter)
            && (is_declared || !after.starts_with(':'))
    })
}

/// What the contract prints. It is cached for as long as the build is unchanged.
fn cached_description(folder: &Path, built: &Built, tools: ToolOutput) -> Outcome<Vec<u8>> {
    let metadata = fs::metadata(&built.file).map_err(Failure::io("read", &built.file))?;
    let mut hasher = DefaultHasher::new();
    (folder.canonicalize().ok(), metadata.len(), metadata.modified().ok()).hash(&mut hasher);
    let cache = built.file.with_extension("describe");
    let cached = cache.join(format!("{:x}.json", hasher.finish()));
    if let Ok(description) = fs::read(&cached) {
        return Ok(description);
    }

    fs::create_dir_all(&cache).map_err(Failure::io("create", &cache))?;
    let scratch = tempfile::tempdir_in(&cache).map_err(Failure::io("write in", &cache))?;
    let program = match built.kind {
        Kind::Program => built.file.clone(),
        Kind::Library => link(folder, built, scratch.path(), tools)?,
    };
    let description = run(&program)?;

    remove_files_in(&cache);
    // Renamed into place, so that another run never reads half of it.
    let whole = scratch.path().join("whole.json");
    let written = fs::write(&whole, &description).and_then(|()| fs::rename(&whole, &cached));
    written.map_err(Failure::io("write", &cached))?;
    Ok(description)
}

fn run(program: &Path) -> Outcome<Vec<u8>> {
    let output = Command::new(program).output().map_err(Failure::io("run", program))?;
    if !output.status.success() {
        let problems = String::from_utf8_lossy(&output.stderr);
        let problems = problems.strip_prefix("error: ").unwrap_or(&problems);
        return Err(Failure::new(FailureKind::Build, problems));
    }
    Ok(output.stdout)
}

/// A file that stays only wastes space, so errors are ignored.
fn remove_files_in(folder: &Path) {
    let Ok(entries) = fs::read_dir(folder) else { return };
    for entry in entries.flatten() {
        if entry.path().is_file() {
            let _ = fs::remove_file(entry.path());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_root_with_the_contract_and_no_main_is_a_program() {
        let contract = "wireterms::define_contract! { planes: { main: {} }, groups: [main::all] }";
        for (name, code, is_program) in [
            ("a", contract.to_owned(), true),
            (
                "a",
                format!("{contract} define_endpoint!(A {{ plane: main }}); fn domain() {{}}"),
                true,
            ),
            ("a", format!("mod inner {{ {contract} }}"), false),
            ("a", format!("{contract} pub use other::main;"), false),
            ("a", format!("{contract} static main: u8 = 0;"), false),
            ("a", "use other::*; define_contract! { groups: [main] }".to_owned(), false),
            ("deps", contract.to_owned(), false),
        ] {
            let folder = tempfile::tempdir().unwrap();
            let manifest = format!("package.name = '{name}'\nlib.path = 'root.rs'");
            fs::write(folder.path().join("Cargo.toml"), manifest).unwrap();
            fs::write(folder.path().join("root.rs"), &code).unwrap();
            assert_eq!(can_be_a_program(folder.path()), Some(is_program), "{code}");
        }
    }
}
