//! A `wireterms.toml` with every key of the release. The registry's and the baseline's tests show
//! that `registry` and `check.baseline` are read, and the vendored contract's the remaining lint.

use std::fs;

use super::{project, run};
use crate::support::{Ran, assert_contains, cli};

const CONFIG: &str = "project/wireterms.toml";

#[test]
fn the_keys_for_generating_take_effect() {
    let sandbox = project();
    // From another folder, to show that paths are relative to the file.
    Ran::of(cli(&sandbox.path("project/code")).args(["generate", "--strict"])).exits(0);

    let expected: &[(&str, &[&str])] = &[
        ("openapi/default.yaml", &["openapi: \"3.0.", "int64"]),
        ("typescript/default/package.json", &["\"@acme/default\"", "\"4.0.1\""]),
        ("typescript/default/src/client.ts", &["class AcmeScript "]),
        ("typescript/default/src/models/orders.ts", &["= bigint"]),
        ("typescript/default/README.md", &["Ask the shop team."]),
        ("python/default/pyproject.toml", &["\"acme-py-default\"", "\"4.0.2\""]),
        ("python/default/src/acme_py_default/__init__.py", &["AsyncAcmeSnake"]),
        ("go/default/go.mod", &["module example.com/acme/default"]),
        ("go/default/client.go", &["package acmego", "\"4.0.3\""]),
        ("rust/default/Cargo.toml", &["\"acme-rs-default\"", "\"4.0.4\"", "license = \"MIT\""]),
        ("mcp/default/tools.json", &["orders_list"]),
        ("docs/default/index.html", &["Shop"]),
    ];
    for (path, parts) in expected {
        assert_contains(&sandbox.read(&format!("project/sdk/{path}")), parts);
    }

    sandbox.replace(CONFIG, "allow_refs = [\"../common\"]", "");
    run(&sandbox, "generate").refuses(&["cents.yaml"]);
}

#[test]
fn the_keys_of_the_gate_take_effect() {
    let sandbox = project();
    fs::remove_file(sandbox.path("project/known.json")).unwrap();
    run(&sandbox, "generate --target openapi").exits(0);
    let findings = || {
        let report = run(&sandbox, "check --target openapi --format json").exits(1).json();
        report["findings"].as_array().unwrap().clone()
    };

    let found = findings();
    assert!(found.iter().any(|finding| finding["path"] == "code/web.ts"));
    assert!(!found.iter().any(|finding| finding["path"] == "code/legacy/old.ts"));

    let config = sandbox.read(CONFIG);
    for (setting, level) in [("error", Some("error")), ("warn", Some("warning")), ("off", None)] {
        sandbox.write(CONFIG, config.replace("\"error\"", &format!("\"{setting}\"")));
        let found = findings();
        for lint in [
            "plain-string-id",
            "list-without-pagination",
            "secret-in-url",
            "missing-summary",
            "destructive-without-hint",
        ] {
            let finding = found.iter().find(|finding| finding["kind"] == lint);
            let found_level = finding.and_then(|finding| finding["level"].as_str());
            assert_eq!(found_level, level, "{lint} = {setting}");
        }
    }
}

#[test]
fn a_rule_that_is_listed_as_compatible_breaks_nothing() {
    let sandbox = project();
    sandbox.replace("project/api/shop.yaml", "[open, paid]", "[open, paid, sent]");
    run(&sandbox, "diff shop@1.1.0").exits(0);

    sandbox.replace(CONFIG, "[\"response-enum-value-added\"]", "[]");
    let report = run(&sandbox, "diff shop@1.1.0").exits(1).stdout;
    assert_contains(&report, &["response-enum-value-added"]);
}
