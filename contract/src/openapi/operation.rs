//! Prints one endpoint as an OpenAPI operation.

use std::collections::BTreeMap;

use serde_json::{Map, Value, json};

use super::names::Names;
use super::security::Schemes;
use crate::contract::Operation;
use crate::describe::{Kind, Node, Parameter, Signature};
use crate::json_schema::set_text;
use crate::shape::ErrorVariant;

/// Responses that many operations share are added to `shared_responses`.
pub(super) fn print(
    operation: &Operation,
    signature: &Signature,
    names: &Names,
    schemes: &mut Schemes,
    shared_responses: &mut Map<String, Value>,
) -> Value {
    let extra_tags = operation.tags.iter().filter(|tag| **tag != operation.group);
    let tags: Vec<_> = std::iter::once(&operation.group).chain(extra_tags).collect();
    let mut printed = json!({ "operationId": operation.id(), "tags": tags });
    // Linters and reference sites want a summary, and the type's name is the best to be had.
    let summary =
        if operation.summary.is_empty() { operation.type_name } else { operation.summary };
    set_text(&mut printed, "summary", summary);
    set_text(&mut printed, "description", operation.description);
    printed["x-plane"] = operation.plane.into();
    set_text(&mut printed, "x-agent-hint", operation.agent_hint.unwrap_or_default());
    if operation.idempotent {
        printed["x-idempotent"] = true.into();
    }
    if operation.deprecated {
        printed["deprecated"] = true.into();
    }
    if let Some(auth) = operation.auth {
        printed["security"] = schemes.requirement(auth);
    }
    if !signature.parameters.is_empty() {
        printed["parameters"] =
            signature.parameters.iter().map(|each| parameter(each, names)).collect();
    }
    if let Some(body) = &signature.body {
        printed["requestBody"] = json!({
            "required": !matches!(body.kind, Kind::Nullable(_)),
            "content": json_content(names.print(body)),
        });
    }

    let mut success = json!({ "description": "Success." });
    if let Some(response) = &signature.response {
        success["content"] = json_content(names.print(response));
    }
    printed["responses"][operation.status.to_string()] = success;
    for (status, variants) in &signature.errors {
        let response = error_response(variants, names);
        printed["responses"][status.to_string()] = match variants.as_slice() {
            [(_, Node { kind: Kind::Reference(key), .. })] => {
                shared_responses.insert(names.of(key).to_owned(), response);
                json!({ "$ref": format!("#/components/responses/{}", names.of(key)) })
            }
            _ => response,
        };
    }
    printed
}

fn parameter(parameter: &Parameter, names: &Names) -> Value {
    let Parameter { location, property, is_object } = parameter;
    let mut printed = json!({ "name": property.name, "in": location });
    let mut schema = names.print(&property.node);
    if property.required {
        printed["required"] = true.into();
    }
    // These describe the parameter, and readers look for them there.
    for key in ["description", "deprecated"] {
        if let Some(value) = schema.as_object_mut().and_then(|schema| schema.shift_remove(key)) {
            printed[key] = value;
        }
    }
    if *is_object {
        printed["style"] = "deepObject".into();
        printed["explode"] = true.into();
    }
    printed["schema"] = schema;
    printed
}

fn error_response(variants: &[(&ErrorVariant, Node)], names: &Names) -> Value {
    let lines: Vec<_> = variants
        .iter()
        .map(|(variant, _)| format!("`{}`: {}", variant.body.name, variant.body.meta.docs))
        .map(|line| line.trim_end_matches([':', ' ']).to_owned())
        .collect();
    let mut members: Vec<_> = variants.iter().map(|(_, node)| names.print(node)).collect();
    let mapping: BTreeMap<_, _> = variants
        .iter()
        .zip(&members)
        .map(|((variant, _), member)| (variant.body.name, member["$ref"].clone()))
        .collect();
    let schema = match members.len() {
        1 => members.remove(0),
        count if count == mapping.len() => json!({
            "oneOf": members,
            "discriminator": { "propertyName": "_tag", "mapping": mapping },
        }),
        // An author's variant reuses a built-in tag, so the tag alone cannot choose.
        _ => json!({ "anyOf": members }),
    };
    json!({ "description": lines.join("\n\n"), "content": json_content(schema) })
}

fn json_content(schema: Value) -> Value {
    json!({ "application/json": { "schema": schema } })
}
