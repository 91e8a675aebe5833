//! A program that was written against the release, built with today's libraries.
//!
//! Its files hold tests of their own. Newer lints and deprecations are no break, so they are allowed.

#[allow(warnings, clippy::all)]
#[rustfmt::skip]
#[path = "../../stored/program/contract.rs"]
pub mod contract;
#[allow(warnings, clippy::all)]
#[rustfmt::skip]
#[path = "../../stored/program/server.rs"]
mod server;
#[allow(warnings, clippy::all)]
#[rustfmt::skip]
#[path = "../../stored/program/values.rs"]
mod values;

use serde_json::{Value, json};
use tokio::runtime::Runtime;

use crate::support::{assert_contains, repository, send, serve};

const TOKEN: (&str, &str) = ("authorization", "Bearer t0ken");
const JSON: (&str, &str) = ("content-type", "application/json");

/// Sends a request, and looks for `parts` in the response's headers and body.
#[track_caller]
fn expect(
    url: &str,
    line: &str,
    headers: &[(&str, &str)],
    body: &str,
    status: u16,
    parts: &[&str],
) {
    let response = send(url, line, headers, body);
    let text = format!("{:?}\n{}", response.headers(), response.body());
    assert_eq!(response.status(), status, "{line}\n{text}");
    assert_contains(&text, parts);
}

#[test]
fn its_server_reads_and_answers_each_kind_of_body() {
    let runtime = Runtime::new().unwrap();
    let url = &serve(&runtime, server::serve_api);

    let page = [r#""note":"em"}],"nextCursor":"Ann""#];
    expect(url, "GET /books?searchText=em", &[TOKEN], "", 200, &page);
    let headers = [TOKEN, JSON, ("x-branch", "b"), ("x-request-id", "r"), ("idempotency-key", "k")];
    let added = [r#""title":"Kim","pageCount":100,"note":"b""#, "/books/book_1", "/books r Some("];
    expect(url, "POST /books", &headers, r#"{"title":" Kim "}"#, 201, &added);
    expect(url, "PATCH /books/book_2", &[TOKEN, JSON], "{}", 200, &["book_2", "Worn"]);
    expect(url, "PATCH /books/book_2", &[TOKEN, JSON], r#"{"note":null}"#, 200, &[":null"]);
    expect(url, "PUT /logo", &[TOKEN], "abc", 201, &["\n3"]);
    expect(url, "GET /logo", &[], "", 200, &["logo.txt", "\nlogo"]);
    expect(url, "GET /openapi.json", &[], "", 200, &["books.list", "book.returned"]);

    let multipart = ("content-type", "multipart/form-data; boundary=b");
    let parts = "--b\r\ncontent-disposition: form-data; name=\"folder\"\r\n\r\nnew\r\n\
        --b\r\ncontent-disposition: form-data; name=\"file\"; filename=\"a.txt\"\r\n\r\nabc\r\n--b--\r\n";
    expect(url, "POST /scans", &[TOKEN, multipart], parts, 200, &["new/a.txt 3"]);

    let basic = ("authorization", "Basic YW5uOnBhc3M=");
    expect(url, "GET /changes", &[basic], "", 200, &["data: 1\n\n", "data: 2\n\n"]);
    let signature = server::signature("POST", "/loans");
    expect(url, "POST /loans", &[("x-key", &signature)], "", 200, &["\nnull"]);

    let form = [("content-type", "application/x-www-form-urlencoded"), ("cookie", "theme=dark")];
    expect(url, "POST /legacy/sign-in?scopes=a,b", &form, "user=ann", 200, &["ann a+b dark"]);
    expect(url, "POST /legacy/sign-in?scopes=a", &form, "user=moved", 302, &[]);
    expect(url, "POST /legacy/sign-in?scopes=a", &form, "name=ann", 422, &["legacy Validation"]);
}

#[test]
fn its_server_refuses_with_the_same_statuses_and_tags() {
    let runtime = Runtime::new().unwrap();
    let url = &serve(&runtime, server::serve_api);

    expect(url, "GET /books", &[], "", 401, &[r#""_tag":"Unauthorized""#]);
    expect(url, "GET /books?limit=11", &[TOKEN], "", 422, &[r#""code":"too_big""#]);
    expect(url, "PUT /logo", &[TOKEN], &"a".repeat(1025), 413, &[r#""_tag":"BadRequest""#]);
    for (id, status, part) in [
        ("book_lent", 409, r#""bookId":"book_lent""#),
        ("book_many", 402, r#""_tag":"TooMany""#),
        ("book_gone", 404, r#""_tag":"NotFound""#),
        ("book_odd", 422, r#""path":["id"]"#),
        ("book_torn", 500, r#""_tag":"Internal""#),
    ] {
        expect(url, &format!("DELETE /books/{id}"), &[TOKEN], "", status, &[part]);
    }
}

#[test]
fn its_mcp_server_offers_tools_and_resources() {
    let runtime = Runtime::new().unwrap();
    let url = &serve(&runtime, server::serve_agents);
    let accept = ("accept", "application/json, text/event-stream");
    let mut headers = vec![JSON, accept, ("authorization", "Bearer agent")];
    let message = |method: &str, params: Value| {
        json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params }).to_string()
    };

    let client = json!({ "name": "test", "version": "1" });
    let hello =
        json!({ "protocolVersion": "2025-11-25", "capabilities": {}, "clientInfo": client });
    let opened = send(url, "POST /mcp", &headers, &message("initialize", hello));
    headers.push(("mcp-session-id", opened.headers()["mcp-session-id"].to_str().unwrap()));
    let ready = json!({ "jsonrpc": "2.0", "method": "notifications/initialized" }).to_string();
    expect(url, "POST /mcp", &headers, &ready, 202, &[]);
    let ask =
        |method, params| send(url, "POST /mcp", &headers, &message(method, params)).into_body();

    let tools = ask("tools/list", json!({}));
    assert_contains(&tools, &["books_list"]);
    assert!(!tools.contains("books_add") && !tools.contains("extras_watch"), "{tools}");
    let call = json!({ "name": "books_list", "arguments": { "limit": 1 } });
    assert_contains(&ask("tools/call", call), &[r#""nextCursor":"Ann""#]);
    for resource in ["openapi.json", "endpoints/books_list", "schemas/Book"] {
        let uri = format!("wireterms://api/{resource}");
        assert_contains(&ask("resources/read", json!({ "uri": uri })), &["contents", "pageCount"]);
    }
}

#[test]
fn a_dependency_on_version_0_1_still_finds_each_library() {
    let lock = std::fs::read_to_string(repository().join("Cargo.lock")).unwrap();
    for library in ["wireterms", "wireterms-server", "wireterms-mcp"] {
        let entry = format!("name = \"{library}\"\nversion = \"0.1.");
        assert!(lock.contains(&entry), "{library} is no longer at 0.1");
    }
}
