use axum::Router;
use axum::routing::get;
use serde_json::json;

use crate::app::{CONTRACT, router, server};
use crate::calls::{anonymous, call};

#[tokio::test]
async fn a_handler_gets_every_part_parsed_and_the_caller() {
    let request = call("POST /notes?priority=3").header("x-attempt", "2").header("x-echo", "hi");
    let answer = request.json(json!({ "title": " a " })).to(&router()).await;
    assert_eq!(answer.json(201), "Ann a Some(3) Some(2)");
    assert_eq!([answer.header("location"), answer.header("x-echo")], ["notes/a", "hi"]);
    assert!(!answer.headers.contains_key("x-left"));
}

#[tokio::test]
async fn the_most_exact_path_wins() {
    let router = router();
    for (line, expected) in [
        ("GET /notes/note_1", "get note_1"),
        ("GET /notes/newest", "newest"),
        ("POST /notes/note_1:archive", "archive note_1"),
    ] {
        assert_eq!(call(line).to(&router).await.json(200), expected);
    }
    call("POST /notes/note_1%3Aarchive").to(&router).await.fails(405, "BadRequest");
}

#[tokio::test]
async fn a_path_parameter_is_decoded_once() {
    let router = router();
    assert_eq!(call("PUT /names/a%2Fb+%2541%C3%A9").to(&router).await.json(201), "a/b+%41é");
    call("PUT /names/%FF").to(&router).await.fails(400, "BadRequest");
}

#[tokio::test]
async fn head_is_get_without_the_body() {
    let answer = call("HEAD /notes/newest").to(&router()).await;
    assert_eq!((answer.status, answer.header("content-length"), answer.bytes.len()), (200, "8", 0));
}

#[tokio::test]
async fn a_plane_nests_in_an_app_and_keeps_its_own_404() {
    let app = Router::new().route("/own", get(async || "own")).nest("/v1", router());
    assert_eq!(call("GET /v1/notes/note_1").to(&app).await.json(200), "get note_1");
    assert_eq!(anonymous("GET /own").to(&app).await.bytes, "own");
    call("GET /v1/nothing").to(&app).await.fails(404, "NotFound");
}

#[tokio::test]
async fn a_plane_without_a_fallback_merges_and_leaves_the_app_its_own() {
    let plane = || {
        let server = server().allow_origins(["https://app.example.com"]);
        server.without_fallback().into_router().unwrap()
    };
    let own = || Router::new().fallback(async || "own");
    for app in [own().merge(plane()), plane().merge(own())] {
        assert_eq!(call("GET /notes/note_1").to(&app).await.json(200), "get note_1");
        call("PATCH /notes/newest").to(&app).await.fails(405, "BadRequest");
        assert_eq!(anonymous("GET /nothing").to(&app).await.bytes, "own");
    }
    let plain = anonymous("GET /nothing").to(&Router::new().merge(plane())).await;
    assert_eq!((plain.status, plain.bytes.len()), (404, 0));
}

#[tokio::test]
async fn another_planes_endpoint_is_not_found() {
    call("GET /by-token").to(&router()).await.fails(404, "NotFound");
}

#[tokio::test]
async fn the_document_is_served_on_request() {
    call("GET /openapi.json").to(&router()).await.fails(404, "NotFound");
    let router = server().serve_openapi().into_router().unwrap();
    let served = anonymous("GET /openapi.json").to(&router).await.json(200);
    assert_eq!(served, CONTRACT.document("main").unwrap());
}
