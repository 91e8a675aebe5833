use http::Request;

use super::*;
use crate::testing::{operation, with_body};

/// The status and each issue's path and code, or `fine`.
fn verdict(operation: Operation, target: &str, content_type: &str, body: &[u8]) -> String {
    let request = Request::post(target).header("content-type", content_type).body(()).unwrap();
    let received = Received { head: &request.into_parts().0, path_values: &[], body };
    let judge = Judge::new(operation.components(), Direction::Request);
    let Err(refusal) = judge_request(&judge, operation, received) else { return "fine".to_owned() };
    let mut text = refusal.status.as_str().to_owned();
    for issue in refusal.issues {
        text += &format!(" {} {}", Value::from(issue.path), issue.code);
    }
    text
}

#[test]
fn an_issue_names_its_parameter() {
    let operation = operation(
        "/",
        "parameters: [
            { name: n, in: query, required: true, schema: { items: { type: integer, maximum: 5 } } },
            { name: e, in: query, allowEmptyValue: true, schema: { type: integer } },
            { name: Authorization, in: header, required: true, schema: {} } ]",
    );
    for (target, wanted) in [
        ("/?n=1&e=", "fine"),
        ("/", r#"422 ["n"] required"#),
        ("/?n=1&n=6&e=a", r#"422 ["n",1] too_big ["e"] invalid_type"#),
    ] {
        assert_eq!(verdict(operation, target, "", b""), wanted, "{target}");
    }
}

#[test]
fn a_body_is_read_by_the_class_of_its_media_type() {
    let object = "{ schema: { required: [a] } }";
    let text = "{ schema: { type: string, maxLength: 1 } }";
    for (declared, media, sent, body, wanted) in [
        ("application/json", object, "", "", "422 [] required"),
        ("application/json", object, "text/csv", "a", "415 [] invalid_format"),
        ("application/json", object, "Application/JSON; v=1", "{", "400 [] invalid_json"),
        ("application/json+a", object, "application/json+a", "{}", r#"422 ["a"] required"#),
        ("*/*", object, "application/json", "{}", r#"422 ["a"] required"#),
        ("application/json", "{ schema: { format: binary } }", "application/json", "{", "fine"),
        ("application/xml", text, "application/xml", "<a/>", "422 [] too_long"),
        ("application/xml", object, "application/xml", "<a/>", "fine"),
        ("multipart/form-data", object, "multipart/form-data", "a", "400 [] invalid_format"),
    ] {
        let found = verdict(with_body(declared, media), "/", sent, body.as_bytes());
        assert_eq!(found, wanted, "{declared} {body}");
    }
}

#[test]
fn a_files_length_is_in_bytes() {
    let media = "{ schema: { properties: { a: { contentMediaType: image/png, maxLength: 1 } } } }";
    let body = "--B\r\nContent-Disposition: form-data; name=\"a\"\r\n\r\né\r\n--B--\r\n";
    for media_type in ["multipart/form-data", "multipart/related"] {
        let sent = format!("{media_type}; boundary=B");
        let found = verdict(with_body(media_type, media), "/", &sent, body.as_bytes());
        assert_eq!(found, r#"422 ["a"] too_long"#);
    }
}

#[test]
fn each_valid_spelling_is_accepted() {
    let integer = "{ schema: { type: integer, enum: [3, 1000] } }";
    let instant = "{ schema: { type: string, format: date-time } }";
    let accented = "{ schema: { type: string, const: é } }";
    for (media_type, media, body) in [
        ("application/json", integer, &b"3.0"[..]),
        ("application/json", integer, b"1e3"),
        ("application/json", instant, br#""2030-01-31t12:00:00.123456789z""#),
        ("application/json", instant, br#""2016-12-31T15:59:60-08:00""#),
        ("application/json", "{ schema: { type: 'null' } }", b"null"),
        ("application/json; charset=iso-8859-1", accented, b"\"\xE9\""),
        ("text/plain; charset=iso-8859-1", accented, b"\xE9"),
    ] {
        assert_eq!(verdict(with_body(media_type, media), "/", media_type, body), "fine", "{media}");
    }
}
