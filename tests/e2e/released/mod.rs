//! Holds the promises of `docs/compatibility.md`, with what the release left in `tests/stored`.
//!
//! A failure here means that a user's program or data would break. Change the code, not the fixture.

mod baseline;
mod commands;
mod config;
mod manifest;
mod program;
mod registry;
mod sdk_names;
mod templates;
mod vendored;

use std::path::PathBuf;
use std::process::Command;

use crate::support::{Ran, Sandbox, cli, files_in, repository};

fn stored(relative: &str) -> PathBuf {
    repository().join("tests/stored").join(relative)
}

fn read_stored(relative: &str) -> String {
    std::fs::read_to_string(stored(relative)).unwrap_or_else(|error| panic!("{relative}: {error}"))
}

fn unpack(archive: &str, sandbox: &Sandbox, folder: &str) {
    // Files get the present time, as in a fresh checkout, so that cargo trusts no earlier build.
    let mut tar = Command::new("tar");
    Ran::of(tar.arg("-xzmf").arg(stored(archive)).current_dir(sandbox.path(folder))).exits(0);
}

/// A copy of the stored project in `project/`, beside the folder that its references reach.
fn project() -> Sandbox {
    let sandbox = Sandbox::new();
    for folder in ["project", "common"] {
        for (path, text) in files_in(&stored(folder)) {
            sandbox.write(&format!("{folder}/{path}"), text);
        }
    }
    sandbox
}

/// Runs the CLI in a sandbox's `project/`, with arguments that hold no spaces.
fn run(sandbox: &Sandbox, arguments: &str) -> Ran {
    Ran::of(cli(&sandbox.path("project")).args(arguments.split(' ')))
}
