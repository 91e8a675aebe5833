//! Checks across the whole contract. A document is only built once they pass.

use std::collections::HashMap;

use crate::contract::{Contract, Operation};
use crate::describe::{
    Describer, Description, Direction, Kind, Signature, failed_samples, mismatched_mirrors,
};
use crate::plane::{Auth, placeholders};
use crate::problem::Problem;
use crate::raw::{Raw, parse_json};

/// Whether to try examples on the real types behind `#[field(as = …)]`.
#[derive(PartialEq)]
pub(crate) enum Mirrors {
    Tried,
    Trusted,
}

pub(crate) fn problems(contract: &Contract, mirrors: Mirrors) -> Vec<Problem> {
    let mut problems = unknown_planes(contract);
    problems.extend(repeated_ids(contract));
    problems.extend(shared_routes(contract));
    problems.extend(misdeclared_webhooks(contract));
    problems.extend(unstated_guards(contract));

    // One describer for all planes: a name means one type in the whole contract.
    let mut describer = Describer::default();
    for operation in contract.endpoints() {
        let has_built_in_errors =
            contract.plane(operation.plane).is_none_or(|plane| plane.built_in_errors);
        Signature::of(&operation, has_built_in_errors, &mut describer);
    }
    for plane in contract.planes {
        plane.openapi.iter().for_each(|raw| drop(describer.link_document(raw)));
        let read = plane.overlay.map(serde_json::from_str::<serde::de::IgnoredAny>);
        problems.extend(read.and_then(Result::err).map(|error| {
            Problem::new(format!("the overlay of the plane `{}` is not JSON", plane.name))
                .at(contract.place, error.to_string())
        }));
    }
    for webhook in contract.webhooks {
        describer.value(webhook.data, Direction::Write);
    }
    let description = describer.finish();
    problems.extend(failed_samples(&description.samples, description.definitions.iter()));
    problems.extend(required_read_only(&description));
    if mirrors == Mirrors::Tried {
        problems.extend(mismatched_mirrors(&description));
    }
    problems.extend(description.problems);
    problems
}

pub(crate) fn declared_planes(contract: &Contract) -> String {
    let names: Vec<_> = contract.planes.iter().map(|plane| plane.name).collect();
    format!("the contract declares {}", names.join(", "))
}

fn unknown_planes(contract: &Contract) -> Vec<Problem> {
    contract
        .endpoints()
        .filter(|operation| contract.plane(operation.plane).is_none())
        .map(|operation| {
            Problem::new(format!("unknown plane `{}`", operation.plane))
                .at(operation.shapes.place, label(&operation))
                .at(contract.place, declared_planes(contract))
        })
        .collect()
}

/// Without its `security`, the document would show a custom guard as none.
fn unstated_guards(contract: &Contract) -> Vec<Problem> {
    let is_stated =
        |raw: Option<Raw>| raw.is_some_and(|raw| parse_json(raw.text)["security"].is_array());
    let problem =
        || Problem::new("`auth: custom` needs a `security` list in the `openapi` beside it");
    let mut problems = Vec::new();
    for plane in contract.planes {
        if plane.auth == Auth::Custom && !is_stated(plane.openapi) {
            problems.push(problem().at(contract.place, format!("the plane `{}`", plane.name)));
        }
    }
    for operation in contract.endpoints() {
        if operation.auth == Some(Auth::Custom) && !is_stated(operation.shapes.openapi) {
            problems.push(problem().at(operation.shapes.place, label(&operation)));
        }
    }
    problems
}

fn misdeclared_webhooks(contract: &Contract) -> Vec<Problem> {
    let mut seen = HashMap::new();
    let problems = contract.webhooks.iter().filter_map(|webhook| {
        let label = format!("the webhook `{}`", webhook.event);
        if contract.plane(webhook.plane).is_none() {
            let problem = Problem::new(format!("unknown plane `{}`", webhook.plane));
            return Some(
                problem.at(webhook.place, label).at(contract.place, declared_planes(contract)),
            );
        }
        if (webhook.data)().holds_file() {
            return Some(
                Problem::new("a webhook is JSON, so it cannot hold a `File`")
                    .at(webhook.place, label),
            );
        }
        let first = seen.insert((webhook.plane, webhook.event), webhook.place)?;
        let problem = Problem::new(format!("two webhooks have the event `{}`", webhook.event));
        Some(problem.at(first, label.clone()).at(webhook.place, label))
    });
    problems.collect()
}

/// SDKs leave a read-only field out of requests, so serde must manage without it.
fn required_read_only(description: &Description) -> Vec<Problem> {
    let mut problems = Vec::new();
    for (_, definition) in
        description.definitions.iter().filter(|(key, _)| key.direction == Direction::Read)
    {
        let members = match &definition.node.kind {
            Kind::Union { members, .. } => members.as_slice(),
            _ => std::slice::from_ref(&definition.node),
        };
        let properties = members.iter().flat_map(|node| {
            if let Kind::Object(object) = &node.kind { &object.properties[..] } else { &[] }
        });
        for property in properties
            .filter(|each| each.required && each.node.metas.iter().any(|(meta, _)| meta.read_only))
        {
            problems.push(
                Problem::new(format!(
                    "`{}` is sent in a request, but cannot be read without `{}`",
                    definition.named.name, property.name
                ))
                .at(definition.named.place, "that field is read-only")
                .help("derive a body with `omit`, or give the field a default"),
            );
        }
    }
    problems
}

fn repeated_ids(contract: &Contract) -> Vec<Problem> {
    let mut seen = HashMap::new();
    let repeated = contract.endpoints().filter_map(|operation| {
        let kept = operation.operation_id.filter(|kept| *kept != operation.id()).map(str::to_owned);
        let mut ids = kept.into_iter().chain([operation.id()]);
        let (first, id) = ids.find_map(|id| Some((seen.insert(id.clone(), operation)?, id)))?;
        let message = format!("two endpoints have the ID `{id}`");
        Some(both(message, &first, &operation).help("list each group once, under its own name"))
    });
    repeated.collect()
}

fn shared_routes(contract: &Contract) -> Vec<Problem> {
    let mut problems = Vec::new();
    let mut by_path: HashMap<_, Vec<Operation>> = HashMap::new();
    for operation in contract.endpoints() {
        let earlier = by_path.entry((operation.plane, outline(operation.path))).or_default();
        if let Some(first) = earlier.iter().find(|other| other.method == operation.method) {
            let message = format!(
                "two endpoints serve {} {} on the plane `{}`",
                operation.method, operation.path, operation.plane
            );
            problems.push(both(message, first, &operation));
        } else if let Some(first) = earlier.iter().find(|other| other.path != operation.path) {
            let message =
                format!("{} and {} are one path with two spellings", first.path, operation.path);
            problems.push(
                both(message, first, &operation).help("give the placeholders the same names"),
            );
        }
        earlier.push(operation);
    }
    problems
}

/// The path without its placeholders' names, which routing ignores.
fn outline(path: &str) -> String {
    placeholders(path)
        .fold(path.to_owned(), |path, name| path.replace(&format!("{{{name}}}"), "{}"))
}

fn both(message: String, first: &Operation, second: &Operation) -> Problem {
    Problem::new(message)
        .at(first.shapes.place, label(first))
        .at(second.shapes.place, label(second))
}

fn label(operation: &Operation) -> String {
    format!("`{}`, listed as {}", operation.type_name, operation.id())
}
