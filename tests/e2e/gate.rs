//! What `check` finds beside drift, and how it prints that.

use std::fs;

use serde_json::Value;

use crate::support::{Sandbox, assert_contains, files_in, repository};

const COPY: &str = "interface Run { id: string; taskId: string }\n";

/// With the example's management plane as its source, and nothing to generate.
fn project() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write(
        "api.json",
        fs::read(repository().join("generated/openapi/management.json")).unwrap(),
    );
    sandbox.write("wireterms.toml", "source = \"api.json\"\ntargets = []\n[check]\nscan = [\"src\"]\nexclude = [\"*.old.ts\"]\n");
    sandbox
}

fn findings(sandbox: &Sandbox, flags: &str) -> Vec<Value> {
    sandbox.run(&format!("check --format json{flags}")).json()["findings"]
        .as_array()
        .unwrap()
        .clone()
}

#[test]
fn each_language_has_its_copies_routes_and_calls_found_and_its_near_misses_left() {
    let sandbox = project();
    let mut expected = Vec::new();
    for (name, text) in files_in(&repository().join("tests/scan")) {
        sandbox.write(&format!("src/{name}"), &text);
        for (index, line) in
            text.lines().enumerate().filter(|(_, line)| !line.contains("must be reported"))
        {
            expected.extend(
                line.split_once(" FOUND ")
                    .map(|(_, word)| (format!("src/{name}:{}", index + 1), word.to_owned())),
            );
        }
    }
    let ran = sandbox.run("check --format json").exits(1);
    assert_eq!(ran.stderr, "");
    let mut wrong = Vec::new();
    for finding in ran.json()["findings"].as_array().unwrap() {
        let (place, message) = (
            format!("{}:{}", finding["path"].as_str().unwrap(), finding["line"]),
            finding["message"].as_str().unwrap(),
        );
        let is_named = |word: &str| {
            ["import `", "route `", "call `", "nothing "].iter().any(|start| {
                message.contains(&format!("{start}{word}`"))
                    || message.contains(&format!("{start}{word};"))
            })
        };
        match expected.iter().position(|(other, word)| *other == place && is_named(word)) {
            Some(index) => drop(expected.remove(index)),
            None => wrong.push(format!("{place}: {message}")),
        }
    }
    assert!(wrong.is_empty() && expected.is_empty(), "found {wrong:#?}\nmissed {expected:#?}");
}

#[test]
fn ignored_excluded_and_generated_files_are_left_and_a_broken_one_is_a_warning() {
    let sandbox = project();
    sandbox.write(".gitignore", "built/\n");
    for path in ["built/a.ts", "node_modules/a/a.ts", "a.old.ts", "notes.md"] {
        sandbox.write(&format!("src/{path}"), COPY);
    }
    sandbox.write("src/broken.py", "class (:\n").write("src/latin.go", b"// caf\xe9\n");
    sandbox.run("generate --target typescript,python,go,rust --out src/sdk").exits(0);
    assert_contains(
        &sandbox.run("check").exits(0).stderr,
        &["src/broken.py does not parse", "src/latin.go was not scanned"],
    );
    sandbox.run("check --strict").refuses(&["2 warnings"]);
    sandbox.run("check --scan nowhere").refuses(&["cannot scan nowhere"]);

    let utf16: Vec<_> = "\u{FEFF}\r\n"
        .encode_utf16()
        .chain(COPY.encode_utf16())
        .flat_map(u16::to_le_bytes)
        .collect();
    sandbox.write("other/a.ts", utf16);
    assert_contains(
        &sandbox.run("check --scan other/a.ts --scan other").exits(1).stdout,
        &["other/a.ts:2:1", "1 error\n"],
    );
}

#[test]
fn a_baseline_survives_moved_lines_and_lets_no_new_finding_through() {
    let sandbox = project();
    sandbox.write("src/a.ts", format!("{COPY}fetch(\"/tasks\");\n"));
    sandbox.run("check").exits(1);
    sandbox.run("check --write-baseline").exits(0);
    sandbox.write("src/a.ts", format!("\n\nif (ready) {{\n  fetch('/tasks');\n}}\n{COPY}"));
    let elsewhere = crate::support::Ran::of(crate::support::cli(&sandbox.path("src")).arg("check"));
    assert_contains(&elsewhere.exits(0).stdout, &["2 in the baseline"]);

    sandbox.replace("src/a.ts", "if (ready)", "fetch('/tasks');\nif (ready)");
    sandbox.write("src/b.ts", COPY);
    let kinds: Vec<_> = findings(&sandbox, "").iter().map(|each| each["kind"].clone()).collect();
    assert_eq!(kinds, ["raw-http-call", "hand-written-type"]);

    sandbox.replace("wireterms-baseline.json", "\"format\": 1", "\"format\": 2");
    sandbox.run("check").refuses(&["wireterms-baseline.json", "later wireterms"]);
    sandbox.run("check --write-baseline --baseline api.json").refuses(&["api.json is damaged"]);
    sandbox.run("check --baseline none.json").refuses(&["none.json"]);
}

#[test]
fn findings_print_with_an_excerpt_as_annotations_and_as_sarif() {
    let sandbox = project();
    sandbox.write("src/a, b.ts", format!("/* é */ {COPY}"));
    let text = sandbox.run("check").exits(1).stdout;
    assert_contains(
        &text,
        &[
            "error[hand-written-type]",
            "import `Run` from generated/typescript/management",
            "--> src/a, b.ts:1:9\n1 | /* é */ interface Run",
        ],
    );
    let annotations = sandbox.run("check --format github --target openapi").exits(1).stdout;
    assert_contains(
        &annotations,
        &[
            "::error file=src/a%2C b.ts,line=1,col=9,title=hand-written-type::`Run`",
            "::error file=generated/openapi/management.json,title=missing::",
        ],
    );
    let sarif = sandbox.run("check --format sarif").exits(1).json();
    let (run, place) =
        (&sarif["runs"][0], &sarif["runs"][0]["results"][0]["locations"][0]["physicalLocation"]);
    assert_eq!(
        [&sarif["version"], &run["tool"]["driver"]["rules"][0]["id"], &run["results"][0]["ruleId"]],
        ["2.1.0", "hand-written-type", "hand-written-type"]
    );
    assert!(
        place["artifactLocation"]["uri"] == "src/a%2C%20b.ts"
            && place["region"]["startColumn"] == 9
    );
}

#[test]
fn each_lint_is_a_warning_until_it_is_set_otherwise() {
    let document = r"
openapi: 3.1.0
info: { title: Lints, version: '1' }
paths:
  /things:
    get:
      summary: List.
      parameters:
        - { name: access_token, in: query, schema: { type: string } }
        - { name: valid, in: query, schema: { type: string } }
      responses: { '200': { description: All., content: { application/json: { schema: { type: array } } } } }
    delete: {}
  /fine:
    get:
      summary: List.
      parameters: [{ name: pageToken, in: query, schema: { type: string } }]
      responses: { '200': { description: Some., content: { application/json: { schema: { type: array } } } } }
    delete: { summary: Delete., x-agent-hint: Ask first. }
components:
  schemas:
    Thing:
      properties:
        id: { type: string, x-brand: ThingId }
        ownerId: { type: string }
        grid: { type: string }
";
    let sandbox = Sandbox::new();
    sandbox
        .write("api.yaml", document)
        .write("wireterms.toml", "source = \"api.yaml\"\ntargets = []\n[lint]\n");
    let listed = || {
        findings(&sandbox, "")
            .iter()
            .map(|each| {
                format!("{} {} {}", each["level"], each["kind"], each["line"]).replace('"', "")
            })
            .collect::<Vec<_>>()
    };
    let expected = [
        "list-without-pagination 7",
        "secret-in-url 7",
        "missing-summary 12",
        "destructive-without-hint 12",
        "plain-string-id 24",
    ];
    assert_eq!(listed(), expected.map(|each| format!("warning {each}")));
    sandbox.run("check").exits(0);
    sandbox.run("check --strict").exits(1);

    sandbox.replace(
        "wireterms.toml",
        "[lint]",
        "[lint]\nsecret-in-url = \"error\"\nmissing-summary = \"off\"\nplain-string-id = \"warn\"",
    );
    assert_eq!((listed().len(), listed().pop().unwrap()), (4, "error secret-in-url 7".to_owned()));
    sandbox.run("check").exits(1);
    sandbox.replace("wireterms.toml", "missing-summary", "missing-sumary");
    sandbox.run("check").refuses(&["did you mean `lint.missing-summary`"]);
}
