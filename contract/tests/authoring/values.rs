use std::time::SystemTime;

use serde_json::json;
use wireterms::prelude::*;

#[schema]
struct Update {
    note: Patch<String>,
}

#[test]
fn a_patch_keeps_three_states_through_json() {
    for (wire, state) in [
        (json!({}), Patch::Absent),
        (json!({ "note": null }), Patch::Null),
        (json!({ "note": "a" }), Patch::Value("a".to_owned())),
    ] {
        let update: Update = serde_json::from_value(wire.clone()).unwrap();
        assert_eq!(update.note, state);
        assert_eq!(json!(update), wire);
    }
}

#[test]
fn a_timestamp_converts_on_both_sides_of_1970() {
    for text in ["1969-12-31T23:59:58.250Z", "2026-03-01T12:00:00.000000001Z"] {
        let instant: Timestamp = text.parse().unwrap();
        assert_eq!(Timestamp::try_from(SystemTime::from(instant)).unwrap().to_string(), text);
    }
    assert_eq!(Timestamp::from_unix_millis(-1).unwrap().unix_millis(), -1);
}

#[test]
fn a_timestamp_refuses_what_it_could_not_write() {
    assert!(Timestamp::from_unix_millis(i64::MAX).is_err());
    for text in ["9999-12-31T23:59:59-01:00", "2026-03-01", "2026-03-01T12:00:00"] {
        assert!(text.parse::<Timestamp>().is_err(), "{text}");
    }
}
