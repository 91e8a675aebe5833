//! Proxies and servers log URLs, so a secret in one is no longer secret.

use wireterms_model::api::{Api, Location, Operation, Parameter, SchemeKind, Type};
use wireterms_model::names::snake;
use wireterms_model::{Json, Plane};

use super::{Unplaced, about_parameter, has_word, is_in_url};
use crate::Finding;

const RULE: &str = "secret-in-url";
const SECRET_SUFFIXES: [&str; 8] =
    ["password", "passwd", "passphrase", "secret", "token", "apikey", "privatekey", "secretkey"];
/// As in `page_token` and `has_password`.
const HARMLESS_WORDS: &str = "continuation cursor has include is next page pagination sync with";

pub fn in_parameters(api: &Api, operation: &Operation) -> Vec<Finding> {
    let mut findings = Vec::new();
    for parameter in &operation.parameters {
        if is_in_url(parameter) && is_secret(api, parameter) {
            let problem = format!(
                "`{}` is a secret in the {}, where logs keep it; send it in a header or the body",
                parameter.name,
                parameter.location.as_str()
            );
            findings.push(about_parameter(RULE, operation, parameter, &problem));
        }
    }
    findings
}

pub fn in_schemes<'a>(plane: &'a Plane, api: &Api) -> Vec<Unplaced<'a>> {
    let mut found = Vec::new();
    for scheme in &api.schemes {
        if let SchemeKind::ApiKey { location: Location::Query, name } = scheme.kind {
            let message = format!(
                "the key `{name}` goes in the query, where logs keep it; send it in a header"
            );
            found.push(Unplaced {
                finding: Finding::new(RULE, scheme.name.to_owned(), message),
                source: plane.root().at("components").at("securitySchemes").at(scheme.name),
            });
        }
    }
    found
}

fn is_secret(api: &Api, parameter: &Parameter) -> bool {
    let is_string = matches!(api.unaliased(parameter.ty.not_null()), Type::String(_));
    is_marked_secret(parameter.schema)
        || api.referenced(parameter.schema).is_some_and(is_marked_secret)
        || (is_string && is_named_like_a_secret(parameter.name))
}

fn is_marked_secret(schema: &Json) -> bool {
    schema.at("x-secret").is_true() || schema.at("format").as_str() == Some("password")
}

fn is_named_like_a_secret(name: &str) -> bool {
    let joined = snake(name).replace('_', "");
    SECRET_SUFFIXES.iter().any(|suffix| joined.ends_with(suffix)) && !has_word(name, HARMLESS_WORDS)
}
