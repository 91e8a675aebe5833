//! For each question, the answers of the SDKs' model, MCP, the mock, `import` and `diff`.

use serde_json::{Value, json};

use super::parts::{self, assert_same_to_diff, breaks, fields, imported, mocked, shown, tool};
use crate::support::{Mock, assert_contains, send};

fn body_fields(operation: &str) -> Vec<(String, String)> {
    let shown = shown(operation);
    fields(&shown, &shown["body"]["type"]).into_iter().collect()
}

fn body_types(operation: &str) -> Vec<String> {
    body_fields(operation).into_iter().map(|(name, ty)| format!("{name}: {ty}")).collect()
}

/// The schema of a property, wherever in a tool's schema it is declared.
fn declared<'s>(schema: &'s Value, name: &str) -> Option<&'s Value> {
    let inner: Vec<_> = match schema {
        Value::Object(entries) => entries.values().collect(),
        Value::Array(items) => items.iter().collect(),
        _ => Vec::new(),
    };
    let own = schema["properties"].get(name);
    own.or_else(|| inner.into_iter().find_map(|each| declared(each, name)))
}

#[test]
fn read_only_and_write_only_count_through_all_of_and_references() {
    const READ_ONLY: [&str; 3] = ["aliased", "inherited", "wrapped"];
    assert_eq!(body_types("access"), ["name: string", "password: string"]);

    let tool = tool("access");
    assert!(declared(&tool["inputSchema"], "password").is_some());
    assert_eq!(declared(&tool["outputSchema"], "password"), None);
    let (bodies, source) = (mocked("access"), imported());
    for name in READ_ONLY {
        assert_eq!(declared(&tool["inputSchema"], name), None, "{name}");
        assert!(declared(&tool["outputSchema"], name).is_some(), "{name}");
        assert!(bodies.iter().all(|body| body[name].is_string()), "{name}");
        let field = source.find(&format!("pub {name}:")).unwrap();
        assert_contains(source[..field].trim_end().lines().last().unwrap(), &["read_only"]);
    }
    assert!(bodies.iter().all(|body| body.get("password").is_none()));

    let old = "Serial: { type: string, readOnly: true }";
    assert_eq!(breaks(old, "Serial: { type: string }"), ["request-property-required"; 2]);
}

#[test]
fn binary_has_three_spellings_and_base64_is_not_one() {
    assert_eq!(
        body_types("upload"),
        ["base64: string(byte)", "encoded: bytes", "formatted: bytes", "named: bytes"]
    );
    let (tool, source) = (tool("upload"), imported());
    for name in ["formatted", "encoded", "named"] {
        assert_eq!(declared(&tool["inputSchema"], name).unwrap()["contentEncoding"], "base64");
        assert_contains(&source, &[&format!("pub {name}: File")]);
    }
    assert_contains(&source, &["pub base64: String"]);

    let sandbox = parts::sandbox();
    sandbox.run("generate api.yaml --target typescript").exits(0);
    let schemas =
        crate::support::files_in(&sandbox.path("generated/typescript/default/src/schemas"));
    assert_eq!(schemas.into_values().collect::<String>().matches("rt.isFile(").count(), 3);

    assert_same_to_diff("format: binary", "contentEncoding: binary");
    assert_same_to_diff("format: binary", "contentMediaType: application/octet-stream");
    assert_eq!(breaks("{ contentMediaType: image/png }", "{ format: binary }"), [""; 0]);
    assert_eq!(breaks("format: binary", "contentEncoding: base64"), ["request-rule-tightened"]);
}

#[test]
fn keywords_imply_a_type() {
    assert_eq!(body_types("implied"), ["list: (integer)", "record: ImpliedRecord"]);
    for body in mocked("implied") {
        assert!(body["record"].is_object() && body["list"].is_array(), "{body}");
    }
    assert_contains(&imported(), &["pub record: ImpliedRecord"]);
    assert_same_to_diff("{ required: [key] }", "{ type: object, required: [key] }");
    assert_same_to_diff("{ prefixItems:", "{ type: array, prefixItems:");
}

#[test]
fn a_null_member_has_three_spellings() {
    let source = imported();
    for (name, ty) in body_fields("nulls") {
        assert_eq!(ty, "string | null");
        assert_contains(&source, &[&format!("pub {name}: Option<String>")]);
        // Null would be valid, but shows nothing.
        assert!(mocked("nulls").iter().all(|body| body[&name].is_string()), "{name}");
    }
    assert_same_to_diff("{ const: null }", "{ type: 'null' }");
    assert_same_to_diff("{ enum: [null] }", "{ type: 'null' }");

    let sandbox = parts::sandbox();
    sandbox.run("generate api.yaml --target openapi --openapi-version 3.0").exits(0);
    let earlier = sandbox.read_json("generated/openapi/default.json");
    for (name, schema) in
        earlier["components"]["schemas"]["Nulls"]["properties"].as_object().unwrap()
    {
        assert_eq!(*schema, json!({ "allOf": [{ "type": "string" }], "nullable": true }), "{name}");
    }
}

#[test]
fn annotations_change_no_type() {
    assert_eq!(body_types("annotated"), ["note: Note"]);
    assert_contains(&imported(), &["pub note: Note"]);
    let input = tool("annotated")["inputSchema"].to_string();
    assert!(!input.contains("xml") && !input.contains("x-owner"), "{input}");
    assert!(mocked("annotated").iter().all(|body| body["note"]["text"].is_string()));

    let old = "{ xml: { name: n }, $comment: Kept for old clients., x-owner: billing }";
    assert_same_to_diff(old, "{ xml: { name: m }, externalDocs: { url: /notes }, x-owner: sales }");
    let limited = "text: { type: string, x-maxBytes: 8 }";
    assert!(
        breaks("text: { type: string }", limited).contains(&"request-rule-tightened".to_owned())
    );
}

#[test]
fn a_media_type_is_json_by_its_syntax() {
    let (legacy, lines) = (shown("legacy"), shown("lines"));
    assert_eq!([&legacy["body"]["type"], &legacy["responses"][0]["type"]], ["Note"; 2]);
    assert_eq!(lines["body"]["type"], "string");
    assert!(declared(&tool("legacy")["outputSchema"], "text").is_some());

    let source = imported();
    assert_contains(&source, &["body: Note,", "response: Note,", "body: String,"]);
    assert!(!source.contains("style = \"json\""), "{source}");

    let mock = Mock::start(&parts::path(), &[]);
    let post = |path: &str, media_type, body| {
        send(&mock.url, &format!("POST {path}"), &[("content-type", media_type)], body)
    };
    let answer = post("/legacy", "text/json", r#"{ "text": "a" }"#);
    assert!(serde_json::from_str::<Value>(answer.body()).unwrap()["text"].is_string());
    assert!(post("/legacy", "text/json", "{}").status().is_client_error());
    assert_eq!(post("/lines?filter=a", "application/x-ndjson", "{}\n{}\n").status(), 204);

    for media_type in [
        "text/json",
        "application/json+note",
        "A/b+JSON; c=d",
        "application/x-ndjson",
        "text/plain; profile=json",
        "*/*",
    ] {
        let by_the_server = wireterms::__private::is_json(media_type);
        assert_eq!(by_the_server, wireterms_model::wire::is_json(media_type), "{media_type}");
    }
    assert_same_to_diff("{ text/json:", "{ Text/JSON; charset=utf-8:");
}

#[test]
fn a_const_wins_over_a_mapping_that_contradicts_it() {
    let mut kinds = std::collections::BTreeSet::new();
    for body in mocked("tagged") {
        kinds.extend(body["pets"].as_array().unwrap().iter().map(|pet| pet["kind"].to_string()));
    }
    assert_eq!(Vec::from_iter(kinds), ["\"cat\"", "\"dog\""]);

    let sandbox = parts::sandbox();
    sandbox.run("generate api.yaml --target typescript,python,go,rust,mcp").exits(0);
    let generated = crate::support::files_in(&sandbox.path("generated"));
    for (path, text) in generated.into_iter().chain([("the import".to_owned(), imported())]) {
        assert!(!text.contains("kitten"), "{path}");
    }
    assert_same_to_diff("kitten:", "cat:");
}

#[test]
fn a_mapping_tells_members_apart_under_an_enum_that_they_share() {
    let shared = parts::DOCUMENT
        .replace("const: cat", "enum: [cat, dog]")
        .replace("const: dog", "enum: [cat, dog]")
        .replace(
            "Dog:\n      type: object\n      required: [kind]",
            "Dog:\n      required: [kind, bark]",
        )
        .replace("kitten:", "cat:");
    let swapped = shared.replace("{ cat: '", "{ dog: '").replace(", dog: '", ", cat: '");
    let sandbox = parts::sandbox();
    sandbox.write("shared.yaml", shared).write("swapped.yaml", swapped);
    sandbox.run("diff shared.yaml shared.yaml").exits(0);
    sandbox.run("diff shared.yaml swapped.yaml").exits(1);
}
