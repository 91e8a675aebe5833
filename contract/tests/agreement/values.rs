//! Seeded JSON values: some shaped by a schema, some damaged at random.

use fastrand::Rng;
use serde_json::{Map, Value, json};

const TEXTS: &[&str] = &[
    "",
    "a",
    "Öl7",
    "😀",
    "two words",
    "task_1",
    "task_",
    "task_é",
    "ABC-123",
    "ABC-١٢٣",
    "ABC-123\n",
    "0",
    "7",
    "-1",
    "007",
    "-0",
    "127",
    "128",
    "-128",
    "-129",
    "255",
    "256",
    "65535",
    "65536",
    "4294967296",
    "9223372036854775807",
    "9223372036854775808",
    "1.5",
    "true",
    "false",
    "2026-03-01T12:00:00Z",
    "2026-03-01t12:00:00.123456789+05:30",
    "2026-02-30T12:00:00Z",
    "1998-12-31T23:59:60Z",
    "6f1c0a52-7c0e-4f4b-9d55-0a1b2c3d4e5f",
    "6F1C0A52-7C0E-4F4B-9D55-0A1B2C3D4E5F",
    "127.0.0.1",
    "::1",
];

/// Keys that the shapes under test give a meaning to.
const KEYS: &[&str] =
    &["type", "t", "c", "name", "old", "id", "Unit", "Newtype", "Struct", "x", "7"];

fn pick<T: Clone>(items: &[T], rng: &mut Rng) -> T {
    items[rng.usize(..items.len())].clone()
}

fn anything(rng: &mut Rng) -> Value {
    match rng.u8(..8) {
        0 => Value::Null,
        1 => rng.bool().into(),
        2 => {
            pick(&[0, -1, 1, 127, 128, 255, 256, 1 << 31, 1 << 32, i64::MIN, i64::MAX], rng).into()
        }
        3 => pick(&[json!(u64::MAX), json!(0.5), json!(-1e30)], rng),
        4 => json!([]),
        5 => json!({}),
        _ => pick(TEXTS, rng).into(),
    }
}

/// A value that is likely, but not certain, to pass `schema`.
pub fn generate(schema: &Value, root: &Value, rng: &mut Rng, depth: usize) -> Value {
    if let Some(reference) = schema["$ref"].as_str() {
        return generate(root.pointer(&reference[1..]).unwrap(), root, rng, depth + 1);
    }
    if let Some(members) = schema["oneOf"].as_array().or(schema["anyOf"].as_array()) {
        return generate(&pick(members, rng), root, rng, depth + 1);
    }
    if let Some(values) = schema["enum"].as_array() {
        return pick(values, rng);
    }
    if let Some(value) = schema.get("const") {
        return value.clone();
    }
    let kind = schema["type"].as_array().map_or(schema["type"].clone(), |kinds| pick(kinds, rng));
    let room = if depth > 8 { 0 } else { 3 };
    match kind.as_str() {
        _ if depth > 24 => Value::Null,
        Some("null") => Value::Null,
        Some("boolean") => rng.bool().into(),
        Some("integer") => {
            pick(&[schema["minimum"].clone(), schema["maximum"].clone(), json!(1)], rng)
        }
        Some("number") => (rng.f64() * 100.0).into(),
        Some("string") => text(schema, rng).into(),
        Some("array") => match schema["prefixItems"].as_array() {
            Some(items) => items.iter().map(|item| generate(item, root, rng, depth + 1)).collect(),
            None => {
                let length = schema["maxItems"].as_u64().unwrap_or_else(|| rng.u64(..=room));
                (0..length).map(|_| generate(&schema["items"], root, rng, depth + 1)).collect()
            }
        },
        Some("object") => object(schema, root, rng, depth, room),
        _ => anything(rng),
    }
}

fn text(schema: &Value, rng: &mut Rng) -> &'static str {
    let options = jsonschema::draft202012::options().should_validate_formats(true);
    if schema.as_object().unwrap().keys().all(|key| key == "type" || key == "description") {
        return pick(TEXTS, rng);
    }
    let mut schema = schema.clone();
    schema.as_object_mut().unwrap().remove("contentSchema");
    let validator = options.build(&schema).unwrap();
    let valid: Vec<_> =
        TEXTS.iter().copied().filter(|text| validator.is_valid(&json!(text))).collect();
    pick(if valid.is_empty() { TEXTS } else { &valid }, rng)
}

fn object(schema: &Value, root: &Value, rng: &mut Rng, depth: usize, room: u64) -> Value {
    let mut object = Map::new();
    for (name, property) in schema["properties"].as_object().into_iter().flatten() {
        let required =
            schema["required"].as_array().is_some_and(|names| names.contains(&json!(name)));
        if required || (room > 0 && rng.bool()) {
            object.insert(name.clone(), generate(property, root, rng, depth + 1));
        }
    }
    if schema["additionalProperties"].is_object() {
        for _ in 0..rng.u64(..=room) {
            let key = match schema.get("propertyNames").filter(|names| names.get("$ref").is_some())
            {
                Some(names) => generate(names, root, rng, depth + 1).as_str().unwrap().to_owned(),
                None => pick(TEXTS, rng).to_owned(),
            };
            object.insert(key, generate(&schema["additionalProperties"], root, rng, depth + 1));
        }
    }
    object.into()
}

/// Changes one thing, at any depth.
pub fn mutate(value: Value, rng: &mut Rng) -> Value {
    match value {
        Value::Object(mut object) if rng.u8(..8) > 0 => {
            let keys: Vec<_> = object.keys().cloned().collect();
            match rng.u8(..4) {
                0 if !keys.is_empty() => drop(object.remove(&pick(&keys, rng))),
                1 | 2 if !keys.is_empty() => {
                    let child = &mut object[&pick(&keys, rng)];
                    *child = mutate(child.take(), rng);
                }
                _ => drop(object.insert(pick(KEYS, rng).to_owned(), anything(rng))),
            }
            let mut entries: Vec<_> = object.into_iter().collect();
            rng.shuffle(&mut entries);
            Map::from_iter(entries).into()
        }
        Value::Array(mut items) if !items.is_empty() && rng.u8(..8) > 0 => {
            let index = rng.usize(..items.len());
            match rng.u8(..4) {
                0 => drop(items.remove(index)),
                1 => items.push(items[index].clone()),
                _ => items[index] = mutate(items[index].take(), rng),
            }
            items.into()
        }
        _ => anything(rng),
    }
}
