use std::collections::BTreeMap;

use wireterms::prelude::*;

/// The error of a contract that holds these endpoints.
macro_rules! error_of {
    ($($name:ident: $endpoint:ident),*) => {{
        define_group!(group { $($name: $endpoint),* });
        define_contract! { name: "faulty", planes: { main: {}, other: {} }, groups: [group] }
        CONTRACT.document("main").unwrap_err().to_string()
    }};
}

/// The source text at each place that `error` names.
fn places(error: &str) -> Vec<&'static str> {
    let lines: Vec<_> = include_str!("consistency.rs").lines().collect();
    let positions = error.split("consistency.rs:").skip(1);
    let text_at = |position: &str| {
        let numbers: Vec<usize> =
            position.split(':').take(2).map(|number| number.parse().unwrap()).collect();
        let rest = &lines[numbers[0] - 1][numbers[1] - 1..];
        rest.split(|character: char| !character.is_alphanumeric()).next().unwrap()
    };
    positions.map(text_at).collect()
}

#[test]
fn an_unknown_plane_names_the_endpoint_and_the_contract() {
    define_endpoint!(Lost { method: GET, path: "/", plane: mian });
    let error = error_of!(lost: Lost);
    assert!(error.contains("unknown plane `mian`") && error.contains("main, other"), "{error}");
    assert_eq!(places(&error), ["Lost", "planes"]);
}

#[test]
fn one_route_twice_names_both_whatever_the_placeholders_are_called() {
    define_endpoint!(First { method: GET, path: "/a/:id", plane: main, params: { id: u8 } });
    define_endpoint!(Second { method: GET, path: "/a/{key}", plane: main, params: { key: u8 } });
    let error = error_of!(first: First, second: Second);
    assert!(error.contains("two endpoints serve GET /a/{key}"), "{error}");
    assert_eq!(places(&error), ["First", "Second"]);
}

#[test]
fn one_path_with_two_spellings_is_refused() {
    define_endpoint!(First { method: GET, path: "/a/:id", plane: main, params: { id: u8 } });
    define_endpoint!(Second { method: PUT, path: "/a/:key", plane: main, params: { key: u8 } });
    assert!(error_of!(first: First, second: Second).contains("one path with two spellings"));
}

#[test]
fn one_name_for_two_types_names_both_even_across_planes() {
    #[schema]
    struct Item;
    #[schema(name = "Item")]
    struct Thing;
    define_endpoint!(First { method: GET, path: "/", plane: main, response: Item });
    define_endpoint!(Second { method: PUT, path: "/", plane: other, body: Vec<Thing> });
    let error = error_of!(first: First, second: Second);
    assert!(error.contains("two types are named `Item`"), "{error}");
    assert_eq!(places(&error), ["Item", "Thing"]);
}

#[test]
fn shapes_that_only_fail_in_combination_are_refused() {
    #[schema]
    struct Inner {
        id: u8,
    }
    #[schema]
    struct Twice {
        id: u8,
        #[serde(flatten)]
        inner: Inner,
    }
    #[schema]
    #[serde(tag = "type")]
    enum Endless {
        Again(Box<Endless>),
    }
    #[schema]
    #[serde(untagged)]
    enum Buffered {
        Counts(Vec<BTreeMap<u8, u8>>),
    }
    #[schema]
    struct MapFirst {
        #[serde(flatten)]
        rest: BTreeMap<String, bool>,
        #[serde(flatten)]
        inner: Inner,
    }
    define_endpoint!(Faulty {
        method: PUT,
        path: "/",
        plane: main,
        query: { rows: Vec<Inner> },
        body: (Twice, Endless, Buffered, MapFirst),
    });
    let error = error_of!(faulty: Faulty);
    for cause in [
        "the property `id` appears twice",
        "`Endless` is merged into itself",
        "buffers a map whose keys are not strings",
        "the keys of another",
        "`rows` has no text form",
    ] {
        assert!(error.contains(cause), "{cause} is not in {error}");
    }
}

#[test]
fn a_custom_guard_must_be_stated_in_the_document() {
    define_endpoint!(Hidden { method: GET, path: "/", plane: main, auth: custom });
    assert!(error_of!(hidden: Hidden).contains("`auth: custom` needs a `security` list"));
}
