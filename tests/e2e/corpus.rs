//! Real public documents. Their servers are never contacted.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::support::{Ran, Sandbox, assert_valid_openapi, github_document, test_data};

/// Counted by a reader that is not ours.
fn operation_count(path: &Path) -> usize {
    let text = fs::read_to_string(path).unwrap();
    let document: Value =
        serde_json::from_str(&text).unwrap_or_else(|_| serde_saphyr::from_str(&text).unwrap());
    let items = document["paths"].as_object().into_iter().flat_map(|paths| paths.values());
    let methods = ["get", "put", "post", "delete", "options", "head", "patch", "trace"];
    items.map(|item| methods.iter().filter(|method| item.get(**method).is_some()).count()).sum()
}

fn check_document(data: &Path, path: &Path) {
    let sandbox = Sandbox::new();
    let ran = sandbox.generate(path, "out").exits(0);
    assert!(!ran.stderr.contains("any JSON"), "{}", ran.stderr);
    assert_valid_openapi(
        data,
        [(path.display().to_string(), sandbox.read_json("out/openapi/default.json"))],
    );
    sandbox.type_check(&["out"]);

    sandbox.write(
        "count.ts",
        r#"
        import * as client from "./out/typescript/default/src/client.js";
        import { endpoints } from "./out/typescript/default/src/index.js";
        const api = new (Object.values(client)[0])({});
        console.log(Object.values(endpoints).filter(({ group, name }) => typeof api[group][name] === "function").length);
        "#,
    );
    let counted =
        Ran::of(std::process::Command::new("node").arg(sandbox.bundle("count.ts"))).exits(0);
    assert_eq!(counted.stdout.trim(), operation_count(path).to_string(), "{}", path.display());
}

#[test]
fn each_document_gives_valid_openapi_and_an_sdk_with_every_operation() {
    let Some(data) = test_data("the corpus") else { return };
    let paths = fs::read_dir(data.join("corpus")).unwrap().map(|entry| entry.unwrap().path());
    let documents: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|each| each == "json" || each == "yaml"))
        .collect();
    assert!(!documents.is_empty());
    for path in documents {
        check_document(&data, &path);
    }
}

#[test]
fn so_does_githubs() {
    let Some(data) = test_data("GitHub's document") else { return };
    check_document(&data, &github_document());
}

#[test]
fn the_fixtures_give_valid_openapi() {
    let Some(data) = test_data("the official OpenAPI schema") else { return };
    let sandbox = Sandbox::new();
    let tests = crate::support::repository().join("tests");
    let paths =
        ["cases", "fixtures"].iter().flat_map(|folder| fs::read_dir(tests.join(folder)).unwrap());
    let paths = paths
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_file() && !path.ends_with("allof-self-cycle.yaml"));
    let documents = paths.map(|path| {
        sandbox.generate(&path, "out").exits(0);
        (path.display().to_string(), sandbox.read_json("out/openapi/default.json"))
    });
    assert_valid_openapi(&data, documents);
}
