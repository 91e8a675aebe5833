//! Checks and runs Rust crates.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::languages::Language;
use super::packages::{Package, Packages, source, with_wrong_id};
use super::small::SMALL;
use crate::support::{Ran, assert_contains};

pub const LANGUAGE: Language = Language {
    id: "rust",
    settings: |name| format!("package = \"sdk-{name}\"\n"),
    prepare: |packages| check(packages, "build"),
    drivers: |packages| vec![("Rust", program(packages, "driver"))],
    check_samples,
    check_corpus: Some(|packages| check(packages, "check")),
    deprecation: "Deprecated.",
};

pub fn name(package: &Package) -> String {
    package.declared("rust", "Cargo.toml", "name = ")
}

pub fn target() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("sdks/target")
}

/// Makes the folder a workspace of all the crates, and of one that uses them.
pub fn write_workspace(packages: &Packages) {
    let crates: String = packages
        .all
        .iter()
        .map(|each| format!("{} = {{ path = {:?} }}\n", name(each), each.folder("rust")))
        .collect();
    let manifest = format!(
        "[workspace]\n[package]\nname = \"users\"\nedition = \"2024\"\nautobins = false\n[lib]\npath = \"lib.rs\"\n\
         [profile.dev]\ndebug = false\nincremental = false\n[dependencies]\n{crates}\
         futures-util = {{ version = \"0.3\", default-features = false }}\nserde = \"1\"\nserde_json = \"1\"\n\
         tokio = {{ version = \"1\", features = [\"macros\", \"rt-multi-thread\"] }}\n"
    );
    packages.write("Cargo.toml", &manifest);
    // It pins the crates' dependencies. Cargo adds the crates themselves.
    packages.write("Cargo.lock", &source("rust/Cargo.lock"));
    let samples = packages.all.iter().filter_map(|each| {
        let sample = each.sample("rust")?;
        Some(format!("mod sample_{} {{\n{sample}}}\n", name(each).replace('-', "_")))
    });
    packages.write(
        "lib.rs",
        &format!(
            "#![allow(dead_code, deprecated, clippy::let_unit_value)]\n{}",
            samples.collect::<String>()
        ),
    );
}

/// cargo, with clippy as the compiler of the workspace's own crates, so that one pass lints and builds.
pub fn cargo(packages: &Packages) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(&packages.folder).env("CARGO_TARGET_DIR", target());
    command
        .env("RUSTC_WORKSPACE_WRAPPER", "clippy-driver")
        .env("CLIPPY_ARGS", "--deny__CLIPPY_HACKERY__warnings__CLIPPY_HACKERY__");
    command
}

/// clippy passes each crate, with its README's sample. `verb` is `build` or `check`.
pub fn check(packages: &Packages, verb: &str) {
    write_workspace(packages);
    Ran::of(cargo(packages).args([
        verb,
        "--quiet",
        "--keep-going",
        "--lib",
        "--message-format",
        "short",
    ]))
    .exits(0);
}

pub fn compile(packages: &Packages, name: &str, text: &str) -> Ran {
    packages.write(&format!("examples/{name}/main.rs"), text);
    Ran::of(cargo(packages).args(["build", "--quiet", "--example", name]))
}

/// Builds `tests/sdks/rust/NAME.rs`.
pub fn program(packages: &Packages, name: &str) -> Command {
    program_of(packages, name, &source(&format!("rust/{name}.rs")), &source("rust/calls.rs"))
}

pub fn program_of(packages: &Packages, name: &str, main: &str, calls: &str) -> Command {
    packages.write(&format!("examples/{name}/calls.rs"), calls);
    compile(packages, name, main).exits(0);
    Command::new(target().join("debug/examples").join(name))
}

fn check_samples(packages: &Packages, samples: &[String]) {
    let mut program = "#![allow(dead_code, deprecated)]\n".to_owned();
    for (index, code) in samples.iter().enumerate() {
        program += &format!("mod sample_{index} {{\n{code}}}\n");
    }
    compile(packages, "site", &(program + "fn main() {}\n")).exits(0);
}

#[test]
fn rust_passes_clippy_which_refuses_a_wrong_id() {
    Ran::of(&mut program(&SMALL, "typed")).exits(0);
    let wrong = compile(&SMALL, "wrong", &with_wrong_id(&source("rust/typed.rs"), "task.id"));
    assert_contains(&wrong.exits(101).stderr, &["expected `&TaskId`, found `&ProjectId`"]);
    let linted = compile(&SMALL, "linted", "fn main() { return; }");
    assert_contains(&linted.exits(101).stderr, &["clippy::needless-return"]);
}
