//! OpenAPI 3.0 and YAML, judged by readers that are not ours.

use std::fs;

use serde_json::{Value, json};

use crate::support::{
    Ran, Sandbox, assert_contains, operations, python_tool, repository, test_data,
};

fn as_3_0(source: &str) -> (Value, String) {
    let sandbox = Sandbox::new();
    sandbox.write("api", fs::read(repository().join(source)).unwrap());
    let ran = sandbox.run("generate api --target openapi --openapi-version 3.0 -v").exits(0);
    let written =
        fs::read_dir(sandbox.path("generated/openapi")).unwrap().next().unwrap().unwrap().path();
    (serde_json::from_slice(&fs::read(written).unwrap()).unwrap(), ran.stderr)
}

const PLANES: [&str; 3] = [
    "generated/openapi/management.json",
    "generated/openapi/baas.json",
    "generated/openapi/admin.json",
];

#[test]
fn version_3_0_passes_the_official_schema() {
    let Some(data) = test_data("the official OpenAPI 3.0 schema") else { return };
    let schema: Value = serde_saphyr::from_str(
        &fs::read_to_string(data.join("suites/oas-3.0/schema.yaml")).unwrap(),
    )
    .unwrap();
    let judge = jsonschema::draft4::new(&schema).unwrap();
    let corpus = ["museum.yaml", "mistral.yaml", "meilisearch.json"]
        .map(|name| data.join("corpus").join(name).display().to_string());
    for source in PLANES
        .into_iter()
        .chain(["tests/import/awkward.yaml"])
        .chain(corpus.iter().map(String::as_str))
    {
        let (document, _) = as_3_0(source);
        let faults: Vec<_> =
            judge.iter_errors(&document).map(|error| error.instance_path().to_string()).collect();
        assert!(faults.is_empty(), "{source}: {faults:?}");
    }
    assert!(!judge.is_valid(
        &serde_json::from_slice(&fs::read(repository().join(PLANES[0])).unwrap()).unwrap()
    ));
}

#[test]
fn what_3_0_cannot_say_gets_a_warning() {
    let (document, warnings) = as_3_0("tests/import/awkward.yaml");
    assert_contains(
        &warnings,
        &["this `webhooks`", "this `prefixItems`", "this `patternProperties`", "api:"],
    );
    let schemas = &document["components"]["schemas"];
    let account = &schemas["Account"]["properties"];
    assert_eq!(account["note"], json!({ "type": "string", "nullable": true, "example": null }));
    assert_eq!(
        account["maybe"],
        json!({ "allOf": [{ "$ref": "#/components/schemas/Base" }], "nullable": true, "default": null })
    );
    assert_eq!(account["labels"], json!({}));
    assert_eq!(
        schemas["cat"]["allOf"][1]["properties"]["lives"],
        json!({ "type": "integer", "minimum": 0, "maximum": 10, "exclusiveMaximum": true })
    );
}

#[test]
fn progenitor_makes_a_client_of_the_json_endpoints() {
    for plane in PLANES {
        let (mut document, _) = as_3_0(plane);
        let is_json = |message: &Value| {
            message["content"]
                .as_object()
                .is_none_or(|all| all.keys().all(|name| name == "application/json"))
        };
        let mut kept = json!({});
        for (method, path, operation) in operations(&document) {
            let mut operation = operation.clone();
            // progenitor takes one type for all of an operation's errors, and one for its successes.
            let responses = operation["responses"].as_object_mut().unwrap();
            let success = responses.keys().next().unwrap().clone();
            responses.retain(|status, _| *status == success || status == "422");
            if is_json(&operation["requestBody"]) && is_json(&operation["responses"][&success]) {
                kept[path][method.to_lowercase()] = operation;
            }
        }
        document["paths"] = kept;
        let spec: openapiv3::OpenAPI = serde_json::from_value(document.clone()).unwrap();
        let client =
            progenitor_impl::Generator::default().generate_tokens(&spec).unwrap().to_string();
        let count = operations(&document).count();
        assert!(count > 5 && client.matches("pub async fn").count() >= count, "{plane}: {count}");
    }
}

#[test]
fn yaml_reads_the_same_in_1_1() {
    let sandbox = Sandbox::new();
    let texts = [
        "no",
        "On",
        "y",
        "null",
        "~",
        "",
        " a",
        "a: b",
        "a #b",
        "1:30",
        "2026-01-01",
        "1e3",
        "e3",
        "0o7",
        "1_000",
        "=",
        "<<",
        ".inf",
        "- a",
        "a\nb\n",
        "é\u{85}\u{2028}\"\\",
        "*a",
    ];
    let keys: Value = texts
        .iter()
        .map(|text| (*text, json!([{}, [], [[text]], { "a": null }])))
        .chain([(&*"k".repeat(2000), json!(1))])
        .collect();
    let document = json!({ "openapi": "3.1.0", "info": { "title": "A", "version": "1.10" }, "paths": {}, "x-keys": keys });
    sandbox.write(
        "a.json",
        document.to_string().replacen('{', r#"{"x-numbers":[1e3,1.5E-7,-0.10],"#, 1),
    );
    sandbox.run("generate a.json --target openapi --out json").exits(0);
    sandbox.run("generate a.json --target openapi --out yaml --openapi-format yaml").exits(0);
    sandbox.run("check a.json --out yaml --openapi-format yaml").exits(0);
    let script = "import json, yaml; assert yaml.safe_load(open('yaml/openapi/default.yaml', encoding='utf8')) == json.load(open('json/openapi/default.json', encoding='utf8'))";
    Ran::of(python_tool("python").current_dir(sandbox.path("")).args(["-c", script])).exits(0);
    assert_eq!(
        sandbox.run("diff a.json yaml/openapi/default.yaml --format json").exits(0).json()["findings"],
        json!([])
    );
}

const WITH_SAMPLES: &str = "openapi: 3.1.0
info: { title: Shop, version: 1.0.0 }
paths:
  /orders:
    get: { operationId: list, tags: [orders], responses: &done { 204: { description: Done. } } }
    put:
      operationId: replace
      tags: [carts]
      x-codeSamples: [{ lang: go, label: Ours, source: own() }]
      responses: *done
    post:
      operationId: create
      tags: [orders]
      x-code-samples: [{ lang: Shell, source: shop create }]
      responses: *done
    delete: { operationId: clear, x-codeSamples: see the guide, responses: *done }
";

#[test]
fn code_samples_join_the_documents_own_and_change_nothing_for_diff() {
    let sandbox = Sandbox::new();
    let config = "[openapi]\ncode_samples = [\"typescript\", \"python\", \"go\", \"rust\"]\n\
        [typescript]\npackage = \"@acme/shop\"\n";
    sandbox.write("api.yaml", WITH_SAMPLES).write("wireterms.toml", config);
    for version in ["3.0", "3.1"] {
        let arguments = format!("generate api.yaml --target openapi --openapi-version {version}");
        sandbox.run(&arguments).exits(0);
        let item = &sandbox.read_json("generated/openapi/default.json")["paths"]["/orders"];
        let each = |method: &str, key: &str| -> Vec<&str> {
            let list = if method == "post" { "x-code-samples" } else { "x-codeSamples" };
            let samples = item[method][list].as_array().unwrap();
            samples.iter().map(|sample| sample[key].as_str().unwrap()).collect()
        };
        assert_eq!(each("get", "lang"), ["TypeScript", "Python", "Go", "Rust"]);
        assert_eq!(each("put", "lang"), ["go", "TypeScript", "Python", "Rust"]);
        assert_eq!(each("put", "source")[0], "own()");
        assert_eq!(each("post", "source")[0], "shop create");
        assert_eq!(item["delete"]["x-codeSamples"], "see the guide");
        assert_contains(each("put", "source")[1], &["\"@acme/shop\"", "client.carts.replace("]);
        let calls = ["orders.create(", "orders.create(", "Orders.Create(", "orders().create("];
        for (program, call) in each("post", "source")[1..].iter().zip(calls) {
            assert_contains(program, &[call]);
        }
    }
    let report = sandbox.run("diff api.yaml generated/openapi/default.json").exits(0);
    assert_contains(&report.stdout, &["No changes."]);
    sandbox.replace("api.yaml", "own()", "other()");
    let report = sandbox.run("diff api.yaml generated/openapi/default.json").exits(0);
    assert_contains(&report.stdout, &["patch bump"]);

    sandbox.run("generate generated/openapi/default.json --target openapi --out again").exits(0);
    let written = sandbox.read("generated/openapi/default.json");
    assert_eq!(sandbox.read("again/openapi/default.json"), written);

    sandbox.replace("wireterms.toml", "\"go\"", "\"cobol\"");
    sandbox.run("generate api.yaml").refuses(&["unknown language `cobol`", "wireterms.toml:2"]);
}
