//! One table of bodies, judged by each of the four validators.

use std::collections::BTreeMap;
use std::process::Command;

use serde::Deserialize;
use serde_json::{Value, json};

use super::parts;
use crate::contract_crates::{pin_versions, run_in};
use crate::support::{Mock, repository, send};

struct Case {
    operation: String,
    body: Value,
    is_valid: bool,
}

fn cases() -> Vec<Case> {
    #[derive(Deserialize)]
    struct Bodies {
        valid: Vec<Value>,
        invalid: Vec<Value>,
    }
    let table: BTreeMap<String, Bodies> =
        serde_saphyr::from_str(include_str!("../../meaning/bodies.yaml")).unwrap();
    let mut cases = Vec::new();
    for (operation, Bodies { valid, invalid }) in table {
        for (bodies, is_valid) in [(valid, true), (invalid, false)] {
            cases.extend(bodies.into_iter().map(|body| Case {
                operation: operation.clone(),
                body,
                is_valid,
            }));
        }
    }
    cases
}

#[test]
fn the_mock_gives_each_verdict() {
    let mock = Mock::start(&parts::path(), &[]);
    for Case { operation, body, is_valid } in cases() {
        let headers = [("content-type", "application/json")];
        let response = send(&mock.url, &format!("POST /{operation}"), &headers, &body.to_string());
        assert_eq!(response.status(), if is_valid { 200 } else { 422 }, "{operation} {body}");
    }
}

#[test]
fn so_does_the_schema_of_each_mcp_tool() {
    for Case { operation, body, is_valid } in cases() {
        let judge = jsonschema::validator_for(&parts::tool(&operation)["inputSchema"]).unwrap();
        assert_eq!(judge.is_valid(&json!({ "body": body })), is_valid, "{operation} {body}");
    }
}

#[test]
fn so_do_the_typescript_validators() {
    let expected = cases().into_iter().map(|Case { operation, body, is_valid }| {
        let model = &parts::shown(&operation)["body"]["type"];
        json!({ "model": model, "label": format!("{operation} {body}"), "data": body, "valid": is_valid })
    });
    let sandbox = parts::sandbox();
    sandbox.write("expected.json", expected.collect::<Value>().to_string());
    sandbox.run("generate api.yaml --target typescript --out out").exits(0);
    sandbox.run_typescript("suite");
}

#[test]
fn so_does_the_validator_of_the_imported_contract() {
    let _turn = crate::contract_crates::turn_for_api();
    let mut program = "use wireterms::prelude::*;\nfn main() {\n".to_owned();
    for Case { operation, body, is_valid } in cases() {
        let model = operation[..1].to_uppercase() + &operation[1..];
        let body = body.to_string();
        program += &format!("let parsed = api::schemas::{model}::parse({body:?});\n");
        program +=
            &format!("assert_eq!(parsed.is_ok(), {is_valid}, \"{{}} {{parsed:?}}\", {body:?});\n");
    }
    let sandbox = parts::sandbox();
    sandbox
        .run(&format!("import api.yaml --out api --library {}", repository().display()))
        .exits(0);
    sandbox.write("api/examples/verdicts.rs", program + "}\n");
    pin_versions(&sandbox, "api");
    run_in(&sandbox, "api", Command::new("cargo"), &["run", "--quiet", "--example", "verdicts"])
        .exits(0);
}
