//! Checks across the whole contract. A document is only built once they pass.

use std::collections::HashMap;

use crate::contract::{Contract, Operation};
use crate::describe::{Describer, Signature};
use crate::plane::placeholders;
use crate::problem::Problem;

pub(crate) fn problems(contract: &Contract) -> Vec<Problem> {
    let mut problems = unknown_planes(contract);
    problems.extend(repeated_ids(contract));
    problems.extend(shared_routes(contract));

    // One describer for all planes: a name means one type in the whole contract.
    let mut describer = Describer::default();
    for operation in contract.endpoints() {
        Signature::of(&operation, &mut describer);
    }
    problems.extend(describer.finish().problems);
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

fn repeated_ids(contract: &Contract) -> Vec<Problem> {
    let mut seen = HashMap::new();
    let repeated = contract.endpoints().filter_map(|operation| {
        let first = seen.insert(operation.id(), operation)?;
        let message = format!("two endpoints have the ID `{}`", operation.id());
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
