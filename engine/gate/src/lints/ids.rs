//! An ID that is a plain string can be passed for any other.

use wireterms_model::Json;
use wireterms_model::api::{Api, Model, ModelKind, Operation, Type};
use wireterms_model::names::snake;

use super::{Unplaced, about_parameter, is_in_url};
use crate::Finding;

const RULE: &str = "plain-string-id";

pub fn in_parameters(api: &Api, operation: &Operation) -> Vec<Finding> {
    let mut findings = Vec::new();
    for parameter in &operation.parameters {
        if is_in_url(parameter) && is_plain_id(api, parameter.name, &parameter.ty) {
            findings.push(about_parameter(RULE, operation, parameter, &problem(parameter.name)));
        }
    }
    findings
}

pub fn in_models<'a>(api: &'a Api) -> Vec<Unplaced<'a>> {
    let mut found = Vec::new();
    for model in &api.models {
        let ModelKind::Object(record) = &model.kind else { continue };
        for field in record.fields.iter().filter(|field| is_plain_id(api, field.name, &field.ty)) {
            let subject = format!("{}.{}", model.name, field.name);
            let message = format!("{}: {}", model.name, problem(field.name));
            found.push(Unplaced {
                finding: Finding::new(RULE, subject, message),
                source: schema_of_field(model, field.name),
            });
        }
    }
    found
}

fn is_plain_id(api: &Api, name: &str, ty: &Type) -> bool {
    let is_string = |ty: &Type| matches!(api.unaliased(ty.not_null()).not_null(), Type::String(_));
    let is_plain = match api.unaliased(ty.not_null()) {
        Type::List(item) => is_string(item),
        _ => is_string(ty),
    };
    is_plain && is_named_like_an_id(name)
}

fn is_named_like_an_id(name: &str) -> bool {
    // Most names fail this test, which is cheaper than splitting them into words.
    if !name.to_ascii_lowercase().contains("id") {
        return false;
    }
    let words = snake(&name.replace("IDs", "Ids"));
    matches!(words.rsplit('_').next(), Some("id" | "ids"))
}

/// The model's own schema stands in for a field that it inherits.
fn schema_of_field<'a>(model: &Model<'a>, name: &str) -> &'a Json {
    let schemas = &model.source.schemas;
    let mut declared = schemas.iter().map(|schema| schema.at("properties").at(name));
    declared.find(|schema| !schema.is_null()).or(schemas.first().copied()).unwrap_or(&Json::Null)
}

fn problem(name: &str) -> String {
    format!("`{name}` is a plain string; give it a type with `define_id!` or `x-brand`")
}
