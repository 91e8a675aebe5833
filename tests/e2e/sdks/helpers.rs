//! A team's own helpers are exported from each package, and outlive `generate`.

use std::process::Command;

use crate::support::{Ran, Sandbox, go_tool, python_tool};

const DOCUMENT: &str = "openapi: 3.1.0
info: { title: Shop, version: 1.0.0 }
servers: [{ url: 'https://example.com' }]
paths:
  /ping:
    get: { operationId: ping, summary: Ping., responses: { 204: { description: Up. } } }
";

/// A project whose package in `language` has gained `code` at `path`.
fn with_helpers(language: &str, path: &str, code: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let config =
        format!("source = \"api.yaml\"\ntargets = [\"{language}\"]\n[sdk]\nhelpers = true\n");
    sandbox.write("api.yaml", DOCUMENT).write("wireterms.toml", config);
    sandbox.run("generate").exits(0);
    let path = format!("generated/{language}/default/{path}");
    sandbox.write(&path, code).run("generate").exits(0);
    sandbox.run("check --strict").exits(0);
    assert_eq!(sandbox.read(&path), code);
    sandbox
}

#[test]
fn typescript_exports_a_file_or_a_folder() {
    for (path, entry) in [("src/helpers.ts", "./index.js"), ("src/helpers/index.ts", "../index.js")]
    {
        let code =
            format!("import {{ Shop }} from '{entry}';\nexport class Mine extends Shop {{}}\n");
        let sandbox = with_helpers("typescript", path, &code);
        let program = "import { Mine, Shop } from './generated/typescript/default/src/index.js';\n\
            console.log(new Mine() instanceof Shop);";
        sandbox.write("main.ts", program).type_check(&["main.ts"]);
        let ran = Ran::of(Command::new("node").arg(sandbox.bundle("main.ts")));
        assert_eq!(ran.exits(0).stdout, "true\n");
    }
}

#[test]
fn nothing_is_exported_without_the_setting() {
    let sandbox = with_helpers("typescript", "src/helpers.ts", "export {};\n");
    sandbox.replace("wireterms.toml", "true", "false");
    sandbox.run("generate").exits(0);
    assert!(!sandbox.read("generated/typescript/default/src/index.ts").contains("helpers"));
    assert!(sandbox.path("generated/typescript/default/src/helpers.ts").exists());
}

#[test]
fn python_exports_them_with_their_types() {
    let code = "from . import Shop\n\n__all__ = [\"Mine\"]\n\n\nclass Mine(Shop):\n    pass\n";
    let sandbox = with_helpers("python", "src/shop/helpers.py", code);
    let program = "from shop import Mine, Shop\n\nprint(isinstance(Mine(), Shop))\n";
    sandbox.write("generated/python/default/src/main.py", program);
    let run = |tool: &str, arguments: &[&str]| {
        let folder = sandbox.path("generated/python/default/src");
        Ran::of(python_tool(tool).args(arguments).current_dir(folder)).exits(0).stdout
    };
    assert_eq!(run("python", &["main.py"]), "True\n");
    run("ruff", &["check", "--no-cache", "shop"]);
    run("mypy", &["--strict", "main.py"]);
}

#[test]
fn go_has_them_as_it_has_any_file_of_the_folder() {
    let code = "package shop\n\nfunc (*Client) Mine() string { return \"mine\" }\n";
    let sandbox = with_helpers("go", "helpers.go", code);
    let program = "package main\n\nimport \"example.com/shop\"\n\n\
        func main() { print(new(shop.Client).Mine()) }\n";
    sandbox.write("generated/go/default/app/main.go", program);
    let mut go = go_tool("go");
    go.args(["run", "./app"]).current_dir(sandbox.path("generated/go/default"));
    assert_eq!(Ran::of(&mut go).exits(0).stderr, "mine");
}

#[test]
fn rust_exports_them_from_the_crates_root() {
    let code =
        "pub fn mine() -> Option<crate::Client> {\n    crate::Client::builder().build().ok()\n}\n";
    let sandbox = with_helpers("rust", "src/helpers.rs", code);
    let manifest = "[workspace]\n[package]\nname = \"app\"\nedition = \"2024\"\n\
        [profile.dev]\ndebug = false\nincremental = false\n\
        [dependencies]\nshop = { path = \"generated/rust/default\" }\n\
        tokio = { version = \"1\", features = [\"macros\", \"rt-multi-thread\"] }\n";
    sandbox.write("Cargo.toml", manifest);
    sandbox.write("Cargo.lock", include_str!("../../sdks/rust/Cargo.lock"));
    sandbox.write("src/main.rs", "fn main() { print!(\"{}\", shop::mine().is_some()); }");
    // The scenarios' folder has the dependencies built.
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet"]).env("CARGO_TARGET_DIR", super::rust::target());
    assert_eq!(Ran::of(cargo.current_dir(sandbox.path(""))).exits(0).stdout, "true");
}
