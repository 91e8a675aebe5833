//! Seeded schemas that nobody would write, to find the faults that real documents have not yet shown.

use fastrand::Rng;
use serde_json::{Map, Value, json};

use crate::support::Sandbox;

const DOCUMENTS: u64 = 40;
const COMPONENTS: usize = 12;
const KEYS: [&str; 5] = ["kind", "a", "b", "A", "a-b"];

/// A reference that needs no object or list to end may only point at an earlier component.
fn schema(rng: &mut Rng, depth: usize, earlier: usize) -> Value {
    let reference = |rng: &mut Rng, limit| json!({ "$ref": format!("#/components/schemas/S{}", rng.usize(..limit)) });
    let several = |rng: &mut Rng| {
        (0..rng.usize(1..4)).map(|_| schema(rng, depth - 1, earlier)).collect::<Value>()
    };
    let inner = |rng: &mut Rng| {
        if rng.bool() { reference(rng, COMPONENTS) } else { schema(rng, depth - 1, earlier) }
    };
    let mut result = Map::new();
    for _ in 0..rng.usize(1..3) {
        let part = match rng.usize(..if depth == 0 { 6 } else { 15 }) {
            0 => {
                json!({ "type": rng.choice(["string", "integer", "number", "boolean", "null", "object", "array"]) })
            }
            1 => {
                json!({ "type": [rng.choice(["string", "object", "integer"]), rng.choice(["null", "array"])] })
            }
            2 => {
                json!({ "enum": rng.choice([json!(["x", "y"]), json!(["y"]), json!([1, -1, null]), json!([true, "x"]), json!([[], {}])]) })
            }
            3 => json!({ "type": "string", "x-brand": rng.choice(["Brand", "S1"]) }),
            4 if earlier > 0 => reference(rng, earlier),
            4 | 5 => {
                json!({ rng.choice(["readOnly", "writeOnly", "nullable", "deprecated"]).unwrap(): true })
            }
            6 => json!({ "allOf": several(rng) }),
            7 => json!({ "anyOf": several(rng) }),
            8 => json!({ "oneOf": several(rng), "discriminator": { "propertyName": "kind" } }),
            9 => json!({ "items": inner(rng) }),
            10 => json!({ "prefixItems": [inner(rng), inner(rng)] }),
            11 => json!({ "additionalProperties": inner(rng) }),
            _ => {
                let properties: Map<_, _> =
                    (0..3).map(|_| (rng.choice(KEYS).unwrap().to_owned(), inner(rng))).collect();
                json!({ "properties": properties, "required": [rng.choice(KEYS)] })
            }
        };
        result.extend(part.as_object().unwrap().clone());
    }
    result.into()
}

fn document(rng: &mut Rng) -> Value {
    let schemas: Map<_, _> =
        (0..COMPONENTS).map(|index| (format!("S{index}"), schema(rng, 3, index))).collect();
    let operation = |rng: &mut Rng| {
        let media = rng.choice(["application/json", "multipart/form-data"]).unwrap();
        let mut any = || schema(rng, 1, COMPONENTS);
        json!({ "post": {
            "parameters": [{ "name": "q", "in": "query", "schema": any() }],
            "requestBody": { "content": { media: { "schema": any() } } },
            "responses": {
                "200": { "description": "", "content": { "application/json": { "schema": any() } } },
                "400": { "description": "", "content": { "application/json": { "schema": any() } } },
            },
        } })
    };
    let paths: Map<_, _> =
        ["/a", "/b", "/b/c"].map(|path| (path.to_owned(), operation(rng))).into_iter().collect();
    json!({ "openapi": "3.1.0", "info": { "title": "Random", "version": "1" }, "paths": paths, "components": { "schemas": schemas } })
}

#[test]
fn every_sdk_compiles() {
    let sandbox = Sandbox::new();
    for seed in 0..DOCUMENTS {
        sandbox.write(&format!("{seed}.json"), document(&mut Rng::with_seed(seed)).to_string());
        sandbox.run(&format!("generate {seed}.json --target typescript --out out/{seed}")).exits(0);
    }
    let wide: Map<_, _> =
        (0..2000).map(|index| (format!("p{index}"), json!({ "type": "string" }))).collect();
    let mut widest = document(&mut Rng::with_seed(0));
    widest["components"]["schemas"]["Wide"] = json!({ "type": "object", "properties": wide });
    sandbox
        .write("wide.json", widest.to_string())
        .run("generate wide.json --out out/wide")
        .exits(0);
    sandbox.type_check(&["out"]);
}
