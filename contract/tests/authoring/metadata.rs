use serde_json::json;
use wireterms::prelude::*;

const MAX_NAME: usize = 8;

/// A box.
#[schema(title = "Box", deprecated, examples = [{ "name": "a", "kind": "flat" }], extensions = { "x-table": { "rows": [1] } })]
struct Crate {
    #[field(title = "Name", example = "a", example = "b", max_length = MAX_NAME)]
    name: String,
    #[field(default = "flat", read_only)]
    kind: String,
    #[field(write_only, default = -1)]
    pin: Option<i8>,
}

#[test]
fn metadata_is_readable_at_run_time() {
    let metadata = Crate::metadata();
    assert_eq!(
        (metadata.name, metadata.title, metadata.description, metadata.deprecated),
        ("Crate", Some("Box"), Some("A box."), true)
    );
    assert_eq!(metadata.extensions["x-table"], json!({ "rows": [1] }));
    assert_eq!(metadata.field("name").unwrap().examples, ["a", "b"]);
    assert!(metadata.field("kind").unwrap().read_only && metadata.field("pin").unwrap().write_only);
    assert_eq!(metadata.field("pin").unwrap().default, Some(json!(-1)));
}

#[test]
fn metadata_and_rules_are_in_the_schema() {
    let properties = &Crate::request_schema()["$defs"]["Crate"]["properties"];
    assert_eq!(
        properties["name"],
        json!({ "type": "string", "maxLength": 8, "title": "Name", "examples": ["a", "b"] })
    );
    assert_eq!(
        properties["kind"],
        json!({ "type": "string", "readOnly": true, "default": "flat" })
    );
    assert_eq!(properties["pin"]["writeOnly"], true);
    assert!(Crate::response_schema()["$defs"]["Crate"]["properties"].get("pin").is_none());
}

#[test]
fn serde_alone_fills_in_defaults() {
    let read: Crate = serde_json::from_str(r#"{"name": "a"}"#).unwrap();
    assert_eq!((read.kind.as_str(), read.pin), ("flat", Some(-1)));
}

#[test]
fn a_contract_refuses_metadata_that_contradicts_its_type() {
    #[schema(example = { "password": "hunter2" })]
    struct Login {
        password: Secret,
    }
    #[schema(example = { "day": 7 })]
    struct Faulty {
        #[field(min_length = 2, example = "a")]
        name: Option<String>,
        #[field(max = 10, default = 11)]
        size: u8,
        #[field(min = 5, max = 1)]
        empty: Option<u8>,
        #[field(min = "yesterday")]
        day: Option<wireterms::codec::Date>,
        #[field(read_only)]
        id: u8,
    }
    define_endpoint!(Send {
        method: PUT,
        path: "/",
        plane: main,
        body: (Faulty, Login, Crate),
        response: Crate
    });
    define_group!(all { send: Send });
    define_contract! { name: "faulty", planes: { main: {} }, groups: [all] }

    let error = CONTRACT.check().unwrap_err().to_string();
    let causes = [
        "an example of `name` does not pass",
        "an example of `Faulty` does not pass",
        "the default of `size` does not pass",
        "nothing is at least 5 and at most 1",
        "\"yesterday\" is not like 2026-03-01",
        "cannot be read without `id`",
        "`Login` holds a secret",
    ];
    for cause in causes {
        assert!(error.contains(cause), "{cause} is not in {error}");
    }
    assert!(
        error.matches("error: ").count() == causes.len() && !error.contains("hunter2"),
        "{error}"
    );
}
