//! One edit that touches three endpoints, in each format.

use std::fs;

use serde_json::json;

use super::pairs::pair;
use crate::support::{Sandbox, assert_contains};

const REASON: &str = "`Potter.studio` in responses can now be null";

fn project() -> Sandbox {
    let [old, new] = pair("one-cause-many-findings").map(|path| fs::read_to_string(path).unwrap());
    let sandbox = Sandbox::new();
    sandbox.write("old.yaml", old).write("api.yaml", new);
    sandbox.write("wireterms.toml", "targets = []\n[lint]\nmissing-summary = \"off\"\n");
    sandbox
}

#[test]
fn text_gives_the_cause_once_with_its_line_and_its_endpoints() {
    let expected = format!(
        "Breaks running clients:
  {REASON} [response-null-added]
    at api.yaml:50:11
    in firings.get (GET /firings)
    in glazes.get (GET /glazes)
    in shelves.get (GET /shelves)

1 change. This needs a major bump, to 2.0.0.
"
    );
    assert_eq!(project().run("diff old.yaml api.yaml").exits(1).stdout, expected);
}

#[test]
fn json_keeps_a_finding_for_each_endpoint_and_adds_the_cause() {
    let endpoints = ["firings", "glazes", "shelves"].map(|name| {
        json!({ "plane": "default", "endpoint": format!("{name}.get"), "route": format!("GET /{name}") })
    });
    let causes = json!([{
        "rule": "response-null-added", "level": "breaking", "schema": "Potter.studio", "reason": REASON,
        "path": "api.yaml", "line": 50, "column": 11, "endpoints": endpoints,
    }]);
    for command in ["diff old.yaml api.yaml", "check api.yaml --against old.yaml"] {
        let report = project().run(&format!("{command} --format json")).exits(1).json();
        assert_eq!(report["findings"].as_array().unwrap().len(), 3, "{report}");
        assert_eq!(report["causes"], causes);
    }
}

#[test]
fn the_gate_gives_it_once_as_text_as_an_annotation_and_in_sarif() {
    let sandbox = project();
    let check = |format| {
        sandbox.run(&format!("check api.yaml --against old.yaml --format {format}")).exits(1)
    };
    let message = format!(
        "{REASON}; this touches firings.get (GET /firings), glazes.get (GET /glazes), shelves.get (GET /shelves)"
    );
    assert_contains(&check("text").stdout, &[&message, "api.yaml:50:11", "1 error"]);
    let annotation =
        format!("::error file=api.yaml,line=50,col=11,title=response-null-added::{message}\n");
    assert_eq!(check("github").stdout, annotation);

    let sarif = check("sarif").json();
    let [result] = &sarif["runs"][0]["results"].as_array().unwrap()[..] else { panic!("{sarif}") };
    let place = &result["locations"][0]["physicalLocation"];
    assert_eq!(place["artifactLocation"]["uri"], "api.yaml");
    assert_eq!(place["region"]["startLine"], 50);
}
