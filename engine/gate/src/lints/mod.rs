//! Rules for the contract itself. Each is a warning unless it is given another level.

mod ids;
mod ungrouped;

use serde::Deserialize;
use wireterms_model::api::{Api, Location, ModelKind, Operation, Parameter, SchemeKind, Type};
use wireterms_model::names::snake;
use wireterms_model::text::is_listed;
use wireterms_model::{Diagnostic, Json, Outcome, Place};

use super::finding::Position;
use super::{Contract, Finding, Severity};

/// The level of each rule, by its ID.
#[derive(Default, Deserialize)]
#[serde(transparent)]
pub struct Lints(std::collections::HashMap<String, Severity>);

impl Lints {
    fn level(&self, rule: &str) -> Severity {
        self.0.get(rule).copied().unwrap_or(Severity::Warning)
    }
}

type Rule = fn(&Api, &Operation) -> Vec<(String, String)>;

/// Each gives, for every fault, what part of the operation it is in and what is wrong.
const OPERATION_RULES: [(&str, Rule); 5] = [
    (ids::RULE, ids::in_parameters),
    ("list-without-pagination", unpaged),
    ("secret-in-url", secrets),
    ("missing-summary", |_, operation| {
        whole(operation.summary.trim().is_empty(), "it has no summary")
    }),
    ("destructive-without-hint", unhinted),
];

pub fn lint(
    contract: Contract,
    levels: &Lints,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Vec<Finding>> {
    let mut findings = Vec::new();
    if let Some(folder) =
        contract.crate_folder.filter(|_| levels.level(ungrouped::RULE) != Severity::Off)
    {
        findings = ungrouped::find(folder, warnings)?;
    }
    let mut placed = Vec::new();
    for (plane, api) in contract.planes.iter().zip(contract.apis) {
        for operation in api.operations() {
            let written =
                plane.root().at("paths").at(operation.path).at(&operation.method.to_lowercase());
            for (rule, find) in OPERATION_RULES {
                let faults = find(api, operation).into_iter();
                placed.extend(faults.map(|(part, problem)| {
                    (
                        Finding::new(
                            rule,
                            format!("{}{part}", operation.id),
                            format!("{}: {problem}", operation.id),
                        ),
                        written,
                    )
                }));
            }
        }
        for scheme in &api.schemes {
            if let SchemeKind::ApiKey { location: Location::Query, name } = scheme.kind {
                let message = format!(
                    "the key `{name}` goes in the query, where logs keep it; send it in a header"
                );
                placed.push((
                    Finding::new("secret-in-url", scheme.name.to_owned(), message),
                    plane.root().at("components").at("securitySchemes").at(scheme.name),
                ));
            }
        }
        placed.extend(ids::in_models(api));
    }
    // Planes share their types.
    let mut seen = std::collections::HashSet::new();
    placed.retain(|(finding, _)| {
        levels.level(finding.kind) != Severity::Off
            && seen.insert((finding.kind, finding.subject.clone()))
    });
    findings.extend(with_places(placed));
    findings.iter_mut().for_each(|finding| finding.level = levels.level(finding.kind));
    Ok(findings)
}

/// A crate's documents are in no file, so their findings have no place.
fn with_places(placed: Vec<(Finding, &Json)>) -> impl Iterator<Item = Finding> {
    let places: Vec<_> = placed
        .iter()
        .map(|(_, holder)| {
            holder.as_object()?.diagnostic("").place.filter(|place| place.path().is_file())
        })
        .collect();
    let positions: Vec<_> = Place::lines(&places)
        .into_iter()
        .map(|line| line.map(|(number, before, after)| Position::new(number, before, after)))
        .collect();
    let all = placed.into_iter().zip(places).zip(positions);
    all.map(|(((finding, _), place), position)| Finding {
        path: place.map(|place| place.path().to_owned()),
        position,
        ..finding
    })
}

fn whole(is_faulty: bool, problem: &str) -> Vec<(String, String)> {
    is_faulty.then(|| (String::new(), problem.to_owned())).into_iter().collect()
}

fn has_word(name: &str, words: &str) -> bool {
    snake(name).split('_').any(|word| is_listed(word, words))
}

fn unpaged(api: &Api, operation: &Operation) -> Vec<(String, String)> {
    const PAGING: &str = "after before continuation count cursor limit max marker next offset page pagination since size skip start top";
    let is_list = |ty: &Type| matches!(api.unaliased(ty.not_null()), Type::List(_));
    let lists = |ty: &Type| match api.unaliased(ty) {
        Type::Model(id) => {
            matches!(&api.model(*id).kind, ModelKind::Object(record) if record.fields.iter().any(|field| is_list(&field.ty)) && (record.fields.len() == 1 || operation.name.starts_with("list")))
        }
        ty => is_list(ty),
    };
    let is_paged = operation.pagination.is_some()
        || operation
            .parameters
            .iter()
            .any(|each| each.location != Location::Path && has_word(each.name, PAGING));
    let returns_list =
        operation.successes.iter().flat_map(|each| &each.payload).any(|payload| lists(&payload.ty));
    whole(
        operation.method == "GET" && returns_list && !is_paged,
        "it returns a list with no way to page through it; return a `Page`",
    )
}

fn secrets(api: &Api, operation: &Operation) -> Vec<(String, String)> {
    const ENDINGS: [&str; 8] = [
        "password",
        "passwd",
        "passphrase",
        "secret",
        "token",
        "apikey",
        "privatekey",
        "secretkey",
    ];
    const HARMLESS: &str = "continuation cursor has include is next page pagination sync with";
    let is_secret = |each: &&Parameter| {
        let is_marked =
            [Some(each.schema), api.referenced(each.schema)].into_iter().flatten().any(|schema| {
                schema.at("x-secret").is_true() || schema.at("format").as_str() == Some("password")
            });
        let name = snake(each.name).replace('_', "");
        let is_named =
            ENDINGS.iter().any(|ending| name.ends_with(ending)) && !has_word(each.name, HARMLESS);
        is_marked || (is_named && matches!(api.unaliased(each.ty.not_null()), Type::String(_)))
    };
    let in_url = operation
        .parameters
        .iter()
        .filter(|each| matches!(each.location, Location::Path | Location::Query));
    let problem = |each: &Parameter| {
        format!(
            "`{}` is a secret in the {}, where logs keep it; send it in a header or the body",
            each.name,
            each.location.as_str()
        )
    };
    in_url.filter(is_secret).map(|each| (format!(" {}", each.name), problem(each))).collect()
}

fn unhinted(_: &Api, operation: &Operation) -> Vec<(String, String)> {
    whole(
        operation.is_destructive()
            && operation.agent_hint.is_none_or(|hint| hint.trim().is_empty()),
        "it destroys something, and has no agent hint to say what",
    )
}
