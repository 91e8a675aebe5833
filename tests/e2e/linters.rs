//! The project's own Python and Go, under their usual linters and type checkers.

use crate::support::{Ran, go_tool, python_tool, repository};

#[test]
fn python_passes_ruff_and_the_runtime_passes_mypy() {
    for arguments in [&["check"][..], &["format", "--check"]] {
        Ran::of(python_tool("ruff").args(arguments).current_dir(repository())).exits(0);
    }
    let flags = ["--strict", "--python-version", "3.10", "--cache-dir", "target/mypy"];
    let sources = ["templates/python/runtime"];
    Ran::of(python_tool("mypy").args(flags).args(sources).current_dir(repository())).exits(0);
}

#[test]
fn go_passes_gofmt_and_the_runtime_passes_vet() {
    let unformatted =
        Ran::of(go_tool("gofmt").args(["-l", "templates", "tests/sdks"]).current_dir(repository()));
    assert_eq!(unformatted.exits(0).stdout, "");
    Ran::of(go_tool("go").args(["vet", "./..."]).current_dir(repository().join("templates/go")))
        .exits(0);
}
