//! Seeded changes to seeded schemas. The jsonschema crate looks for a value that a change which is
//! called compatible breaks.

use fastrand::Rng;
use serde_json::{Map, Value, json};

use crate::support::Sandbox;

const PAIRS: u64 = 1_500;
const NAMES: [&str; 3] = ["a", "b", "c"];

fn scalar(rng: &mut Rng) -> Value {
    let all =
        json!([null, true, false, -1, 0, 1, 2, 3, 4, 6, 0.5, 2.5, "", "a", "b", "ab", "abc", "1"]);
    all[rng.usize(..18)].clone()
}

fn several(rng: &mut Rng, least: usize, mut make: impl FnMut(&mut Rng) -> Value) -> Vec<Value> {
    (0..rng.usize(least..=3)).map(|_| make(rng)).collect()
}

/// One keyword that suits `kind`. `own` is the reference to the whole schema.
fn rule(rng: &mut Rng, kind: &str, depth: u8, own: &str) -> (&'static str, Value) {
    let inner = |rng: &mut Rng| {
        if rng.u8(..8) == 0 { json!({ "$ref": own }) } else { schema(rng, depth + 1, own) }
    };
    let small = json!(rng.u8(..4));
    let names: Vec<_> = NAMES.into_iter().filter(|_| rng.bool()).collect();
    match (kind, rng.u8(..8)) {
        ("integer" | "number", choice @ 0..4) => (
            ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"][usize::from(choice)],
            json!(f64::from(rng.u8(..8)) / 2.0),
        ),
        ("integer" | "number", 4) => ("multipleOf", json!(rng.u8(1..5))),
        ("string", choice @ 0..4) => (["minLength", "maxLength"][usize::from(choice % 2)], small),
        ("string", 4) => ("pattern", json!(["^a", "b$"][rng.usize(..2)])),
        ("array", 0 | 1) => ("items", inner(rng)),
        ("array", choice @ (2 | 3)) => (["minItems", "maxItems"][usize::from(choice % 2)], small),
        ("array", 4) => ("prefixItems", json!([inner(rng)])),
        ("array", 5) => ("uniqueItems", json!(true)),
        ("array", 6) => ("contains", schema(rng, 3, own)),
        ("object", 0..3) => {
            ("properties", names.into_iter().map(|name| (name, inner(rng))).collect())
        }
        ("object", 3 | 4) => ("required", json!(names)),
        ("object", 5) => {
            ("additionalProperties", if rng.bool() { json!(false) } else { inner(rng) })
        }
        ("object", 6) => [
            ("maxProperties", small),
            ("dependentRequired", json!({ "a": names })),
            ("patternProperties", json!({ "^[ax]": inner(rng) })),
        ][rng.usize(..3)]
        .clone(),
        (_, 7) => ("not", json!({ "enum": several(rng, 1, scalar) })),
        _ => ("enum", json!(several(rng, 1, scalar))),
    }
}

fn schema(rng: &mut Rng, depth: u8, own: &str) -> Value {
    if depth < 3 && rng.u8(..4) == 0 {
        let keyword = ["oneOf", "anyOf", "allOf"][rng.usize(..3)];
        return json!({ keyword: several(rng, 1, |rng| schema(rng, depth + 1, own)) });
    }
    let kind = ["null", "boolean", "integer", "number", "string", "array", "object", "object"]
        [rng.usize(..if depth < 3 { 8 } else { 5 })];
    let mut made = json!({ "type": if kind != "null" && rng.u8(..5) == 0 { json!([kind, "null"]) } else { json!(kind) } });
    for _ in 0..rng.u8(..4) {
        let (keyword, value) = rule(rng, kind, depth, own);
        made[keyword] = value;
    }
    made
}

fn mutate(rng: &mut Rng, target: &mut Value, own: &str) {
    let mut children: Vec<&mut Value> = Vec::new();
    let kind =
        target["type"].as_str().or(target["type"][0].as_str()).unwrap_or_default().to_owned();
    let choice = rng.u8(..10);
    if choice < 5 && target.is_object() {
        for (key, value) in target.as_object_mut().unwrap() {
            match (key.as_str(), value) {
                ("oneOf" | "anyOf" | "allOf" | "prefixItems", Value::Array(all)) => {
                    children.extend(all)
                }
                ("properties", Value::Object(all)) => children.extend(all.values_mut()),
                ("items", value) => children.push(value),
                _ => {}
            }
        }
        if let Some(child) = rng.choice(children) {
            return mutate(rng, child, own);
        }
    }
    let keys: Vec<_> =
        target.as_object().unwrap().keys().filter(|key| *key != "type").cloned().collect();
    match (rng.u8(..6), rng.choice(keys)) {
        (0, Some(key)) if key.ends_with("Of") && key != "multipleOf" => {
            target[key].as_array_mut().unwrap().push(schema(rng, 2, own))
        }
        (1 | 2, Some(key)) if !kind.is_empty() => {
            drop(target.as_object_mut().unwrap().remove(&key))
        }
        (3, _) if target.get("$ref").is_none() => {
            *target = json!({ ["oneOf", "anyOf", "allOf"][rng.usize(..3)]: [target.take(), schema(rng, 2, own)] })
        }
        _ if !kind.is_empty() => {
            let (keyword, value) = rule(rng, &kind, 2, own);
            target[keyword] = value;
        }
        _ => *target = schema(rng, 2, own),
    }
}

/// A likely value. As a real sender would, it uses the names that its schema declares and one that
/// none does, and any name only where the schema is a map.
fn value(rng: &mut Rng, schema: &Value, root: &Value, depth: u8) -> Value {
    let members = |keyword: &str| schema[keyword].as_array().cloned().unwrap_or_default();
    if let Some(member) = rng.choice(["oneOf", "anyOf", "allOf"].map(members).concat()) {
        return value(rng, &member, root, depth);
    }
    match schema["type"].as_str().or(schema["type"][0].as_str()) {
        _ if depth > 3 || rng.u8(..8) == 0 => scalar(rng),
        _ if schema.get("$ref").is_some() => value(rng, root, root, depth + 1),
        _ if schema["enum"].is_array() => rng.choice(members("enum")).unwrap(),
        Some("array") => (0..rng.usize(..4))
            .map(|index| {
                value(
                    rng,
                    schema["prefixItems"].get(index).unwrap_or(&schema["items"]),
                    root,
                    depth + 1,
                )
            })
            .collect(),
        Some("object") => {
            let mut object = Map::new();
            for name in NAMES.into_iter().chain(["x"]) {
                let is_required = members("required").contains(&json!(name));
                let own = schema["properties"].get(name);
                let is_map = schema["additionalProperties"].is_object()
                    || schema.get("patternProperties").is_some();
                if is_required || ((own.is_some() || is_map || name == "x") && rng.bool()) {
                    object.insert(
                        name.to_owned(),
                        value(rng, own.unwrap_or(&schema["additionalProperties"]), root, depth + 1),
                    );
                }
            }
            object.into()
        }
        _ => scalar(rng),
    }
}

fn document(schemas: &[Value]) -> String {
    let (mut paths, mut components) = (Map::new(), Map::new());
    for (index, schema) in schemas.iter().enumerate() {
        let content = json!({ "description": "", "content": { "application/json": { "schema": { "$ref": format!("#/components/schemas/S{index}") } } } });
        paths.insert(format!("/{index}"), json!({ "put": { "requestBody": content }, "get": { "responses": { "200": content } } }));
        components.insert(format!("S{index}"), schema.clone());
    }
    json!({ "openapi": "3.1.0", "info": { "title": "Random", "version": "1" }, "paths": paths, "components": { "schemas": components } }).to_string()
}

#[test]
fn no_change_that_is_called_compatible_has_a_value_that_breaks_it() {
    let (old, new): (Vec<_>, Vec<_>) = (0..PAIRS)
        .map(|seed| {
            let (mut rng, own) = (Rng::with_seed(seed), format!("#/components/schemas/S{seed}"));
            let old = schema(&mut rng, 0, &own);
            let mut new = old.clone();
            mutate(&mut rng, &mut new, &own);
            (old, new)
        })
        .unzip();
    let sandbox = Sandbox::new();
    sandbox.write("old.json", document(&old)).write("new.json", document(&new));
    let report = sandbox.run("diff old.json new.json --format json").exits(1).json();
    let breaking =
        report["findings"].as_array().unwrap().iter().filter(|each| each["level"] == "breaking");
    let breaking: std::collections::HashSet<_> =
        breaking.filter_map(|each| each["route"].as_str()).collect();

    let (mut tried, mut wrong) = ([0, 0], Vec::new());
    for (index, (old, new)) in old.iter().zip(&new).enumerate().filter(|(_, (old, new))| old != new)
    {
        let judge = |schema: &Value| {
            let local: Value = serde_json::from_str(
                &schema.to_string().replace(&format!("#/components/schemas/S{index}"), "#"),
            )
            .unwrap();
            jsonschema::draft202012::new(&local).unwrap()
        };
        for (method, sent, accepted) in [("PUT", old, new), ("GET", new, old)] {
            let (sender, receiver, mut rng) =
                (judge(sent), judge(accepted), Rng::with_seed(index as u64));
            let witness = (0..150)
                .map(|_| value(&mut rng, sent, sent, 0))
                .find(|each| sender.is_valid(each) && !receiver.is_valid(each));
            let is_compatible = !breaking.contains(format!("{method} /{index}").as_str());
            tried[0] += usize::from(is_compatible);
            tried[1] += usize::from(witness.is_some());
            wrong.extend(
                witness.filter(|_| is_compatible).map(|witness| {
                    format!("{index}: {witness} is of {sent} and not of {accepted}")
                }),
            );
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    // Neither calling everything a break nor finding no values would pass.
    assert!(tried.iter().all(|count| *count > PAIRS as usize / 2), "{tried:?}");
}
