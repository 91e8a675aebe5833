//! What the scan finds in each kind of code, and what it says of the files that it skips.

use std::collections::BTreeSet;

use serde_json::json;

use crate::support::{Sandbox, assert_contains, files_in, repository};

fn project() -> Sandbox {
    let sandbox = Sandbox::new();
    for (name, text) in files_in(&repository().join("tests/scan-cases")) {
        sandbox.write(&name, text);
    }
    sandbox.write("wireterms.toml", "source = \"api.yaml\"\ntargets = []\n");
    sandbox
}

#[test]
fn each_case_has_the_findings_that_its_first_line_expects() {
    let sandbox = project();
    let ran = sandbox.run("check --scan found --scan quiet --format json").exits(1);
    assert_eq!(ran.stderr, "");
    let mut found = BTreeSet::new();
    for finding in ran.json()["findings"].as_array().unwrap() {
        if finding["level"] == "error" {
            let place = format!("{}:{} {}", finding["path"], finding["line"], finding["kind"]);
            found.insert(place.replace('"', ""));
        }
    }
    let expected = [
        "found/Latest.vue:3 hand-written-type",
        "found/Latest.vue:4 raw-http-call",
        "found/class.ts:2 hand-written-type",
        "found/client.go:4 raw-http-call",
        "found/models.py:5 hand-written-type",
        "found/relative.ts:3 raw-http-call",
        "found/swr.ts:3 raw-http-call",
        "found/wrapper.ts:3 raw-http-call",
        "found/wrapper.ts:4 raw-http-call",
    ];
    assert_eq!(Vec::from_iter(found), expected);
}

#[test]
fn skipped_files_are_counted_by_their_reason() {
    let sandbox = project();
    sandbox.replace("wireterms.toml", "[]\n", "[]\n[check]\nexclude = [\"*.old.ts\"]\n");
    sandbox.write(".gitignore", "built/\n");
    for name in "A.java b.rb a.min.js a.old.ts .a.ts built/a.ts node_modules/a.js a.md".split(' ') {
        sandbox.write(&format!("quiet/{name}"), "fetch('/firings')");
    }
    let skips = |reason, files, folders, extensions: &[&str]| json!({ "reason": reason, "files": files, "folders": folders, "extensions": extensions });
    let skipped = [
        skips("other-language", 2, 0, &[".java", ".rb"]),
        skips("generated", 1, 0, &[".ts"]),
        skips("minified", 1, 0, &[".js"]),
        skips("excluded", 1, 0, &[".ts"]),
        skips("ignored", 0, 1, &[]),
        skips("hidden", 1, 0, &[".ts"]),
        skips("dependencies", 0, 1, &[]),
    ];
    assert_eq!(
        sandbox.run("check --scan quiet --format json").exits(0).json()["scan"],
        json!({ "scanned": 3, "partly_scanned": 0, "skipped": skipped })
    );
    let lines = [
        "3 files scanned\n",
        "skipped 2 files: in a language that the scan does not read (.java, .rb)\n",
        "skipped 1 folder: ignored by git\n",
    ];
    assert_contains(&sandbox.run("check --scan quiet").exits(0).stdout, &lines);
    assert_contains(&sandbox.run("check --scan quiet --format github").stderr, &lines);
    assert_contains(&sandbox.run("check --scan quiet --verbose").stderr, &["A.java was skipped"]);
}
