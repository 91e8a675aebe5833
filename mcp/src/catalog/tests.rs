use serde_json::{Value, json};
use wireterms_model::{Document, SourceFile};

use super::*;

const SCHEMAS: &str = "
    Id: { type: integer, readOnly: true }
    Alias: { $ref: '#/components/schemas/Id' }
    File: { type: string, contentMediaType: image/png }
    Vessel: { properties: { kind: { enum: [barge] } }, discriminator: { propertyName: kind } }
    Barge: { allOf: [{ $ref: '#/components/schemas/Vessel' }], required: [tonnage] }
";

/// Of one `POST`, which `fields` declare in YAML's flow style.
fn catalog(fields: &str) -> Catalog {
    catalog_of("post", fields)
}

fn catalog_of(method: &str, fields: &str) -> Catalog {
    let text = format!(
        "openapi: 3.1.0\ninfo: {{ title: A, version: '1' }}\n\
         paths: {{ '/{{id}}': {{ {method}: {{ {fields} }} }} }}\ncomponents:\n  schemas:{SCHEMAS}"
    );
    let document = Document::parse(&SourceFile::new("api.yaml", text), &mut Vec::new()).unwrap();
    let plane = document.into_planes().unwrap().remove(0);
    Catalog::new(&plane, &plane.lower(&mut Vec::new()).unwrap())
}

fn taking(media_type: &str, schema: &str) -> Catalog {
    catalog(&format!("requestBody: {{ content: {{ {media_type}: {{ schema: {schema} }} }} }}"))
}

fn tool(catalog: &Catalog) -> Value {
    catalog.definition(&catalog.endpoints[0])
}

fn offered_body(catalog: &Catalog) -> Value {
    tool(catalog)["inputSchema"]["properties"]["body"].take()
}

#[test]
fn a_read_only_property_is_not_offered_but_is_taken_if_it_is_valid() {
    let catalog = taking(
        "application/json",
        "{ required: [a, b], additionalProperties: false, properties: {
            a: { allOf: [{ $ref: '#/components/schemas/Id' }] }, b: { $ref: '#/components/schemas/Alias' } } }",
    );
    let issues = |body| catalog.issues(&catalog.endpoints[0], &json!({ "id": "1", "body": body }));

    assert_eq!(
        offered_body(&catalog),
        json!({ "required": [], "additionalProperties": false, "properties": {} })
    );
    assert!(issues(json!({})).is_empty() && issues(json!({ "a": 1 })).is_empty());
    assert_eq!(issues(json!({ "b": "one" }))[0]["path"], "/body/b");
}

#[test]
fn a_parents_subtypes_are_offered_with_their_tags() {
    let catalog = taking("application/json", "{ $ref: '#/components/schemas/Vessel' }");
    let barge = json!({ "allOf": [{ "$ref": "#/$defs/Barge" }], "properties": { "kind": { "enum": ["barge"] } } });
    let definitions = tool(&catalog)["inputSchema"]["$defs"].take();

    assert!(offered_body(&catalog)["anyOf"].as_array().unwrap().contains(&barge));
    assert_eq!(definitions["Barge"]["allOf"], json!([{ "$ref": "#/$defs/Vessel" }]));
}

#[test]
fn binary_is_base64_however_it_is_spelled_but_only_in_a_multipart_body() {
    let schema =
        "{ properties: { a: { format: binary, maxLength: 1 }, b: { contentEncoding: binary },
        c: { $ref: '#/components/schemas/File' } } }";
    let multipart = offered_body(&taking("multipart/form-data", schema));
    assert_eq!(multipart["properties"]["a"], json!({ "contentEncoding": "base64" }));
    for name in ["b", "c"] {
        assert_eq!(multipart["properties"][name]["contentEncoding"], "base64");
    }
    assert!(!tool(&taking("application/json", schema)).to_string().contains("base64"));
}

#[test]
fn only_rules_and_useful_annotations_are_kept() {
    let schema = "{ title: A, minimum: 1, $comment: B, xml: {}, x-brand: C, x-maximum: '2' }";
    assert_eq!(
        offered_body(&taking("application/json", schema)),
        json!({ "title": "A", "minimum": 1 })
    );
}

#[test]
fn only_a_plain_object_is_structured_content_as_it_is() {
    for (schema, answer, wanted) in [
        ("{ type: object, required: [b] }", json!({ "a": 1 }), Some(json!({ "a": 1 }))),
        ("{ required: [a] }", json!({ "a": 1 }), Some(json!({ "result": { "a": 1 } }))),
        (
            "{ type: object, minProperties: 1 }",
            json!({ "a": 1 }),
            Some(json!({ "result": { "a": 1 } })),
        ),
        ("{ type: array }", json!([]), Some(json!({ "result": [] }))),
        ("{ type: array }", json!(1), None),
    ] {
        let content = format!("{{ application/json: {{ schema: {schema} }} }}");
        let catalog =
            catalog(&format!("responses: {{ '200': {{ description: A, content: {content} }} }}"));

        assert_eq!(tool(&catalog)["outputSchema"]["type"], "object");
        assert_eq!(catalog.structured(&catalog.endpoints[0], answer), wanted, "{schema}");
    }
}

#[test]
fn each_argument_has_a_plain_name_of_its_own() {
    let catalog = catalog(
        "parameters: [{ name: id, in: path, schema: {} }, { name: id, in: query, schema: {} },
            { name: 'tags[]', in: query, schema: {} }, { name: Host, in: header, schema: {} }]",
    );
    let keys: Vec<_> = catalog.endpoints[0].parameters.iter().map(|each| &each.key).collect();
    assert_eq!(keys, ["id", "id_query", "tags"]);
}

#[test]
fn hints_promise_only_what_is_known() {
    for (method, fields, is_destructive, is_idempotent) in [
        ("get", "operationId: tasks.get", false, true),
        ("post", "operationId: tasks.create, x-idempotent: true", false, false),
        ("post", "operationId: tasks.createOrUpdate", true, false),
        ("post", "operationId: tasks.cancel", true, false),
        ("put", "operationId: tasks.add", true, true),
        ("patch", "operationId: tasks.edit", true, false),
    ] {
        let hints = &tool(&catalog_of(method, fields))["annotations"];
        assert_eq!(hints["destructiveHint"], is_destructive, "{fields}");
        assert_eq!(hints["idempotentHint"], is_idempotent, "{fields}");
    }
}

#[test]
fn a_tuple_is_offered_as_an_array_and_checked_as_a_tuple() {
    let pair = "{ type: array, prefixItems: [{ type: string }, { type: integer }], items: false }";
    let catalog = taking("application/json", pair);
    let items = json!({ "anyOf": [{ "type": "string" }, { "type": "integer" }] });
    let description = "Its first items are, in order: string, integer.";
    assert_eq!(
        offered_body(&catalog),
        json!({ "type": "array", "maxItems": 2, "items": items, "description": description })
    );
    let issues = |body| catalog.issues(&catalog.endpoints[0], &json!({ "id": "1", "body": body }));
    assert!(issues(json!(["a", 1])).is_empty() && !issues(json!([1, "a"])).is_empty());

    let open = offered_body(&taking("application/json", "{ prefixItems: [{ type: string }] }"));
    assert!(jsonschema::is_valid(&open, &json!(["a", 1])));
    assert_eq!(offered_body(&taking("application/json", "{ type: array }"))["items"], json!({}));
}

#[test]
fn what_stands_in_for_a_writes_answer_passes_even_a_closed_schema() {
    let schema = "{ type: object, required: [a], additionalProperties: false, properties: { _unparsed: { type: integer } } }";
    let content = format!("{{ application/json: {{ schema: {schema} }} }}");
    let catalog =
        catalog(&format!("responses: {{ '200': {{ description: A, content: {content} }} }}"));
    let stand_in = catalog.unparsed(&catalog.endpoints[0], "Cut.", "{");

    assert_eq!(stand_in, json!({ "_unparsed_": { "note": "Cut.", "text": "{" } }));
    assert!(jsonschema::is_valid(&tool(&catalog)["outputSchema"], &stand_in));
}
