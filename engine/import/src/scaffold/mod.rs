//! A new contract crate that builds as it is.

mod library;
mod manifest;

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use heck::ToKebabCase;
use serde_json::json;
use wireterms_codegen::output::Files;
use wireterms_codegen::render::Renderer;
use wireterms_model::names::{lettered, snake};
use wireterms_model::{Failure, FailureKind, Outcome};

use self::library::Library;

/// Names that cargo refuses, or that would clash with the library and its dependencies.
const RESERVED: &[&str] = &[
    "wireterms",
    "wireterms-macros",
    "wireterms-server",
    "serde",
    "serde-json",
    "std",
    "core",
    "alloc",
    "test",
    "proc-macro",
    "build",
    "deps",
    "examples",
    "incremental",
    "self",
    "crate",
    "super",
];

/// Returns the package's name. Without `imported` source, the crate gets a small example.
pub fn create(folder: &Path, library: Option<&str>, imported: Option<Files>) -> Outcome<String> {
    let is_imported = imported.is_some();
    let has_unused = imported.as_ref().is_some_and(|files| files.contains_key("src/unused/mod.rs"));
    let absolute = folder
        .canonicalize()
        .or_else(|_| std::path::absolute(folder))
        .map_err(Failure::io("find", folder))?;
    let name = api_name(&absolute);
    let package = package_name(&name);
    let library = Library::new(library, &absolute)?;

    let renderer = Renderer::new("init", &Default::default())?;
    let view = json!({
        "name": name,
        "package": package,
        "library": library.dependency(),
        "is_imported": is_imported,
        "has_unused": has_unused,
    });
    let mut files = library.vendored_files()?;
    for (path, template) in [
        ("Cargo.toml", "Cargo.toml"),
        ("wireterms.toml", "wireterms.toml"),
        ("src/lib.rs", "lib.rs"),
    ] {
        files.insert(path.to_owned(), renderer.render(template, &view)?);
    }
    if !folder.join(".gitignore").exists() {
        files.insert(".gitignore".to_owned(), renderer.render("gitignore", &view)?);
    }
    files.extend(imported.unwrap_or_default());
    write_new(folder, &files)?;
    if is_imported {
        format(folder);
    }
    stand_alone_if_unclaimed(folder)?;
    Ok(package)
}

/// The folder's name in kebab case, starting with a letter.
fn api_name(folder: &Path) -> String {
    let folder_name = folder.file_name().unwrap_or_default().to_string_lossy();
    lettered("api", snake(&folder_name).to_kebab_case())
}

fn package_name(api_name: &str) -> String {
    if RESERVED.contains(&api_name) { format!("{api_name}-contract") } else { api_name.to_owned() }
}

/// Runs in `folder`, where rustup looks for its settings.
fn tool(name: &str, folder: &Path) -> Command {
    let mut command = Command::new(name);
    command.current_dir(folder).stdin(Stdio::null());
    command
}

/// With the user's own rustfmt and its settings.
fn format(folder: &Path) {
    let output = tool("rustfmt", folder).args(["--edition=2024", "src/lib.rs"]).output();
    if !output.is_ok_and(|output| output.status.success()) {
        tracing::warn!(
            "rustfmt did not run, so some lines are long; run `cargo fmt` in the new crate"
        );
    }
}

/// Writes nothing if any of the files exists.
fn write_new(folder: &Path, files: &Files) -> Outcome<()> {
    if let Some(taken) =
        files.keys().map(|path| folder.join(path)).find(|path| path.symlink_metadata().is_ok())
    {
        let message = format!("{} already exists", taken.display());
        return Err(
            Failure::new(FailureKind::Conflict, message).with_help("choose an empty folder")
        );
    }
    for (path, text) in files {
        let path = folder.join(path);
        let parent = path.parent().unwrap_or(folder);
        fs::create_dir_all(parent).map_err(Failure::io("create", parent))?;
        fs::write(&path, text).map_err(Failure::io("write", &path))?;
    }
    Ok(())
}

/// cargo refuses a package that is inside a workspace's folder but not among its members.
fn stand_alone_if_unclaimed(folder: &Path) -> Outcome<()> {
    let probe = tool("cargo", folder)
        .args(["metadata", "--no-deps", "--offline", "--format-version=1"])
        .output();
    if probe.is_ok_and(|output| !output.status.success()) {
        let path = folder.join("Cargo.toml");
        let manifest = fs::read_to_string(&path).map_err(Failure::io("read", &path))?;
        let table = "\n# To join the enclosing workspace, remove this table and list the crate in its \
                     `members`.\n[workspace]\n";
        fs::write(&path, manifest + table).map_err(Failure::io("write", &path))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_package_is_named_after_its_folder_as_far_as_cargo_allows() {
        let package = |folder| package_name(&api_name(Path::new(folder)));
        assert_eq!(package("/a/My Tasks_API"), "my-tasks-api");
        assert_eq!(package("/a/serde_json"), "serde-json-contract");
        assert_eq!(package("/a/test"), "test-contract");
        assert!(package("/a/2024").starts_with("api"));
    }

    #[test]
    fn nothing_is_written_if_any_file_is_in_the_way() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("wireterms.toml"), "mine").unwrap();

        let failure = create(folder.path(), Some("https://example.com/w"), None).unwrap_err();
        assert_eq!(failure.kind, FailureKind::Conflict);
        assert_eq!(failure.help.unwrap(), "choose an empty folder");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
