//! The values of `runtime/call.rs`.

use wireterms_model::api::{
    Encoding, EventForm, Location, Parameter, Part, Payload, Scheme, SchemeKind, Server, Spelling,
    Status,
};
use wireterms_model::names::pascal;
use wireterms_model::paging::Pagination;

use super::syntax::{braced, call, option, slice, string};
use super::types::Speller;
use crate::targets::sdk::Sdk;
use crate::targets::sdk::calls::Reading;
use crate::targets::sdk::pages::{self, Field};
use crate::targets::sdk::spec::{scheme_positions, server_defaults, unusual_spelling};
use crate::targets::sdk::text::enclosed;

/// How a method takes an input.
pub struct Setting {
    pub ty: String,
    /// Puts the input in the call.
    pub statement: String,
}

pub fn plane(sdk: &Sdk) -> String {
    let schemes: Vec<_> =
        sdk.api.schemes.iter().zip(&sdk.credentials).map(|(each, key)| scheme(each, key)).collect();
    let fields = [
        format!("server: {}", sdk.api.server.as_ref().map_or_else(|| "None".to_owned(), server)),
        format!("schemes: {}", enclosed("&[", &schemes, "]")),
        format!("security: {}", security(sdk, sdk.security)),
        format!("check_responses: {}", sdk.settings.checks_responses()),
    ];
    braced("rt::Plane", &fields)
}

fn scheme(scheme: &Scheme, key: &str) -> String {
    let (place, name) = match scheme.kind {
        SchemeKind::Token { prefix } => ("rt::Place::Authorization".to_owned(), prefix),
        SchemeKind::Basic => ("rt::Place::Authorization".to_owned(), "Basic"),
        SchemeKind::ApiKey { location, name } => (place(location), name),
    };
    let fields = [
        format!("key: {}", string(key)),
        format!("place: {place}"),
        format!("name: {}", string(name)),
        format!("token_url: {}", option(scheme.token_url)),
    ];
    braced("rt::Scheme", &fields)
}

fn place(location: Location) -> String {
    format!("rt::Place::{}", pascal(location.as_str()))
}

pub fn server(server: &Server) -> String {
    let defaults = server_defaults(server)
        .map(|(name, value)| format!("({}, {})", string(name), string(value)));
    let fields = [format!("url: {}", string(server.url)), format!("defaults: {}", slice(defaults))];
    format!("Some({})", braced("rt::Server", &fields))
}

pub fn security(sdk: &Sdk, alternatives: &[Vec<usize>]) -> String {
    slice(alternatives.iter().map(|set| format!("&[{}]", scheme_positions(sdk, set))))
}

/// A status, or the name in `runtime/status.rs` of a range of them.
pub fn status(status: Status) -> String {
    match status {
        Status::Default => "rt::status::ANY".to_owned(),
        Status::Class(digit @ 2..=5) => format!("rt::status::ANY_{digit}XX"),
        Status::Class(code) | Status::Exact(code) => code.to_string(),
    }
}

fn spelling(Spelling { style, explode, allow_reserved }: Spelling) -> String {
    let fields = [
        format!("style: {}", string(style)),
        format!("explode: {explode}"),
        format!("allow_reserved: {allow_reserved}"),
    ];
    braced("rt::Spelling", &fields)
}

/// A reference to the value in `variable`, whose type `ty` may be a reference already.
fn borrowed(variable: &str, ty: &str) -> String {
    if ty.starts_with('&') { variable.to_owned() } else { format!("&{variable}") }
}

pub fn parameter<'d>(
    parameter: &Parameter<'d>,
    variable: &str,
    speller: &mut Speller<'_, 'd>,
) -> Setting {
    let ty = speller.argument(&parameter.ty);
    let mut statement = format!(
        "call.set({}, {}, {})",
        place(parameter.location),
        string(parameter.name),
        borrowed(variable, &ty)
    );
    if let Some(each) = unusual_spelling(parameter) {
        statement += &format!(".spelling = {}", spelling(each));
    }
    Setting { ty, statement }
}

/// Whether a method takes the body as an `Option`, in which `None` is sent as null.
pub fn is_option_body<'d>(sdk: &Sdk<'_, 'd>, payload: &Payload<'d>) -> bool {
    payload.encoding == Encoding::Json && sdk.is_nullable(&payload.ty)
}

pub fn body<'d>(
    sdk: &Sdk<'_, 'd>,
    payload: &Payload<'d>,
    variable: &str,
    speller: &mut Speller<'_, 'd>,
) -> Setting {
    let mut ty = speller.argument(&payload.ty);
    if is_option_body(sdk, payload) {
        ty = format!("Option<{ty}>");
    }
    let mut value = borrowed(variable, &ty);
    if payload.encoding == Encoding::Binary {
        ty = "impl Into<reqwest::Body>".to_owned();
        value = format!("{variable}.into()");
    }

    let mut arguments = vec![string(payload.media_type), value];
    if matches!(payload.encoding, Encoding::Form | Encoding::Multipart) {
        let parts: Vec<_> = payload.parts.iter().map(part).collect();
        arguments.push(enclosed("&[", &parts, "]"));
    }
    let constructor = match payload.encoding {
        Encoding::Json => "rt::Body::json",
        Encoding::Form => "rt::Body::form",
        Encoding::Multipart => "rt::Body::multipart",
        Encoding::Text => "rt::Body::text",
        Encoding::Binary | Encoding::Events(_) | Encoding::Stream => "rt::Body::binary",
    };
    Setting { ty, statement: format!("call.set_body({})", call(constructor, &arguments)) }
}

fn part(part: &Part) -> String {
    let spelling = match part.spelling {
        Some(each) => format!("Some({})", spelling(each)),
        None => "None".to_owned(),
    };
    let fields = [
        format!("name: {}", string(part.name)),
        format!("content_type: {}", option(part.content_type)),
        format!("spelling: {spelling}"),
    ];
    braced("rt::Part", &fields)
}

pub fn pages(names: &Pagination) -> String {
    let mut entries =
        vec![format!("kind: rt::paging::Kind::{}", pascal(pages::kind_name(names.kind)))];
    for (name, value) in pages::fields(names) {
        let value = match value {
            Field::Word("body") => "None".to_owned(),
            Field::Word(place) => format!("Some(rt::Place::{})", pascal(place)),
            Field::Path(path) => slice(path.iter().map(|each| string(each))),
            Field::Number(number) => number.to_string(),
        };
        entries.push(format!("{name}: {value}"));
    }
    let entries: String = entries.iter().map(|entry| format!("    {entry},\n")).collect();
    format!("rt::paging::Spec {{\n{entries}    ..Default::default()\n}}")
}

/// The method of `rt::Answer` that reads a success.
pub fn reader(reading: Reading) -> &'static str {
    match reading {
        Reading::Nothing => "nothing",
        Reading::Undeclared => "bytes",
        Reading::Json(_) => "json",
        Reading::Text => "text",
        Reading::Download => "download",
        Reading::Events(EventForm::Json, _) => "json_events",
        Reading::Events(EventForm::Whole, _) => "whole_events",
        Reading::Events(EventForm::Text, _) => "text_events",
    }
}
