//! Every path at which the release let a user replace a template or a file of a runtime.

use super::{read_stored, stored};
use crate::support::{Ran, Sandbox, cli, files_in};

fn mark(path: &str) -> String {
    format!("[own {path}]")
}

/// Adds to the built-in template where it can, so that the templates which that uses still run.
fn replacement(path: &str) -> String {
    let mark = mark(path);
    if path == "docs/parts.html.j2" {
        // It prints nothing itself. The pages import these macros.
        let macros = ["notation", "expanders", "table"]
            .map(|name| format!("{{% macro {name}(value) %}}{mark}{{% endmacro %}}"));
        macros.concat()
    } else if path.ends_with(".j2") {
        format!("{{% include \"built-in/{path}\" %}}\n{{{{ banner }}}} {mark}\n")
    } else {
        format!("{mark}\n")
    }
}

#[test]
fn an_override_at_each_released_path_reaches_the_output() {
    let sandbox = Sandbox::new();
    sandbox.write("wireterms.toml", "templates = \"own\"\n");
    let paths = read_stored("templates.txt");
    for path in paths.lines() {
        sandbox.write(&format!("own/{path}"), replacement(path));
    }

    let arguments =
        "generate platform@1.0.0 --plane management --target typescript,python,go,rust,docs";
    let mut command = cli(&sandbox.path(""));
    Ran::of(command.args(arguments.split(' ')).arg("--registry").arg(stored("registry"))).exits(0);

    let output: String = files_in(&sandbox.path("generated")).into_values().collect();
    let unused: Vec<_> = paths.lines().filter(|path| !output.contains(&mark(path))).collect();
    assert!(unused.is_empty(), "these overrides are accepted, but change nothing: {unused:#?}");
}
