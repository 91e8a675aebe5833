//! A declared error, as a type and as the runtime's description of it.

use wireterms_model::api::{Encoding, ErrorCase, Status};
use wireterms_model::quote;

use super::shapes::Shaper;
use super::spec;
use super::types::Speller;

pub fn error_type(case: &ErrorCase, speller: &mut Speller) -> String {
    let tag = quote(&case.tag);
    let body = match &case.response.payload {
        Some(payload) if matches!(payload.encoding, Encoding::Json | Encoding::Text) => {
            speller.spell(&payload.ty)
        }
        _ => "unknown".to_owned(),
    };
    match case.response.status {
        _ if case.is_tagged => format!("rt.Tagged<{tag}, {body}>"),
        Status::Exact(status) => format!("rt.ApiError<{tag}, {status}, {body}>"),
        Status::Class(_) | Status::Default => format!("rt.ApiError<{tag}, number, {body}>"),
    }
}

pub fn error_spec(case: &ErrorCase, shaper: &mut Shaper) -> String {
    let mut entries = spec::response(&case.response, shaper);
    entries.insert(1, format!("tag: {}", quote(&case.tag)));
    if case.is_tagged {
        entries.insert(2, "tagged: true".to_owned());
    }
    format!("{{ {} }}", entries.join(", "))
}
