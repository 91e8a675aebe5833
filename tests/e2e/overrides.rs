//! The user's own templates.

use crate::support::{Sandbox, assert_contains, files_in, repository};

fn project() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("api.yaml", include_str!("../fixtures/swagger.yaml"));
    sandbox.write("wireterms.toml", "source = \"api.yaml\"\ntemplates = \"own\"\n");
    sandbox
}

#[test]
fn a_template_and_a_runtime_file_are_replaced_and_checked_for_drift() {
    let sandbox = project();
    let readme = "{% include \"built-in/typescript/README.md.j2\" %}\nAsk about {{ client }}.\n";
    sandbox.write("own/typescript/README.md.j2", readme);
    sandbox.write("own/typescript/runtime/retry.ts", "export const own = 1;\n");
    sandbox.run("generate").exits(0);
    assert_contains(
        &sandbox.read("generated/typescript/default/README.md"),
        &["| Method |", "Ask about Archive."],
    );
    assert_contains(
        &sandbox.read("generated/typescript/default/src/runtime/retry.ts"),
        &["own = 1"],
    );
    sandbox.run("check").exits(0);
    sandbox.replace("own/typescript/README.md.j2", "Ask", "Read");
    sandbox.run("check").exits(1);
}

#[test]
fn a_missing_misnamed_broken_or_unmarked_template_is_named() {
    project().run("generate").refuses(&["cannot read the templates in own"]);
    for (name, text, parts) in [
        ("groups.ts.j2", "", ["replaces no template", "typescript/group.ts.j2"]),
        ("group.ts.j2", "\n{{ nothing }}", ["undefined", "group.ts.j2:2"]),
        ("group.ts.j2", "export {};", ["group.ts.j2", "{{ banner }}"]),
    ] {
        let sandbox = project();
        sandbox.write(&format!("own/typescript/{name}"), text).run("generate").refuses(&parts);
        assert!(!sandbox.path("generated").exists());
    }
}

#[test]
fn every_template_that_is_copied_out_gives_the_same_output() {
    let sandbox = Sandbox::new();
    let targets = "targets = [\"typescript\", \"python\", \"go\", \"rust\", \"docs\"]\n";
    // It has webhooks, and so uses every template.
    let source = repository().join("generated/openapi/management.json");
    sandbox.write("wireterms.toml", targets).generate(&source, "before").exits(0);

    let listed = sandbox.run("templates").exits(0).stdout;
    assert_contains(&listed, &["docs/definition.html.j2\n", "go/runtime/retry.go\n"]);
    sandbox.write("wireterms.toml", format!("{targets}templates = \"own\"\n"));
    sandbox.run(&format!("templates {}", listed.trim().replace('\n', " "))).exits(0);
    assert!(files_in(&sandbox.path("own")).keys().eq(listed.lines()));

    sandbox.generate(&source, "after").exits(0);
    assert!(files_in(&sandbox.path("before")) == files_in(&sandbox.path("after")));
}

#[test]
fn a_copy_replaces_a_file_only_when_forced() {
    let sandbox = project();
    sandbox.write("own/go/service.go.j2", "mine");
    sandbox.run("templates go").refuses(&["service.go.j2 is already there", "--force"]);
    sandbox.run("templates rust go/services.go.j2").refuses(&["did you mean `go/service.go.j2`"]);
    sandbox.run("templates ../api.yaml").refuses(&["there is no template"]);
    assert_eq!(Vec::from_iter(files_in(&sandbox.path("own")).into_values()), ["mine"]);

    let copied = sandbox.run("templates go/service.go.j2 --force --format json").exits(0).json();
    assert_eq!(copied["written"], serde_json::json!(["go/service.go.j2"]));
    assert_ne!(sandbox.read("own/go/service.go.j2"), "mine");
}

#[test]
fn a_copy_that_no_config_names_comes_with_the_line_to_add() {
    let sandbox = Sandbox::new();
    let ran = sandbox.run("templates go/go.mod.j2").exits(0);
    assert_contains(&ran.stderr, &["note:", "templates = \"templates\""]);
    assert_contains(&sandbox.read("templates/go/go.mod.j2"), &["module {{ module }}"]);
}
