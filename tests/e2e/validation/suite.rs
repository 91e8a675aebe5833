//! The TypeScript validators against the JSON Schema test suite.

use std::fs;
use std::path::Path;

use serde_json::{Map, Value, json};

use crate::support::{Sandbox, assert_contains, repository, test_data};

/// The manual lists these as not checked. Every required case that uses none of them is run.
const UNSUPPORTED: [&str; 6] = [
    "unevaluatedProperties",
    "unevaluatedItems",
    "$dynamicRef",
    "$id",
    "$vocabulary",
    "dependencies",
];
const FORMATS: [&str; 7] = ["email", "uri", "uuid", "date", "date-time", "ipv4", "ipv6"];

fn is_supported(schema: &Value) -> bool {
    match schema {
        Value::Array(items) => items.iter().all(is_supported),
        Value::Object(entries) => entries.iter().all(|(key, value)| {
            let is_remote = matches!(key.as_str(), "$ref" | "$schema")
                && value.as_str().is_some_and(|text| {
                    text.starts_with("http") && (key == "$ref" || !text.ends_with("2020-12/schema"))
                });
            !UNSUPPORTED.contains(&key.as_str()) && !is_remote && is_supported(value)
        }),
        _ => true,
    }
}

fn groups(path: &Path) -> Vec<Value> {
    let mut groups: Vec<Value> = serde_json::from_str(&fs::read_to_string(path).unwrap()).unwrap();
    groups.iter_mut().for_each(|group| group["file"] = json!(path.file_name().unwrap().to_str()));
    groups
}

#[test]
fn every_supported_keyword_passes_its_required_cases() {
    let Some(data) = test_data("the JSON Schema suite") else { return };
    let folder = data.join("suites/json-schema/draft2020-12");
    let required = fs::read_dir(&folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_file());
    let mut all: Vec<_> = required
        .flat_map(|path| groups(&path))
        .filter(|group| is_supported(&group["schema"]))
        .collect();
    for mut group in
        FORMATS.iter().flat_map(|name| groups(&folder.join(format!("optional/format/{name}.json"))))
    {
        // A format is only checked on what is declared to be a string.
        group["schema"]["type"] = json!(["string", "number", "boolean", "array", "object", "null"]);
        all.push(group);
    }

    let sandbox = Sandbox::new();
    let (mut schemas, mut cases) = (Map::new(), Vec::new());
    for (index, group) in all.iter().enumerate() {
        sandbox.write(&format!("{index}.json"), group["schema"].to_string());
        schemas.insert(format!("S{index}"), json!({ "$ref": format!("{index}.json") }));
        cases.extend(group["tests"].as_array().unwrap().iter().map(|case| {
            let label = format!("{}: {}: {}", group["file"], group["description"], case["description"]);
            json!({ "model": format!("S{index}"), "label": label, "data": case["data"], "valid": case["valid"] })
        }));
    }
    assert!(cases.len() > 1000, "{}", cases.len());
    println!("{} cases", cases.len());
    let document = json!({ "openapi": "3.1.0", "info": { "title": "Suite", "version": "1" }, "components": { "schemas": schemas } });
    sandbox
        .write("api.json", document.to_string())
        .write("expected.json", Value::from(cases).to_string());
    sandbox.run("generate api.json --out out").exits(0);
    sandbox.run_typescript("suite");
}

#[test]
fn what_is_not_checked_is_in_the_manual_and_gets_a_warning() {
    assert_contains(
        &fs::read_to_string(repository().join("docs/schemas.md")).unwrap(),
        &UNSUPPORTED,
    );
    let schemas = json!({
        "A": { "unevaluatedProperties": false, "unevaluatedItems": false, "dependencies": {} },
        "B": { "$id": "b", "$vocabulary": {}, "$defs": { "C": { "$dynamicAnchor": "c" } }, "items": { "$dynamicRef": "#c" } },
        "D": { "pattern": r"\p{Alpha}++\z" },
    });
    let document = json!({ "openapi": "3.1.0", "info": { "title": "A", "version": "1" }, "components": { "schemas": schemas } });
    let ran =
        Sandbox::new().write("api.json", format!("{document:#}")).run("generate api.json").exits(0);
    let warnings: String = ran.stderr.lines().filter(|line| line.starts_with("warning")).collect();
    assert_contains(&warnings, &UNSUPPORTED);
    assert_contains(&warnings, &["this pattern is not JavaScript's"]);
}
