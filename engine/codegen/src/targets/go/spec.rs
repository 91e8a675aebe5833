//! The values of `runtime/call.go`.

use wireterms_model::api::{EventForm, Parameter, Part, Payload, Scheme, Server, Spelling, Status};
use wireterms_model::names::{camel, pascal};
use wireterms_model::paging::Pagination;

use super::syntax::{block, braced, string};
use super::types::Speller;
use super::{Context, errors};
use crate::targets::sdk::Sdk;
use crate::targets::sdk::calls::Reading;
use crate::targets::sdk::pages::{self, Field};
use crate::targets::sdk::spec::{
    CredentialPlace, body_encoding, scheme_positions, server_defaults, unusual_spelling,
};

/// The statements that describe the plane.
pub fn plane<'d>(context: &Context<'_, 'd>, speller: &mut Speller<'_, 'd>) -> Vec<String> {
    let sdk = &context.sdk;
    let schemes = sdk.api.schemes.iter().zip(&sdk.credentials).map(|(each, key)| scheme(each, key));
    let errors = sdk.common_errors.iter().map(|case| errors::spec(context, case, speller));

    let mut statements = Vec::new();
    if let Some(own) = &sdk.api.server {
        statements.push(format!("plane.server = {}", server(own)));
    }
    statements.push(format!("plane.schemes = {}", block("[]schemeSpec", schemes)));
    statements.push(format!("plane.security = {}", security(sdk, sdk.security)));
    statements.push(format!("plane.errors = {}", block("[]errorSpec", errors)));
    if !sdk.settings.checks_responses() {
        statements.push("plane.skipsChecks = true".to_owned());
    }
    statements
}

fn scheme(scheme: &Scheme, key: &str) -> String {
    let CredentialPlace { place, name } = CredentialPlace::of(scheme);
    let mut fields = vec![format!("key: {}", string(key)), format!("place: {}", string(place))];
    if let Some(name) = name {
        fields.push(format!("name: {}", string(name)));
    }
    if let Some(url) = scheme.token_url {
        fields.push(format!("tokenURL: {}", string(url)));
    }
    braced(fields)
}

pub fn server(server: &Server) -> String {
    let defaults: Vec<_> = server_defaults(server)
        .map(|(name, value)| format!("{}: {}", string(name), string(value)))
        .collect();
    let mut fields = vec![format!("url: {}", string(server.url))];
    if !defaults.is_empty() {
        fields.push(format!("defaults: map[string]string{}", braced(defaults)));
    }
    format!("&serverSpec{}", braced(fields))
}

pub fn security(sdk: &Sdk, alternatives: &[Vec<usize>]) -> String {
    let sets = alternatives.iter().map(|set| braced([scheme_positions(sdk, set)]));
    format!("[][]int{}", braced(sets))
}

/// A status, or the name in `runtime/status.go` of a range of them.
pub fn status(status: Status) -> String {
    match status {
        Status::Default => "anyStatus".to_owned(),
        Status::Class(digit @ 2..=5) => format!("any{digit}XX"),
        Status::Class(code) | Status::Exact(code) => code.to_string(),
    }
}

fn spelling(Spelling { style, explode, allow_reserved }: Spelling) -> String {
    let reserved = if allow_reserved { ", allowReserved: true" } else { "" };
    format!("spellingSpec{{style: {}, explode: {explode}{reserved}}}", string(style))
}

/// The statement that adds a parameter to the call. `value` is the expression that holds it.
pub fn parameter(parameter: &Parameter, value: &str) -> String {
    let arguments =
        format!("{}, {}, {value}", string(parameter.location.as_str()), string(parameter.name));
    match unusual_spelling(parameter) {
        Some(each) => format!("call.addSpelled({arguments}, {})", spelling(each)),
        None => format!("call.add({arguments})"),
    }
}

pub fn body(payload: &Payload) -> String {
    let mut fields = vec![
        format!("encoding: {}", string(body_encoding(payload))),
        format!("mediaType: {}", string(payload.media_type)),
        "value: body".to_owned(),
    ];
    if !payload.parts.is_empty() {
        fields
            .push(format!("parts: map[string]partSpec{}", braced(payload.parts.iter().map(part))));
    }
    format!("&bodySpec{}", braced(fields))
}

fn part(part: &Part) -> String {
    let mut fields = Vec::new();
    if let Some(content_type) = part.content_type {
        fields.push(format!("contentType: {}", string(content_type)));
    }
    if let Some(each) = part.spelling {
        fields.push(format!("spelling: {}", spelling(each)));
    }
    format!("{}: {}", string(part.name), braced(fields))
}

pub fn pages(names: &Pagination) -> String {
    let mut entries = vec![format!("kind: by{}", pascal(pages::kind_name(names.kind)))];
    for (name, value) in pages::fields(names) {
        let value = match value {
            Field::Word(word) => string(word),
            Field::Path(path) => {
                format!("[]string{}", braced(path.iter().map(|each| string(each))))
            }
            Field::Number(number) => number.to_string(),
        };
        entries.push(format!("{}: {value}", camel(name)));
    }
    format!("pagesSpec{}", braced(entries))
}

/// The reader that stores a success in `place`.
pub fn reader(reading: Reading, place: &str) -> String {
    match reading {
        Reading::Nothing => "asNothing()".to_owned(),
        Reading::Undeclared => format!("asBytes(&{place})"),
        Reading::Json(_) => format!("asJSON(&{place})"),
        Reading::Text => format!("asText(&{place})"),
        Reading::Download => format!("asDownload(&{place})"),
        Reading::Events(EventForm::Json, _) => format!("asEvents(&{place}, \"json\")"),
        Reading::Events(EventForm::Whole, _) => format!("asEvents(&{place}, \"whole\")"),
        Reading::Events(EventForm::Text, _) => format!("asEvents(&{place}, \"text\")"),
    }
}
