use std::path::Path;

use serde_json::{Value, json};

use super::*;
use crate::testing::{document, folder_with, with_contract};

fn findings(body: &str, levels: Value) -> Vec<Finding> {
    let levels = serde_json::from_value(levels).unwrap();
    with_contract(Path::new("<memory>"), body, |contract| {
        lint(contract, &levels, &mut Vec::new()).unwrap()
    })
}

fn subjects(rule: &str, body: &str) -> Vec<String> {
    let found = findings(body, json!({})).into_iter().filter(|finding| finding.kind == rule);
    found.map(|finding| finding.subject).collect()
}

/// Whether `rule` objects to one operation, which is given as the inside of a YAML mapping.
fn objects(rule: &str, method: &str, operation: &str) -> bool {
    !subjects(rule, &format!("paths: {{ /tasks: {{ {method}: {{ {operation} }} }} }}")).is_empty()
}

fn parameter(name: &str, location: &str, schema: &str) -> String {
    format!("parameters: [{{ name: {name}, in: {location}, schema: {schema} }}]")
}

fn returning(schema: &str) -> String {
    let content = format!("{{ application/json: {{ schema: {schema} }} }}");
    format!("responses: {{ '200': {{ description: OK, content: {content} }} }}")
}

const STRING: &str = "{ type: string }";
const LIST: &str = "{ type: array, items: { type: string } }";

#[test]
fn an_id_in_the_url_must_not_be_a_plain_string() {
    for (name, location, schema, is_found) in [
        ("taskId", "query", STRING, true),
        ("taskIDs", "query", LIST, true),
        ("task_id", "query", "{ type: [string, 'null'] }", true),
        ("taskId", "query", "{ type: string, x-brand: TaskId }", false),
        ("taskId", "query", "{ type: integer }", false),
        ("paid", "query", STRING, false),
        ("x-request-id", "header", STRING, false),
    ] {
        let operation = parameter(name, location, schema);
        assert_eq!(objects("plain-string-id", "get", &operation), is_found, "{operation}");
    }
}

#[test]
fn a_plain_id_in_a_type_is_reported_once_for_all_planes() {
    let returns = returning("{ $ref: '#/components/schemas/Task' }");
    let body = format!(
        "
paths:
  /a: {{ get: {{ x-plane: admin, {returns} }} }}
  /b: {{ get: {{ x-plane: public, {returns} }} }}
components:
  schemas:
    Task: {{ properties: {{ ownerId: {STRING}, title: {STRING} }} }}"
    );
    assert_eq!(subjects("plain-string-id", &body), ["Task.ownerId"]);
}

#[test]
fn a_list_needs_a_way_to_page_through_it() {
    let record = format!("{{ properties: {{ tags: {LIST}, title: {STRING} }} }}");
    for (method, extra, schema, is_found) in [
        ("get", "summary: S", LIST, true),
        ("get", "summary: S", &format!("{{ properties: {{ items: {LIST} }} }}"), true),
        ("get", "operationId: listTasks", &record, true),
        ("get", "operationId: getTask", &record, false),
        ("get", &parameter("pageSize", "query", STRING), LIST, false),
        ("get", &parameter("topic", "query", STRING), LIST, true),
        ("post", "summary: S", LIST, false),
    ] {
        let operation = format!("{extra}, {}", returning(schema));
        assert_eq!(objects("list-without-pagination", method, &operation), is_found, "{operation}");
    }
}

#[test]
fn a_secret_must_not_be_in_the_url() {
    for (name, location, schema, is_found) in [
        ("access_token", "query", STRING, true),
        ("apiKey", "query", STRING, true),
        ("pin", "query", "{ type: integer, x-secret: true }", true),
        ("code", "query", "{ type: string, format: password }", true),
        ("pageToken", "query", STRING, false),
        ("password", "query", "{ type: boolean }", false),
        ("token", "header", STRING, false),
    ] {
        let operation = parameter(name, location, schema);
        assert_eq!(objects("secret-in-url", "get", &operation), is_found, "{operation}");
    }
}

#[test]
fn an_api_key_must_not_be_in_the_query() {
    let body = "
security: [{ inQuery: [] }, { inHeader: [] }]
paths: { /tasks: { get: {} } }
components:
  securitySchemes:
    inQuery: { type: apiKey, in: query, name: key }
    inHeader: { type: apiKey, in: header, name: key }";
    assert_eq!(subjects("secret-in-url", body), ["inQuery"]);
}

#[test]
fn a_blank_summary_or_agent_hint_counts_as_none() {
    assert!(objects("missing-summary", "get", "summary: ' '"));
    assert!(!objects("missing-summary", "get", "summary: List the tasks."));
    assert!(objects("destructive-without-hint", "delete", "x-agent-hint: ' '"));
    assert!(!objects("destructive-without-hint", "delete", "x-agent-hint: Deletes every task."));
    assert!(!objects("destructive-without-hint", "get", ""));
}

#[test]
fn a_rule_is_a_warning_unless_it_is_given_a_level() {
    let levels_with = |levels| -> Vec<_> {
        let found = findings("paths: { /tasks: { get: {} } }", levels);
        found.iter().map(|finding| finding.level).collect()
    };
    assert_eq!(levels_with(json!({})), [Severity::Warning]);
    assert_eq!(levels_with(json!({ "missing-summary": "error" })), [Severity::Error]);
    assert_eq!(levels_with(json!({ "missing-summary": "off" })), []);
}

#[test]
fn a_finding_has_a_place_only_if_its_document_is_a_file() {
    let body = "paths:\n  /tasks:\n    get: { description: Lists. }";
    let folder = folder_with(&[("api.yaml", &document(body))]);
    let path = folder.path().join("api.yaml");
    let found = with_contract(&path, body, |contract| {
        lint(contract, &Lints::default(), &mut Vec::new()).unwrap()
    });
    assert_eq!(found[0].path, Some(path));
    assert_eq!(found[0].position.as_ref().unwrap().line, 5);
    assert_eq!(findings(body, json!({}))[0].path, None);
}

#[test]
fn an_endpoint_must_be_in_a_group_that_the_contract_lists() {
    let endpoints = "
        define_endpoint! { pub Listed { method: GET } }
        define_endpoint! { pub Renamed { method: GET } }
        define_endpoint! { pub InLostGroup { method: GET } }
        wireterms::define_endpoint! { pub Alone { method: GET } }
        use self::Renamed as Other;
        define_group! { pub tasks { Listed, Other } }
        define_group! { pub lost { InLostGroup } }";
    let contract = "define_contract! { groups: [tasks::tasks] }";
    let folder = folder_with(&[("src/tasks.rs", endpoints), ("src/lib.rs", contract)]);
    let found = ungrouped::find(folder.path(), &mut Vec::new()).unwrap();
    let names: Vec<_> = found.iter().map(|finding| &finding.subject).collect();
    assert_eq!(names, ["InLostGroup", "Alone"]);
}

#[test]
fn groups_are_not_judged_where_the_contract_cannot_be_read() {
    let folder = folder_with(&[("src/lib.rs", "define_endpoint! { A { } } my_contract!();")]);
    assert!(ungrouped::find(folder.path(), &mut Vec::new()).unwrap().is_empty());
}
