//! Values, and the issues that each has, as `code path: message`.

use serde_json::{Value, json};

macro_rules! rows {
    ($($model:ident $value:tt => [$($issue:expr),* $(,)?];)*) => {
        vec![$((stringify!($model), json!($value), vec![$($issue.to_owned()),*])),*]
    };
}

fn nested(levels: usize) -> Value {
    (0..levels).fold(json!({ "children": [] }), |inner, _| json!({ "children": [inner] }))
}

pub fn rows() -> Vec<(&'static str, Value, Vec<String>)> {
    let mut rows = rows! {
        Texts {
            "length": "😀😀😀", "pattern": "Öl7", "email": "a.b+c@example.com", "url": "mailto:a@b", "newtype": "ab",
            "hook": "https://a.b.example.org:8443/x?y", "uuid": "6F1C0A52-7C0E-4F4B-9D55-0A1B2C3D4E5F", "id": "task_1",
            "at": "1998-12-31T15:59:60-08:00", "address": "::ffff:1.2.3.4", "slug": "", "secret": "1234", "unknown": 1
        } => [];
        Texts { "length": "😀", "pattern": "Öl٧", "email": "a..b@example.com", "url": "/relative", "uuid": "6F1C" } => [
            "too_short length: Must have at least 2 characters",
            r"invalid_format pattern: Must match the pattern ^\p{Lu}\w+\d$",
            "invalid_format email: Must be an email address",
            "invalid_format url: Must be a URL",
            "invalid_format uuid: Must be a UUID",
        ];
        Texts { "length": 7, "hook": "https://example.com:1@other.invalid/", "secret": "123" } => [
            "invalid_type length: Must be a string",
            "invalid_format hook: Must be a URL with the scheme https on example.com or *.example.org",
            "too_short secret: Must have at least 4 characters",
        ];
        Texts { "hook": "https://example.com.other.invalid", "at": "2026-03-01 12:00:00Z", "address": "1.2.3.04" } => [
            "invalid_format hook: Must be a URL with the scheme https on example.com or *.example.org",
            "invalid_format at: Must be a date and time, such as 2026-03-01T12:00:00Z",
            "invalid_union address: Does not have any of the allowed forms",
        ];
        Texts { "newtype": "a", "id": "proj_12345" } => [
            "too_short newtype: Must have at least 2 characters",
            "invalid_format id: Must match the pattern ^task_[A-Za-z0-9_-]+$",
            "too_long id: Must have at most 8 characters",
        ];
        Texts { "newtype": "abcde" } => ["too_long newtype: Too long a name"];
        Texts [] => ["invalid_type Must be an object"];

        Numbers { "count": 10.0, "share": 0.3, "step": -10, "terms": true, "size": 4, "nonzero": -1 } => [];
        Numbers { "count": 1, "share": null, "terms": null } => [];
        Numbers {} => ["required count: Say how many"];
        Numbers { "count": 1.5, "size": null } => ["invalid_type count: Say how many", "invalid_type size: Must be an integer"];
        Numbers { "count": 0, "share": 1.55, "step": -12, "terms": false, "size": 3, "wide": 1e30, "nonzero": 0, "extra": 1 } => [
            "too_small count: Must be at least 1",
            "too_big share: Must be less than 1.5",
            "not_multiple_of share: Must be a multiple of 0.1",
            "too_small step: Must be at least -10",
            "not_multiple_of step: Must be a multiple of 5",
            "invalid_value terms: Accept the terms",
            "invalid_value size: Must be one of 1, 2, 4",
            "too_big wide: Must be at most 18446744073709551615",
            "not_allowed nonzero: Is not allowed",
            "unknown_key extra: Is not a known field",
        ];
        Numbers { "count": 300, "share": 0 } => ["too_big count: Must be at most 10", "too_small share: Must be more than 0"];

        Lists { "names": ["ab"], "distinct": [1, "1", [1], true], "by_id": { "task_1": 1 }, "pair": [1, "ab"], "patch": null } => [];
        Lists { "names": [], "distinct": [{ "a": 1, "b": 2 }, { "b": 2.0, "a": 1 }], "pair": [1] } => [
            "too_few names: Must have at least 1 item",
            "not_unique distinct: Must not repeat an item",
            "too_few pair: Must have at least 2 items",
        ];
        Lists { "names": ["ab", "c", 1], "by_id": { "task_1": -1, "task_2": 1, "x": 1 }, "patch": "a" } => [
            "too_many names: Must have at most 2 items",
            "too_short names[1]: Must have at least 2 characters",
            "invalid_type names[2]: Must be a string",
            "too_many by_id: Must have at most 2 entries",
            "too_small by_id.task_1: Must be at least 0",
            "invalid_key by_id.x: Is not a valid key",
            "too_short patch: Must have at least 2 characters",
        ];

        Unions { "tagged": { "type": "Plain" }, "external": "Unit", "untagged": 1, "both": { "id": 1, "name": "ab" }, "migrated": 7 } => [];
        Unions { "tagged": { "type": "Sized", "id": 0 }, "external": { "Struct": {} }, "untagged": "a", "both": { "name": "abcd" } } => [
            "too_small tagged.id: Must be at least 1",
            "required external.Struct.id: Is required",
            "too_short untagged: Must have at least 2 characters",
            "too_long both.name: Must have at most 3 characters",
            "required both.id: Is required",
        ];
        Unions { "tagged": { "type": "Other" }, "external": "Other", "untagged": true, "both": { "id": 1 }, "migrated": {} } => [
            r#"invalid_value tagged.type: Must be one of "Plain", "Sized""#,
            r#"invalid_value external: Must be "Unit""#,
            "invalid_union untagged: Does not have any of the allowed forms",
            "required both.name: Is required",
            "required migrated.name: Is required",
        ];
        Unions { "tagged": {} } => ["required tagged.type: Is required"];

        Tidy { "old": "\u{feff} ab\n", "tags": [" a "], "side": "starboard" } => [];
        Tidy { "name": " abc ", "tags": ["  "], "size": null } => [
            "too_long name: Must have at most 2 characters",
            "too_short tags[0]: Must have at least 1 character",
            "invalid_type size: Must be an integer",
        ];
        Tidy { "name": "a", "old": "b", "tags": [] } => ["not_allowed Is not allowed"];

        Codecs {
            "bytes": "AP8=", "text": "w5Y=", "date": "2028-02-29", "at": "2026-03-01T12:59:59+01:00", "integer": "9007199254740992",
            "float": "5e-1", "json": "{\"name\":\"a\"}", "nested": "eyJuYW1lIjoiYSJ9"
        } => [];
        Codecs { "bytes": "AP8", "text": "/w==", "date": "2026-02-29", "integer": "1.0", "float": "NaN", "json": "{", "nested": "ew==" } => [
            "invalid_format bytes: Must be base64",
            "invalid_format text: Must be UTF-8 text in base64",
            "invalid_format date: Must be a date, such as 2026-03-01",
            "invalid_format integer: Must be an integer from -9223372036854775808 to 9223372036854775807, in a string",
            "invalid_format float: Must be a number in a string",
            "invalid_format json: Must be JSON",
            "invalid_format nested: Must be JSON",
        ];
        Codecs {
            "bytes": "AAAAAA==", "date": "2025-12-31", "at": "2026-03-01T13:00:00+01:00", "integer": "9007199254740993",
            "float": "0.25", "json": "{}", "nested": "eyJuYW1lIjoiYWJjZCJ9"
        } => [
            "too_long bytes: Must have at most 3 bytes",
            "too_small date: Must be at least 2026-01-01",
            "too_big at: Must be less than 2026-03-01T12:00:00Z",
            "too_big integer: Must be at most 9007199254740992",
            "too_small float: Must be at least 0.5",
            "required json.name: Is required",
            "too_long nested.name: Must have at most 3 characters",
        ];

        Tree { "children": [{ "children": [{}] }] } => ["required children[0].children[0].children: Is required"];
    };
    let many = (0..100).map(|index| format!("invalid_type children[{index}]: Must be an object"));
    let many =
        many.chain(["too_many_issues Has more than 100 issues; the rest are left out".to_owned()]);
    rows.push(("Tree", json!({ "children": vec![1; 150] }), many.collect()));
    rows.push(("Tree", nested(50), Vec::new()));
    rows
}

/// Apart from the rows, because a plain validator has no limit on depth.
pub fn too_deep() -> (Value, &'static str) {
    (nested(51), "too_deep")
}
