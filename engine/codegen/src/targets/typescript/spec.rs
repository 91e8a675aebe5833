//! The object literals of `runtime/spec.ts`. What is the runtime's default is left out.

use wireterms_model::api::{
    Encoding, EventForm, Parameter, Part, Payload, Response, Server, Spelling, Status,
};
use wireterms_model::names::{camel, pascal};
use wireterms_model::paging::Pagination;
use wireterms_model::quote;

use super::Context;
use super::shapes::{Shaper, holds_integer};
use super::syntax::{array, is_base_member, key, object, object_on_one_line};
use crate::targets::sdk::Sdk;
use crate::targets::sdk::pages::{self, Field};
use crate::targets::sdk::spec::{body_encoding, scheme_positions, server_defaults, usual_style};

pub fn server(server: &Server) -> String {
    let defaults: Vec<_> = server_defaults(server)
        .map(|(name, value)| format!("{}: {}", key(name), quote(value)))
        .collect();
    let mut entries = vec![format!("url: {}", quote(server.url))];
    if !defaults.is_empty() {
        entries.push(format!("defaults: {}", object(&defaults)));
    }
    object(&entries)
}

pub fn security(sdk: &Sdk, alternatives: &[Vec<usize>]) -> String {
    let sets: Vec<_> =
        alternatives.iter().map(|set| format!("[{}]", scheme_positions(sdk, set))).collect();
    array(&sets)
}

/// `value` is the expression that holds the argument.
pub fn parameter(
    context: &Context,
    parameter: &Parameter,
    value: &str,
    shaper: &mut Shaper,
) -> String {
    let mut entries = vec![
        format!("in: {}", quote(parameter.location.as_str())),
        format!("name: {}", quote(parameter.name)),
        format!("value: {value}"),
    ];
    add_spelling(&mut entries, parameter.spelling, Some(usual_style(parameter.location)));
    if holds_integer(context, &parameter.ty) {
        entries.push(format!("shape: {}", shaper.shape(&parameter.ty)));
    }
    object_on_one_line(&entries)
}

fn add_spelling(entries: &mut Vec<String>, spelling: Spelling, usual_style: Option<&str>) {
    let Spelling { style, explode, allow_reserved } = spelling;
    if Some(style) != usual_style {
        entries.push(format!("style: {}", quote(style)));
    }
    let explodes_by_default = style == "form";
    if explode != explodes_by_default && style != "json" {
        entries.push(format!("explode: {explode}"));
    }
    if allow_reserved {
        entries.push("allowReserved: true".to_owned());
    }
}

/// The entries that say how a body is encoded.
pub fn body(context: &Context, payload: &Payload, shaper: &mut Shaper) -> Vec<String> {
    let mut entries = vec![
        format!("as: {}", quote(body_encoding(payload))),
        format!("mediaType: {}", quote(payload.media_type)),
    ];
    if holds_integer(context, &payload.ty) {
        entries.push(format!("shape: {}", shaper.shape(&payload.ty)));
    }
    if !payload.parts.is_empty() {
        let parts: Vec<_> = payload.parts.iter().map(part).collect();
        entries.push(format!("parts: {}", object(&parts)));
    }
    entries
}

fn part(part: &Part) -> String {
    let mut entries = Vec::new();
    if let Some(content_type) = part.content_type {
        entries.push(format!("contentType: {}", quote(content_type)));
    }
    if let Some(spelling) = part.spelling {
        add_spelling(&mut entries, spelling, None);
    }
    // Under the name of a base member, the compiler would widen a style to any string.
    let assertion = if is_base_member(part.name) { " as const" } else { "" };
    format!("{}: {}{assertion}", key(part.name), object(&entries))
}

/// Each kind is a function, so that a bundler drops those that the API does not use.
pub fn pages(names: &Pagination) -> String {
    let mut entries = Vec::new();
    for (name, value) in pages::fields(names) {
        let value = match value {
            Field::Word(word) => quote(word),
            Field::Path(path) => {
                format!("[{}]", Vec::from_iter(path.iter().map(|each| quote(each))).join(", "))
            }
            Field::Number(number) => number.to_string(),
        };
        entries.push(format!("{}: {value}", camel(name)));
    }
    format!("paging.by{}({})", pascal(pages::kind_name(names.kind)), object(&entries))
}

pub fn success(response: &Response, shaper: &mut Shaper) -> String {
    let mut entries = vec![format!("status: {}", status(response.status))];
    if let Some(payload) = &response.payload {
        entries.push(reading(payload, shaper));
    }
    object_on_one_line(&entries)
}

pub fn status(status: Status) -> String {
    match status {
        Status::Exact(code) => code.to_string(),
        Status::Class(_) | Status::Default => quote(&status.to_string()),
    }
}

/// The entries that say how a response's body is read.
pub fn reading(payload: &Payload, shaper: &mut Shaper) -> String {
    let mut checked = |word| format!("as: \"{word}\", shape: {}", shaper.shape(&payload.ty));
    match payload.encoding {
        Encoding::Json => checked("json"),
        Encoding::Events(EventForm::Json) => checked("events"),
        Encoding::Events(EventForm::Whole) => checked("wholeEvents"),
        Encoding::Events(EventForm::Text) => "as: \"events\"".to_owned(),
        Encoding::Text => "as: \"text\"".to_owned(),
        Encoding::Stream => "as: \"stream\"".to_owned(),
        Encoding::Binary | Encoding::Form | Encoding::Multipart => "as: \"blob\"".to_owned(),
    }
}
