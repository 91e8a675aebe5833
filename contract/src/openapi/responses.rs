//! Prints an endpoint's successes and errors.

use std::collections::BTreeMap;

use serde_json::{Map, Value, json};

use super::merge;
use super::names::Names;
use super::operation::{content, parameter};
use crate::describe::{Kind, Node, Parameter, Response, Signature};
use crate::json_schema::set_text;
use crate::shape::ErrorVariant;

/// Where a server gives a built-in error a more exact status: that status, the error's usual one,
/// the response's name and description, and whether only a request with a body can get it.
const TRANSPORT_ERRORS: [(u16, u16, &str, &str, bool); 3] = [
    (413, 400, "BodyTooLarge", "`BadRequest`: The body is too large.", true),
    (415, 400, "BodyOfAnotherType", "`BadRequest`: The body has another media type.", true),
    (504, 500, "TimedOut", "`Internal`: The request took too long.", false),
];

/// Responses that many operations share are added to `shared`.
pub(super) fn print(
    signature: &Signature,
    names: &Names,
    shared: &mut Map<String, Value>,
) -> Value {
    let mut responses = BTreeMap::new();
    for success in &signature.successes {
        responses.insert(
            success.status.clone(),
            response(success, "Success.", &signature.response_headers, names),
        );
    }
    for error in &signature.foreign_errors {
        responses.insert(error.status.clone(), response(error, "An error.", &[], names));
    }

    let mut errors = signature.errors.clone();
    let applies = |needs_body: bool| {
        signature.has_built_in_errors && (!needs_body || signature.body.is_some())
    };
    for (status, usual_status, ..) in
        TRANSPORT_ERRORS.iter().filter(|(.., needs_body)| applies(*needs_body))
    {
        let built_in = errors.get(usual_status).and_then(|variants| variants.last()).cloned();
        errors.entry(*status).or_default().extend(built_in);
    }
    for (status, variants) in &errors {
        if let Some(foreign) = responses.get_mut(&status.to_string()) {
            let tagged =
                error_response(variants, names)["content"]["application/json"]["schema"].take();
            let slot = &mut foreign["content"]["application/json"]["schema"];
            *slot = if slot.is_null() { tagged } else { json!({ "anyOf": [slot.take(), tagged] }) };
            continue;
        }
        let response = match variants.as_slice() {
            [(variant, Node { kind: Kind::Reference(key), .. })] => {
                let transport = TRANSPORT_ERRORS
                    .iter()
                    .find(|(other, ..)| other == status && variant.status != *status);
                let name = transport.map_or(names.of(key), |(_, _, name, ..)| name);
                shared.entry(name).or_insert_with(|| {
                    let mut response = error_response(variants, names);
                    let description = transport.map_or("", |(_, _, _, description, _)| description);
                    set_text(&mut response, "description", description);
                    response
                });
                json!({ "$ref": format!("#/components/responses/{name}") })
            }
            _ => error_response(variants, names),
        };
        responses.insert(status.to_string(), response);
    }
    Map::from_iter(responses).into()
}

fn response(case: &Response, usual_docs: &str, headers: &[Parameter], names: &Names) -> Value {
    let mut response =
        json!({ "description": if case.docs.is_empty() { usual_docs } else { case.docs } });
    for header in headers {
        let mut object = parameter(header, names);
        object
            .as_object_mut()
            .into_iter()
            .for_each(|object| object.retain(|key, _| key != "name" && key != "in"));
        response["headers"][header.property.name] = object;
    }
    if let Some(body) = &case.body {
        let mut schema = names.print(body);
        if case.is_events {
            // The schema is of a whole event, as OpenAPI 3.2 has it and tools expect.
            let data = json!({ "type": "string", "contentMediaType": "application/json", "contentSchema": schema });
            schema =
                json!({ "type": "object", "required": ["data"], "properties": { "data": data } });
        }
        response["content"] = content(&case.media_types, schema);
    }
    case.openapi.iter().for_each(|linked| merge::patch(&mut response, names.fill(linked)));
    response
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
    json!({ "description": lines.join("\n\n"), "content": content(&["application/json"], schema) })
}
