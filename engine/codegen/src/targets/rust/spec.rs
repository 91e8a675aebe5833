//! The values of `runtime/call.rs`.

use wireterms_model::api::{
    Encoding, EventForm, Location, Parameter, Payload, SchemeKind, Server, Spelling,
};
use wireterms_model::names::pascal;

use super::syntax::{braced, call, option, slice, string};
use super::types::Speller;
use crate::targets::sdk::Sdk;
use crate::targets::sdk::calls::{Reading, unusual};
use crate::targets::sdk::text::enclosed;

fn place(location: Location) -> String {
    format!("rt::Place::{}", pascal(location.as_str()))
}

pub fn plane(sdk: &Sdk) -> String {
    let schemes = sdk.api.schemes.iter().zip(&sdk.credentials).map(|(scheme, key)| {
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
    });
    let fields = [
        format!("server: {}", sdk.api.server.as_ref().map_or_else(|| "None".to_owned(), server)),
        format!("schemes: {}", enclosed("&[", &schemes.collect::<Vec<_>>(), "]")),
        format!("security: {}", security(sdk.security)),
    ];
    braced("rt::Plane", &fields)
}

pub fn server(server: &Server) -> String {
    let defaults = server
        .variables
        .iter()
        .filter_map(|(name, default)| Some(format!("({}, {})", string(name), string((*default)?))));
    format!(
        "Some({})",
        braced(
            "rt::Server",
            &[format!("url: {}", string(server.url)), format!("defaults: {}", slice(defaults))]
        )
    )
}

pub fn security(alternatives: &[Vec<usize>]) -> String {
    slice(alternatives.iter().map(|set| format!("&{set:?}")))
}

fn spelling(Spelling { style, explode, allow_reserved }: Spelling) -> String {
    format!(
        "rt::Spelling::new({}, {explode}){}",
        string(style),
        if allow_reserved { ".allow_reserved()" } else { "" }
    )
}

/// How the parameter is taken, and the statement that sets it from the variable `name`.
pub fn parameter<'d>(
    parameter: &Parameter<'d>,
    name: &str,
    speller: &mut Speller<'_, 'd>,
) -> (String, String) {
    let (ty, is_borrowed) = speller.argument(&parameter.ty);
    let mut statement = format!(
        "call.set({}, {}, {}{name})",
        place(parameter.location),
        string(parameter.name),
        if is_borrowed { "" } else { "&" }
    );
    statement.extend(unusual(parameter).map(|each| format!(".spelling = {}", spelling(each))));
    (ty, statement)
}

/// The same for a body.
pub fn body<'d>(
    payload: &Payload<'d>,
    is_nullable: bool,
    name: &str,
    speller: &mut Speller<'_, 'd>,
) -> (String, String) {
    let (ty, value) = match speller.argument(&payload.ty) {
        _ if payload.encoding == Encoding::Binary => {
            ("impl Into<reqwest::Body>".to_owned(), format!("{name}.into()"))
        }
        (ty, _) if is_nullable && payload.encoding == Encoding::Json => {
            (format!("Option<{ty}>"), format!("&{name}"))
        }
        (ty, is_borrowed) => (ty, format!("{}{name}", if is_borrowed { "" } else { "&" })),
    };
    let parts = payload.parts.iter().map(|part| {
        let spelling = part
            .spelling
            .map_or_else(|| "None".to_owned(), |each| format!("Some({})", spelling(each)));
        braced(
            "rt::Part",
            &[
                format!("name: {}", string(part.name)),
                format!("content_type: {}", option(part.content_type)),
                format!("spelling: {spelling}"),
            ],
        )
    });
    let (function, has_parts) = match payload.encoding {
        Encoding::Json => ("json", false),
        Encoding::Form => ("form", true),
        Encoding::Multipart => ("multipart", true),
        Encoding::Text => ("text", false),
        Encoding::Binary | Encoding::Events(_) | Encoding::Stream => ("binary", false),
    };
    let mut arguments = vec![string(payload.media_type), value];
    arguments.extend(has_parts.then(|| enclosed("&[", &parts.collect::<Vec<_>>(), "]")));
    (ty, format!("call.set_body({})", call(&format!("rt::Body::{function}"), &arguments)))
}

/// The result's type, the method of `Answer` that reads it, and whether that is as it arrives.
pub fn reader<'d>(
    reading: Reading<'_, 'd>,
    speller: &mut Speller<'_, 'd>,
) -> (String, &'static str, bool) {
    match reading {
        Reading::Nothing => ("()".to_owned(), "nothing", false),
        Reading::Undeclared => ("bytes::Bytes".to_owned(), "bytes", false),
        Reading::Json(ty) => (speller.spell(ty), "json", false),
        Reading::Text => ("String".to_owned(), "text", false),
        Reading::Download => ("rt::Download".to_owned(), "download", true),
        Reading::Events(form, ty) => {
            let method = match form {
                EventForm::Json => "json_events",
                EventForm::Whole => "whole_events",
                EventForm::Text => "text_events",
            };
            (format!("rt::EventStream<{}>", speller.spell(ty)), method, true)
        }
    }
}
