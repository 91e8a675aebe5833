//! Fields whose JSON form is named with `as`.

use std::net::Ipv4Addr;
use std::time::Duration;

use serde_json::json;
use wireterms::prelude::*;

#[schema]
#[derive(Debug)]
#[serde(tag = "kind")]
enum Peer {
    Fixed {
        #[field(as = String)]
        address: Ipv4Addr,
        #[field(as = Option<String>)]
        gateway: Option<Ipv4Addr>,
    },
}

#[test]
fn a_value_that_the_real_type_refuses_has_its_path() {
    let peer =
        |address, gateway| json!({ "kind": "Fixed", "address": address, "gateway": gateway });
    let issues = Vec::<Peer>::parse(json!([peer("10.0.0.1", None), peer("near", Some("far"))]));
    let issues = serde_json::to_value(issues.unwrap_err().into_iter().collect::<Vec<_>>()).unwrap();
    let issue = |name| json!({ "path": [1, name], "code": "invalid_value", "message": "Is not a valid value" });
    assert_eq!(issues, json!([issue("address"), issue("gateway")]));
}

/// What `check` says of a contract in which a `Duration` is described by these fields.
macro_rules! checked {
    ($($fields:tt)*) => {{
        #[schema]
        pub struct Span { $($fields)* }
        #[schema]
        pub struct Job {
            #[field(as = Vec<Span>)]
            waits: Vec<Duration>,
        }
        define_endpoint!(Save { method: PUT, path: "/", plane: main, body: Job, response: Job });
        define_group!(jobs { save: Save });
        define_contract! { name: "jobs", planes: { main: {} }, groups: [jobs] }
        assert!(CONTRACT.document("main").is_ok());
        CONTRACT.check().map_err(|error| error.to_string())
    }};
}

#[test]
fn an_example_shows_a_mirror_that_does_not_match() {
    let faithful = checked!(#[field(example = 1)] secs: u64, #[field(example = 0)] nanos: u32);
    assert_eq!(faithful, Ok(()));

    let lacking = checked!(#[field(example = 1)] secs: u64).unwrap_err();
    assert!(lacking.contains("`waits` does not match") && lacking.contains("`nanos`"), "{lacking}");

    let wider =
        checked!(#[field(example = 1)] secs: u64, #[field(example = 0)] nanos: u32, unit: String);
    let wider = wider.unwrap_err();
    assert!(wider.contains("the real type writes") && wider.contains("unit"), "{wider}");
}
