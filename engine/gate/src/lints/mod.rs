//! Rules for the contract itself. Each is a warning unless it is given another level.

mod agent_hints;
mod ids;
mod pagination;
mod secrets;
mod summaries;
#[cfg(test)]
mod tests;
mod ungrouped;

use std::collections::{HashMap, HashSet};

use serde::Deserialize;
use wireterms_model::api::{Api, Location, Operation, Parameter};
use wireterms_model::names::snake;
use wireterms_model::text::is_listed;
use wireterms_model::{Diagnostic, Json, Outcome, Place, Plane};

use super::finding::Position;
use super::{Contract, Finding, Severity};

/// The level of each rule, by its ID.
#[derive(Default, Deserialize)]
#[serde(transparent)]
pub struct Lints(HashMap<String, Severity>);

impl Lints {
    fn level(&self, rule: &str) -> Severity {
        self.0.get(rule).copied().unwrap_or(Severity::Warning)
    }

    fn is_on(&self, rule: &str) -> bool {
        self.level(rule) != Severity::Off
    }
}

const OPERATION_RULES: [fn(&Api, &Operation) -> Vec<Finding>; 5] = [
    ids::in_parameters,
    pagination::check,
    secrets::in_parameters,
    summaries::check,
    agent_hints::check,
];

/// A finding whose file and line have not been looked up yet.
struct Unplaced<'a> {
    finding: Finding,
    /// The part of the document to point at.
    source: &'a Json,
}

pub fn lint(
    contract: Contract,
    levels: &Lints,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Vec<Finding>> {
    let mut findings = match contract.crate_folder {
        Some(folder) if levels.is_on(ungrouped::RULE) => ungrouped::find(folder, warnings)?,
        _ => Vec::new(),
    };
    let mut unplaced = Vec::new();
    // Planes share their types, so the same finding can come from several.
    let mut seen = HashSet::new();
    for (plane, api) in contract.planes.iter().zip(contract.apis) {
        for each in lint_plane(plane, api) {
            let Finding { kind, subject, .. } = &each.finding;
            if levels.is_on(kind) && seen.insert((*kind, subject.clone())) {
                unplaced.push(each);
            }
        }
    }
    findings.extend(with_places(unplaced));
    for finding in &mut findings {
        finding.level = levels.level(finding.kind);
    }
    Ok(findings)
}

fn lint_plane<'a>(plane: &'a Plane, api: &'a Api) -> Vec<Unplaced<'a>> {
    let mut found = Vec::new();
    for operation in api.operations() {
        let path_item = plane.root().at("paths").at(operation.path);
        let source = path_item.at(&operation.method.to_lowercase());
        for rule in OPERATION_RULES {
            for finding in rule(api, operation) {
                found.push(Unplaced { finding, source });
            }
        }
    }
    found.extend(secrets::in_schemes(plane, api));
    found.extend(ids::in_models(api));
    found
}

/// Looks all the lines up at once, so that each file is read through only once.
fn with_places(unplaced: Vec<Unplaced>) -> Vec<Finding> {
    let places: Vec<_> = unplaced.iter().map(|each| place_in_a_file(each.source)).collect();
    let lines = Place::lines(&places);
    let mut findings: Vec<_> = unplaced.into_iter().map(|each| each.finding).collect();
    for ((finding, place), line) in findings.iter_mut().zip(&places).zip(lines) {
        finding.path = place.as_ref().map(|place| place.path().to_owned());
        finding.position = line.map(|(number, before, after)| Position::new(number, before, after));
    }
    findings
}

/// A crate's documents are in no file, so their findings have no place.
fn place_in_a_file(source: &Json) -> Option<Place> {
    source.as_object()?.diagnostic("").place.filter(|place| place.path().is_file())
}

fn about_operation(rule: &'static str, operation: &Operation, problem: &str) -> Finding {
    Finding::new(rule, operation.id.clone(), format!("{}: {problem}", operation.id))
}

fn about_parameter(
    rule: &'static str,
    operation: &Operation,
    parameter: &Parameter,
    problem: &str,
) -> Finding {
    let subject = format!("{} {}", operation.id, parameter.name);
    Finding { subject, ..about_operation(rule, operation, problem) }
}

fn is_in_url(parameter: &Parameter) -> bool {
    matches!(parameter.location, Location::Path | Location::Query)
}

/// Whether any word of `name` is among the space-separated `words`.
fn has_word(name: &str, words: &str) -> bool {
    snake(name).split('_').any(|word| is_listed(word, words))
}
