//! What a call can and cannot do, against an API that repeats what it gets.

use std::convert::Infallible;
use std::sync::mpsc;
use std::time::Duration;

use axum::body::Body;
use axum::extract::{Path, Request};
use axum::response::IntoResponse;
use axum::routing::{get, post};
use futures_util::{StreamExt, stream};
use serde_json::json;
use tokio::runtime::Runtime;

use super::{CLI, call, run, text, typescript};
use crate::support::{Mock, assert_contains, cli, repository, send, serve};

struct Closed(mpsc::Sender<()>);

impl Drop for Closed {
    fn drop(&mut self) {
        self.0.send(()).ok();
    }
}

fn api(closed: mpsc::Sender<()>) -> axum::Router {
    let echo = async |request: Request| {
        let (parts, body) = request.into_parts();
        format!(
            "{} {:?} {:?}",
            parts.uri,
            parts.headers,
            axum::body::to_bytes(body, 4096).await.unwrap()
        )
    };
    let answer = async move |Path(kind): Path<String>| match kind.as_str() {
        "image" => ([("content-type", "image/png")], vec![0x89, 0]).into_response(),
        "svg" => ([("content-type", "image/svg+xml")], "<svg/>").into_response(),
        "tiff" => ([("content-type", "image/tiff")], vec![0xff]).into_response(),
        "archive" => ([("content-type", "application/zip")], vec![0xff]).into_response(),
        "long" => json!(vec![1; 60_000]).to_string().into_response(),
        "newer" => r#"["a"]"#.into_response(),
        "moved" => axum::response::Redirect::to("/answers/image").into_response(),
        _ => {
            let (guard, ends) = (Closed(closed), kind == "events");
            let chunks = stream::iter(["data: o", "ne\n\n: idle\n\ndata: two\r\n\r\n"])
                .chain(stream::pending().take(usize::from(!ends)));
            let body =
                Body::from_stream(chunks.map(move |chunk| (&guard, Ok::<_, Infallible>(chunk)).1));
            ([("content-type", "text/event-stream")], body).into_response()
        }
    };
    axum::Router::new()
        .route("/echo/{name}", post(echo))
        .route("/answers/{kind}", get(answer.clone()).post(answer))
}

#[test]
fn arguments_stay_in_their_places_and_answers_get_their_content_types() {
    let (runtime, (closed, closings)) = (Runtime::new().unwrap(), mpsc::channel());
    let url = serve(&runtime, |listener| axum::serve(listener, api(closed)).into_future());
    let echo = |arguments| call("echo_send", arguments);
    let mut requests = vec![
        echo(json!({ "name": "a/b?c#d@e", "tags": ["x&key=y", "z"], "body": { "file": "aGk=" } })),
        echo(json!({ "name": ".." })),
        echo(json!({ "name": "a/../b" })),
        echo(json!({ "name": "" })),
        echo(json!({ "name": "a", "X-Note": "a\r\nb: c" })),
        echo(json!({ "name": "a", "Host": "other" })),
        echo(json!({ "name": "a", "key": "mine" })),
    ];
    requests.extend(
        ["image", "archive", "long", "newer", "moved", "events"]
            .map(|kind| call("answers_get", json!({ "kind": kind }))),
    );
    let server = json!([CLI, "mcp", "tests/mcp/echo.yaml", "--base-url", url]);
    // With the list, the client checks each answer against its output schema.
    requests.insert(0, json!(["listTools"]));
    let plan = json!({ "server": server, "requests": requests });
    let ran = run(typescript(), plan, ("WIRETERMS_API_KEY", "s3cret/key"));
    let results = &ran["results"].as_array().unwrap()[1..];

    assert_contains(
        text(&results[0]),
        &[
            "/echo/a%2Fb%3Fc%23d%40e?key=[redacted]&tags%5B%5D=x%26key%3Dy,z ",
            "idempotency-key",
            "filename=",
            r"\r\n\r\nhi\r\n",
        ],
    );
    results[1..7].iter().for_each(|result| {
        assert!(result["isError"] == true && !text(result).contains("answered"), "{result}")
    });
    assert_eq!(
        results[7]["content"][0],
        json!({ "type": "image", "data": "iQA=", "mimeType": "image/png" })
    );
    assert_eq!(results[8]["content"][0]["resource"]["blob"], "/w==");
    assert!(text(&results[9]).len() < 51_000 && results[9].to_string().contains("cut here"));
    assert_contains(&results[10].to_string(), &["not what the contract declares"]);
    assert_contains(text(&results[11]), &["303", "location: /answers/image"]);
    assert_eq!((text(&results[12]), &ran["heard"]), ("one\ntwo", &json!(["one", "two"])));
    assert!(!ran.to_string().contains("s3cret"));
    closings.try_iter().count();

    // The server outlives the client here, so only cancelling can end the stream.
    let http =
        Mock::run(cli(repository()).args(["mcp", "tests/mcp/echo.yaml", "--base-url", &url]));
    let endless = json!(["callTool", { "name": "answers_get", "arguments": { "kind": "endless" }, "stopAtProgress": true }]);
    let ran = run(
        typescript(),
        json!({ "server": http.url, "requests": [endless, ["listTools"]] }),
        ("UNUSED", ""),
    );
    assert!(ran["results"][0]["refused"].is_string());
    closings.recv_timeout(Duration::from_secs(30)).unwrap();
}

#[test]
fn a_flawed_answer_fails_a_read_and_is_a_success_with_a_note_for_a_write() {
    let (runtime, (closed, _closings)) = (Runtime::new().unwrap(), mpsc::channel());
    let url = serve(&runtime, |listener| axum::serve(listener, api(closed)).into_future());
    let mut requests = vec![json!(["listTools"])];
    for kind in ["long", "newer", "svg", "tiff"] {
        requests.extend(
            ["answers_get", "answers_make"].map(|name| call(name, json!({ "kind": kind }))),
        );
    }
    let server = json!([CLI, "mcp", "tests/mcp/echo.yaml", "--base-url", url]);
    let ran = run(typescript(), json!({ "server": server, "requests": requests }), ("UNUSED", ""));
    let results = &ran["results"].as_array().unwrap()[1..];

    let off = "not what the contract declares";
    for (pair, (start, fault)) in
        results.chunks(2).zip([("[1,1,", "cut"), ("[\"a\"]", off), ("<svg/>", off)])
    {
        let (read, write) = (&pair[0], &pair[1]);
        assert!(read["isError"] == true && read["structuredContent"].is_null());
        assert!(text(read).starts_with(start));
        assert_contains(&read["content"][1].to_string(), &["200 OK", fault]);

        let unparsed = &write["structuredContent"]["_unparsed"];
        assert!(write["isError"] != true && unparsed["text"] == text(read));
        assert_contains(&unparsed["note"].to_string(), &["200 OK", "do not repeat", fault]);
        assert!(!write.to_string().contains("Ask for less"));
    }
    assert_eq!(results[6]["content"][0]["resource"]["mimeType"], "image/tiff");
}

#[test]
fn http_checks_the_origin_and_any_token() {
    let arguments = [
        "mcp",
        "tests/mcp/echo.yaml",
        "--base-url",
        "http://127.0.0.1:1",
        "--allow-origin",
        "https://app.example.com",
    ];
    let http = Mock::run(cli(repository()).args(arguments).env("WIRETERMS_MCP_TOKEN", "t0ken"));
    let params = json!({ "protocolVersion": "2025-11-25", "capabilities": {}, "clientInfo": { "name": "test", "version": "1" } });
    let body =
        json!({ "jsonrpc": "2.0", "id": 1, "method": "initialize", "params": params }).to_string();
    let table = [
        ("t0ken", "http://localhost:8", 200),
        ("t0ken", "https://app.example.com", 200),
        ("t0ken", "https://other.example.com", 403),
        ("other", "http://localhost:8", 401),
    ];
    for (token, origin, status) in table {
        let token = format!("Bearer {token}");
        let headers = [
            ("content-type", "application/json"),
            ("accept", "application/json, text/event-stream"),
            ("origin", origin),
            ("authorization", &token),
        ];
        let response = send(&http.url, "POST ", &headers, &body);
        assert_eq!(response.status(), status, "{token} {origin}");

        let asking = [
            ("origin", origin),
            ("access-control-request-method", "POST"),
            ("access-control-request-headers", "authorization,mcp-session-id"),
        ];
        let preflight = send(&http.url, "OPTIONS ", &asking, "");
        assert_eq!(preflight.headers()["access-control-allow-headers"], asking[2].1);
        let exposed = response.headers()["access-control-expose-headers"].to_str().unwrap();
        assert_contains(exposed, &["mcp-session-id"]);
        for answer in [&preflight, &response] {
            let allowed = answer.headers().get("access-control-allow-origin");
            assert_eq!(allowed.is_some_and(|allowed| allowed == origin), status != 403);
        }
    }
}
