use axum::body::{Body, Bytes};
use futures_util::stream;
use serde_json::json;

use crate::app::{router, server};
use crate::calls::call;

#[tokio::test]
async fn all_parts_report_their_issues_at_once() {
    let request = call("POST /notes?priority=4").header("x-attempt", "soon");
    let answer = request.json(json!({ "title": " ", "password": 1 })).to(&router()).await;
    assert_eq!(
        answer.issues(),
        [
            "[priority] too_big",
            "[x-attempt] invalid_type",
            "[title] too_short",
            "[password] invalid_type"
        ]
    );
    assert_eq!(call("GET /notes/task_1").to(&router()).await.issues(), ["[id] invalid_format"]);
    assert_eq!(call("POST /notes").to(&router()).await.issues(), ["[] required"]);
}

#[tokio::test]
async fn a_handlers_issue_is_the_same_422() {
    let answer = call("POST /notes").json(json!({ "title": "taken" })).to(&router()).await;
    assert_eq!(answer.issues(), ["[title] taken"]);
    assert_eq!(answer.header("x-echo"), "nothing");
}

#[tokio::test]
async fn a_declared_error_has_its_status_and_fields() {
    let answer = call("POST /notes").json(json!({ "title": "locked" })).to(&router()).await;
    let expected = json!({ "_tag": "Locked", "message": "The note is locked.", "lockedBy": "Bo" });
    assert_eq!(answer.json(423), expected);
}

#[tokio::test]
async fn a_wrong_path_method_or_media_type_is_tagged() {
    let router = router();
    call("GET /notes/").to(&router).await.fails(404, "NotFound");
    let answer = call("DELETE /notes").to(&router).await;
    answer.fails(405, "BadRequest");
    assert_eq!(answer.header("allow"), "GET, POST, HEAD");

    let note = r#"{"title":"a"}"#;
    call("POST /notes").body("text/plain", note).to(&router).await.fails(415, "BadRequest");
    call("POST /notes").body("application/json", "{").to(&router).await.fails(400, "BadRequest");
    let answer =
        call("POST /notes").body("Application/JSON; charset=utf-8", note).to(&router).await;
    assert_eq!(answer.status, 201);
}

#[tokio::test]
async fn a_body_over_the_limit_is_refused_whether_or_not_it_says_its_length() {
    let router = server().body_limit(13).into_router().unwrap();
    assert_eq!(call("POST /notes").json(json!({ "title": "a" })).to(&router).await.status, 201);
    call("POST /notes").json(json!({ "title": "ab" })).to(&router).await.fails(413, "BadRequest");

    let endless = Body::from_stream(stream::repeat_with(|| std::io::Result::Ok(Bytes::from(" "))));
    call("POST /notes")
        .body("application/json", endless)
        .to(&router)
        .await
        .fails(413, "BadRequest");
}

#[tokio::test]
async fn a_panic_and_an_unexpected_error_show_nothing() {
    let router = router();
    for line in ["GET /misbehave/panic", "GET /misbehave/fail"] {
        let answer = call(line).to(&router).await;
        assert_eq!(
            answer.json(500),
            json!({ "_tag": "Internal", "message": "The server failed." })
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_slow_handler_and_a_slow_body_time_out() {
    let router = router();
    call("GET /misbehave/hang").to(&router).await.fails(504, "Internal");
    let silent = Body::from_stream(stream::pending::<std::io::Result<Bytes>>());
    call("POST /notes").body("application/json", silent).to(&router).await.fails(504, "Internal");
}
