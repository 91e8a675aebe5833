//! The rules about endpoints and names. Those about values are in `schemas/tests.rs`.

use super::*;
use crate::testing::{json_content, planes, report};

/// Neither document may differ from itself.
#[track_caller]
fn assert_rules(old: &str, new: &str, expected: &[Rule]) {
    let found: Vec<_> = report(old, new).findings.iter().map(|change| change.rule).collect();
    assert_eq!(found, expected, "\n{old}\n{new}");
    assert_eq!(report(old, old).bump, Bump::None, "{old}");
    assert_eq!(report(new, new).bump, Bump::None, "{new}");
}

/// Each case is an old and a new text for `document`, and the rules that the change breaks.
#[track_caller]
fn assert_cases(document: impl Fn(&str) -> String, cases: &[(&str, &str, &[Rule])]) {
    for (old, new, expected) in cases {
        assert_rules(&document(old), &document(new), expected);
    }
}

fn operation(keys: &str) -> String {
    format!("paths: {{ /tasks: {{ post: {{ operationId: tasks.add, {keys} }} }} }}")
}

#[test]
fn the_bump_follows_the_worst_change() {
    let bump = |new| report(&operation(""), &operation(new)).bump;
    assert_eq!(bump(""), Bump::None);
    assert_eq!(bump("summary: Add a task."), Bump::Patch);
    assert_eq!(bump("deprecated: true"), Bump::Minor);
    assert_eq!(bump("parameters: [{ name: a, in: query, required: true }]"), Bump::Major);
}

#[test]
fn the_version_and_the_generator_are_no_change() {
    let (old, mut new) = (planes(&operation("")), planes(&operation("")));
    new[0].set_version("9.0.0");
    new[0].set_extension("x-generator", "another");
    assert_eq!(compare(&old, &new, &Options::default(), &mut Vec::new()).unwrap().bump, Bump::None);
}

#[test]
fn a_rule_that_clients_tolerate_counts_as_compatible() {
    let options = Options { compatible: vec![Rule::EndpointRemoved], ..Options::default() };
    let (old, new) = (planes(&operation("")), planes("paths: {}"));
    let report = compare(&old, &new, &options, &mut Vec::new()).unwrap();
    assert_eq!((report.findings[0].level, report.bump), (Level::Compatible, Bump::Minor));
}

#[test]
fn a_deprecated_endpoint_may_be_removed_from_its_sunset_on() {
    let announced = "deprecated: true, x-sunset: 2027-06-30";
    for (keys, today, rule) in [
        (announced, "2027-06-29", Rule::EndpointRemoved),
        (announced, "2027-06-30", Rule::EndpointSunset),
        (announced, "2028-01-01", Rule::EndpointSunset),
        (announced, "", Rule::EndpointRemoved),
        ("x-sunset: 2027-06-30", "2028-01-01", Rule::EndpointRemoved),
        ("deprecated: true, x-sunset: '1 day'", "2028-01-01", Rule::EndpointRemoved),
    ] {
        let options = Options { today: Date::parse(today), ..Options::default() };
        let (old, new) = (planes(&operation(keys)), planes("paths: {}"));
        let report = compare(&old, &new, &options, &mut Vec::new()).unwrap();
        assert_eq!((report.findings[0].rule, report.bump), (rule, Bump::Major), "{keys} {today}");
    }
}

#[test]
fn endpoints_are_paired_by_route() {
    let old = operation("");
    assert_rules(&old, &old.replace("tasks.add", "tasks.create"), &[Rule::OperationRenamed]);
    let moved = old.replace("/tasks", "/jobs");
    assert_rules(&old, &moved, &[Rule::EndpointRemoved, Rule::EndpointAdded]);
    assert_eq!(report(&old, &moved).findings[0].reason, "it is now `POST /jobs`");
    assert_rules(&operation("x-idempotent: true"), &old, &[Rule::IdempotencyRemoved]);

    let by_id = operation("parameters: [{ name: ID, in: path, required: true }]")
        .replace("/tasks", "'/tasks/{ID}'");
    assert_rules(&by_id, &by_id.replace("ID", "key"), &[Rule::ParameterRemoved]);
}

#[test]
fn planes_may_be_renamed_or_split_but_an_endpoint_may_not_move() {
    let document = |planes: &str| {
        let endpoints = planes.split(' ').enumerate().map(|(index, plane)| {
            format!("\n  /{index}: {{ get: {{ operationId: a.b{index}, x-plane: {plane} }} }}")
        });
        format!("paths:{}", endpoints.collect::<String>())
    };
    assert_cases(
        document,
        &[
            ("admin admin", "staff staff", &[Rule::PlaneRenamed]),
            ("default default", "admin public", &[Rule::PlaneRenamed]),
            ("admin admin public", "admin public public", &[Rule::EndpointPlaneChanged]),
        ],
    );
}

#[test]
fn a_new_host_only_changes_the_sdks_but_a_new_base_path_breaks_clients() {
    let document = |server: &str| format!("servers: [{server}]\n{}", operation(""));
    let old = "{ url: 'https://a.example.com/v1' }";
    let other = "{ url: 'https://c.example.com/v1' }";
    assert_cases(
        document,
        &[
            (old, "{ url: 'https://b.example.com/v1' }", &[Rule::HostChanged]),
            (old, &format!("{old}, {other}"), &[Rule::ServerAdded]),
            (&format!("{old}, {other}"), &format!("{other}, {old}"), &[Rule::HostChanged]),
            (old, "{ url: 'https://a.example.com/v2' }", &[Rule::ServerChanged]),
            (old, "{ url: 'https://a.example.com/{v}/', variables: { v: { default: v1 } } }", &[]),
        ],
    );
}

#[test]
fn auth_is_judged_by_what_is_sent() {
    let schemes = "
components:
  securitySchemes:
    token: { type: http, scheme: bearer }
    renamed: { type: http, scheme: Bearer }
    key: { type: apiKey, in: header, name: X-Key }
    oauth: { type: oauth2, flows: { clientCredentials: { tokenUrl: /a, scopes: { write: W } } } }
    moved: { type: oauth2, flows: { clientCredentials: { tokenUrl: /b, scopes: {} } } }";
    let document = |security: &str| operation(&format!("security: [{security}]")) + schemes;
    assert_cases(
        document,
        &[
            ("{ token: [] }", "{ renamed: [] }", &[]),
            ("", "{ token: [] }", &[Rule::AuthChanged]),
            ("{ token: [] }", "{ token: [] }, { key: [] }", &[Rule::RequestWidened]),
            ("{ token: [] }", "{ token: [], key: [] }", &[Rule::AuthChanged]),
            ("{ oauth: [] }", "{ oauth: [write] }", &[Rule::AuthChanged]),
            ("{ oauth: [] }", "{ moved: [] }", &[Rule::AuthChanged]),
            ("{ token: [] }", "{ oauth: [] }", &[Rule::AuthChanged]),
            ("{ oauth: [] }", "{ token: [] }", &[Rule::AuthChanged]),
            ("{ token: [] }", "{ token: [] }, { oauth: [] }", &[Rule::RequestWidened]),
            ("{ oauth: [], key: [] }", "{ key: [] }", &[Rule::RequestWidened]),
            ("{ oauth: [] }", "{ oauth: [], moved: [] }", &[Rule::AuthChanged]),
            ("{}, { key: [] }", "{}, { token: [] }", &[Rule::AuthChanged]),
            ("{ key: [] }", "", &[Rule::RequestWidened]),
        ],
    );
}

#[test]
fn a_scheme_is_judged_by_where_its_credentials_come_from() {
    let oauth =
        "type: oauth2, flows: { password: { tokenUrl: /t, refreshUrl: /r, scopes: { a: A } } }";
    let open_id = "type: openIdConnect, openIdConnectUrl: /a";
    let key = "type: apiKey, in: header, name: Key";
    // A scheme is in use even where no `security` names it.
    for security in ["security: [{ only: [] }]", ""] {
        let document = |scheme: &str| {
            operation(security)
                + &format!("\ncomponents: {{ securitySchemes: {{ only: {{ {scheme} }} }} }}")
        };
        let bump =
            |old: &str, from, to| report(&document(old), &document(&old.replace(from, to))).bump;
        for (old, from, to) in [
            (oauth, "/t", "/token"),
            (oauth, "/r", "/renew"),
            (oauth, "password", "clientCredentials"),
            (oauth, "a: A", ""),
            (open_id, "/a", "/b"),
            (key, "name: Key", "name: Token"),
            (key, "header", "cookie"),
        ] {
            assert_eq!(bump(old, from, to), Bump::Major, "{from} to {to}");
        }
        assert_eq!(bump(oauth, "a: A", "a: All"), Bump::Patch);
        assert_eq!(bump(key, "name: Key", "name: KEY"), Bump::Patch);
    }
}

#[test]
fn parameters_are_judged_as_text() {
    let document = |parameter: &str| match parameter {
        "" => operation(""),
        _ => operation(&format!("parameters: [{{ {parameter} }}]")),
    };
    let integer = "name: a, in: query, schema: { type: integer }";
    let string = "name: a, in: query, schema: { type: string }";
    let one = "name: a, in: query, schema: { type: integer, default: 1 }";
    let renamed = &[Rule::ParameterRenamed, Rule::ParameterRemoved, Rule::ParameterAdded];
    let text = "name: a, in: query, content: { text/plain: { schema: { type: string } } }";
    let list = "name: a, in: query, schema: { type: array, items: { type: string } }";
    assert_cases(
        document,
        &[
            ("", integer, &[Rule::ParameterAdded]),
            (integer, "", &[Rule::ParameterRemoved]),
            (integer, &format!("{integer}, required: true"), &[Rule::ParameterRequired]),
            (integer, string, &[]),
            (string, integer, &[Rule::RequestTypeChanged]),
            (integer, &format!("{integer}, explode: false"), &[]),
            (list, &format!("{list}, explode: false"), &[Rule::ParameterStyleChanged]),
            (&format!("{string}, allowReserved: true"), string, &[Rule::ParameterStyleChanged]),
            ("name: X-A, in: header", "name: x-a, in: header", &[]),
            (string, &string.replace("a,", "b,"), renamed),
            (string, &string.replace("query", "header"), renamed),
            (string, &integer.replace("a,", "A,"), renamed),
            (string, &integer.replace("a,", "b,"), &[Rule::ParameterRemoved, Rule::ParameterAdded]),
            (one, &one.replace('1', "2"), &[Rule::DefaultChanged]),
            (one, &one.replace('1', "1.0"), &[]),
            (one, integer, &[Rule::DefaultChanged]),
            (integer, one, &[Rule::DefaultAdded]),
            (&format!("{string}, allowEmptyValue: true"), string, &[Rule::RequestRuleTightened]),
            (string, &format!("{string}, allowEmptyValue: true"), &[Rule::RequestWidened]),
            (text, &text.replace("plain", "xml"), &[Rule::ParameterStyleChanged]),
        ],
    );
}

#[test]
fn request_bodies() {
    let json = "requestBody: { content: { application/json: {} } }";
    assert_cases(
        operation,
        &[
            (json, "", &[Rule::RequestBodyRemoved]),
            (
                json,
                &json.replace("content", "required: true, content"),
                &[Rule::RequestBodyRequired],
            ),
            (
                json,
                &json.replace("json", "xml"),
                &[Rule::RequestMediaTypeRemoved, Rule::RequestWidened],
            ),
            (json, &json.replace("application/json", "application/*"), &[Rule::RequestWidened]),
        ],
    );
}

#[test]
fn statuses_media_types_and_headers() {
    let document = |responses: &str| operation(&format!("responses: {{ {responses} }}"));
    let text = json_content("{ type: string }");
    let (ok, empty) = (&format!("200: {{ {text} }}"), "204: {}");
    let header = "204: { headers: { ETag: { required: true } } }";
    assert_cases(
        document,
        &[
            (ok, &ok.replace("200", "201"), &[Rule::ResponseStatusChanged, Rule::ResponseAdded]),
            (ok, &format!("{ok}, 201: {{ {text} }}"), &[Rule::ResponseAdded]),
            (&ok.replace("200", "2XX"), ok, &[Rule::ResponseAdded]),
            (
                &format!("{ok}, {empty}"),
                &format!("{ok}, {empty}, 202: {{}}"),
                &[Rule::ResponseStatusChanged, Rule::ResponseAdded],
            ),
            (&format!("{ok}, {empty}"), ok, &[Rule::ResponseNarrowed]),
            (ok, "200: {}", &[Rule::ResponseMediaTypeRemoved]),
            (header, &header.replace("ETag", "etag"), &[]),
            (header, empty, &[Rule::ResponseHeaderOptional]),
            (empty, "204: {}, 404: {}", &[Rule::ErrorAdded]),
            ("204: {}, 404: {}", empty, &[Rule::ErrorRemoved]),
        ],
    );
}

#[test]
fn the_spelling_of_a_form_field() {
    let document = |keys: &str| {
        let form =
            format!("application/x-www-form-urlencoded: {{ encoding: {{ a: {{ {keys} }} }} }}");
        operation(&format!("requestBody: {{ content: {{ {form} }} }}"))
    };
    assert_cases(
        document,
        &[
            ("allowReserved: true", "allowReserved: false", &[Rule::ParameterStyleChanged]),
            ("style: form", "style: pipeDelimited", &[Rule::ParameterStyleChanged]),
            ("style: form", "style: form, explode: true", &[]),
            ("contentType: text/xml", "", &[Rule::RequestUnproven]),
        ],
    );
}

#[test]
fn the_headers_of_a_success_and_of_a_tagged_error() {
    let tagged = json_content("{ required: [_tag], properties: { _tag: { const: Busy } } }");
    let object = "Next: { schema: { type: object } }";
    let json = &format!("Next: {{ {} }}", json_content("{ type: object }"));
    for start in ["200: {".to_owned(), format!("204: {{}}, 429: {{ {tagged},")] {
        assert_cases(
            |headers| operation(&format!("responses: {{ {start} headers: {{ {headers} }} }} }}")),
            &[
                (object, "", &[Rule::ResponseHeaderRemoved]),
                ("", object, &[Rule::ResponseAdded]),
                (
                    object,
                    &object.replace("Next", "After"),
                    &[
                        Rule::ResponseHeaderRenamed,
                        Rule::ResponseHeaderRemoved,
                        Rule::ResponseAdded,
                    ],
                ),
                (
                    object,
                    &object.replace("schema", "explode: true, schema"),
                    &[Rule::ResponseHeaderStyleChanged],
                ),
                (object, json, &[Rule::ResponseHeaderStyleChanged]),
                (json, &json.replace("object", "array"), &[Rule::ResponseTypeChanged]),
            ],
        );
    }
}

#[test]
fn a_tagged_error_is_followed_by_its_tag() {
    let document = |error: &str| {
        let (status, tag) = error.split_once(' ').unwrap();
        let schema = format!("{{ required: [_tag], properties: {{ _tag: {{ const: {tag} }} }} }}");
        operation(&format!("responses: {{ 204: {{}}, {status}: {{ {} }} }}", json_content(&schema)))
    };
    assert_cases(
        document,
        &[
            ("404 Gone", "410 Gone", &[Rule::ErrorStatusChanged]),
            ("404 Gone", "404 Missing", &[Rule::ErrorTagReplaced, Rule::ErrorAdded]),
            ("404 Gone", "409 Busy", &[Rule::ErrorRemoved, Rule::ErrorAdded]),
        ],
    );
}

#[test]
fn a_webhook_is_judged_as_a_response() {
    let document = |webhook: &str| {
        let (name, schema) = webhook.split_once(' ').unwrap();
        format!(
            "webhooks: {{ {name}: {{ post: {{ requestBody: {{ {} }} }} }} }}",
            json_content(schema)
        )
    };
    assert_cases(
        document,
        &[
            ("done {}", "ended {}", &[Rule::WebhookRemoved, Rule::WebhookAdded]),
            (
                "done { type: string }",
                "done { type: [string, boolean] }",
                &[Rule::ResponseTypeChanged],
            ),
        ],
    );
}

#[test]
fn names_in_the_sdks_can_break_while_the_wire_stays_safe() {
    let document = |schema: &str| {
        let (name, _) = schema.split_once(':').unwrap();
        let content = json_content(&format!("@{name}@"));
        operation(&format!("responses: {{ 200: {{ {content} }} }}"))
            + &format!("\ncomponents: {{ schemas: {{ {schema} }} }}")
    };
    let task = "Task: { properties: { a: {} } }";
    let wider = "Task: { properties: { a: {}, b: {} } }";
    assert_cases(
        document,
        &[
            (task, &task.replace("Task", "Job"), &[Rule::TypeRenamed]),
            (task, &format!("{}, {task}", task.replace("Task", "Job")), &[]),
            (task, wider, &[Rule::PropertyAdded]),
            (wider, task, &[Rule::PropertyRemoved]),
            (
                &format!("{task}, Spare: {{ properties: {{ a: {{}} }} }}"),
                task,
                &[Rule::TypeRemoved],
            ),
            ("Id: { type: string, x-brand: Id }", "Id: { type: string }", &[Rule::BrandChanged]),
            (
                "Phase: { enum: [a, b, c] }",
                "Phase: { enum: [a, b] }",
                &[Rule::MemberRemoved, Rule::ResponseNarrowed],
            ),
        ],
    );
}

#[test]
fn a_part_that_is_not_interpreted_may_change_only_in_its_annotations() {
    let hook = |keys: &str| format!("webhooks: {{ done: {{ post: {{ {keys} }} }} }}");
    let body = |content: &str| operation(&format!("requestBody: {{ content: {{ {content} }} }}"));
    let unproven = Rule::DocumentUnproven;
    // `A` becomes `B`.
    for (document, rule) in [
        (
            body(
                "application/xml: { schema: { properties: { a: { xml: { name: A }, title: old } } } }",
            ),
            unproven,
        ),
        (body("'application/json; v=A': { example: old }"), unproven),
        (
            body(
                "multipart/mixed: { encoding: { a: { headers: { x-A: { description: old } } } } }",
            ),
            unproven,
        ),
        (
            body("application/json: { schema: { enum: [a], unit: A, title: old } }"),
            Rule::RequestUnproven,
        ),
        (operation("responses: { 103: { description: old, headers: { A: {} } } }"), unproven),
        (
            hook(
                "responses: { 200: { description: old, headers: { a: { schema: { const: A } } } } }",
            ),
            unproven,
        ),
        (hook("parameters: [{ name: A, in: query, description: old }]"), unproven),
        (
            hook("parameters: [{ name: a, in: header, schema: { pattern: A, title: old } }]"),
            Rule::ResponseUnproven,
        ),
        (hook("servers: [{ url: /A, description: old }]"), unproven),
        (
            hook("security: [{ key: [] }]")
                + "\ncomponents: { securitySchemes: { key: { type: apiKey, in: query, name: A, description: old } } }",
            unproven,
        ),
        (
            operation(
                "servers: [{ url: '/{v}', description: old, variables: { v: { default: a, enum: [a, A] } } }]",
            ),
            Rule::ServerChanged,
        ),
    ] {
        assert_rules(&document, &document.replace('A', "B"), &[rule]);
        assert_eq!(
            report(&document, &document.replace("old", "new")).bump,
            Bump::Patch,
            "{document}"
        );
    }
}

#[test]
fn a_harmless_change_that_cannot_be_described_is_still_no_patch() {
    let document = |keys: &str| {
        let schema = format!("{{ properties: {{ a: {{}} }}, {keys} }}");
        operation(&format!("requestBody: {{ {} }}", json_content(&schema)))
    };
    assert_cases(
        document,
        &[
            ("not: { required: [a] }", "", &[Rule::RequestWidened]),
            ("", "x-aliases: { b: a }", &[Rule::RequestWidened]),
            ("x-aliases: { b: a }", "", &[Rule::RequestPropertyRefused]),
        ],
    );
}

#[test]
fn a_new_success_with_no_body_is_named_as_such() {
    let ok = format!("200: {{ {} }}", json_content("{}"));
    let [old, new] =
        ["", "204: {}"].map(|more| operation(&format!("responses: {{ {ok}, {more} }}")));
    let reason = "the new success 204 has no body, and clients expect that of 200";
    assert_eq!(report(&old, &new).findings[0].reason, reason);
}

#[test]
fn null_is_a_body_in_json_but_not_in_a_form() {
    for (media_type, rules) in [
        ("multipart/form-data", &[][..]),
        ("application/x-www-form-urlencoded", &[]),
        ("application/json", &[Rule::RequestNullRefused]),
    ] {
        let content = format!("{media_type}: {{ schema: {{ type: [object, 'null'] }} }}");
        let old = operation(&format!("requestBody: {{ content: {{ {content} }} }}"));
        assert_rules(&old, &old.replace(", 'null'", ""), rules);
    }
}

#[test]
fn a_request_that_gets_its_own_view_of_a_type_is_renamed() {
    let content = json_content("@Task@");
    let old =
        operation(&format!("requestBody: {{ {content} }}, responses: {{ 200: {{ {content} }} }}"))
            + "\ncomponents: { schemas: { Task: { properties: { a: {} } } } }";
    let new = old.replace("a: {}", "a: {}, id: { readOnly: true }");
    assert_rules(&old, &new, &[Rule::TypeRenamed, Rule::PropertyAdded]);
}
