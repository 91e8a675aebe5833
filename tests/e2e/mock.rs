//! `wireterms mock`, called over loopback.

use std::fs;
use std::path::Path;

use serde_json::{Map, Value, json};
use ureq::http::Response;

use crate::support::{Mock, Sandbox, operations, resolved, send, test_data};

const JSON: (&str, &str) = ("content-type", "application/json");

fn start(flags: &[&str]) -> Mock {
    Mock::start(Path::new("tests/fixtures/mocked.yaml"), flags)
}

fn put(mock: &Mock, path: &str, prefer: &str) -> Response<String> {
    send(&mock.url, &format!("PUT {path}"), &[JSON, ("prefer", prefer)], r#"{"name":"a"}"#)
}

#[track_caller]
fn json(response: &Response<String>, status: u16) -> Value {
    assert_eq!(response.status(), status, "{}", response.body());
    serde_json::from_str(response.body()).unwrap_or_else(|error| panic!("{error}: {response:?}"))
}

#[test]
fn it_answers_with_an_example_that_fits_with_or_without_the_base_path() {
    let mock = start(&[]);
    for path in ["/pets/1", "/v2/pets/1?tags=a&tags=b"] {
        assert_eq!(json(&put(&mock, path, ""), 200), json!({ "id": 1, "name": "Rex" }));
    }
    assert_eq!(json(&put(&mock, "/pets/1", "example=tom"), 200)["name"], "Tom");
    assert_eq!(json(&put(&mock, "/v1/pets/1", ""), 404)["_tag"], "NotFound");
    assert_eq!(send(&mock.url, "GET /pets/1", &[], "").headers()["allow"], "PUT");
}

#[test]
fn prefer_picks_a_response_whose_value_depends_on_the_seed_alone() {
    let code = |mock: &Mock| json(&put(mock, "/pets/1", "code=409"), 409)["code"].to_string();
    let mock = start(&[]);
    assert!(code(&mock).starts_with("\"E") && code(&mock).len() == 15);
    assert_eq!(code(&mock), code(&start(&[])));
    assert_ne!(code(&mock), code(&start(&["--seed", "7"])));
    assert!(put(&mock, "/pets/1", "code=418").body().contains("it has 200, 409"));
}

#[test]
fn it_names_each_fault_of_a_request() {
    let mock = start(&[]);
    let response = send(&mock.url, "PUT /pets/one?tags=a&tags=b&tags=c", &[JSON], r#"{"name":1}"#);
    let body = json(&response, 422);
    let paths: Vec<_> =
        body["issues"].as_array().unwrap().iter().map(|issue| &issue["path"]).collect();
    assert_eq!(json!(paths), json!([["id"], ["tags"], ["name"]]));
    assert_eq!(send(&mock.url, "PUT /pets/1", &[("content-type", "text/csv")], "a").status(), 415);
    assert_eq!(send(&mock.url, "PUT /pets/1", &[JSON], "{").status(), 400);
}

#[test]
fn accept_picks_among_operations_on_one_route() {
    let mock = start(&[]);
    assert_eq!(send(&mock.url, "GET /news", &[], "").body(), "\"whole\"");
    assert_eq!(
        send(&mock.url, "GET /news", &[("accept", "text/event-stream")], "").body(),
        "data: \"piece\"\n\n"
    );
}

#[test]
fn an_operation_without_a_success_answers_with_a_declared_status() {
    assert_eq!(send(&start(&[]).url, "DELETE /news", &[], "").status(), 410);
}

#[test]
fn it_says_why_it_cannot_make_a_response() {
    let body = json(&send(&start(&[]).url, "GET /impossible", &[], ""), 501);
    assert!(body["message"].as_str().unwrap().contains("minimum"), "{body}");
}

#[test]
fn it_allows_browsers_on_loopback_origins_alone() {
    let mock = start(&[]);
    for (origin, is_allowed) in [
        ("http://localhost:5173", true),
        ("http://127.0.0.1:8080", true),
        ("http://[::1]:8080", true),
        ("http://localhost.example.com", false),
        ("null", false),
    ] {
        let headers = [("origin", origin), ("access-control-request-method", "PUT")];
        let response = send(&mock.url, "OPTIONS /pets/1", &headers, "");
        assert_eq!(
            response.headers().contains_key("access-control-allow-origin"),
            is_allowed,
            "{origin}"
        );
    }
}

#[test]
fn it_serves_a_contracts_planes_and_its_pages_end() {
    let mock = Mock::start(Path::new("examples/platform/contract"), &[]);
    let page = |path: &str| json(&send(&mock.url, &format!("GET {path}"), &[], ""), 200);
    assert!(page("/v1/projects")["items"][0]["id"].as_str().unwrap().starts_with("proj_"));
    assert_eq!(page("/admin/users?cursor=a")["nextCursor"], Value::Null);
    let events = send(&mock.url, "GET /deployments/dep_1/history", &[], "").into_body();
    assert!(events.starts_with(r#"data: {"status":""#) && events.ends_with("}\n\n"), "{events}");
}

/// Asks for every response of a document, from its examples and again without them.
/// Gives how many were checked, and the reason for each that the mock could not make.
fn check_responses(source: &Path) -> (usize, Vec<String>) {
    let sandbox = Sandbox::new();
    sandbox.generate(source, "out").exits(0);
    let document = sandbox.read_json("out/openapi/default.json");
    let mock = Mock::start(source, &[]);
    let (mut schemas, mut bodies, mut reasons) = (Map::new(), Map::new(), Vec::new());
    for (method, path, operation) in operations(&document).filter(|(method, ..)| method != "HEAD") {
        let line = format!("{method} {}", path.replace(['{', '}'], "_"));
        for (key, declared) in operation["responses"].as_object().unwrap() {
            let code = key.replace("XX", "98").replace("default", "599");
            for is_dynamic in [false, true].into_iter().filter(|_| !code.starts_with('1')) {
                let prefer = format!(
                    "code={code}, dynamic={is_dynamic}, operation={}",
                    operation["operationId"]
                );
                let name = format!("{line} {prefer}");
                let response = send(
                    &mock.url,
                    &line,
                    &[("prefer", &prefer), ("accept", "application/json")],
                    "",
                );
                if response.body().contains("The mock cannot make") {
                    reasons.push(format!("{name}: {}", json(&response, 501)["message"]));
                    continue;
                }
                assert_eq!(response.status().as_str(), code, "{name}: {}", response.body());
                let schema =
                    resolved(&document, declared).pointer("/content/application~1json/schema");
                if let Some(schema) = schema.filter(|_| !["204", "304"].contains(&code.as_str())) {
                    schemas.insert(name.clone(), schema.clone());
                    bodies.insert(name, json(&response, response.status().as_u16()));
                }
            }
        }
    }

    // One validator for them all, since each would compile the same components.
    let all = json!({ "properties": schemas, "components": document["components"] });
    let judge =
        jsonschema::draft202012::options().should_validate_formats(true).build(&all).unwrap();
    let (count, bodies) = (bodies.len(), Value::Object(bodies));
    let faults = judge
        .iter_errors(&bodies)
        .map(|error| format!("{}: {:.200}", error.instance_path(), error.to_string()));
    assert_eq!(faults.take(5).collect::<Vec<_>>(), [""; 0], "{}", source.display());
    (count, reasons)
}

#[test]
fn every_response_of_the_corpus_passes_its_schema_or_has_a_reason() {
    let Some(data) = test_data("the mock of the corpus") else { return };
    let (mut checked, mut reasons) = (0, Vec::new());
    for entry in fs::read_dir(data.join("corpus")).unwrap() {
        let source = entry.unwrap().path();
        if source.extension().is_some_and(|extension| extension != "md") {
            let (count, unmade) = check_responses(&source);
            checked += count;
            reasons.extend(unmade);
        }
    }
    println!(
        "{checked} bodies passed, and {} were not made:\n{}",
        reasons.len(),
        reasons.join("\n")
    );
    assert!(checked > 3000 && reasons.len() * 200 < checked);
}
