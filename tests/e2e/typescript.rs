//! Generates SDKs from small documents, then runs the tests in `tests/typescript` against them.

use std::fs;

use crate::support::{Sandbox, assert_contains, files_in, repository};

fn with_fixture(name: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.generate(&repository().join(format!("tests/fixtures/{name}.yaml")), name).exits(0);
    sandbox
}

#[test]
fn each_case_does_what_its_first_line_says() {
    let sandbox = Sandbox::new();
    let cases = repository().join("tests/cases");
    let scenarios =
        fs::read_to_string(repository().join("tests/typescript/cases.test.ts")).unwrap();
    for path in fs::read_dir(&cases)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_file())
    {
        let name = path.file_stem().unwrap().to_str().unwrap();
        if name == "allof-self-cycle" {
            sandbox.generate(&path, name).refuses(&["Barge -> Barge", "allof-self-cycle.yaml:23"]);
            continue;
        }
        assert_contains(&scenarios, &[&format!("test(\"{name}")]);
        sandbox.generate(&path, name).exits(0);
        sandbox.generate(&path, "again").exits(0);
        assert!(
            files_in(&sandbox.path(name)) == files_in(&sandbox.path("again")),
            "{name} is not deterministic"
        );
    }

    let models = |case: &str, file: &str| {
        sandbox.read(&format!("{case}/typescript/default/src/models/{file}.ts"))
    };
    assert_contains(
        &models("ref-with-siblings", "sign"),
        &[
            "{\n  long?: Caption;\n",
            "narrow plate.\n   *\n   * From 2 to 8 characters.\n   *\n   * @deprecated\n   */\n  short?: Caption;",
            "/** At least 2 characters. */\nexport type Caption",
        ],
    );
    let mut rule = models("comment-terminator-in-description", "rule");
    assert_contains(&rule, &["const leaked = 1", "const leaked = 2"]);
    while let Some(start) = rule.find("/**") {
        rule.replace_range(start..start + rule[start..].find("*/").unwrap() + 2, "");
    }
    assert!(!rule.contains("leaked"), "{rule}");

    sandbox.write("wireterms.toml", "[typescript]\nint64 = \"bigint\"\n");
    sandbox.generate(&cases.join("int64-precision.yaml"), "int64-bigint").exits(0);
    sandbox.run_typescript("cases");
}

#[test]
fn requests_are_spelled_as_openapi_says() {
    with_fixture("requests").run_typescript("requests");
}

#[test]
fn responses_are_read_tolerantly() {
    let sandbox = with_fixture("responses");
    sandbox.write(
        "wireterms.toml",
        "[typescript]\nint64 = \"bigint\"\nclient = \"Exact\"\npackage = \"@acme/{plane}\"\n",
    );
    sandbox.generate(&repository().join("tests/fixtures/responses.yaml"), "exact").exits(0);
    assert_eq!(sandbox.read_json("exact/typescript/default/package.json")["name"], "@acme/default");
    sandbox.run_typescript("responses");
}

#[test]
fn swagger_keeps_its_wire_format() {
    with_fixture("swagger").run_typescript("swagger");
}

#[test]
fn awkward_names_and_text_stay_harmless() {
    let sandbox = with_fixture("awkward-names");
    sandbox.type_check(&["awkward-names"]);
    sandbox.run_typescript("awkward-names");
    assert!(!sandbox.read("awkward-names/typescript/default/README.md").contains("<script"));
}

#[test]
fn names_that_every_object_has_can_be_given_or_left_out() {
    with_fixture("base-members").run_typescript("base-members");
}

#[test]
fn given_names_compile_and_leave_the_wire_alone() {
    with_fixture("named").run_typescript("named");
}

#[test]
fn retries_redirects_and_tokens_are_safe() {
    with_fixture("exchanges").run_typescript("retries");
}

#[test]
fn pages_events_bytes_and_webhooks_are_read_whole() {
    let sandbox = Sandbox::new();
    let ran = sandbox.generate(&repository().join("tests/fixtures/exchanges.yaml"), "exchanges");
    assert_contains(&ran.exits(0).stderr, &["SDKs get no iterator", "exchanges.yaml:36"]);
    sandbox.run_typescript("streams");
}
