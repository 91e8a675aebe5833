//! Checks and runs Python packages.

use std::fs;
use std::process::Command;

use super::packages::{Package, Packages};
use crate::support::{Ran, python_tool, repository};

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
