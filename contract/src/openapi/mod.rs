//! Prints one plane of a contract as an OpenAPI 3.1 document.

mod merge;
mod names;
mod operation;
mod responses;
mod security;
mod webhook;

use serde_json::{Map, Value, json};

use self::names::Names;
use self::security::Schemes;
use crate::contract::Contract;
use crate::describe::{Describer, Direction, Signature};
use crate::json_schema::set_text;
use crate::plane::{Plane, placeholders};
use crate::raw::parse_json;

/// The contract must have passed its checks.
pub(crate) fn document(contract: &Contract, plane: &Plane) -> Value {
    let mut describer = Describer::default();
    let operations: Vec<_> = contract
        .endpoints()
        .filter(|operation| operation.plane == plane.name)
        .map(|operation| {
            (operation, Signature::of(&operation, plane.built_in_errors, &mut describer))
        })
        .collect();
    let webhooks = contract.webhooks.iter().filter(|webhook| webhook.plane == plane.name);
    let webhooks: Vec<_> = webhooks
        .map(|webhook| (webhook, describer.value(webhook.data, Direction::Write)))
        .collect();
    let patch = plane.openapi.map(|raw| describer.link_document(&raw));
    let definitions = describer.finish().definitions;
    let names = Names::new(&definitions);

    let patch = patch.map(|linked| names.fill(&linked)).unwrap_or_default();
    let mut schemes = Schemes::new(&patch["components"]["securitySchemes"]);
    let security =
        if patch.get("security").is_some() { Value::Null } else { schemes.requirement(plane.auth) };
    let mut responses = Map::new();
    let mut paths = json!({});
    let mut tags = Vec::new();
    for (operation, signature) in &operations {
        let method = operation.method.as_str().to_ascii_lowercase();
        paths[operation.path][method] =
            operation::print(operation, signature, &names, &mut schemes, &mut responses);
        for tag in operation::tags(operation) {
            if !tags.contains(&tag) {
                tags.push(tag);
            }
        }
    }

    let mut schemas: Map<_, _> = definitions
        .iter()
        .map(|(key, definition)| (names.of(key).to_owned(), names.print(&definition.node)))
        .collect();
    schemas.sort_keys();

    let mut document =
        json!({ "openapi": "3.1.0", "info": info(contract, plane), "x-plane": plane.name });
    if let Some(url) = plane.server {
        document["servers"] = json!([server(url, plane)]);
    }
    document["security"] = security;
    document["tags"] = tags.into_iter().map(|name| tag(contract, name)).collect();
    document["paths"] = paths;
    for (webhook, data) in &webhooks {
        document["webhooks"][webhook.event] = webhook::print(webhook, names.print(data));
    }
    document["components"]["schemas"] = schemas.into();
    document["components"]["responses"] = responses.into();
    if let Some(schemes) = schemes.print() {
        document["components"]["securitySchemes"] = schemes;
    }
    merge::patch(&mut document, patch);
    plane.overlay.iter().for_each(|text| merge::overlay(&mut document, parse_json(text), false));
    document
}

fn info(contract: &Contract, plane: &Plane) -> Value {
    let mut info = json!({ "title": contract.name, "version": contract.version });
    let description = [contract.description, plane.description].join("\n\n");
    set_text(&mut info, "description", description.trim());
    if !contract.license.is_empty() {
        info["license"] = json!({ "name": contract.license, "identifier": contract.license });
    }
    info
}

fn server(url: &str, plane: &Plane) -> Value {
    let mut server = json!({ "url": url });
    for name in placeholders(url) {
        server["variables"][name] = match plane.variables.iter().find(|(other, _)| *other == name) {
            Some((_, default)) => json!({ "default": default }),
            // OpenAPI demands a default. The flag tells SDKs never to send credentials to it.
            None => json!({ "default": name, "x-required": true }),
        };
    }
    server
}

fn tag(contract: &Contract, name: &str) -> Value {
    let mut tag = json!({ "name": name });
    let letters =
        |text: &str| text.to_lowercase().replace(|each: char| !each.is_alphanumeric(), "");
    let groups = || contract.groups.iter();
    let namesake = || groups().find(|group| letters(group.name) == letters(name));
    if let Some(group) = groups().find(|group| group.name == name).or_else(namesake) {
        set_text(&mut tag, "description", group.description);
    }
    tag
}
