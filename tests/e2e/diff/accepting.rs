//! `check --against SOURCE --accept REASON`

use std::fs;

use super::pairs::pair;
use crate::support::{Sandbox, assert_contains};

const CHECK: &str = "check --against old.yaml";
const FILE: &str = "wireterms-accepted.json";

/// A project that has removed `cones.list`.
fn project() -> Sandbox {
    let [old, new] = pair("accept-one-break").map(|path| fs::read_to_string(path).unwrap());
    let sandbox = Sandbox::new();
    sandbox.write("old.yaml", old).write("api.yaml", new);
    sandbox.write(
        "wireterms.toml",
        "source = \"api.yaml\"\ntargets = []\n[lint]\nmissing-summary = \"off\"\n",
    );
    sandbox
}

#[test]
fn an_accepted_break_passes_and_any_other_fails() {
    let sandbox = project();
    sandbox.run(CHECK).exits(1);
    let ran = sandbox.run(&format!("{CHECK} --accept unused")).exits(0);
    assert_contains(&ran.stderr, &["1 break recorded in", FILE]);
    assert_eq!(sandbox.read_json(FILE)["accepted"][0]["reason"], "unused");
    assert_contains(
        &sandbox.run(&format!("{CHECK} --strict")).exits(0).stdout,
        &["1 accepted break"],
    );

    sandbox.replace("api.yaml", "    get:", "    put:");
    let report = sandbox.run(&format!("{CHECK} --format json")).exits(1).json();
    assert_eq!(report["accepted"], 1);
    assert_eq!(report["findings"].as_array().unwrap().len(), 1, "{report}");

    // Once the change has been merged, its entry is only a note.
    let ran = sandbox.run("check --against api.yaml --strict").exits(0);
    assert_contains(&ran.stderr, &["is stale", "cones.list: it was removed"]);
}

#[test]
fn a_file_that_cannot_be_read_stops_the_check_and_is_left_alone() {
    let sandbox = project();
    for (text, cause) in [("{", "is damaged"), (r#"{ "format": 2 }"#, "needs a later wireterms")] {
        sandbox.write(FILE, text);
        sandbox.run(CHECK).refuses(&[FILE, cause]);
        sandbox.run(&format!("{CHECK} --accept unused")).refuses(&[FILE, cause]);
        assert_eq!(sandbox.read(FILE), text);
    }
    sandbox.run("check --accept unused").refuses(&["--against"]);
}

#[test]
fn a_removal_passes_once_its_sunset_has_come() {
    for (day, code) in [("2020-01-31", 0), ("9999-01-31", 1)] {
        let sandbox = project();
        let announced = format!("cones.list\n      deprecated: true\n      x-sunset: {day}");
        sandbox.replace("old.yaml", "cones.list", &announced);
        sandbox.run(&format!("{CHECK} --strict")).exits(code);
    }
}
