//! Real public documents. Their servers are never contacted.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Map, Value, json};

use crate::support::{
    Sandbox, assert_valid_openapi, github_document, operations, resolved, test_data,
};

pub fn documents(data: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(data.join("corpus")).unwrap().map(|entry| entry.unwrap().path());
    let mut documents: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|each| each == "json" || each == "yaml"))
        .collect();
    assert!(!documents.is_empty());
    documents.sort();
    documents
}

/// Counted by a reader that is not ours.
fn operation_count(path: &Path) -> usize {
    let text = fs::read_to_string(path).unwrap();
    let document: Value =
        serde_json::from_str(&text).unwrap_or_else(|_| serde_saphyr::from_str(&text).unwrap());
    operations(&document).count()
}

/// The JSON examples of successful responses that pass their own schema, by method and path.
pub fn valid_examples(document: &Value) -> Value {
    let mut candidates = Vec::new();
    for (method, path, operation) in operations(document) {
        let responses = operation["responses"].as_object().into_iter().flatten();
        for (status, response) in
            responses.filter(|(status, _)| ["200", "201", "202"].contains(&status.as_str()))
        {
            let media = &resolved(document, response)["content"]["application/json"];
            let named =
                media["examples"].as_object().into_iter().flat_map(|examples| examples.values());
            let named = named.filter_map(|example| resolved(document, example).get("value"));
            for body in named.chain(media.get("example")).filter(|_| media["schema"].is_object()) {
                let route = format!("{method} {path}");
                candidates.push((
                    &media["schema"],
                    json!({ "route": route, "status": status, "body": body }),
                ));
            }
        }
    }
    // One validator for them all, since each would compile the same components.
    let by_index: Map<_, _> = candidates
        .iter()
        .enumerate()
        .map(|(index, (schema, _))| (index.to_string(), (*schema).clone()))
        .collect();
    let judge = jsonschema::draft202012::new(
        &json!({ "properties": by_index, "components": document["components"] }),
    )
    .unwrap();
    let valid = candidates.into_iter().enumerate().filter(|(index, (_, example))| {
        judge.is_valid(&json!({ index.to_string(): example["body"] }))
    });
    valid.map(|(_, (_, example))| example).collect()
}

/// Gives the number of examples that the SDK was shown.
fn check_document(data: &Path, path: &Path) -> usize {
    let sandbox = Sandbox::new();
    let ran = sandbox.generate(path, "out").exits(0);
    assert!(!ran.stderr.contains("any JSON"), "{}", ran.stderr);
    let document = sandbox.read_json("out/openapi/default.json");
    let examples = valid_examples(&document);
    assert_valid_openapi(data, [(path.display().to_string(), document)]);
    sandbox.type_check(&["out"]);

    sandbox.write(
        "expected.json",
        json!({ "operations": operation_count(path), "examples": examples }).to_string(),
    );
    sandbox.run_typescript("corpus");
    examples.as_array().unwrap().len()
}

#[test]
fn each_document_gives_valid_openapi_and_an_sdk_with_every_operation() {
    let Some(data) = test_data("the corpus") else { return };
    let examples: usize = documents(&data).iter().map(|path| check_document(&data, path)).sum();
    assert!(examples > 50, "{examples}");
}

#[test]
fn so_does_githubs() {
    let Some(data) = test_data("GitHub's document") else { return };
    assert!(check_document(&data, &github_document()) > 500);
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
