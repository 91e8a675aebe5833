//! Builds a contract crate with the user's own cargo, workspace, lock file and toolchain.
//!
//! The build has a profile of its own, so it has its own folder under `target/` and the
//! normal build's cache stays valid.

use std::fs::File;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde::Deserialize;
use wireterms_model::{Failure, FailureKind, Outcome};

use super::ToolOutput;
use super::turn::take_turn;

const PROFILE: [&str; 11] = [
    "inherits=\"dev\"",
    "debug=false",
    "opt-level=0",
    "lto=\"off\"",
    "panic=\"unwind\"",
    "build-override.debug=false",
    "build-override.debug-assertions=false",
    "build-override.overflow-checks=false",
    // Every build runs the macros, on the whole crate. These are cheap to optimise, which syn is
    // not.
    "package.wireterms-macros.opt-level=1",
    "package.proc-macro2.opt-level=1",
    "package.quote.opt-level=1",
];

/// Runs in `folder`, where cargo and rustup look for their settings.
pub fn command(tool: &str, folder: &Path) -> Command {
    // `CARGO` is not consulted: under `cargo run` it names our toolchain, not the contract's.
    let program = match std::env::var_os("RUSTC") {
        Some(rustc) if tool == "rustc" => rustc,
        _ => tool.into(),
    };
    let mut command = Command::new(program);
    command.current_dir(folder).stdin(Stdio::null());
    command
}

pub fn missing(tool: &str) -> impl FnOnce(std::io::Error) -> Failure {
    move |error| {
        Failure::new(
            FailureKind::Io,
            format!("cannot run {tool}, which a contract crate needs: {error}"),
        )
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Program,
    Library,
}

pub struct Built {
    pub kind: Kind,
    pub file: PathBuf,
    /// `-L` arguments that find what the library depends on.
    pub search_paths: Vec<String>,
    /// Until this is dropped, no other run replaces the file.
    _turn: Option<File>,
}

/// A line of cargo's JSON output.
#[derive(Deserialize)]
struct Message {
    manifest_path: Option<PathBuf>,
    #[serde(default)]
    filenames: Vec<PathBuf>,
    #[serde(default)]
    linked_paths: Vec<String>,
}

/// `target` replaces the workspace's own target folder.
pub fn build(
    folder: &Path,
    target: Option<&Path>,
    kind: Kind,
    tools: ToolOutput,
) -> Outcome<Built> {
    let manifest = folder.join("Cargo.toml").canonicalize().map_err(|_| {
        let folder: PathBuf = folder.components().collect();
        Failure::new(FailureKind::Usage, format!("{} has no Cargo.toml", folder.display()))
            .with_help("a source is a contract crate's folder or an OpenAPI file")
    })?;
    // Each waits for a program to start, so they wait together.
    let (cargo, turn) = std::thread::scope(|scope| {
        let turn = scope.spawn(|| if target.is_none() { take_turn(folder) } else { None });
        (build_command(folder, kind, tools), turn.join().ok().flatten())
    });
    let mut cargo = cargo?;
    // cargo takes crates of one name, in two workspaces, for one crate unless their flags differ.
    let mut place = DefaultHasher::new();
    manifest.hash(&mut place);
    cargo.arg(format!("--cfg=wireterms_crate_{:x}", place.finish()));
    if let Some(target) = target {
        cargo.env("CARGO_TARGET_DIR", target).env("CARGO_BUILD_BUILD_DIR", target);
    }
    tracing::debug!(manifest = %manifest.display(), "building");
    let output = cargo.stderr(Stdio::inherit()).output().map_err(missing("cargo"))?;
    if !output.status.success() {
        let message = format!("the contract crate at {} does not build", manifest.display());
        return Err(Failure::new(FailureKind::Build, message));
    }

    let messages = messages(&output.stdout);
    let Some(file) = artifact(&messages, &manifest) else {
        let message = format!("{} is not a library package", manifest.display());
        return Err(Failure::new(FailureKind::Usage, message)
            .with_help("name the contract crate's own folder"));
    };
    Ok(Built { kind, file, search_paths: search_paths(&messages), _turn: turn })
}

fn build_command(folder: &Path, kind: Kind, tools: ToolOutput) -> Outcome<Command> {
    let crate_type = match kind {
        Kind::Program => "--crate-type=bin",
        Kind::Library => "--crate-type=rlib",
    };
    let mut cargo = command("cargo", folder);
    cargo.args(["rustc", "--lib", crate_type, "--profile=wireterms"]);
    cargo.arg("--message-format=json-render-diagnostics");
    // The contract is run here, whatever `build.target` the workspace compiles for.
    cargo.arg(format!("--target={}", host_target(folder)?));
    cargo.args(PROFILE.map(|setting| format!("--config=profile.wireterms.{setting}")));
    if !tools.has_progress {
        cargo.arg("--quiet");
    }
    // Without serde's impls, code that only they use looks dead, and a denied lint would fail the
    // build.
    cargo.args(["--", "--cfg=wireterms_describe", "--cap-lints=allow"]);
    if kind == Kind::Program {
        cargo.arg("--cfg=wireterms_program");
    }
    Ok(cargo)
}

fn host_target(folder: &Path) -> Outcome<String> {
    let output = command("rustc", folder)
        .args(["--print", "host-tuple"])
        .stderr(Stdio::inherit())
        .output()
        .map_err(missing("rustc"))?;
    Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// A macro may print lines of its own among them, which are passed over.
fn messages(stdout: &[u8]) -> Vec<Message> {
    let lines = stdout.split(|byte| *byte == b'\n');
    lines.filter_map(|line| serde_json::from_slice(line).ok()).collect()
}

/// The last file built for the package. Its build script is an artifact too, and comes first.
fn artifact(messages: &[Message], manifest: &Path) -> Option<PathBuf> {
    let is_of_package = |message: &&Message| {
        let path = message.manifest_path.as_ref().and_then(|path| path.canonicalize().ok());
        path.as_deref() == Some(manifest)
    };
    let mut latest_first = messages.iter().rev().filter(is_of_package);
    latest_first.find_map(|message| message.filenames.first().cloned())
}

fn search_paths(messages: &[Message]) -> Vec<String> {
    let mut paths = Vec::new();
    for message in messages {
        let folders = message.filenames.iter().filter_map(|file| file.parent());
        let of_crates = folders.map(|folder| format!("dependency={}", folder.display()));
        for path in of_crates.chain(message.linked_paths.iter().cloned()) {
            if !paths.contains(&path) {
                paths.push(path);
            }
        }
    }
    paths
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn the_library_and_its_search_paths_are_read_from_cargos_messages() {
        let folder = tempfile::tempdir().unwrap();
        let manifest = folder.path().canonicalize().unwrap().join("Cargo.toml");
        std::fs::write(&manifest, "").unwrap();
        let lines = [
            json!({ "manifest_path": manifest, "filenames": ["build/script"] }),
            json!({ "linked_paths": ["native=out"] }),
            json!("printed by a macro"),
            json!({ "manifest_path": manifest, "filenames": ["deps/a.rlib", "deps/a.rmeta"] }),
            json!({ "manifest_path": "other/Cargo.toml", "filenames": ["deps/b.rlib"] }),
        ];
        let messages = messages(lines.map(|line| line.to_string()).join("\n").as_bytes());

        assert_eq!(artifact(&messages, &manifest), Some("deps/a.rlib".into()));
        assert_eq!(artifact(&messages, Path::new("workspace/Cargo.toml")), None);
        assert_eq!(search_paths(&messages), ["dependency=build", "native=out", "dependency=deps"]);
    }
}
