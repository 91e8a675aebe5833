//! From files to one 3.1 document.

use std::fs;

use serde_json::{Value, json};
use wireterms_model::Document;

/// The first file's document as text, and the warnings.
fn read(files: &[(&str, &[u8])]) -> (String, Vec<String>) {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    let mut warnings = Vec::new();
    let document =
        Document::read(&folder.path().join(files[0].0), &[folder.path().to_owned()], &mut warnings)
            .unwrap();
    let text = document.into_planes().unwrap()[0].root().to_pretty_string();
    (text, warnings.into_iter().map(|warning| warning.message).collect())
}

fn with_schema(version: &str, schema: &str) -> String {
    format!(
        "openapi: {version}\ninfo: {{ title: É, version: 1.10 }}\ncomponents:\n  schemas:\n    B: {{}}\n    A: {schema}\n"
    )
}

fn upgraded(version: &str, schema: &str) -> (Value, Vec<String>) {
    let (text, warnings) = read(&[("api.yaml", with_schema(version, schema).as_bytes())]);
    (serde_json::from_str::<Value>(&text).unwrap()["components"]["schemas"]["A"].take(), warnings)
}

#[test]
fn encodings_and_syntaxes_give_one_result() {
    let yaml = with_schema("3.1.0", "{ type: string }");
    let (expected, _) = read(&[("api.yaml", yaml.as_bytes())]);
    assert!(expected.contains(r#""version": "1.10""#), "{expected}");
    let marked = format!("\u{feff}{yaml}");
    let forms = [
        marked.clone().into_bytes(),
        yaml.replace('\n', "\r\n").into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        yaml.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        expected.replace("  ", "\t").into_bytes(),
    ];
    for bytes in forms {
        assert_eq!(read(&[("api", &bytes)]).0, expected);
    }
}

#[test]
fn numbers_keep_their_digits() {
    let yaml = with_schema(
        "3.1.0",
        "{ examples: [340282366920938463463374607431768211456, 0.10, 0x1F, +.5, 1_000, 1e3, .inf] }",
    );
    let (text, _) = read(&[("api.yaml", yaml.as_bytes())]);
    let compact: String = text.split_whitespace().collect();
    assert!(
        compact.contains(
            r#"[340282366920938463463374607431768211456,0.10,31,0.5,"1_000",1e3,".inf"]"#
        ),
        "{compact}"
    );
    assert_eq!(read(&[("api.json", text.as_bytes())]).0, text);
}

#[test]
fn merge_keys_yield_to_a_mappings_own() {
    let (schema, _) =
        upgraded("3.1.0", "{ x-base: &base { type: string, title: Base }, title: Own, <<: *base }");
    assert_eq!((&schema["type"], &schema["title"]), (&json!("string"), &json!("Own")));
}

#[test]
fn schemas_of_3_0_keep_their_meaning() {
    let b = json!({ "$ref": "#/components/schemas/B" });
    let table = [
        (
            "{ type: string, enum: [a], nullable: true }",
            json!({ "type": ["string", "null"], "enum": ["a", null] }),
        ),
        (
            "{ allOf: [{ $ref: '#/components/schemas/B' }], nullable: true, title: T }",
            json!({ "title": "T", "anyOf": [{ "allOf": [b] }, { "type": "null" }] }),
        ),
        ("{ $ref: '#/components/schemas/B', maxLength: 1 }", b.clone()),
        (
            "{ minimum: 1, exclusiveMinimum: true, maximum: 2, exclusiveMaximum: false }",
            json!({ "exclusiveMinimum": 1, "maximum": 2 }),
        ),
        (
            "{ example: { $ref: not a reference, nullable: true } }",
            json!({ "examples": [{ "$ref": "not a reference", "nullable": true }] }),
        ),
        (
            "{ properties: { $ref: { type: string }, nullable: {} } }",
            json!({ "properties": { "$ref": { "type": "string" }, "nullable": {} } }),
        ),
    ];
    for (given, expected) in table {
        assert_eq!(upgraded("3.0.3", given), (expected, Vec::new()), "{given}");
    }
}

#[test]
fn slips_are_read_the_obvious_way_with_a_warning() {
    let table = [
        ("{ type: integer, nullable: true }", json!({ "type": ["integer", "null"] })),
        (
            "{ properties: { a: { required: true } } }",
            json!({ "properties": { "a": {} }, "required": ["a"] }),
        ),
        ("{ type: integer, default: '5' }", json!({ "type": "integer", "default": 5 })),
        ("{ type: boolean, default: 'False' }", json!({ "type": "boolean", "default": false })),
        ("{ type: string, default: 1.10 }", json!({ "type": "string", "default": "1.10" })),
        ("{ type: array, default: a }", json!({ "type": "array", "default": ["a"] })),
        ("{ type: integer, default: many }", json!({ "type": "integer", "x-default": "many" })),
        ("{ type: int }", json!({ "type": "integer" })),
        ("{ type: string, enum: [1, true] }", json!({ "type": "string", "enum": ["1", "true"] })),
        ("{ maxLength: many }", json!({ "x-maxLength": "many" })),
    ];
    for (given, expected) in table {
        let (schema, warnings) = upgraded("3.1.0", given);
        assert_eq!((schema, warnings.len()), (expected, 1), "{given}");
    }
}

#[test]
fn a_document_split_over_files_becomes_one() {
    let (text, warnings) = read(&[
        ("api.yaml", b"openapi: 3.0.3\ninfo: { title: A, version: '1' }\npaths: { /a: { $ref: paths/a.yaml } }\ncomponents: { schemas: { Pet: { $ref: 'my%20schemas/animal.json' }, Id: { type: string } } }"),
        ("paths/a.yaml", b"get: { responses: { 200: { description: '', content: { application/json: { schema: { $ref: '../my schemas/animal.json' } } } } } }"),
        ("my schemas/animal.json", br##"{ "properties": { "id": { "$ref": "../api.yaml#/components/schemas/Id" }, "tag": { "$ref": "#/$defs/Id" }, "mother": { "$ref": "#" } }, "$defs": { "Id": { "type": "integer" } } }"##),
    ]);
    let document: Value = serde_json::from_str(&text).unwrap();
    let reference = |name: &str| json!({ "$ref": format!("#/components/schemas/{name}") });
    let schemas = &document["components"]["schemas"];
    assert_eq!(
        document["paths"]["/a"]["get"]["responses"]["200"]["content"]["application/json"]["schema"],
        reference("Pet")
    );
    assert_eq!(
        schemas["Pet"]["properties"],
        json!({ "id": reference("Id"), "tag": reference("Id2"), "mother": reference("Pet") })
    );
    assert_eq!(schemas["Id2"], json!({ "type": "integer" }));
    assert_eq!(warnings, Vec::<String>::new());
}

#[test]
fn a_pasted_schema_finds_its_own_definitions_and_anchors() {
    let (schema, _) = upgraded(
        "3.1.0",
        "{ prefixItems: [{ $ref: '#/$defs/C' }, { $ref: '#mark' }], $defs: { C: { $anchor: mark } } }",
    );
    assert_eq!(
        schema["prefixItems"],
        json!([{ "$ref": "#/components/schemas/C" }, { "$ref": "#/components/schemas/C" }])
    );
}
