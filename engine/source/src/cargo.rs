//! Builds a contract crate with the user's own cargo, workspace, lock file and toolchain.
//!
//! The build has a profile of its own, so it has its own folder under `target/` and the
//! normal build's cache stays valid.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde::Deserialize;
use wireterms_model::{Failure, FailureKind, Outcome};

use super::ToolOutput;

const PROFILE: [&str; 11] = [
    "inherits=\"dev\"",
    "debug=false",
    "opt-level=0",
    "lto=\"off\"",
    "panic=\"unwind\"",
    "build-override.debug=false",
    "build-override.debug-assertions=false",
    "build-override.overflow-checks=false",
    // Every build runs the macros, on the whole crate. These are cheap to optimise, which syn is not.
    "package.wireterms-macros.opt-level=1",
    "package.proc-macro2.opt-level=1",
    "package.quote.opt-level=1",
];

/// Runs in `folder`, where cargo and rustup look for their settings.
pub fn command(tool: &str, folder: &Path) -> Command {
    // `CARGO` is not consulted: under `cargo run` it names our toolchain, not the contract's.
    let program =
        std::env::var_os("RUSTC").filter(|_| tool == "rustc").unwrap_or_else(|| tool.into());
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
}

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
    // The contract is run here, whatever `build.target` the workspace compiles for.
    let host = command("rustc", folder)
        .args(["--print", "host-tuple"])
        .stderr(Stdio::inherit())
        .output()
        .map_err(missing("rustc"))?;
    let mut cargo = command("cargo", folder);
    cargo.envs(
        target.iter().flat_map(|path| {
            ["CARGO_TARGET_DIR", "CARGO_BUILD_BUILD_DIR"].map(|name| (name, path))
        }),
    );
    cargo.args([
        "rustc",
        "--lib",
        if kind == Kind::Program { "--crate-type=bin" } else { "--crate-type=rlib" },
        "--profile=wireterms",
        "--message-format=json-render-diagnostics",
    ]);
    cargo.arg(format!("--target={}", String::from_utf8_lossy(&host.stdout).trim()));
    cargo.args(PROFILE.map(|setting| format!("--config=profile.wireterms.{setting}")));
    if !tools.has_progress {
        cargo.arg("--quiet");
    }
    // Without serde's impls, code that only they use looks dead, and a denied lint would fail the build.
    cargo.args(["--", "--cfg=wireterms_describe", "--cap-lints=allow"]);
    if kind == Kind::Program {
        cargo.arg("--cfg=wireterms_program");
    }
    tracing::debug!(manifest = %manifest.display(), "building");
    let output = cargo.stderr(Stdio::inherit()).output().map_err(missing("cargo"))?;
    if !output.status.success() {
        let message = format!("the contract crate at {} does not build", manifest.display());
        return Err(Failure::new(FailureKind::Build, message));
    }

    let mut file = None;
    let mut search_paths = Vec::new();
    for message in output
        .stdout
        .split(|byte| *byte == b'\n')
        .filter_map(|line| serde_json::from_slice::<Message>(line).ok())
    {
        let folders = message.filenames.iter().filter_map(|file| file.parent());
        let found = folders
            .map(|folder| format!("dependency={}", folder.display()))
            .chain(message.linked_paths);
        for path in found {
            if !search_paths.contains(&path) {
                search_paths.push(path);
            }
        }
        if message.manifest_path.and_then(|path| path.canonicalize().ok()).as_ref()
            == Some(&manifest)
        {
            // A build script is an artifact of the same package, and comes first.
            file = message.filenames.into_iter().next().or(file);
        }
    }
    let file = file.ok_or_else(|| {
        Failure::new(FailureKind::Usage, format!("{} is not a library package", manifest.display()))
            .with_help("name the contract crate's own folder")
    })?;
    Ok(Built { kind, file, search_paths })
}
