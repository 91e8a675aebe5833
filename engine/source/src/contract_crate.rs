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
    // cargo shows its own.
    progress::clear();
    let built = cargo::build(folder, target, kind, tools)?;
    progress::show("Describing the contract");
    let documents: serde_json::Map<_, _> =
        serde_json::from_slice(&description(folder, &built, tools)?).map_err(|error| {
            let message = format!("the contract's library does not match this wireterms: {error}");
            Failure::new(FailureKind::Build, message)
        })?;
    Ok(threads::each(documents, |(plane, document)| {
        SourceFile::new(format!("<plane {plane}>"), format!("{document:#}"))
    }))
}

/// A program builds faster than a library, since rustc writes no metadata and compiles
/// only what it calls. `define_contract!` can give it a `main` only from the crate's root.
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
        let call = item.child(0).filter(|_| item.kind() == "expression_statement").unwrap_or(item);
        let path = call.child_by_field_name("macro").map(text);
        let name = path.and_then(|path| path.rsplit([':', ' ']).next());
        has_contract |= name == Some("define_contract");
        // In these, it is a plane.
        if !matches!(name, Some("define_endpoint" | "define_webhook")) && names_main(text(item)) {
            return Some(false);
        }
    }
    Some(has_contract)
}

/// Before a colon it is a key or a module, which a function of that name would not hide.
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

/// It is kept for as long as the build is unchanged.
fn description(folder: &Path, built: &Built, tools: ToolOutput) -> Outcome<Vec<u8>> {
    let metadata = fs::metadata(&built.file).map_err(Failure::io("read", &built.file))?;
    let mut hasher = DefaultHasher::new();
    (metadata.len(), metadata.modified().ok()).hash(&mut hasher);
    let home = built.file.with_extension("describe");
    let kept = home.join(format!("{:x}.json", hasher.finish()));
    if let Ok(description) = fs::read(&kept) {
        return Ok(description);
    }

    fs::create_dir_all(&home).map_err(Failure::io("create", &home))?;
    let scratch = tempfile::tempdir_in(&home).map_err(Failure::io("write in", &home))?;
    let program = match built.kind {
        Kind::Program => built.file.clone(),
        Kind::Library => link(folder, built, scratch.path(), tools)?,
    };
    let output = Command::new(&program).output().map_err(Failure::io("run", &program))?;
    if !output.status.success() {
        let problems = String::from_utf8_lossy(&output.stderr);
        let problems = problems.strip_prefix("error: ").unwrap_or(&problems);
        return Err(Failure::new(FailureKind::Build, problems));
    }

    let earlier = fs::read_dir(&home).into_iter().flatten().flatten().map(|entry| entry.path());
    earlier.filter(|path| path.is_file()).for_each(|stale| drop(fs::remove_file(stale)));
    let whole = scratch.path().join("whole.json");
    let written = fs::write(&whole, &output.stdout).and_then(|()| fs::rename(&whole, &kept));
    written.map_err(Failure::io("write", &kept))?;
    Ok(output.stdout)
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
