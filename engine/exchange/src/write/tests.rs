use serde_json::json;

use super::*;
use crate::testing::{operation, with_body, write};

/// A request with one parameter, `p`.
fn request(fields: &str, value: Value) -> Result<Request<Vec<u8>>, EncodeError> {
    let path = if fields.contains("path") { "/{p}" } else { "/" };
    let operation =
        operation(path, &format!("parameters: [{{ name: p, schema: {{}}, {fields} }}]"));
    write(operation, &json!({ "p": value }))
}

/// The `Content-Type` and the text, with `B` for any boundary.
fn body(media_type: &str, media: &str, value: Value) -> (String, String) {
    let request = write(with_body(media_type, media), &json!({ "body": value })).unwrap();
    let content_type = request.headers()["content-type"].to_str().unwrap();
    let text = String::from_utf8_lossy(request.body());
    match content_type.split_once("boundary=") {
        Some((_, boundary)) => (content_type.replace(boundary, "B"), text.replace(boundary, "B")),
        None => (content_type.to_owned(), text.into_owned()),
    }
}

#[test]
fn each_style_is_spelled_as_the_sdks_spell_it() {
    for (fields, value, wanted) in [
        ("in: path", json!("a/b é"), "/a%2Fb%20%C3%A9"),
        ("in: path, style: label, explode: true", json!({ "x": 1, "y": null }), "/.x=1"),
        ("in: path, style: matrix", json!(""), "/;p"),
        ("in: query", json!([5.0, null, true]), "/?p=5&p=true"),
        ("in: query", json!({ "a": [1, 2] }), "/?a=1&a=2"),
        ("in: query, explode: false", json!([]), "/"),
        ("in: query, style: pipeDelimited", json!({ "a": 1 }), "/?p=a%7C1"),
        ("in: query, style: deepObject", json!([{ "a": 1 }]), "/?p%5B0%5D%5Ba%5D=1"),
        ("in: query, allowReserved: true", json!("a/b,c &#+%2F%"), "/?p=a/b,c%20%26%23%2B%2F%25"),
    ] {
        assert_eq!(request(fields, value).unwrap().uri(), wanted, "{fields}");
    }
}

#[test]
fn a_cookie_keeps_what_it_may_hold() {
    for (fields, value, wanted) in [
        ("in: cookie", json!("a=b c"), "p=a=b%20c"),
        ("in: cookie", json!({ "x": 1, "y=z": 2 }), "x=1; y%3Dz=2"),
        ("in: cookie, explode: false", json!({ "x": 1 }), "p=x,1"),
        ("in: cookie, allowReserved: true", json!("a;b"), "p=a%3Bb"),
    ] {
        assert_eq!(request(fields, value).unwrap().headers()["cookie"], wanted, "{fields}");
    }
}

#[test]
fn a_value_cannot_leave_its_place() {
    for text in ["", ".", "..", "a/../b", "..\\a"] {
        let error = request("in: path", json!(text)).unwrap_err();
        assert!(error.0.contains("another path"), "{text}: {error}");
    }
    let error = request("in: header", json!("secret\r\na: b")).unwrap_err();
    assert_eq!(error.0, "The header p has a character that cannot be sent.");
}

#[test]
fn an_objects_key_cannot_pose_as_a_credential() {
    for location in [Location::Query, Location::Cookie] {
        let fields =
            format!("parameters: [{{ name: p, in: {}, schema: {{}} }}]", location.as_str());
        let operation = operation("/", &fields);
        let parameter = operation.parameters()[0];
        let mut draft = Draft::new(operation);
        draft.add_credential(location, "key", "secret").unwrap();

        assert_eq!(draft.add_parameter(&parameter, &json!({ "other": 1 })), Ok(()));
        assert!(draft.add_parameter(&parameter, &json!({ "key": 1 })).is_err());
    }
}

#[test]
fn a_form_follows_its_encoding() {
    let media = "{ encoding: { deep: { style: deepObject }, flat: { explode: false }, \
        json: { contentType: application/json } } }";
    let value = json!({ "deep": { "a": 1 }, "flat": [1, 2], "json": "a", "plain": { "a": 1 } });
    assert_eq!(
        body("application/x-www-form-urlencoded", media, value).1,
        "deep%5Ba%5D=1&flat=1,2&json=%22a%22&plain=%7B%22a%22%3A1%7D"
    );
}

#[test]
fn each_part_has_its_own_media_type() {
    let media = "{ schema: { properties: { scan: { contentEncoding: binary } } }, encoding: { \
        caption: { contentType: application/json }, scan: { contentType: image/png }, \
        flat: { explode: false } } }";
    let value = json!({ "caption": "dusk", "frame": {}, "flat": ["a b", 2], "scan": "aGk=" });
    let (content_type, text) = body("multipart/form-data", media, value);

    assert_eq!(content_type, "multipart/form-data; boundary=B");
    assert_eq!(
        Vec::from_iter(text.split("--B\r\nContent-Disposition: form-data; name=").skip(1)),
        [
            "\"caption\"\r\nContent-Type: application/json\r\n\r\n\"dusk\"\r\n",
            "\"frame\"\r\nContent-Type: application/json\r\n\r\n{}\r\n",
            "\"flat\"\r\n\r\na b,2\r\n",
            "\"scan\"; filename=\"scan\"\r\nContent-Type: image/png\r\n\r\nhi\r\n--B--\r\n",
        ]
    );
}

#[test]
fn a_range_is_not_sent_as_a_content_type() {
    let sent = body("image/*", "{}", json!("aGk="));
    assert_eq!(sent, ("application/octet-stream".to_owned(), "hi".to_owned()));
    let error = write(with_body("image/*", "{}"), &json!({ "body": "?" })).unwrap_err();
    assert_eq!(error.0, "`body` must be base64.");
}

#[test]
fn a_whole_number_is_written_as_an_integer() {
    let (_, text) = body("application/json", "{}", json!({ "a": [1e3, 0.5, 1e300] }));
    assert_eq!(text, r#"{"a":[1000,0.5,1e+300]}"#);
}
