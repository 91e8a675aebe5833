//! An ID that is a plain string can be passed for any other.

use wireterms_model::Json;
use wireterms_model::api::{Api, Location, ModelKind, Operation, Type};
use wireterms_model::names::snake;

use crate::Finding;

pub const RULE: &str = "plain-string-id";

fn is_plain_id(api: &Api, name: &str, ty: &Type) -> bool {
    let is_text = |ty: &Type| matches!(api.unaliased(ty.not_null()).not_null(), Type::String(_));
    let is_plain =
        is_text(ty) || matches!(api.unaliased(ty.not_null()), Type::List(item) if is_text(item));
    is_plain
        && name.to_ascii_lowercase().contains("id")
        && matches!(snake(&name.replace("IDs", "Ids")).rsplit('_').next(), Some("id" | "ids"))
}

fn problem(name: &str) -> String {
    format!("`{name}` is a plain string; give it a type with `define_id!` or `x-brand`")
}

pub fn in_parameters(api: &Api, operation: &Operation) -> Vec<(String, String)> {
    let in_url = operation
        .parameters
        .iter()
        .filter(|each| matches!(each.location, Location::Path | Location::Query));
    in_url
        .filter(|each| is_plain_id(api, each.name, &each.ty))
        .map(|each| (format!(" {}", each.name), problem(each.name)))
        .collect()
}

/// Each with the schema to point at.
pub fn in_models<'a>(api: &'a Api) -> Vec<(Finding, &'a Json)> {
    let mut findings = Vec::new();
    for model in &api.models {
        let ModelKind::Object(record) = &model.kind else { continue };
        for field in record.fields.iter().filter(|field| is_plain_id(api, field.name, &field.ty)) {
            let schemas = || model.source.schemas.iter().copied();
            let own = schemas()
                .map(|schema| schema.at("properties").at(field.name))
                .find(|schema| !schema.is_null());
            let finding = Finding::new(
                RULE,
                format!("{}.{}", model.name, field.name),
                format!("{}: {}", model.name, problem(field.name)),
            );
            findings.push((finding, own.or(schemas().next()).unwrap_or(&Json::Null)));
        }
    }
    findings
}
