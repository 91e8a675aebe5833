//! Lays JSON that the author wrote over the printed document.

use serde_json::Value;

/// For an `openapi` key. Objects are merged, null removes a key, and all else replaces, as a whole
/// `schema` does.
pub(super) fn patch(target: &mut Value, patch: Value) {
    let (Value::Object(own), Value::Object(entries)) = (target, patch) else { return };
    for (key, value) in entries {
        match own.get_mut(&key) {
            _ if value.is_null() => drop(own.shift_remove(&key)),
            Some(inner) if inner.is_object() && value.is_object() && key != "schema" => {
                self::patch(inner, value)
            }
            _ => drop(own.insert(key, value)),
        }
    }
}

/// For a plane's `overlay`. Under `paths` it only annotates what is there, so what it says of an
/// endpoint goes when the endpoint does.
pub(super) fn overlay(target: &mut Value, overlay: Value, is_in_paths: bool) {
    let (Value::Object(own), Value::Object(entries)) = (target, overlay) else { return };
    for (key, value) in entries {
        let is_annotation = key.starts_with("x-")
            || ["summary", "description", "example", "examples", "externalDocs", "links"]
                .contains(&key.as_str());
        match (own.get_mut(&key), value) {
            (Some(Value::Array(tags)), Value::Array(given)) if key == "tags" && !is_in_paths => {
                for tag in given {
                    match tags.iter_mut().find(|other| other["name"] == tag["name"]) {
                        Some(other) => self::overlay(other, tag, false),
                        None => tags.push(tag),
                    }
                }
            }
            (Some(inner @ Value::Object(_)), value @ Value::Object(_)) => {
                self::overlay(inner, value, is_in_paths || key == "paths");
            }
            (_, value) if is_annotation || !is_in_paths => drop(own.insert(key, value)),
            _ => {}
        }
    }
}
