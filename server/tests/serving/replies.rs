use serde_json::json;

use crate::app::{CONTRACT, router};
use crate::calls::{Call, call};

fn attach(copies: &str, content: &[u8]) -> Call {
    let head = format!(
        "--b\r\nContent-Disposition: form-data; name=\"copies\"\r\n\r\n{copies}\r\n\
         --b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.png\"\r\n\
         Content-Type: image/png\r\n\r\n"
    );
    let body = [head.as_bytes(), content, b"\r\n--b--\r\n"].concat();
    call("POST /attachments").body("multipart/form-data; boundary=b", body)
}

#[tokio::test]
async fn a_page_has_a_default_size_a_maximum_and_an_end() {
    let router = router();
    let page = async |query: &str| call(&format!("GET /notes?{query}")).to(&router).await;
    assert_eq!(page("").await.json(200), json!({ "items": [0, 1], "nextCursor": "1" }));
    assert_eq!(
        page("cursor=597").await.json(200),
        json!({ "items": [598, 599], "nextCursor": null })
    );
    assert_eq!(page("limit=1001").await.issues(), ["[limit] too_big"]);
    assert_eq!(page("limit=0").await.issues(), ["[limit] too_small"]);
}

#[tokio::test]
async fn each_success_has_its_status() {
    assert_eq!(call("PUT /names/new").to(&router()).await.json(201), "new");
    let answer = call("PUT /names/same").to(&router()).await;
    assert_eq!((answer.status, answer.bytes.len(), answer.header("content-type")), (204, 0, ""));
}

#[tokio::test]
async fn a_multipart_body_is_parsed_and_validated() {
    let router = router();
    let answer = attach("2", &[0, 255, 13, 10]).to(&router).await;
    assert_eq!(answer.json(200), r#"2 Some("a.png") Some("image/png") [0, 255, 13, 10]"#);
    let answer = attach("many", &[0; 9]).to(&router).await;
    assert_eq!(answer.issues(), ["[copies] invalid_type", "[file] too_long"]);

    call("POST /attachments").json(json!({})).to(&router).await.fails(415, "BadRequest");
    let cut = call("POST /attachments").body("multipart/form-data; boundary=b", "--b\r\n");
    cut.to(&router).await.fails(400, "BadRequest");
}

#[tokio::test]
async fn a_download_is_an_attachment_with_its_bytes() {
    let answer = call("POST /echo").body("text/html", &b"\xff<p>"[..]).to(&router()).await;
    assert_eq!((answer.header("content-type"), &answer.bytes[..]), ("text/html", &b"\xff<p>"[..]));
    assert_eq!(
        answer.header("content-disposition"),
        "attachment; filename*=UTF-8''n%C3%A9%20%22e%22.html"
    );
}

#[tokio::test]
async fn each_event_is_one_line_of_json() {
    let answer = call("GET /count").header("accept-encoding", "gzip").to(&router()).await;
    assert_eq!(answer.header("content-type"), "text/event-stream");
    assert_eq!(answer.bytes, "data: [\"one\\n\\ndata: 2\"]\n\ndata: []\n\n");
}

#[test]
fn the_document_says_what_the_server_does() {
    let document = CONTRACT.document("main").unwrap();
    for pointer in [
        "/~1notes/get/x-pagination",
        "/~1notes/post/responses/201/headers/location",
        "/~1names~1{name}/put/responses/201/content/application~1json",
        "/~1names~1{name}/put/responses/204",
        "/~1attachments/post/requestBody/content/multipart~1form-data",
        "/~1attachments/post/responses/413",
        "/~1count/get/responses/200/content/text~1event-stream/schema/properties/data/contentSchema/items",
        "/~1count/get/responses/504",
    ] {
        assert!(document["paths"].pointer(pointer).is_some(), "{pointer}");
    }
}
