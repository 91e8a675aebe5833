//! Requests to a mock in this process.

use axum::body::Body;
use futures_util::FutureExt;
use serde_json::{Value, json};
use wireterms_model::{Document, SourceFile};

use super::*;

/// `paths` and `schemas` are in YAML's flow style.
fn mock(paths: &str, schemas: &str) -> Mock {
    let text = format!(
        "openapi: 3.1.0\ninfo: {{ title: A, version: '1' }}\nservers: [{{ url: 'https://example.com/{{v}}' }}]\n\
         paths: {{ {paths} }}\ncomponents: {{ schemas: {{ {schemas} }} }}"
    );
    let document = Document::parse(&SourceFile::new("api.yaml", text), &mut Vec::new()).unwrap();
    Mock::new(document.into_planes().unwrap(), 0)
}

/// A path whose `POST` answers with this media type object.
fn answering(path: &str, media_type: &str, media: &str) -> String {
    let response = format!("{{ description: A, content: {{ '{media_type}': {media} }} }}");
    format!("'{path}': {{ post: {{ responses: {{ '200': {response} }} }} }}")
}

fn post(mock: &Mock, path: &str, body: &str) -> axum::http::Response<String> {
    let request = Request::post(path).header("content-type", "application/json");
    let response = mock.respond(request.body(Body::from(body.to_owned())).unwrap());
    response.now_or_never().unwrap().map(|body| {
        let bytes = axum::body::to_bytes(body, BODY_LIMIT).now_or_never().unwrap().unwrap();
        String::from_utf8(bytes.into()).unwrap()
    })
}

#[test]
fn text_in_a_path_beats_a_placeholder() {
    let paths = ["/a/{id}", "/a/{id}.txt", "/a/b", "/a/b?all"];
    let paths =
        paths.map(|path| answering(path, "text/plain", &format!("{{ example: '{path}' }}")));
    let mock = mock(&paths.join(", "), "");
    for (path, wanted) in [
        ("/a/b", "/a/b"),
        ("/a/b?all", "/a/b?all"),
        ("/a/c.txt", "/a/{id}.txt"),
        ("/v9/a/c", "/a/{id}"),
    ] {
        assert_eq!(post(&mock, path, "").body(), wanted);
    }
    assert_eq!(post(&mock, "/a", "").status(), StatusCode::NOT_FOUND);
}

#[test]
fn a_value_is_written_in_its_media_type() {
    let events = "text/event-stream";
    let holds_json = "{ contentMediaType: application/json, contentSchema: { const: a } }";
    for (declared, schema, sent, text) in [
        ("application/json+a", "{ const: a }", "application/json+a", "\"a\""),
        ("application/jsonl", "{ const: [1] }", "application/jsonl", "[1]\n"),
        ("*/*", "{ type: integer, const: 1 }", "application/json", "1"),
        ("text/*", "{ const: a }", "text/plain", "a"),
        (events, "{ const: a }", events, "data: \"a\"\n\n"),
        (events, "{ type: string, const: a }", events, "data: a\n\n"),
        (
            events,
            "{ properties: { id: { const: 1 }, data: { const: a } } }",
            events,
            "id: 1\ndata: a\n\n",
        ),
        (events, &format!("{{ properties: {{ data: {holds_json} }} }}"), events, "data: \"a\"\n\n"),
    ] {
        let mock = mock(&answering("/", declared, &format!("{{ schema: {schema} }}")), "");
        let response = post(&mock, "/", "");
        assert_eq!(response.headers()["content-type"], sent, "{schema}");
        assert_eq!(response.body(), text, "{schema}");
    }
}

#[test]
fn a_media_type_that_accept_refuses_is_not_sent() {
    let content = "{ application/json: { example: a }, text/csv: { example: a } }";
    let mock =
        mock(&format!("/: {{ get: {{ responses: {{ '200': {{ content: {content} }} }} }} }}"), "");
    for (accept, status, media_type) in [
        ("application/json;q=0, */*", 200, "text/csv"),
        ("image/png", 200, "application/json"),
        ("*/*;q=0", 406, "application/json"),
    ] {
        let request = Request::get("/").header("accept", accept).body(Body::empty()).unwrap();
        let response = mock.respond(request).now_or_never().unwrap();
        assert_eq!(response.status(), status, "{accept}");
        assert_eq!(response.headers()["content-type"], media_type, "{accept}");
    }
}

#[test]
fn a_property_travels_only_its_own_way() {
    let body = "{ description: A, content: { application/json: { schema: { $ref: '#/components/schemas/Safe' } } } }";
    let mock = mock(
        &format!("/: {{ post: {{ requestBody: {body}, responses: {{ '200': {body} }} }} }}"),
        "Base: { required: [id, pin], properties: { id: { const: 1 }, pin: {} } },
         Safe: { $ref: '#/components/schemas/Base', properties: { id: { readOnly: true }, pin: { writeOnly: true } } }",
    );
    for sent in [r#"{"pin":2}"#, r#"{"id":1,"pin":2}"#] {
        assert_eq!(post(&mock, "/", sent).body(), r#"{"id":1}"#);
    }
    assert_eq!(post(&mock, "/", "{}").status(), StatusCode::UNPROCESSABLE_ENTITY);
}

#[test]
fn a_tag_that_a_member_cannot_hold_is_not_forced_on_it() {
    let union = "{ schema: { oneOf: [{ $ref: '#/components/schemas/One' }], discriminator: { propertyName: kind } } }";
    let mock = mock(
        &answering("/", "application/json", union),
        "One: { properties: { kind: { const: 1 } } }",
    );
    assert_eq!(post(&mock, "/", "").body(), r#"{"kind":1}"#);
}

#[test]
fn a_refusal_keeps_to_the_declared_error() {
    let error = "{ properties: { code: { const: 7 }, message: { type: string } }, required: [code], additionalProperties: false }";
    let mock = mock(
        &format!(
            "/: {{ post: {{ parameters: [{{ name: é, in: query, required: true, schema: {{}} }}], \
             responses: {{ 4XX: {{ description: A, content: {{ application/json: {{ schema: {error} }} }} }} }} }} }}"
        ),
        "",
    );
    let response = post(&mock, "/", "");

    assert_eq!(response.status(), StatusCode::BAD_REQUEST);
    assert_eq!(response.body(), r#"{"code":7,"message":"The input is not valid."}"#);
    let listed = response.headers()[ISSUES_HEADER].to_str().unwrap();
    assert_eq!(serde_json::from_str::<Value>(listed).unwrap()[0]["path"], json!(["é"]));
}

#[test]
fn text_outside_ascii_is_sent_so_that_it_can_be_read() {
    let response = "{ description: A, content: { 'text/plain; charset=latin1': { example: 日 } }, \
        headers: { X-Note: { content: { application/json: { schema: { const: é } } } } } }";
    let mock = mock(&format!("/a: {{ post: {{ responses: {{ '200': {response} }} }} }}"), "");
    let answer = post(&mock, "/a", "");
    assert_eq!(answer.headers()["content-type"], "text/plain; charset=utf-8");
    assert_eq!(answer.headers()["x-note"], r#""\u00e9""#);
    assert_eq!(answer.body(), "日");
}

/// A mock of `/a`, whose pages have a list `rows` and these other properties.
fn paged(method: &str, keys: &str, properties: &str) -> Mock {
    let rows = "rows: { type: array, items: { type: integer }, examples: [[1, 2]] }";
    let schema =
        format!("{{ required: [rows, meta], properties: {{ {rows}, meta: {properties} }} }}");
    let response =
        format!("{{ description: A, content: {{ application/json: {{ schema: {schema} }} }} }}");
    let operation =
        format!("x-pagination: {{ items: rows, {keys} }}, responses: {{ '200': {response} }}");
    mock(&format!("/a: {{ {method}: {{ {operation} }} }}"), "")
}

/// The body and the `Link` header.
fn get_page(mock: &Mock, url: &str) -> (Value, Option<String>) {
    let request = Request::get(url).header("host", "localhost:1").body(Body::empty()).unwrap();
    let (head, body) = mock.respond(request).now_or_never().unwrap().into_parts();
    let bytes = axum::body::to_bytes(body, BODY_LIMIT).now_or_never().unwrap().unwrap();
    let link = head.headers.get("link").map(|link| link.to_str().unwrap().to_owned());
    (serde_json::from_slice(&bytes).unwrap(), link)
}

#[test]
fn a_next_url_leads_to_the_mock_and_to_the_last_page() {
    const SECOND: &str = "http://localhost:1/a?q=1&mock-page=2";
    let meta = "{ properties: { next: { type: string, format: uri } } }";
    let by_url = paged("get", "nextUrl: meta.next", meta);
    assert_eq!(get_page(&by_url, "/a?q=1").0["meta"]["next"], SECOND);
    assert_eq!(get_page(&by_url, SECOND).0["meta"], json!({}));

    let by_link = paged("get", "nextLink: true", meta);
    assert_eq!(get_page(&by_link, "/a?q=1").1, Some(format!("<{SECOND}>; rel=\"next\"")));
    assert_eq!(get_page(&by_link, SECOND).1, None);
}

#[test]
fn a_counted_list_is_all_on_its_first_page() {
    let meta = "{ properties: { all: { type: integer }, more: { type: boolean } } }";
    for (keys, first, later) in [
        ("offset: at", "/a?at=0", "/a?at=2"),
        ("page: at", "/a?at=1", "/a?at=2"),
        ("cursor: at, lastItem: ''", "/a", "/a?at=2"),
    ] {
        let mock = paged("get", &format!("{keys}, total: meta.all, hasMore: meta.more"), meta);
        let meta = json!({ "all": 2, "more": false });
        assert_eq!(get_page(&mock, first).0, json!({ "rows": [1, 2], "meta": meta }));
        assert_eq!(get_page(&mock, later).0, json!({ "rows": [], "meta": meta }));
    }
}

#[test]
fn a_cursor_in_the_body_asks_for_the_last_page() {
    let meta = "{ required: [next], properties: { next: { type: string, examples: [a] } } }";
    let mock = paged("post", "cursor: range.after, nextCursor: meta.next", meta);
    for (body, next) in [("{}", "a"), (r#"{"range":{"after":"a"}}"#, "")] {
        let page: Value = serde_json::from_str(post(&mock, "/a", body).body()).unwrap();
        assert_eq!(page["meta"]["next"], next);
    }
}
