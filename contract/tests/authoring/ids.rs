use std::collections::{BTreeSet, HashMap};

use serde_json::json;
use wireterms::prelude::*;

define_id!(TaskId, prefix = "task_");
define_id!(RunId, format = uuid);
define_id!(Mark, pattern = r"^\p{Lu}\p{Ll}+\d\s?.$");
define_id!(RowId, integer);
define_id!(Handle);

#[test]
fn parsing_and_deserialising_check_the_form() {
    for bad in ["", "task_", "proj_1", "task_a/b", " task_1"] {
        assert!(TaskId::parse(bad).is_err(), "{bad}");
        assert!(serde_json::from_value::<TaskId>(json!(bad)).is_err(), "{bad}");
    }
    assert!(RunId::parse("6f1c0a52-7c0e-4f4b-9d55-0a1b2c3d4e5").is_err());
    assert!(Handle::parse("").is_err());
    assert!("1.5".parse::<RowId>().is_err());
    assert!(serde_json::from_value::<RowId>(json!("1")).is_err());
}

#[test]
fn the_error_names_the_brand_and_not_the_value() {
    assert_eq!(
        TaskId::parse("secret").unwrap_err().to_string(),
        "not a valid TaskId: expected `task_` followed by letters, digits, `_` or `-`"
    );
}

#[test]
fn a_pattern_means_what_it_does_in_javascript() {
    assert!(Mark::parse("Öl7\u{a0}😀").is_ok());
    for bad in ["öl7x", "Öl٧x", "Öl7\r", "Öl7\u{85}x"] {
        assert!(Mark::parse(bad).is_err(), "{bad:?}");
    }
}

#[test]
fn uuids_compare_without_case() {
    let upper = RunId::parse("6F1C0A52-7C0E-4F4B-9D55-0A1B2C3D4E5F").unwrap();
    assert_eq!(upper, "6f1c0a52-7c0e-4f4b-9d55-0a1b2c3d4e5f".parse().unwrap());
}

#[test]
fn ids_have_the_usual_traits() {
    let id = TaskId::try_from("task_1").unwrap();
    assert_eq!(format!("{id} {id:?}"), "task_1 TaskId(\"task_1\")");
    assert_eq!(HashMap::from([(id.clone(), 1)]).get("task_1"), Some(&1));
    assert_eq!(json!(id), json!(id.as_ref()));
    assert_eq!(String::from(id), "task_1");

    let row = RowId::from(i64::MAX);
    assert_eq!(BTreeSet::from([row, RowId::new(1)]).last(), Some(&row));
    assert_eq!(json!(row), json!(i64::MAX));
}
