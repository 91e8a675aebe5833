use serde_json::{Value, json};

use crate::registry::CONTRACT;

fn management() -> Value {
    CONTRACT.document("management").unwrap()
}

fn reference(name: &str) -> Value {
    json!({ "$ref": format!("#/components/schemas/{name}") })
}

#[test]
fn an_operation_carries_its_docs_plane_and_hint() {
    let document = management();
    let operation = &document["paths"]["/tasks/{id}"]["delete"];
    let texts = ["operationId", "summary", "description", "x-plane", "x-agent-hint"]
        .map(|key| &operation[key]);
    assert_eq!(
        texts,
        [
            "tasks.delete",
            "Delete a task.",
            "Its runs go with it.",
            "management",
            "List its runs first."
        ]
    );
    assert_eq!(document["components"]["schemas"]["TaskId"]["x-brand"], "TaskId");
    assert_eq!(document["paths"]["/tasks:import"]["post"]["tags"], json!(["tasks", "bulk"]));
}

#[test]
fn parameters_are_optional_rather_than_nullable() {
    assert_eq!(
        management()["paths"]["/tasks"]["get"]["parameters"],
        json!([
            {
                "name": "limit", "in": "query", "description": "At most this many.",
                "schema": { "type": "integer", "format": "uint8", "minimum": 0, "maximum": 255 },
            },
            { "name": "ids", "in": "query", "required": true, "schema": { "type": "array", "items": reference("TaskId") } },
            { "name": "range", "in": "query", "style": "deepObject", "explode": true, "schema": reference("Range") },
            { "name": "x-request-id", "in": "header", "schema": { "type": "string" } },
        ])
    );
}

#[test]
fn a_type_that_differs_by_direction_splits_with_all_that_hold_it() {
    let schemas = &management()["components"]["schemas"];
    assert_eq!(schemas["Task"]["required"], json!(["id", "note"]));
    assert_eq!(schemas["TaskInput"]["required"], json!(["id"]));
    assert_eq!(schemas["Task"]["description"], "A unit of work.");
    assert_eq!(schemas["PageOfTask"]["properties"]["items"]["items"], reference("Task"));
    assert_eq!(schemas["PageOfTaskInput"]["properties"]["items"]["items"], reference("TaskInput"));
    assert!(schemas.get("TaskIdInput").is_none());
}

#[test]
fn errors_that_share_a_status_form_a_union() {
    let document = management();
    let responses = &document["paths"]["/tasks/{id}"]["delete"]["responses"];
    let statuses: Vec<_> = responses.as_object().unwrap().keys().collect();
    assert_eq!(statuses, ["204", "400", "401", "403", "404", "409", "422", "429", "500", "504"]);
    let schema = |status: &str| &responses[status]["content"]["application/json"]["schema"];
    assert_eq!(
        schema("409")["oneOf"],
        json!([reference("TaskBusyError"), reference("ConflictError")])
    );
    assert_eq!(schema("409")["discriminator"]["propertyName"], "_tag");
    assert_eq!(
        schema("404")["anyOf"],
        json!([reference("TaskErrorNotFound"), reference("NotFoundError")])
    );
}

#[test]
fn each_plane_has_its_own_server_and_security() {
    let admin = CONTRACT.document("admin").unwrap();
    assert_eq!(
        admin["servers"][0]["variables"],
        json!({ "tenant": { "default": "tenant", "x-required": true }, "region": { "default": "eu" } })
    );
    assert_eq!(
        admin["components"]["securitySchemes"],
        json!({ "apiKey": { "type": "apiKey", "in": "header", "name": "x-api-key" } })
    );
    assert_eq!(management()["security"], json!([{ "bearer": [] }]));
    assert_eq!(management()["paths"]["/tasks"]["get"]["security"], json!([]));
}

#[test]
fn nothing_of_another_plane_leaks() {
    let text = management().to_string().to_lowercase();
    for word in ["audit", "admin", "tenant", "x-api-key"] {
        assert!(!text.contains(word), "{word}");
    }
}
