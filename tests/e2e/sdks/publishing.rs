//! Each package passes its registry's own checks, and says who publishes it.

use std::process::Command;

use serde_json::{Value, json};

use crate::support::{Ran, Sandbox, assert_contains, python_tool, repository, tool};

const TERMS: &str = "The terms of Acme.\n";
/// It would add a key to a manifest that did not quote it.
const CONTACT: &str = "Acme\", \"private\": true, \\ {{ 1 }} é";

/// A plane of the example, as a project of one target.
fn project(target: &str, settings: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let contact = json!({
        "name": format!("{CONTACT}\n\u{7f}"),
        "email": "sdk@example.com",
        "url": "https://example.com/wire",
    });
    let document = std::fs::read(repository().join("generated/openapi/management.json")).unwrap();
    let mut document: Value = serde_json::from_slice(&document).unwrap();
    document["info"]["contact"] = contact;
    document["info"]["license"] = json!({ "name": "Apache 2.0" });
    let config = format!(
        "source = \"api.json\"\ntargets = [\"{target}\"]\n\
         [sdk]\nrepository = \"https://example.com/acme/{{plane}}.git\"\n{settings}"
    );
    sandbox.write("api.json", document.to_string()).write("wireterms.toml", config);
    sandbox.write("LICENSE", TERMS).run("generate").exits(0);
    sandbox
}

#[test]
fn the_npm_archive_passes_publint_and_attw_and_loads_as_commonjs() {
    let sandbox = project("typescript", "");
    let package = sandbox.path("generated/typescript/management");
    let mut npm = sandbox.npm("typescript");
    Ran::of(npm.args(["run", "prepack"]).current_dir(&package)).exits(0);
    let mut npm = sandbox.npm("typescript");
    Ran::of(npm.args(["pack", "--ignore-scripts"]).arg(&package)).exits(0);
    let manifest = sandbox.read_json("generated/typescript/management/package.json");
    let archive = format!("platform-management-{}.tgz", manifest["version"].as_str().unwrap());
    let archive = sandbox.path(&archive);
    Ran::of(tool("publint/src/cli.js").arg("--strict").arg(&archive)).exits(0);
    let mut attw = tool("@arethetypeswrong/cli/dist/index.js");
    Ran::of(attw.arg("--no-definitely-typed").arg(&archive)).exits(0);

    assert_eq!(manifest["license"], "Apache-2.0");
    assert_eq!(manifest["author"], json!({ "name": CONTACT, "email": "sdk@example.com" }));
    assert_eq!(manifest["homepage"], "https://example.com/wire");
    assert_eq!(manifest["repository"]["url"], "git+https://example.com/acme/management.git");

    sandbox.write("package.json", "{}");
    Ran::of(sandbox.npm("typescript").arg("install").arg(&archive)).exits(0);
    assert_eq!(sandbox.read("node_modules/platform-management/LICENSE"), TERMS);
    sandbox.write("caller.cts", include_str!("../../sdks/typescript/commonjs.cts"));
    sandbox.type_check_with("typescript5/bin/tsc", &["caller.cts"], &["es2022", "dom"]);
    sandbox.write("copies.mjs", include_str!("../../sdks/typescript/copies.mjs"));
    for (flag, copies) in
        [("--no-experimental-require-module", "2\n"), ("--experimental-require-module", "1\n")]
    {
        let mut node = Command::new("node");
        assert_eq!(Ran::of(node.arg(flag).arg(sandbox.path("copies.mjs"))).exits(0).stdout, copies);
    }
}

#[test]
fn the_wheel_and_the_source_archive_pass_twine() {
    let sandbox = project("python", "");
    let package = sandbox.path("generated/python/management");
    Ran::of(python_tool("pyproject-build").arg("--no-isolation").current_dir(&package)).exits(0);
    let mut twine = python_tool("twine");
    Ran::of(twine.args(["check", "--strict", "dist/*"]).current_dir(&package)).exits(0);

    let script = "import email.utils, glob, importlib.metadata as m, json\n\
        [wheel] = m.distributions(path=glob.glob('dist/*.whl'))\n\
        author = email.utils.parseaddr(wheel.metadata['Author-email'])\n\
        print(json.dumps([wheel.metadata.json, author, wheel.read_text('licenses/LICENSE')]))";
    let read = Ran::of(python_tool("python").args(["-c", script]).current_dir(&package));
    let read = read.exits(0).json();
    assert_eq!(read[0]["license_expression"], "Apache-2.0");
    let urls = [
        "Homepage, https://example.com/wire",
        "Repository, https://example.com/acme/management.git",
    ];
    assert_eq!(read[0]["project_url"], json!(urls));
    assert_eq!(read[1], json!([CONTACT, "sdk@example.com"]));
    assert_eq!(read[2], TERMS);
}

fn cargo(sandbox: &Sandbox, arguments: &str) -> Ran {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(sandbox.path("generated/rust/management")).args(arguments.split(' '));
    Ran::of(cargo.env("CARGO_TARGET_DIR", sandbox.path("target"))).exits(0)
}

#[test]
fn cargo_packages_the_crate_without_a_warning() {
    let sandbox = project("rust", "");
    sandbox
        .write("generated/rust/management/Cargo.lock", include_str!("../../sdks/rust/Cargo.lock"));
    // Building the archive takes minutes, and the scenarios build the same source.
    let is_whole = std::env::var_os("WIRETERMS_WHOLE_CORPUS").is_some();
    let packaged = cargo(&sandbox, if is_whole { "package" } else { "package --no-verify" });
    assert!(!packaged.stderr.contains("warning: manifest"), "{}", packaged.stderr);
    assert_contains(&cargo(&sandbox, "package --list").stdout, &["LICENSE\n", "README.md\n"]);

    let read = cargo(&sandbox, "metadata --no-deps --format-version 1").json();
    let package = &read["packages"][0];
    assert_eq!(package["license"], "Apache-2.0");
    assert_eq!(package["authors"], json!([format!("{CONTACT} <sdk@example.com>")]));
    assert_eq!(package["homepage"], "https://example.com/wire");
    assert_eq!(package["repository"], "https://example.com/acme/management.git");
}

#[test]
fn a_teams_own_terms_reach_each_package_and_the_licence_of_rust_wins() {
    let settings =
        "license = \"LicenseRef-Acme\"\nauthors = [\"A\", \"B <b@example.com>\", \"C\"]\n";
    let sandbox = project("rust", settings);
    sandbox.write("generated/python/management/LICENSE", "Mine.");
    sandbox.run("generate --target typescript,python,go").exits(0);
    sandbox.run("check --target typescript,python,go,rust").exits(0);
    let read =
        |path: &str| sandbox.read(&format!("generated/{}", path.replace('/', "/management/")));
    assert_eq!([read("go/LICENSE"), read("python/LICENSE")], [TERMS, "Mine."]);
    assert_contains(&read("rust/Cargo.toml"), &["license-file = \"LICENSE\""]);
    assert_contains(&read("go/README.md"), &["License: LicenseRef-Acme", "B <b@example.com>"]);
    let manifest: Value = serde_json::from_str(&read("typescript/package.json")).unwrap();
    assert_eq!(manifest["license"], "SEE LICENSE IN LICENSE");
    assert_eq!(manifest["contributors"][1], json!({ "name": "C" }));

    sandbox.replace("wireterms.toml", "[sdk]", "[rust]\nlicense = \"ISC\"\n[sdk]");
    sandbox.run("generate").exits(0);
    assert_contains(&read("rust/Cargo.toml"), &["license = \"ISC\""]);

    sandbox.replace("wireterms.toml", "[sdk]", "[sdk]\nlicense_file = \"TERMS\"");
    sandbox.run("generate").refuses(&["cannot read the licence file", "TERMS"]);
}
