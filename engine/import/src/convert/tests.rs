//! Endpoints, planes and files. Schemas have tests of their own.

use super::testing::Output;
use super::*;

const TEXT: &str = "content: { application/json: { schema: { type: string } } }";

fn operation(keys: &str) -> String {
    format!("paths: {{ /tasks: {{ post: {{ operationId: tasks.add, tags: [tasks], {keys} }} }} }}")
}

/// Each case is an operation's keys, and a part of its endpoint.
#[track_caller]
fn assert_declares(cases: &[(&str, &str)]) {
    for (keys, code) in cases {
        Output::of(&operation(keys)).assert_has(&[code]);
    }
}

#[test]
fn an_endpoint_says_only_what_is_not_the_default() {
    let usual = operation(&format!("summary: Add a task., responses: {{ 200: {{ {TEXT} }} }}"));
    Output::of(&usual).assert_has(&[
        r#"/// Add a task.
        pub TasksAdd { method: POST, path: "/tasks", plane: default, response: String }"#,
        "pub tasks { add: TasksAdd }",
        "groups: [endpoints::tasks]",
    ]);
    Output::of(&usual.replace("tasks.add", "addTask"))
        .assert_has(&[r#"operation_id: "addTask", tags: ["tasks"]"#]);
}

#[test]
fn parameters_keep_their_names_styles_and_defaults() {
    let cases = [
        (
            "name: pageSize, in: query, schema: { type: integer }",
            r#"#[serde(rename = "pageSize")] page_size: Option<i64>"#,
        ),
        (
            "name: x-trace, in: header, required: true, schema: { type: string }",
            "headers: { x_trace: String }",
        ),
        (
            "name: limit, in: query, schema: { type: integer, default: 20 }",
            "#[field(default = 20)] limit: i64",
        ),
        (
            "name: limit, in: query, schema: { type: integer, default: 0, minimum: 1 }",
            "limit: Option<i64>",
        ),
        (
            "name: a, in: query, explode: false, schema: { items: { type: string } }",
            "#[field(explode = false)] a:",
        ),
    ];
    for (parameter, code) in cases {
        assert_declares(&[(&format!("parameters: [{{ {parameter} }}]"), code)]);
    }
}

#[test]
fn a_body_is_typed_by_its_best_media_type() {
    let files = "{ properties: { files: { items: { type: string, format: binary } } } }";
    assert_declares(&[
        (&format!("requestBody: {{ {TEXT} }}"), "optional_body: String"),
        (
            "requestBody: { required: true, content: { image/png: {} } }",
            r#"body: File, consumes: ["image/png"]"#,
        ),
        (
            &format!(
                "requestBody: {{ content: {{ multipart/form-data: {{ schema: {files} }} }} }}"
            ),
            "pub files: Option<Vec<File>>",
        ),
    ]);
}

#[test]
fn several_successes_and_all_errors_become_enums() {
    assert_declares(&[
        (&format!("responses: {{ 201: {{ {TEXT} }} }}"), "response: String, status: 201"),
        (
            "responses: { 200: { content: { image/png: {} } } }",
            r#"response: Download, produces: ["image/png"]"#,
        ),
        ("responses: { 2XX: {} }", r#""responses": { "204": null, "2XX":"#),
        (
            &format!("responses: {{ 200: {{ {TEXT} }}, 202: {{}} }}"),
            "pub enum TasksAddSuccess { #[status(200)] Ok(String), #[status(202)] Accepted }",
        ),
        (
            &format!("responses: {{ 204: {{}}, 404: {{}}, 5XX: {{ {TEXT} }} }}"),
            r#"pub enum TasksAddError { #[status(404)] NotFound, #[status("5XX")] ServerError(u16, String) }"#,
        ),
    ]);
}

#[test]
fn groups_with_the_same_errors_share_an_enum_named_after_them() {
    let output = Output::of(
        "
paths:
  /a: { get: { operationId: a.get, responses: { 204: {}, 404: {}, 409: {} } } }
  /b: { get: { operationId: b.get, responses: { 204: {}, 404: {}, 409: {} } } }",
    );
    let files = &output.imported.files;
    assert!(files["src/errors.rs"].contains("pub enum NotFoundOrConflictError"));
    assert!(files["src/endpoints/b.rs"].contains("use crate::errors::NotFoundOrConflictError;"));
    assert!(files["src/lib.rs"].contains("pub mod endpoints;\npub mod errors;\n"));
}

#[test]
fn an_operation_that_cannot_be_routed_is_carried_with_a_warning() {
    let output = Output::of("paths: { /a: { trace: { summary: Echo. } } }");
    output.assert_has(&[r#""paths": { "/a": { "trace": { "summary": "Echo.""#, "groups: []"]);
    assert!(
        output.warnings.last().unwrap().ends_with("has no handler: a contract has no such method")
    );
}

#[test]
fn security_becomes_auth_and_warns_where_that_says_less() {
    let schemes = "
components:
  securitySchemes:
    token: { type: http, scheme: Bearer }
    key: { type: apiKey, in: header, name: X-Key }";
    let import = |security| {
        Output::of(
            &(operation(&format!("security: [{security}], responses: {{ 204: {{}} }}")) + schemes),
        )
    };

    let exact = import("{ key: [] }");
    exact.assert_has(&[r#"auth: api_key(header = "X-Key")"#]);
    assert_eq!(exact.warnings, [""; 0]);
    import("{}, { key: [] }")
        .assert_has(&[r#"auth: none, openapi: { "security": [{}, { "key": [] }]"#]);
    let partial = import("{ token: [] }, { key: [] }");
    partial
        .assert_has(&[r#"auth: bearer, openapi: { "security": [{ "token": [] }, { "key": [] }]"#]);
    assert!(partial.warnings[0].starts_with("a server takes only `token`, as `auth: bearer`"));
}

#[test]
fn no_endpoint_is_less_guarded_than_its_document() {
    let rest = "
security: [{ user: [] }]
components:
  securitySchemes:
    admin: { type: http, scheme: bearer }
    user: { type: http, scheme: bearer }
    oidc: { type: openIdConnect, openIdConnectUrl: /oidc }
    tls: { type: mutualTLS }
    key: { type: apiKey, in: header, name: X-Key }
    odd: { type: apiKey, in: header, name: 'X Key' }";
    for (security, auth) in [
        ("[{ tls: [] }, { user: [] }]", "bearer"),
        ("[{ admin: [] }, { user: [] }]", "bearer"),
        ("[{ user: [write] }, { key: [] }]", r#"api_key(header = "X-Key")"#),
        ("[{ tls: [] }]", "custom"),
        ("[{ tls: [], user: [] }]", "custom"),
        ("[{ user: [], key: [] }]", "custom"),
        ("[{ user: [write] }]", "custom"),
        ("[{ admin: [] }]", "custom"),
        ("[{ oidc: [] }]", "custom"),
        ("[{ odd: [] }]", "custom"),
        ("[{ undeclared: [] }]", "custom"),
        ("[7]", "custom"),
        ("{ tls: [] }", "custom"),
    ] {
        let fields = format!("security: {security}, responses: {{ 204: {{}} }}");
        let output = Output::of(&(operation(&fields) + rest));
        output.assert_has(&[&format!(r#"auth: {auth}, openapi: {{ "security": ["#)]);
        assert!(output.warnings.iter().any(|each| each.contains(&format!("`auth: {auth}`"))));
    }
}

#[test]
fn the_first_server_is_declared_and_any_others_are_carried() {
    let first = "{ url: 'https://{region}.example.com', variables: { region: { default: eu } } }";
    let declared = r#"server: "https://{region}.example.com", variables: { region: "eu" }"#;
    Output::of(&format!("paths: {{}}\nservers: [{first}]"))
        .assert_has(&[declared, r#"openapi: { "security": null }"#]);
    Output::of(&format!("paths: {{}}\nservers: [{first}, {{ url: /b }}]"))
        .assert_has(&[declared, r#"openapi: { "servers": ["#]);
}

#[test]
fn planes_can_come_from_tags_or_paths() {
    let body = "paths: { '/api/v2/Admin-Tools/users': { get: { tags: [People] } } }";
    for (rule, plane) in [(PlaneBy::Tag, "plane: people"), (PlaneBy::Path, "plane: admin_tools")] {
        Output::with(body, &Options { brand_ids: false, plane_by: Some(rule) })
            .assert_has(&[plane]);
    }
}

#[test]
fn a_path_parameter_brands_the_fields_of_its_name_that_take_the_same_values() {
    let body = "
paths:
  /tasks/{id}:
    get: { parameters: [{ name: id, in: path, required: true, schema: { type: string } }] }
components:
  schemas:
    Task: { properties: { id: { type: string } } }
    Run: { properties: { task_id: { type: integer } } }";
    let output = Output::with(body, &Options { brand_ids: true, plane_by: None });
    assert_eq!(output.imported.brands, ["TaskId"]);
    output.assert_has(&[
        "define_id!(pub TaskId, text);",
        "params: { id: TaskId }",
        "pub id: Option<TaskId>",
        "pub task_id: Option<i64>",
    ]);
}

#[test]
fn schemas_share_a_file_with_their_entity_and_unreached_ones_are_set_aside() {
    let body = operation("requestBody: { content: { application/json: { schema: @Task@ } } }")
        + "
components:
  schemas:
    Task: { properties: { status: @TaskStatus@ } }
    TaskStatus: { enum: [open] }
    Spare: { type: string }";
    let files = Output::of(&body).imported.files;
    assert!(files["src/schemas/task.rs"].contains("pub enum TaskStatus"));
    assert_eq!(files["src/unused/mod.rs"], "mod spare;\n\npub use self::spare::*;\n");
    assert!(files["src/lib.rs"].contains("#[cfg(feature = \"unused\")]\npub mod unused;"));
}

#[test]
fn extensions_and_examples_of_whole_bodies_go_to_the_overlay() {
    let body =
        operation("x-cost: 3, requestBody: { content: { application/json: { example: 1 } } }");
    let overlay = &Output::of(&body).imported.files["overlays/default.json"];
    let overlay: serde_json::Value = serde_json::from_str(overlay).unwrap();
    let operation = &overlay["paths"]["/tasks"]["post"];
    assert_eq!(operation["x-cost"], 3);
    assert_eq!(operation["requestBody"]["content"]["application/json"]["example"], 1);
}

#[test]
fn every_kind_of_pagination_is_carried_as_it_is() {
    for (key, declaration) in [
        ("x-pagination", "{ items: data, cursor: after, lastItem: id, hasMore: meta.more }"),
        ("x-pagination", "{ items: rows, offset: skip, limit: take, total: count }"),
        ("x-pagination", "{ items: rows, page: page, firstPage: 0 }"),
        ("x-pagination", "{ items: rows, nextUrl: links.next }"),
        ("x-pagination", "{ items: '', nextLink: true }"),
        ("x-dropshot-pagination", "{ required: [] }"),
        ("x-ms-pageable", "{ nextLinkName: nextLink }"),
    ] {
        let body = operation(&format!("{key}: {declaration}"));
        let overlay = &Output::of(&body).imported.files["overlays/default.json"];
        let overlay: serde_json::Value = serde_json::from_str(overlay).unwrap();
        let wanted = super::testing::json(declaration).to_value();
        assert_eq!(overlay["paths"]["/tasks"]["post"][key], wanted);
    }
}

#[test]
fn a_module_is_never_named_like_a_keyword_a_device_or_a_dependency() {
    let names = ["Pull Requests", "type", "con", "std", "2fa"].map(files::module_name);
    assert_eq!(names, ["pull_requests", "type_api", "con_api", "std_api", "api_2fa"]);
}

#[test]
fn the_owner_of_an_id_is_the_singular_of_the_segment_before_it() {
    let paths = ["/categories/{id}", "/statuses/{id}", "/a/{b}/address/{id}", "/boxes/{b}/{id}"];
    let owners = paths.map(|path| brands::owner_in(path, "id"));
    assert_eq!(owners, ["category", "status", "address", "box"]);
}
