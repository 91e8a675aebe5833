use std::fs::{self, File};

use serde_json::{Value, json};

use crate::app::{TOKEN, router};
use crate::calls::call;

#[tokio::test]
async fn a_request_has_a_span_and_no_secret_in_it() {
    let path = format!("{}/serving.log", env!("CARGO_TARGET_TMPDIR"));
    // Global, because a subscriber for one thread races with the other tests' first use of each log line.
    tracing_subscriber::fmt().json().with_writer(File::create(&path).unwrap()).init();
    let request = call("POST /notes?key=in-the-query").header("x-request-id", "logged-1");
    request.json(json!({ "title": "a", "password": "in-the-body" })).to(&router()).await;
    call("GET /misbehave/fail").header("x-request-id", "logged-2").to(&router()).await;

    let text = fs::read_to_string(path).unwrap();
    assert!(
        [TOKEN, "in-the-query", "in-the-body"].iter().all(|secret| !text.contains(secret)),
        "{text}"
    );
    let lines = text.lines().filter(|line| line.contains("logged-"));
    let lines: Vec<Value> = lines.map(|line| serde_json::from_str(line).unwrap()).collect();
    let messages: Vec<_> =
        lines.iter().map(|line| json!([line["level"], line["fields"]["message"]])).collect();
    assert_eq!(
        json!(messages),
        json!([
            ["INFO", "creating"],
            ["INFO", "answered"],
            ["ERROR", "unexpected error"],
            ["ERROR", "failed"]
        ])
    );
    let span = json!({ "name": "request", "endpoint": "notes.create", "plane": "main", "request_id": "logged-1", "method": "POST" });
    assert_eq!([&lines[0]["span"], &lines[1]["span"]], [&span, &span]);
    assert_eq!(lines[2]["fields"]["cause"], "inner workings");
}
