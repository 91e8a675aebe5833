//! A declared error, as a type and as the runtime's description of it.

use wireterms_model::api::{ErrorCase, Status};
use wireterms_model::quote;

use super::shapes::Shaper;
use super::spec;
use super::syntax::object_on_one_line;
use super::types::Speller;

pub fn error_type(case: &ErrorCase, speller: &mut Speller) -> String {
    let tag = quote(&case.tag);
    let body = match case.body() {
        Some(ty) => speller.spell(ty),
        None => "unknown".to_owned(),
    };
    match case.response.status {
        _ if case.is_tagged => format!("rt.Tagged<{tag}, {body}>"),
        Status::Exact(status) => format!("rt.ApiError<{tag}, {status}, {body}>"),
        Status::Class(_) | Status::Default => format!("rt.ApiError<{tag}, number, {body}>"),
    }
}

pub fn error_spec(case: &ErrorCase, shaper: &mut Shaper) -> String {
    let mut entries = vec![
        format!("status: {}", spec::status(case.response.status)),
        format!("tag: {}", quote(&case.tag)),
    ];
    if case.is_tagged {
        entries.push("tagged: true".to_owned());
    }
    if let Some(payload) = &case.response.payload {
        entries.push(spec::reading(payload, shaper));
    }
    object_on_one_line(&entries)
}
