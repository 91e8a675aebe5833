//! Checks and runs Python packages.

use std::fs;
use std::process::Command;

use super::languages::{Driver, Language};
use super::packages::{Package, Packages, source, with_wrong_id};
use super::small::SMALL;
use crate::support::{Ran, assert_contains, python_tool, repository};

pub const LANGUAGE: Language = Language {
    id: "python",
    settings: |name| format!("package = \"sdk-{name}\"\nclient = \"Sdk\"\n"),
    prepare: |_| {},
    drivers,
    check_samples,
    check_corpus: Some(check),
    deprecation: "Deprecated.",
};

pub fn module(package: &Package) -> String {
    let entry = fs::read_dir(package.folder("python").join("src")).unwrap().next().unwrap();
    entry.unwrap().file_name().into_string().unwrap()
}

/// A tool that finds all the packages.
pub fn tool(packages: &Packages, name: &str) -> Command {
    let paths =
        std::env::join_paths(packages.all.iter().map(|each| each.folder("python").join("src")))
            .unwrap();
    let mut command = python_tool(name);
    command.current_dir(&packages.folder).env("PYTHONPATH", &paths).env("MYPYPATH", &paths);
    command.env("PYTHONPYCACHEPREFIX", packages.folder.join("pycache"));
    command
}

pub fn script(packages: &Packages, name: &str) -> Command {
    let mut command = tool(packages, "python");
    command
        .args(["-W", "error::UserWarning"])
        .arg(repository().join("tests/sdks/python").join(name));
    command
}

pub fn mypy(packages: &Packages) -> Command {
    let mut command = tool(packages, "mypy");
    command.env_remove("PYTHONPATH").args(["--strict", "--python-version", "3.10"]);
    command
}

/// ruff and mypy pass each package, with its README's sample, and all of it loads.
pub fn check(packages: &Packages) {
    let folders = || packages.all.iter().map(|each| each.folder("python"));
    Ran::of(
        tool(packages, "ruff")
            .args(["check", "--no-cache", "--no-respect-gitignore", "--output-format", "concise"])
            .args(folders()),
    )
    .exits(0);
    let samples = packages.all.iter().filter_map(|each| {
        Some(packages.write(&format!("sample_{}.py", module(each)), &each.sample("python")?))
    });
    let sources =
        packages.all.iter().map(|each| each.folder("python").join("src").join(module(each)));
    Ran::of(mypy(packages).args(sources).args(samples)).exits(0);
    Ran::of(script(packages, "load.py").args(packages.all.iter().map(module))).exits(0);
}

fn drivers(packages: &Packages) -> Vec<Driver> {
    let driver = |form| {
        let mut command = script(packages, "driver.py");
        command.arg(form);
        command
    };
    vec![("Python", driver("blocking")), ("async Python", driver("async"))]
}

fn check_samples(packages: &Packages, samples: &[String]) {
    let mut command = mypy(packages);
    command.args(["--cache-dir", "site-cache"]);
    for (index, code) in samples.iter().enumerate() {
        command.arg(packages.write(&format!("site_{index}.py"), code));
    }
    Ran::of(&mut command).exits(0);
}

#[test]
fn python_passes_ruff_and_mypy_which_refuses_a_wrong_id() {
    check(&SMALL);
    let typed = source("python/typed.py");
    Ran::of(&mut script(&SMALL, "typed.py")).exits(0);
    Ran::of(mypy(&SMALL).arg(SMALL.write("typed.py", &typed))).exits(0);
    let wrong =
        Ran::of(mypy(&SMALL).arg(SMALL.write("wrong.py", &with_wrong_id(&typed, "task.id"))));
    assert_contains(
        &wrong.exits(1).stdout,
        &["incompatible type \"ProjectId\"; expected \"TaskId\"", "1 error"],
    );
}
