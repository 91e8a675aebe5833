//! The values of `runtime/call.go`.

use wireterms_model::api::{Encoding, EventForm, Parameter, Payload, SchemeKind, Server, Spelling};

use super::syntax::{block, braced, string};
use super::types::Speller;
use super::{Context, errors};
use crate::targets::sdk::calls::{Reading, unusual};

/// The statements that describe the plane.
pub fn plane<'d>(context: &Context<'_, 'd>, speller: &mut Speller<'_, 'd>) -> Vec<String> {
    let sdk = &context.sdk;
    let schemes = sdk.api.schemes.iter().zip(&sdk.credentials).map(|(scheme, key)| {
        let (place, name) = match scheme.kind {
            SchemeKind::Token { prefix } => ("token", prefix),
            SchemeKind::Basic => ("basic", ""),
            SchemeKind::ApiKey { location, name } => (location.as_str(), name),
        };
        braced([key, place, name, scheme.token_url.unwrap_or_default()].map(string))
    });
    let errors = sdk.common_errors.iter().map(|case| errors::spec(context, case, speller));
    let fixed = [
        format!("plane.schemes = {}", block("[]schemeSpec", schemes)),
        format!("plane.security = {}", security(sdk.security)),
        format!("plane.errors = {}", block("[]errorSpec", errors)),
    ];
    sdk.api
        .server
        .iter()
        .map(|each| format!("plane.server = {}", server(each)))
        .chain(fixed)
        .collect()
}

pub fn server(server: &Server) -> String {
    let defaults = server
        .variables
        .iter()
        .filter_map(|(name, default)| Some(format!("{}: {}", string(name), string((*default)?))));
    format!("&serverSpec{{{}, map[string]string{}}}", string(server.url), braced(defaults))
}

pub fn security(alternatives: &[Vec<usize>]) -> String {
    format!(
        "[][]int{}",
        braced(alternatives.iter().map(|set| braced(set.iter().map(usize::to_string))))
    )
}

fn spelling(Spelling { style, explode, allow_reserved }: Spelling) -> String {
    let reserved = if allow_reserved { ", allowReserved: true" } else { "" };
    format!("spellingSpec{{style: {}, explode: {explode}{reserved}}}", string(style))
}

pub fn parameter(parameter: &Parameter, value: &str) -> String {
    let arguments =
        format!("{}, {}, {value}", string(parameter.location.as_str()), string(parameter.name));
    match unusual(parameter) {
        Some(each) => format!("call.addSpelled({arguments}, {})", spelling(each)),
        None => format!("call.add({arguments})"),
    }
}

pub fn body(payload: &Payload) -> String {
    let encoding = match payload.encoding {
        Encoding::Json => "json",
        Encoding::Form => "form",
        Encoding::Multipart => "multipart",
        Encoding::Text | Encoding::Binary | Encoding::Events(_) | Encoding::Stream => "raw",
    };
    let parts = payload.parts.iter().map(|part| {
        let content_type = part.content_type.map(|each| format!("contentType: {}", string(each)));
        let spelling = part.spelling.map(|each| format!("spelling: {}", spelling(each)));
        format!("{}: {}", string(part.name), braced(content_type.into_iter().chain(spelling)))
    });
    let parts = if payload.parts.is_empty() {
        "nil".to_owned()
    } else {
        format!("map[string]partSpec{}", braced(parts))
    };
    format!(
        "call.body = &bodySpec{{{}, {}, body, {parts}}}",
        string(encoding),
        string(payload.media_type)
    )
}

/// The result's type, which may be empty, and the reader that stores it in `place`.
pub fn reader<'d>(
    reading: Reading<'_, 'd>,
    place: &str,
    speller: &mut Speller<'_, 'd>,
) -> (String, String) {
    match reading {
        Reading::Nothing => (String::new(), "asNothing()".to_owned()),
        Reading::Undeclared => ("[]byte".to_owned(), format!("asBytes(&{place})")),
        Reading::Json(ty) => (speller.result(ty), format!("asJSON(&{place})")),
        Reading::Text => ("string".to_owned(), format!("asText(&{place})")),
        Reading::Download => ("*Download".to_owned(), format!("asDownload(&{place})")),
        Reading::Events(form, ty) => {
            let form = match form {
                EventForm::Json => "json",
                EventForm::Whole => "whole",
                EventForm::Text => "text",
            };
            (
                format!("*EventStream[{}]", speller.spell(ty)),
                format!("asEvents(&{place}, \"{form}\")"),
            )
        }
    }
}
