//! Prints one endpoint as an OpenAPI operation.

use serde_json::{Map, Value, json};

use super::names::Names;
use super::security::Schemes;
use super::{merge, responses};
use crate::contract::Operation;
use crate::describe::{Kind, Parameter, Signature, TextForm};
use crate::endpoint::BodyKind;
use crate::json_schema::set_text;

/// An endpoint that brings its own ID brings its own tags too, so that SDKs group it as they did.
pub(super) fn tags(operation: &Operation) -> Vec<&'static str> {
    let group = Some(operation.group).filter(|_| operation.operation_id.is_none());
    group
        .into_iter()
        .chain(operation.tags.iter().copied().filter(|tag| Some(*tag) != group))
        .collect()
}

/// Responses that many operations share are added to `shared_responses`.
pub(super) fn print(
    operation: &Operation,
    signature: &Signature,
    names: &Names,
    schemes: &mut Schemes,
    shared_responses: &mut Map<String, Value>,
) -> Value {
    let id = operation.operation_id.map_or_else(|| operation.id(), str::to_owned);
    let mut printed = json!({ "operationId": id, "tags": tags(operation) });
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
    let patch = signature.openapi.as_ref().map(|linked| names.fill(linked)).unwrap_or_default();
    if let Some(auth) = operation.auth.filter(|_| patch.get("security").is_none()) {
        printed["security"] = schemes.requirement(auth);
    }
    if !signature.parameters.is_empty() {
        printed["parameters"] =
            signature.parameters.iter().map(|each| parameter(each, names)).collect();
    }
    if operation.is_paginated() {
        printed["x-pagination"] = json!({ "cursor": "cursor", "limit": "limit", "items": "items", "nextCursor": "nextCursor" });
    }
    if let Some(body) = &signature.body {
        let kind = operation.body_kind();
        let takes_null = kind == Some(BodyKind::Json) && !operation.shapes.is_body_optional;
        let schema = if takes_null { body.clone() } else { body.clone().not_null() };
        let usual = [match kind {
            Some(BodyKind::Multipart) => "multipart/form-data",
            Some(BodyKind::Raw) => "application/octet-stream",
            _ => "application/json",
        }];
        let media_types = Some(operation.consumes).filter(|all| !all.is_empty()).unwrap_or(&usual);
        let required = !matches!(body.kind, Kind::Nullable(_));
        printed["requestBody"] =
            json!({ "required": required, "content": content(media_types, names.print(&schema)) });
    }
    printed["responses"] = responses::print(signature, names, shared_responses);
    merge::patch(&mut printed, patch);
    printed
}

pub(super) fn parameter(parameter: &Parameter, names: &Names) -> Value {
    let Parameter { location, property, form, spelling } = parameter;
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
    match spelling.style {
        "json" => {
            printed["content"] = content(&["application/json"], schema);
            return printed;
        }
        // Only Swagger 2.0 has a word for it.
        "tabDelimited" => {
            printed["style"] = "spaceDelimited".into();
            printed["x-delimiter"] = "\t".into();
        }
        "" if *form == TextForm::Object && spelling.explode.is_none() => {
            printed["style"] = "deepObject".into();
            printed["explode"] = true.into();
        }
        style => set_text(&mut printed, "style", style),
    }
    if let Some(explode) = spelling.explode {
        printed["explode"] = explode.into();
    }
    if spelling.allow_reserved {
        printed["allowReserved"] = true.into();
    }
    printed["schema"] = schema;
    printed
}

pub(super) fn content(media_types: &[&str], schema: Value) -> Value {
    media_types.iter().map(|media_type| (*media_type, json!({ "schema": schema }))).collect()
}
