//! A crate from the release's `init`, whose copy of the library is from then.

use super::program::contract::CONTRACT;
use super::{read_stored, unpack};
use crate::contract_crates::{pin_versions, wireterms};
use crate::support::{Sandbox, assert_contains};

#[test]
fn a_contract_on_the_released_library_is_described_and_checked() {
    let sandbox = Sandbox::new();
    unpack("vendored.tar.gz", &sandbox, "");
    pin_versions(&sandbox, "vendored");
    let run = |arguments: &[&str]| wireterms(&sandbox, "vendored", arguments);
    run(&["generate", "--strict"]).exits(0);
    let group = sandbox.read("vendored/generated/typescript/management/src/groups/tasks.ts");
    assert_contains(&group, &["TasksClient", "NameTaken"]);

    // Now the broad contract. With a `main` of its own, it is described in the other way.
    sandbox.write("vendored/src/lib.rs", read_stored("program/contract.rs") + "pub fn main() {}");
    for file in ["wireterms.toml", "wireterms-baseline.json"] {
        sandbox.write(&format!("vendored/{file}"), read_stored(&format!("program/{file}")));
    }
    run(&["generate"]).exits(0);
    assert_eq!(run(&["check", "--format", "json"]).exits(0).json()["baselined"], 2);
    std::fs::remove_file(sandbox.path("vendored/wireterms-baseline.json")).unwrap();
    assert_contains(&run(&["check"]).exits(1).stdout, &["endpoint-without-group"]);

    // Moving to today's library must change nothing that a client or an SDK can see.
    for plane in CONTRACT.planes {
        sandbox.write("vendored/today.json", CONTRACT.document(plane.name).unwrap().to_string());
        let released = format!("generated/openapi/{}.json", plane.name);
        let report = run(&["diff", &released, "today.json", "--format", "json"]).exits(0).json();
        assert_eq!(report["findings"], serde_json::json!([]), "{}", plane.name);
    }
}
