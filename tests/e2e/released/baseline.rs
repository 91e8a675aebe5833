//! A baseline that the release wrote, with findings of the lints and of the scan in each language.

use super::{project, run};

#[test]
fn every_recorded_finding_is_still_known_and_a_new_one_is_not() {
    let sandbox = project();
    run(&sandbox, "generate --target openapi").exits(0);
    let check = || run(&sandbox, "check --target openapi --strict --format json");
    let recorded = sandbox.read_json("project/known.json")["findings"].as_array().unwrap().len();
    assert_eq!(check().exits(0).json()["baselined"], recorded);

    // Two such calls are recorded.
    let code = sandbox.read("project/code/web.ts");
    sandbox.write("project/code/web.ts", code + "await fetch(\"/orders\");\n");
    let report = check().exits(1).json();
    assert_eq!(report["baselined"], recorded);
    assert_eq!(report["findings"][0]["kind"], "raw-http-call");
}
