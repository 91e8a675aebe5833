//! What each part makes of the document.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde_json::Value;

use crate::support::{Mock, Sandbox, assert_contains, files_in, repository, send};

pub const DOCUMENT: &str = include_str!("../../meaning/api.yaml");

pub fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("api.yaml", DOCUMENT);
    sandbox
}

pub fn path() -> PathBuf {
    repository().join("tests/meaning/api.yaml")
}

/// The endpoint as the SDKs see it.
pub fn shown(operation: &str) -> Value {
    sandbox().run(&format!("show {operation} api.yaml --format json")).exits(0).json()
}

/// The type of each field of a type that `shown` reaches.
pub fn fields(shown: &Value, ty: &Value) -> BTreeMap<String, String> {
    let types = shown["types"].as_array().unwrap();
    let definition =
        types.iter().find(|each| each["name"] == *ty).unwrap_or_else(|| panic!("{shown}"));
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let fields = definition["fields"].as_array().unwrap();
    fields.iter().map(|field| (text(&field["name"]), text(&field["type"]))).collect()
}

/// The definition of the operation's MCP tool.
pub fn tool(operation: &str) -> Value {
    let sandbox = sandbox();
    sandbox.run("generate api.yaml --target mcp").exits(0);
    let tools = sandbox.read_json("generated/mcp/default/tools.json");
    let is_wanted = |tool: &&Value| tool["name"].as_str().unwrap().ends_with(operation);
    tools["tools"].as_array().unwrap().iter().find(is_wanted).unwrap().clone()
}

/// The bodies that the mock makes up for the operation, with a few seeds.
pub fn mocked(operation: &str) -> Vec<Value> {
    let mut bodies = Vec::new();
    for seed in ["0", "1", "2", "3"] {
        let mock = Mock::start(&path(), &["--seed", seed]);
        let response =
            send(&mock.url, &format!("POST /{operation}"), &[("prefer", "code=200")], "");
        assert_eq!(response.status(), 200, "{}", response.body());
        bodies.push(serde_json::from_str(response.body()).unwrap());
    }
    bodies
}

/// All the Rust that `import` writes.
pub fn imported() -> String {
    let sandbox = sandbox();
    sandbox
        .run(&format!("import api.yaml --out api --library {}", repository().display()))
        .exits(0);
    files_in(&sandbox.path("api/src")).into_values().collect()
}

/// The rules that `diff` finds broken on the wire when `old` becomes `new` in the document.
pub fn breaks(old: &str, new: &str) -> Vec<String> {
    assert_contains(DOCUMENT, &[old]);
    let sandbox = sandbox();
    sandbox.write("new.yaml", DOCUMENT.replace(old, new));
    let report = sandbox.run("diff api.yaml new.yaml --format json").json();
    let findings = report["findings"].as_array().unwrap().iter();
    let breaking = findings.filter(|finding| finding["level"] == "breaking");
    breaking.map(|finding| finding["rule"].as_str().unwrap().to_owned()).collect()
}

/// Asserts that `diff` takes two spellings for one, in both directions.
#[track_caller]
pub fn assert_same_to_diff(old: &str, new: &str) {
    assert_contains(DOCUMENT, &[old]);
    let sandbox = sandbox();
    sandbox.write("new.yaml", DOCUMENT.replace(old, new));
    sandbox.run("diff api.yaml new.yaml").exits(0);
    sandbox.run("diff new.yaml api.yaml").exits(0);
}
