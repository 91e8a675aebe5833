//! The committed outputs of `examples/platform`. CI's `wireterms check` keeps them current.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::support::{Ran, Sandbox, assert_valid_openapi, files_in, repository, test_data, tool};

fn documents() -> Vec<(String, Value)> {
    let files = files_in(&repository().join("generated/openapi"));
    assert_eq!(files.keys().collect::<Vec<_>>(), ["admin.json", "baas.json", "management.json"]);
    files.into_iter().map(|(name, text)| (name, serde_json::from_str(&text).unwrap())).collect()
}

/// A sandbox with the three packages installed from source.
pub fn with_packages() -> Sandbox {
    let sandbox = Sandbox::new();
    for (path, text) in files_in(&repository().join("generated/typescript")) {
        sandbox.write(&path, &text).write(&format!("node_modules/platform-{path}"), &text);
    }
    sandbox
}

#[test]
fn the_documents_pass_the_official_schema() {
    let Some(data) = test_data("the official OpenAPI schema") else { return };
    assert_valid_openapi(&data, documents());
}

#[test]
fn the_documents_pass_redocly_lint() {
    let folder = repository().join("generated/openapi");
    Ran::of(
        tool("@redocly/cli/bin/cli.js")
            .arg("lint")
            .args(documents().into_iter().map(|(name, _)| name))
            .current_dir(folder),
    )
    .exits(0);
}

#[test]
fn no_admin_only_name_reaches_another_plane() {
    let documents = documents();
    let schemas = |document: &Value| {
        document["components"]["schemas"]
            .as_object()
            .unwrap()
            .keys()
            .cloned()
            .collect::<BTreeSet<_>>()
    };
    let mut names = schemas(&documents[0].1);
    names.retain(|name| !name.ends_with("Error") && !name.starts_with("Validation"));
    assert!(names.contains("AuditEvent"));
    names.extend(
        ["admin", "audit", "/users", "LastOperator", "suspend", "staff"].map(str::to_owned),
    );

    for (path, text) in files_in(&repository().join("generated")) {
        if path.contains("/management") || path.contains("/baas") {
            let text = text.to_lowercase();
            let leaked: Vec<_> =
                names.iter().filter(|name| text.contains(&name.to_lowercase())).collect();
            assert!(leaked.is_empty(), "{path} has {leaked:?}");
        }
    }
}

#[test]
fn the_sdk_keeps_its_promises() {
    with_packages().run_typescript("platform");
}

#[test]
fn the_sdk_compiles_with_the_oldest_compiler_and_without_the_dom() {
    with_packages().type_check_with(
        "typescript5/bin/tsc",
        &["management", "baas", "admin"],
        &["es2022"],
    );
}

#[test]
fn a_built_package_is_imported_by_name_and_its_readme_sample_compiles() {
    let sandbox = with_packages();
    let mut samples = Vec::new();
    for plane in ["management", "baas", "admin"] {
        // Inside node_modules, tsc goes by the package's `type`, and writes no CommonJS.
        let mut npm = sandbox.npm("typescript");
        Ran::of(npm.args(["run", "build"]).current_dir(sandbox.path(plane))).exits(0);
        let package = sandbox.path(&format!("node_modules/platform-{plane}"));
        std::fs::rename(sandbox.path(plane).join("dist"), package.join("dist")).unwrap();
        Ran::of(
            tool("publint/src/cli.js").args(["--strict", "--pack", "false"]).current_dir(package),
        )
        .exits(0);
        let readme = sandbox.read(&format!("{plane}/README.md"));
        samples.push(format!("{plane}-sample.ts"));
        sandbox.write(
            &format!("{plane}-sample.ts"),
            readme.split("```ts").nth(1).unwrap().split("```").next().unwrap(),
        );
    }
    sandbox.type_check(&samples.iter().map(String::as_str).collect::<Vec<_>>());

    sandbox.write("main.mjs", r#"import { TasksClient } from "platform-management/tasks"; console.log(typeof new TasksClient().get);"#);
    assert_eq!(
        Ran::of(std::process::Command::new("node").arg(sandbox.path("main.mjs"))).exits(0).stdout,
        "function\n"
    );
}

#[test]
fn a_bundler_takes_one_validator_alone() {
    let sandbox = with_packages();
    sandbox.write(
        "main.ts",
        r#"import { NewTask } from "platform-management/schemas"; console.log(NewTask);"#,
    );
    let bundle = std::fs::read_to_string(sandbox.bundle("main.ts")).unwrap();
    assert!(bundle.contains("Give the task a name"));
    for other in [
        "checkProject(",
        "checkTask(",
        "[a-z0-9-]*$",
        "isEmail",
        "isUri",
        "fetch",
        "eval(",
        "new Function",
    ] {
        assert!(!bundle.contains(other), "{other}");
    }
}

#[test]
fn hono_takes_a_validator_as_it_is() {
    let sandbox = with_packages();
    sandbox.install(&["hono", "@hono/standard-validator", "@standard-schema/spec"]);
    sandbox.run_typescript("standard-schema");
}

#[test]
fn a_bundler_takes_one_group_alone() {
    let sandbox = with_packages();
    sandbox.write("main.ts", r#"import { TasksClient } from "platform-management/tasks"; console.log(new TasksClient());"#);
    let bundle = std::fs::read_to_string(sandbox.bundle("main.ts")).unwrap();
    assert!(bundle.contains("/tasks/{id}"));
    for other in ["/projects", "/deployments", "liveDeploymentId", "SlugTaken"] {
        assert!(!bundle.contains(other), "{other}");
    }
}
