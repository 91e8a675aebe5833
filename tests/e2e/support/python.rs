//! The pinned Python tools, which are installed under `target/` on first use.

use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use super::{Ran, repository};

static SCRIPTS: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = repository().join("target/python");
    let scripts = folder.join(if cfg!(windows) { "Scripts" } else { "bin" });
    let (pins, stamp) =
        (repository().join("tests/tools/requirements.txt"), folder.join("installed.txt"));
    if fs::read(&stamp).ok() != fs::read(&pins).ok() {
        Ran::of(Command::new("python3").args(["-m", "venv", "--clear"]).arg(&folder)).exits(0);
        let install = ["install", "--quiet", "--disable-pip-version-check", "--requirement"];
        Ran::of(Command::new(scripts.join("pip")).args(install).arg(&pins)).exits(0);
        fs::copy(pins, stamp).unwrap();
    }
    scripts
});

pub fn python_tool(name: &str) -> Command {
    Command::new(SCRIPTS.join(name))
}
