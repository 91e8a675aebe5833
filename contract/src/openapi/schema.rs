//! Prints nodes as JSON Schema 2020-12.

use serde_json::{Map, Value, json};

use super::names::Names;
use super::set_text;
use crate::describe::{Extra, Kind, Node, ObjectNode};
use crate::id::IdForm;
use crate::shape::{Integer, Meta};

pub(super) fn print(node: &Node, names: &Names) -> Value {
    let mut schema = kind(&node.kind, names);
    set_text(&mut schema, "description", node.meta.docs);
    if node.meta.deprecated {
        schema["deprecated"] = true.into();
    }
    schema
}

fn kind(kind: &Kind, names: &Names) -> Value {
    let all = |nodes: &[Node]| nodes.iter().map(|node| print(node, names)).collect::<Value>();
    match kind {
        Kind::Any => json!({}),
        Kind::Null => json!({ "type": "null" }),
        Kind::Bool => json!({ "type": "boolean" }),
        Kind::Integer(shape) => integer(shape),
        Kind::Float { format } => json!({ "type": "number", "format": format }),
        Kind::Text(text) if text.single_character => {
            json!({ "type": "string", "minLength": 1, "maxLength": 1 })
        }
        Kind::Text(text) => {
            let mut schema = json!({ "type": "string" });
            set_text(&mut schema, "format", text.format.unwrap_or_default());
            schema
        }
        Kind::KeyText { pattern } => json!({ "type": "string", "pattern": pattern }),
        Kind::Id { brand, form } => id(brand, form),
        Kind::IntegerId { brand, inner } => {
            let mut schema = print(inner, names);
            schema["x-brand"] = json!(brand);
            schema
        }
        Kind::Words(list) => words(list),
        Kind::Tag(value) => json!({ "type": "string", "const": value }),
        Kind::Nullable(inner) => nullable(inner, names),
        Kind::List { item, unique, length } => {
            let mut schema = json!({ "type": "array", "items": print(item, names) });
            if *unique {
                schema["uniqueItems"] = true.into();
            }
            if let Some(length) = length {
                schema["minItems"] = json!(length);
                schema["maxItems"] = json!(length);
            }
            schema
        }
        Kind::Tuple(items) if items.is_empty() => json!({ "type": "array", "maxItems": 0 }),
        Kind::Tuple(items) => json!({
            "type": "array",
            "prefixItems": all(items),
            "minItems": items.len(),
            "maxItems": items.len(),
        }),
        Kind::Object(node) => object(node, names),
        Kind::Union { members, .. } if members.is_empty() => json!({ "not": {} }),
        Kind::Union { members, disjoint: true } => json!({ "oneOf": all(members) }),
        Kind::Union { members, disjoint: false } => json!({ "anyOf": all(members) }),
        Kind::Reference(key) => json!({ "$ref": names.reference(key) }),
    }
}

fn integer(shape: &Integer) -> Value {
    let mut schema = json!({
        "type": "integer",
        "format": shape.format,
        "minimum": shape.min,
        "maximum": shape.max,
    });
    if shape.nonzero {
        schema["not"] = json!({ "const": 0 });
    }
    schema
}

fn id(brand: &str, form: &IdForm) -> Value {
    let mut schema = json!({ "type": "string" });
    if matches!(form, IdForm::Uuid) {
        schema["format"] = "uuid".into();
    }
    match form.pattern() {
        Some(pattern) => schema["pattern"] = pattern.into(),
        None => schema["minLength"] = 1.into(),
    }
    schema["x-brand"] = brand.into();
    schema
}

fn words(words: &[(&str, &Meta)]) -> Value {
    let values: Value = words.iter().map(|(word, _)| *word).collect();
    let mut schema = json!({ "type": "string", "enum": values });
    if words.iter().any(|(_, meta)| !meta.docs.is_empty()) {
        schema["x-enum-descriptions"] = words.iter().map(|(_, meta)| meta.docs).collect();
    }
    schema
}

fn nullable(inner: &Node, names: &Names) -> Value {
    let mut schema = print(inner, names);
    match (&inner.kind, schema.get("type")) {
        (Kind::Any | Kind::Null | Kind::Nullable(_), _) => schema,
        (_, Some(Value::String(name))) => {
            schema["type"] = json!([name, "null"]);
            schema
        }
        _ => json!({ "anyOf": [schema, { "type": "null" }] }),
    }
}

fn object(node: &ObjectNode, names: &Names) -> Value {
    let mut schema = json!({ "type": "object" });
    let required = node.properties.iter().filter(|property| property.required);
    let required: Vec<_> = required.map(|property| property.name).collect();
    if !required.is_empty() {
        schema["required"] = required.into();
    }
    if !matches!(node.extra, Extra::Collected { .. }) || !node.properties.is_empty() {
        let properties = node.properties.iter();
        let properties =
            properties.map(|property| (property.name.to_owned(), print(&property.node, names)));
        schema["properties"] = Map::from_iter(properties).into();
    }
    match &node.extra {
        Extra::Ignored => {}
        Extra::Refused => {
            schema["additionalProperties"] = false.into();
            return schema;
        }
        Extra::Collected { key, value } => {
            schema["additionalProperties"] = print(value, names);
            if let Some(key) = key {
                let declared: Vec<_> =
                    node.properties.iter().map(|property| property.name).collect();
                schema["propertyNames"] = if declared.is_empty() {
                    print(key, names)
                } else {
                    json!({ "anyOf": [print(key, names), { "enum": declared }] })
                };
            }
        }
    }
    if !node.forbidden.is_empty() {
        let present: Value =
            node.forbidden.iter().map(|name| json!({ "required": [name] })).collect();
        schema["not"] = json!({ "anyOf": present });
    }
    schema
}
