//! Prints one endpoint as an OpenAPI operation.

use std::collections::BTreeMap;

use serde_json::{Map, Value, json};

use super::names::Names;
use super::security::Schemes;
use crate::contract::Operation;
use crate::describe::{Kind, Node, Parameter, Signature};
use crate::endpoint::BodyKind;
use crate::json_schema::set_text;
use crate::shape::ErrorVariant;

/// Where a server gives a built-in error a more exact status: that status, the error's usual one,
/// the response's name and description, and whether only a request with a body can get it.
const TRANSPORT_ERRORS: [(u16, u16, &str, &str, bool); 3] = [
    (413, 400, "BodyTooLarge", "`BadRequest`: The body is too large.", true),
    (415, 400, "BodyOfAnotherType", "`BadRequest`: The body has another media type.", true),
    (504, 500, "TimedOut", "`Internal`: The request took too long.", false),
];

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
    if operation.is_paginated() {
        printed["x-pagination"] = json!({ "cursor": "cursor", "limit": "limit", "items": "items", "nextCursor": "nextCursor" });
    }
    if let Some(body) = &signature.body {
        let (media_type, schema) = match operation.body_kind() {
            Some(BodyKind::Multipart) => ("multipart/form-data", body.clone().not_null()),
            Some(BodyKind::Raw) => ("application/octet-stream", body.clone().not_null()),
            _ => ("application/json", body.clone()),
        };
        let required = !matches!(body.kind, Kind::Nullable(_));
        printed["requestBody"] =
            json!({ "required": required, "content": content(media_type, names.print(&schema)) });
    }

    let mut responses = BTreeMap::new();
    for success in &signature.successes {
        let mut response = json!({ "description": if success.docs.is_empty() { "Success." } else { success.docs } });
        for header in &signature.response_headers {
            let mut object = parameter(header, names);
            object
                .as_object_mut()
                .into_iter()
                .for_each(|object| object.retain(|key, _| key != "name" && key != "in"));
            response["headers"][header.property.name] = object;
        }
        if let Some((media_type, body)) = &success.body {
            let schema = match *media_type {
                // The schema is of a whole event, as OpenAPI 3.2 has it and tools expect.
                "text/event-stream" => {
                    let data = json!({ "type": "string", "contentMediaType": "application/json", "contentSchema": names.print(body) });
                    json!({ "type": "object", "required": ["data"], "properties": { "data": data } })
                }
                _ => names.print(body),
            };
            response["content"] = content(media_type, schema);
        }
        responses.insert(success.status, response);
    }
    let mut errors = signature.errors.clone();
    for (status, usual_status, ..) in
        TRANSPORT_ERRORS.iter().filter(|(.., needs_body)| !needs_body || signature.body.is_some())
    {
        let built_in = errors.get(usual_status).and_then(|variants| variants.last()).cloned();
        errors.entry(*status).or_default().extend(built_in);
    }
    for (status, variants) in &errors {
        let mut response = error_response(variants, names);
        if let [(variant, Node { kind: Kind::Reference(key), .. })] = variants.as_slice() {
            let transport = TRANSPORT_ERRORS
                .iter()
                .find(|(other, ..)| other == status && variant.status != *status);
            set_text(
                &mut response,
                "description",
                transport.map_or("", |(_, _, _, description, _)| description),
            );
            let name = transport.map_or(names.of(key), |(_, _, name, ..)| name);
            shared_responses.insert(name.to_owned(), response);
            response = json!({ "$ref": format!("#/components/responses/{name}") });
        }
        responses.insert(*status, response);
    }
    printed["responses"] = Map::from_iter(
        responses.into_iter().map(|(status, response)| (status.to_string(), response)),
    )
    .into();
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
    json!({ "description": lines.join("\n\n"), "content": content("application/json", schema) })
}

fn content(media_type: &str, schema: Value) -> Value {
    json!({ media_type: { "schema": schema } })
}
