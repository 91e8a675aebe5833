//! The documents in `tests/cases/pairs`, whose first lines say why these verdicts are right.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use super::diff;
use crate::support::repository;

/// A pair's name, its exit code, its bump and all its rules.
const VERDICTS: &[(&str, i32, &str, &str)] = &[
    ("inside-oneof", 1, "major", "response-property-optional"),
    ("request-widened-by-wrapper", 0, "minor", "request-widened"),
    ("response-becomes-nullable", 1, "major", "response-null-added"),
    (
        "mapping-changed",
        1,
        "major",
        "request-enum-value-removed request-widened response-enum-value-added response-narrowed",
    ),
    ("bearer-to-oauth", 1, "major", "auth-changed"),
    ("refresh-url", 1, "major", "auth-changed"),
    ("default-changed", 1, "major", "default-changed"),
    ("query-renamed", 1, "major", "parameter-added parameter-removed parameter-renamed"),
    (
        "optional-response-property-renamed",
        1,
        "major",
        "property-added property-removed property-renamed",
    ),
    ("allow-empty", 1, "major", "request-rule-tightened"),
    ("header-removed", 0, "major", "response-header-removed"),
    ("success-status-dropped", 0, "minor", "response-narrowed"),
    ("renamed-but-still-there", 0, "minor", "property-added"),
    ("bodiless-success-added", 1, "major", "response-added response-media-type-removed"),
    ("accept-one-break", 1, "major", "endpoint-removed"),
    ("one-cause-many-findings", 1, "major", "response-null-added"),
];

pub fn pair(name: &str) -> [PathBuf; 2] {
    ["before", "after"]
        .map(|side| repository().join(format!("tests/cases/pairs/diff-{name}.{side}.yaml")))
}

#[test]
fn each_pair_is_what_its_first_line_says() {
    let files = fs::read_dir(repository().join("tests/cases/pairs")).unwrap();
    assert_eq!(files.count(), 2 * VERDICTS.len());
    for (name, code, bump, rules) in VERDICTS {
        let [before, after] = pair(name);
        let report = diff(&before, &after).exits(*code).json();
        let findings = report["findings"].as_array().unwrap().iter();
        let found: BTreeSet<_> = findings.map(|each| each["rule"].as_str().unwrap()).collect();
        assert_eq!(found, rules.split(' ').collect(), "{name}: {report:#}");
        assert_eq!(report["bump"], *bump, "{name}");
    }
}
