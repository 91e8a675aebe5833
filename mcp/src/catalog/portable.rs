//! Rewrites what hosts refuse in a tool's schema. Every value that passed still passes.

use serde_json::{Map, Value, json};
use wireterms_model::Holds;

/// Below these, a looser schema can make the whole stricter.
pub const INVERTING_KEYWORDS: [&str; 8] = [
    "not",
    "if",
    "then",
    "else",
    "oneOf",
    "maxContains",
    "unevaluatedItems",
    "unevaluatedProperties",
];

/// Hosts want `items` on every array, and many do not know `prefixItems`.
pub fn make_portable(schema: &mut Value) {
    let mut has_tuples = false;
    visit(schema, &mut |keywords| {
        has_tuples |= rewrite_tuple(keywords);
        if is_array(keywords) {
            keywords.entry("items").or_insert_with(|| json!({}));
        }
    });
    if has_tuples {
        visit(schema, &mut |keywords| {
            keywords.retain(|keyword, _| !INVERTING_KEYWORDS.contains(&keyword.as_str()));
        });
    }
}

pub fn is_array(keywords: &Map<String, Value>) -> bool {
    match keywords.get("type") {
        Some(Value::Array(names)) => names.iter().any(|name| name == "array"),
        name => name.is_some_and(|name| name == "array"),
    }
}

/// Calls `edit` on each schema, the innermost first.
fn visit(schema: &mut Value, edit: &mut impl FnMut(&mut Map<String, Value>)) {
    let Value::Object(keywords) = schema else { return };
    for (keyword, value) in keywords.iter_mut() {
        match (Holds::of(keyword), value) {
            (Some(Holds::One), one) => visit(one, edit),
            (Some(Holds::List), Value::Array(all)) => {
                all.iter_mut().for_each(|each| visit(each, edit));
            }
            (Some(Holds::Map), Value::Object(all)) => {
                all.values_mut().for_each(|each| visit(each, edit));
            }
            _ => {}
        }
    }
    edit(keywords);
}

/// Lets any item be any of the tuple's, and gives their order in words. Returns whether it was one.
fn rewrite_tuple(keywords: &mut Map<String, Value>) -> bool {
    let Some(Value::Array(mut members)) = keywords.shift_remove("prefixItems") else {
        return false;
    };
    let order: Vec<_> = members.iter().map(label).collect();
    let length = members.len() as u64;
    let is_bounded =
        keywords.get("maxItems").and_then(Value::as_u64).is_some_and(|max| max <= length);
    match keywords.shift_remove("items") {
        _ if is_bounded => {}
        Some(Value::Bool(false)) => drop(keywords.insert("maxItems".to_owned(), length.into())),
        Some(rest @ Value::Object(_)) => members.push(rest),
        _ => members.push(json!({})),
    }
    let mut distinct = Vec::new();
    for member in members {
        if !distinct.contains(&member) {
            distinct.push(member);
        }
    }
    let items = match &distinct[..] {
        [] => json!({}),
        [only] => only.clone(),
        _ => json!({ "anyOf": distinct }),
    };
    keywords.insert("items".to_owned(), items);
    add_to_description(keywords, &format!("Its first items are, in order: {}.", order.join(", ")));
    true
}

fn label(schema: &Value) -> String {
    let referred = schema["$ref"].as_str().and_then(|target| target.rsplit('/').next());
    let name = schema["title"].as_str().or(referred).or(schema["type"].as_str());
    name.map_or_else(|| schema.to_string(), str::to_owned)
}

pub fn add_to_description(keywords: &mut Map<String, Value>, sentence: &str) {
    let own = keywords.get("description").and_then(Value::as_str).unwrap_or_default();
    let text = format!("{own} {sentence}").trim_start().to_owned();
    keywords.insert("description".to_owned(), text.into());
}
