//! Runs that share a target folder take turns. cargo puts a build under its crate's name, and its own
//! lock ends before we have run that file, so another crate of that name could replace it.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::cargo;

/// Tells backup tools to pass the folder over. cargo writes it only in a folder that it made itself.
const CACHE_TAG: &str = "Signature: 8a477f597d28d172789f06886806bc55\n";

#[derive(Deserialize)]
struct Metadata {
    target_directory: PathBuf,
}

/// Waits for the lock of the crate's target folder. `None` if the file system has no locks, or if the
/// crate is faulty, which the build will explain.
pub fn take_turn(folder: &Path) -> Option<File> {
    let mut command = cargo::command("cargo", folder);
    let output = command.args(["metadata", "--no-deps", "--format-version=1"]).output().ok()?;
    let target = serde_json::from_slice::<Metadata>(&output.stdout).ok()?.target_directory;
    if !target.exists() {
        fs::create_dir_all(&target).ok()?;
        fs::write(target.join("CACHEDIR.TAG"), CACHE_TAG).ok()?;
    }
    let lock = File::create(target.join(".wireterms-lock")).ok()?;
    lock.lock().ok()?;
    Some(lock)
}
