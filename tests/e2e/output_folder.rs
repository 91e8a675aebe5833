//! What `generate` may do to a folder, and what `check` sees there.

use std::fs;

use serde_json::json;

use crate::support::{Sandbox, assert_contains, files_in};

const DOCUMENT: &str = "
openapi: 3.1.0
info: { title: Shop, version: '1' }
tags: [{ name: orders }, { name: refunds, description: Staff only. }]
paths:
  /orders:
    get: { operationId: orders.list, x-plane: public, tags: [orders], summary: List orders., responses: { 204: { description: '' } } }
    post: { operationId: carts.submit, x-plane: public, responses: { 204: { description: '' } } }
    delete:
      operationId: refunds.issue
      x-plane: staff
      tags: [refunds]
      security: [{ staffKey: [] }]
      responses: { 200: { $ref: '#/components/responses/Refunded' } }
components:
  securitySchemes: { staffKey: { type: http, scheme: bearer } }
  responses: { Refunded: { description: '', content: { application/json: { schema: { $ref: '#/components/schemas/Refund' } } } } }
  schemas: { Refund: { type: object, properties: { cents: { type: integer } } } }
";
const ORDERS: &str = "generated/typescript/public/src/groups/orders.ts";
const CARTS: &str = "generated/typescript/public/src/groups/carts.ts";

fn generated() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("api.yaml", DOCUMENT).write("wireterms.toml", "source = 'api.yaml'");
    sandbox.run("generate").exits(0);
    sandbox.run("check").exits(0);
    sandbox
}

#[test]
fn a_document_is_split_by_plane() {
    let sandbox = generated();
    assert_contains(
        &sandbox.read("generated/openapi/staff.json"),
        &["cents", "staffKey", "Staff only."],
    );
    for (path, text) in
        files_in(&sandbox.path("generated")).iter().filter(|(path, _)| path.contains("public"))
    {
        assert!(
            !text.to_lowercase().contains("refund") && !text.to_lowercase().contains("staff"),
            "{path}"
        );
    }
}

#[test]
fn only_what_changed_is_rewritten() {
    let sandbox = generated();
    let modified = || fs::metadata(sandbox.path(CARTS)).unwrap().modified().unwrap();
    let before = modified();
    sandbox.replace("api.yaml", "List orders.", "List the orders.");
    let report = sandbox.run("generate --format json").exits(0).json();
    assert_eq!(report["written"].as_array().unwrap().len(), 4, "{report}");
    assert_eq!(modified(), before);
}

#[test]
fn check_names_each_kind_of_drift_and_changes_nothing() {
    let sandbox = generated();
    sandbox.replace(ORDERS, "List orders.", "Edited.");
    fs::remove_file(sandbox.path("generated/openapi/staff.json")).unwrap();
    sandbox.replace("api.yaml", "carts.submit", "orders.submit");
    let before = files_in(&sandbox.path(""));

    let ran = sandbox.run("check api.yaml --out generated").exits(1);
    assert_contains(
        &ran.stdout,
        &[
            &format!("stale: {ORDERS}"),
            "-   * Edited.\n  +   * List orders.",
            "missing: generated/openapi/staff.json",
            &format!("left over: {CARTS}"),
            "wireterms generate api.yaml --out generated\n",
        ],
    );
    let findings = sandbox.run("check --format json").exits(1).json();
    let mut all = findings["findings"].as_array().unwrap().iter();
    let first = all.find(|each| each["level"] == "error").unwrap();
    assert_eq!(json!([first["kind"], first["path"]]), json!(["left-over", CARTS]));
    assert!(files_in(&sandbox.path("")) == before);

    sandbox.run("generate").exits(0);
    sandbox.run("check").exits(0);
}

#[test]
fn windows_line_ends_are_no_drift() {
    let sandbox = generated();
    sandbox.replace(ORDERS, "\n", "\r\n");
    sandbox.run("check").exits(0);
}

#[test]
fn a_users_files_are_never_deleted() {
    let sandbox = generated();
    sandbox.write("generated/typescript/staff/notes.md", "mine");
    sandbox.write("generated/typescript/staff/src/copy.ts", sandbox.read(ORDERS));
    sandbox.write("generated/typescript/staff/README.md", "mine now");
    sandbox.replace("api.yaml", "x-plane: staff", "x-plane: public");
    sandbox.run("generate").exits(0);
    let kept = files_in(&sandbox.path("generated/typescript/staff"));
    assert_eq!(kept.keys().collect::<Vec<_>>(), ["README.md", "notes.md", "src/copy.ts"]);
    sandbox.run("check").exits(0);
}

#[test]
fn a_users_file_is_never_overwritten() {
    let sandbox = Sandbox::new();
    sandbox.write("api.yaml", DOCUMENT).write("sdk/typescript/public/package.json", "{}");
    sandbox
        .run("generate api.yaml --out sdk")
        .refuses(&["package.json was not written by wireterms"]);
    assert_eq!(files_in(&sandbox.path("sdk")).len(), 1);
}

#[test]
fn a_narrowed_run_leaves_the_rest_alone() {
    let sandbox = generated();
    let before = files_in(&sandbox.path("generated"));
    sandbox.run("generate --target openapi --plane staff").exits(0);
    assert!(files_in(&sandbox.path("generated")) == before);

    sandbox.write("wireterms.toml", "source = 'api.yaml'\ntargets = ['openapi']");
    sandbox.run("generate").exits(0);
    assert!(!sandbox.path("generated/typescript").exists());
}

#[test]
fn a_failed_run_leaves_the_output_whole() {
    let sandbox = generated();
    let before = files_in(&sandbox.path("generated"));
    sandbox.replace("api.yaml", "List orders.", "Changed.");
    sandbox.replace(
        "api.yaml",
        "Refund: { type: object,",
        "Refund: { allOf: [{ $ref: '#/components/schemas/Refund' }],",
    );
    sandbox.run("generate").refuses(&["includes itself"]);
    assert!(files_in(&sandbox.path("generated")) == before);
}

#[test]
fn nothing_outside_the_output_folder_is_touched() {
    let sandbox = generated();
    sandbox.write("victim.ts", sandbox.read(ORDERS));
    sandbox.replace(
        "generated/.wireterms.json",
        "\"files\": [",
        "\"files\": [\"typescript/../../victim.ts\",",
    );
    sandbox.run("generate").refuses(&["is not a path inside"]);
    assert!(sandbox.path("victim.ts").exists());

    sandbox.replace("api.yaml", "x-plane: staff", "x-plane: ../../staff");
    sandbox.run("generate --out other").refuses(&["cannot name a plane", "api.yaml:11"]);
}

#[cfg(unix)]
#[test]
fn a_link_in_the_output_folder_is_not_followed() {
    let sandbox = Sandbox::new();
    sandbox.write("api.yaml", DOCUMENT).write("elsewhere/file", "").write("generated/file", "");
    std::os::unix::fs::symlink(sandbox.path("elsewhere"), sandbox.path("generated/openapi"))
        .unwrap();
    sandbox.run("generate api.yaml").refuses(&["is a link"]);
    assert_eq!(files_in(&sandbox.path("elsewhere")).len(), 1);
}

#[test]
fn the_nearest_config_is_found_and_its_paths_are_relative_to_it() {
    let sandbox = generated();
    sandbox.write("web/src/file", "");
    crate::support::Ran::of(crate::support::cli(&sandbox.path("web/src")).arg("check")).exits(0);
}
