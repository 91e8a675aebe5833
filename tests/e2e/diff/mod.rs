//! `wireterms diff`, and the sources that it compares.

mod accepting;
mod causes;
mod pairs;
mod random;
mod random_operations;
mod sources;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use serde::Deserialize;
use serde_json::Value;

use crate::corpus::documents;
use crate::support::{Ran, Sandbox, assert_contains, cli, github_document, repository, test_data};

pub const BASE: &str = include_str!("../../diff/base.yaml");

pub fn diff(old: &Path, new: &Path) -> Ran {
    Ran::of(cli(&std::env::temp_dir()).arg("diff").args([old, new]).args(["--format", "json"]))
}

fn edited(old: &str, new: &str) -> Sandbox {
    assert_contains(BASE, &[old]);
    let sandbox = Sandbox::new();
    sandbox.write("old.yaml", BASE).write("new.yaml", BASE.replace(old, new));
    sandbox
}

#[derive(Deserialize)]
struct Edit {
    old: String,
    new: String,
    rules: BTreeSet<String>,
}

#[test]
fn every_rule_has_a_change_that_gives_it_and_a_line_in_the_manual() {
    let edits: Vec<Edit> = serde_saphyr::from_str(include_str!("../../diff/changes.yaml")).unwrap();
    let mut wrong = Vec::new();
    for Edit { old, new, rules } in &edits {
        let ran = edited(old, new).run("diff old.yaml new.yaml --format json");
        assert!(ran.code < 2, "{new}: {}", ran.stderr);
        let findings = ran.json()["findings"].as_array().unwrap().clone();
        let found: BTreeSet<_> =
            findings.iter().map(|each| each["rule"].as_str().unwrap().to_owned()).collect();
        assert_eq!(ran.code == 1, findings.iter().any(|each| each["level"] == "breaking"));
        wrong.extend((found != *rules).then(|| format!("{new}: {}", Value::from(findings))));
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));

    let read = |path| fs::read_to_string(repository().join(path)).unwrap();
    let (source, manual) = (read("engine/diff/src/rules.rs"), read("docs/diff.md"));
    let ids = source.split_once("rules! {\n    Breaking").unwrap().1.split_once("\n}").unwrap().0;
    for id in ids.split('"').skip(1).step_by(2) {
        assert!(edits.iter().any(|edit| edit.rules.contains(id)), "{id} has no change");
        assert_contains(&manual, &[&format!("`{id}`")]);
    }
}

#[test]
fn the_level_decides_the_exit_code_and_the_bump() {
    for (old, new, codes, bump, version) in [
        ("maxLength: 80", "maxLength: 8", [1, 1], "major", "2.0.0"),
        ("orders.list", "orders.all", [0, 1], "major", "2.0.0"),
        ("maxLength: 80", "maxLength: 90", [0, 0], "minor", "1.3.0"),
        ("Saved.", "Stored.", [0, 0], "patch", "1.2.4"),
        ("1.2.3", "1.2.4", [0, 0], "none", "1.2.3"),
    ] {
        let sandbox = edited(old, new);
        let report = sandbox.run("diff old.yaml new.yaml --format json").exits(codes[0]).json();
        assert_eq!([&report["bump"], &report["nextVersion"]], [bump, version]);
        sandbox.run("diff old.yaml new.yaml --fail-on sdk").exits(codes[1]);
    }
}

#[test]
fn a_finding_names_its_endpoint_and_reason_as_text_and_as_a_changelog() {
    let sandbox = edited("[open, done]", "[open, done, <b>]");
    let parts = [
        "orders.save (POST /orders/{id}, main)",
        "`state` in the 200 response can now be `<b>`",
        "response-enum-value-added",
    ];
    let text = sandbox.run("diff old.yaml new.yaml").exits(1).stdout;
    assert_contains(&text, &[parts[0], "`Order.state` in responses can now be `<b>`", parts[2]]);
    let changelog = sandbox.run("diff old.yaml new.yaml --format markdown").exits(1).stdout;
    assert_contains(&changelog, &parts);
    assert_contains(&changelog, &["### Breaks running clients", "major bump, to 2.0.0"]);

    sandbox.write("wireterms.toml", "[diff]\ncompatible = [\"response-enum-value-added\"]");
    assert_contains(&sandbox.run("diff old.yaml new.yaml").exits(0).stdout, &["minor bump"]);
    sandbox.replace("wireterms.toml", "-added", "-add");
    sandbox.run("diff old.yaml new.yaml").refuses(&["did you mean `response-enum-value-added`"]);
    sandbox.run("list old.yaml --format markdown").refuses(&["only `diff`"]);
}

#[test]
fn it_agrees_with_oasdiff_on_nineteen_in_twenty() {
    let Some(data) = test_data("oasdiff's verdicts") else { return };
    let folder = data.join("breaking/oasdiff");
    let verdicts: Vec<Value> =
        serde_json::from_str(&fs::read_to_string(folder.join("verdicts.json")).unwrap()).unwrap();
    let disagree = |verdict: &&Value| {
        let [old, new] = ["old", "new"].map(|key| folder.join(verdict[key].as_str().unwrap()));
        diff(&old, &new).code != i32::from(verdict["breaking"] == true)
    };
    let disagreements: Vec<_> = verdicts.iter().filter(disagree).collect();
    assert!(
        verdicts.len() > 100 && disagreements.len() * 20 <= verdicts.len(),
        "{disagreements:#?}"
    );
}

#[test]
fn a_public_document_does_not_differ_from_itself_or_its_output_or_a_respelling() {
    let Some(data) = test_data("the corpus") else { return };
    let sandbox = Sandbox::new();
    for path in documents(&data).into_iter().chain([github_document()]) {
        Ran::of(cli(&sandbox.path("")).arg("generate").arg(&path).args(["--target", "openapi"]))
            .exits(0);
        for other in [path.clone(), sandbox.path("generated/openapi/default.json")] {
            let report = diff(&path, &other).exits(0).json();
            assert!(report["bump"] == "none", "{}: {report}", path.display());
        }
        // Wrapping every component defeats the short cut for schemas that are spelled alike.
        let mut document = sandbox.read_json("generated/openapi/default.json");
        for schema in document["components"]["schemas"].as_object_mut().unwrap().values_mut() {
            *schema = serde_json::json!({ "allOf": [schema.take()] });
        }
        sandbox.write("wrapped.json", document.to_string());
        diff(&path, &sandbox.path("wrapped.json")).exits(0);
    }
}
