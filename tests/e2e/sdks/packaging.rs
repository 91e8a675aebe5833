//! The packages install as their ecosystems expect.

use std::process::Command;

use serde_json::json;

use crate::support::{Ran, Sandbox, assert_contains, go_tool, repository, tool};

fn with_wire(config: &str) -> (Sandbox, Ran) {
    let sandbox = Sandbox::new();
    sandbox.write("wireterms.toml", config);
    let ran = sandbox.generate(&repository().join("tests/fixtures/wire.yaml"), "out").exits(0);
    (sandbox, ran)
}

fn npm_install(sandbox: &Sandbox, folder: &str, package: &str) {
    sandbox.write(&format!("{folder}/package.json"), "{}");
    let mut npm = Command::new("npm");
    npm.current_dir(sandbox.path(folder)).args(["install", package]);
    npm.env("npm_config_cache", sandbox.path("cache")).envs([
        ("npm_config_offline", "true"),
        ("npm_config_audit", "false"),
        ("npm_config_update_notifier", "false"),
    ]);
    Ran::of(&mut npm).exits(0);
}

#[test]
fn the_npm_package_is_built_when_it_is_installed_from_git() {
    let (sandbox, _) = with_wire("targets = [\"typescript\"]\n");
    let package = sandbox.path("out/typescript/default");
    // npm also prepares a linked folder, but gives it no compiler.
    npm_install(&sandbox, "linked", package.to_str().unwrap());

    // The pinned compiler, so that nothing is downloaded.
    let compiler = tool("typescript5").get_args().next().unwrap().to_str().unwrap().to_owned();
    let mut manifest = sandbox.read_json("out/typescript/default/package.json");
    manifest["devDependencies"]["typescript"] = json!(format!("file:{compiler}"));
    sandbox.write("out/typescript/default/package.json", manifest.to_string());
    for step in ["init", "add .", "-c user.name=A -c user.email=a@example.com commit -m A"] {
        Ran::of(Command::new("git").current_dir(&package).args(step.split(' '))).exits(0);
    }
    npm_install(&sandbox, "app", &format!("git+file://{}", package.display()));

    let program = "import { Wire } from 'wire'; console.log(Wire.name)";
    let mut node = Command::new("node");
    node.current_dir(sandbox.path("app")).args(["--input-type=module", "-e", program]);
    assert_eq!(Ran::of(&mut node).exits(0).stdout, "Wire\n");
}

#[test]
fn a_go_module_of_version_2_ends_in_v2() {
    let (sandbox, ran) = with_wire("targets = [\"go\"]\n[go]\nversion = \"2.1.0\"\n");
    assert!(!ran.stderr.contains("note:"), "{}", ran.stderr);
    let readme = sandbox.read("out/go/default/README.md");
    let sample = readme.split_once("```go\n").unwrap().1.split_once("```").unwrap().0;
    assert_contains(sample, &["\"example.com/wire/v2\""]);
    // A program that has the folder under a path without the version keeps building.
    for (path, version) in [("example.com/wire/v2", "v2.1.0"), ("example.com/wire", "v0.0.0")] {
        let manifest = format!(
            "module app\ngo 1.24\nrequire {path} {version}\nreplace {path} => ../out/go/default\n"
        );
        sandbox.write("app/go.mod", manifest);
        sandbox.write("app/main.go", sample.replace("example.com/wire/v2", path));
        Ran::of(go_tool("go").current_dir(sandbox.path("app")).arg("vet")).exits(0);
    }
}

#[test]
fn a_go_module_path_that_the_user_set_gets_only_a_note() {
    let config = "targets = [\"go\"]\n[go]\nversion = \"2.1.0\"\nmodule = \"example.com/mine\"\n";
    let (sandbox, ran) = with_wire(config);
    assert_contains(&sandbox.read("out/go/default/go.mod"), &["module example.com/mine\n"]);
    assert_contains(&ran.stderr, &["note: Go cannot fetch version 2.1.0", "with /v2"]);
    assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);
}
