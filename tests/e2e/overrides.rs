//! The user's own templates.

use crate::support::{Sandbox, assert_contains};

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
