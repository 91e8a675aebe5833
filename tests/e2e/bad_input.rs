//! Bad input gets exit 2 and a message with the file, the place and the cause.

use crate::support::Sandbox;

const HEAD: &str = "openapi: 3.1.0\ninfo: { title: A, version: '1' }\n";

fn with_schema(schema: &str) -> String {
    format!("{HEAD}components:\n  schemas:\n    A: {schema}\n")
}

#[test]
fn a_bad_document_is_refused_with_its_place() {
    let laughs: String = (1..12)
        .map(|n| format!("x-{n}: &a{n} [{}]\n", format!("*a{},", n - 1).repeat(9)))
        .collect();
    let table: Vec<(&str, String, &[&str])> = vec![
        ("a.yaml", String::new(), &["not an OpenAPI document", "a.yaml:1:1"]),
        ("a.yaml", "title: no version".into(), &["no `openapi` or `swagger`"]),
        ("a.yaml", "\nopenapi: 4.0.0".into(), &["4.0.0 is not supported", "a.yaml:2:1"]),
        ("a.yaml", format!("{HEAD}paths: [unclosed"), &["not valid YAML", "a.yaml:3"]),
        ("a.json", "{\n  \"openapi\": \"3.1.0\",\n}".into(), &["not valid JSON", "a.json:3:1"]),
        ("a.json", format!("[{}1]", "1,".repeat(5_000_000)), &["more than 5000000 values"]),
        ("a.json", "[".repeat(100_000), &["nested more than"]),
        ("a.yaml", format!("{HEAD}info: 2"), &["`info` is repeated", "a.yaml:3:1"]),
        ("a.yaml", format!("{HEAD}paths: 7"), &["`paths` should be an object", "a.yaml:3:1"]),
        ("a.yaml", format!("{HEAD}x-0: &a0 lol\n{laughs}"), &["aliases expand"]),
        (
            "a.yaml",
            with_schema("{ title: T, $ref: '#/nope' }"),
            &["`#/nope` leads to nothing", "a.yaml:5:20"],
        ),
        (
            "a.yaml",
            with_schema("{ $ref: 'gone.yaml#/A' }"),
            &["there is no file gone.yaml", "a.yaml:5"],
        ),
        (
            "a.yaml",
            with_schema("{ $ref: 'https://schemas.invalid/a.json' }"),
            &["is remote", "a.yaml:5"],
        ),
        (
            "a.yaml",
            with_schema("\n      $ref: #/components/schemas/B"),
            &["put it in quotes", "a.yaml:6"],
        ),
        ("a.yaml", with_schema("{ $ref: '#/components/schemas/A' }"), &["A -> A"]),
        (
            "a.yaml",
            with_schema("{ properties: { a: string } }"),
            &["`a` should be a schema", "a.yaml:5"],
        ),
        (
            "a.yaml",
            format!("{HEAD}paths: {{ /a: {{ $ref: '#/paths/~1a' }} }}"),
            &["leads back to itself"],
        ),
        (
            "a.yaml",
            format!(
                "{HEAD}paths: {{ /a: {{ get: {{ parameters: [{{ name: a, in: body }}] }} }} }}"
            ),
            &["`requestBody`", "a.yaml:3"],
        ),
    ];
    for (name, text, parts) in table {
        let sandbox = Sandbox::new();
        sandbox.write(name, text).run(&format!("generate {name}")).refuses(parts);
        assert!(!sandbox.path("generated").exists());
    }
}

#[test]
fn a_legacy_code_page_is_refused_at_its_first_byte() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.yaml", b"openapi: 3.1.0\ninfo: { title: Caf\xe9 }")
        .run("list a.yaml")
        .refuses(&["UTF-8", "a.yaml:2:19"]);
}

#[test]
fn a_bad_config_is_refused_with_the_nearest_key() {
    let table: [(&str, &[&str]); 7] = [
        (
            "out = 'a'\ntragets = []",
            &["unknown key `tragets`; did you mean `targets`?", "wireterms.toml:2:1"],
        ),
        ("int64 = 'bigint'", &["did you mean `typescript.int64`?"]),
        (
            "[typescript]\npakage = 'a'",
            &["did you mean `typescript.package`?", "wireterms.toml:2:1"],
        ),
        ("[typescript]\nint64 = 'long'", &["`number` or `bigint`", "wireterms.toml:2:9"]),
        ("[typescript]\npackage = '../a'", &["npm package name"]),
        ("format = 2\nnew = 1", &["a later wireterms"]),
        ("source = ", &["wireterms.toml:1"]),
    ];
    for (text, parts) in table {
        Sandbox::new().write("wireterms.toml", text).run("generate").refuses(parts);
    }
}

#[test]
fn a_missing_source_or_plane_is_explained() {
    let sandbox = Sandbox::new();
    sandbox.run("generate").refuses(&["no wireterms.toml", "wireterms init"]);
    sandbox.run("generate gone.yaml").refuses(&["gone.yaml: it does not exist"]);
    sandbox.run("generate .").refuses(&["has no Cargo.toml"]);
    sandbox
        .write("a.yaml", with_schema("{}"))
        .run("generate a.yaml --plane defualt")
        .refuses(&["did you mean `default`?"]);
    sandbox.run("generate a.yaml --target cobol").refuses(&["openapi, typescript"]);
}

#[test]
fn a_fallback_to_any_json_is_a_warning_that_strict_refuses() {
    let sandbox = Sandbox::new();
    let b = "\n    B: { oneOf: [{ $ref: '#/components/schemas/A' }, { type: integer }] }";
    sandbox.write(
        "a.yaml",
        with_schema(&format!(
            "{{ oneOf: [{{ $ref: '#/components/schemas/B' }}, {{ type: string }}] }}{b}"
        )),
    );
    sandbox.run("generate a.yaml --strict").refuses(&["any JSON", "a.yaml:5", "--strict"]);
    assert!(sandbox.run("generate a.yaml").exits(0).stderr.starts_with("warning: "));
}

#[test]
fn in_json_an_error_has_its_kind_its_place_and_its_help() {
    let sandbox = Sandbox::new();
    sandbox.write("api.yaml", "info: {}\nopenapi: 4.0.0\n");
    let wanted = serde_json::json!({
        "kind": "document",
        "message": "version 4.0.0 is not supported",
        "help": "use OpenAPI 3.1, 3.0 or Swagger 2.0",
        "path": "api.yaml",
        "line": 2,
        "column": 1,
    });
    let ran =
        sandbox.run("list api.yaml --format json").refuses(&["supported; use", "api.yaml:2:1"]);
    assert_eq!(ran.json()["error"], wanted);

    let log = sandbox.run("list api.yaml --log-format json").exits(2);
    let logged: serde_json::Value = serde_json::from_str(&log.stderr).unwrap();
    assert_eq!(log.stdout, "");
    for (key, value) in wanted.as_object().unwrap() {
        assert_eq!(logged[key], *value, "{key}");
    }

    sandbox.write("wireterms.toml", "\ntragets = []");
    let error = &sandbox.run("generate --format json").exits(2).json()["error"];
    assert_eq!((error["kind"].as_str(), error["line"].as_u64()), (Some("config"), Some(2)));
    assert_eq!(error["help"], "did you mean `targets`?");
}
