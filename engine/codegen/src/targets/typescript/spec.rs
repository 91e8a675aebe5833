//! The object literals of `runtime/spec.ts`. What is the runtime's default is left out.

use wireterms_model::api::{
    Encoding, EventForm, Location, Parameter, Payload, Response, Server, Spelling, Status,
};
use wireterms_model::quote;

use super::Context;
use super::shapes::{Shaper, holds_integer};
use super::syntax::{array, key, object};

pub fn server(server: &Server) -> String {
    let defaults = server
        .variables
        .iter()
        .filter_map(|(name, default)| Some(format!("{}: {}", key(name), quote((*default)?))));
    let defaults: Vec<_> = defaults.collect();
    let mut entries = vec![format!("url: {}", quote(server.url))];
    entries.extend((!defaults.is_empty()).then(|| format!("defaults: {}", object(&defaults))));
    object(&entries)
}

pub fn security(alternatives: &[Vec<usize>]) -> String {
    array(&alternatives.iter().map(|set| format!("{set:?}")).collect::<Vec<_>>())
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
    let usual_style = if matches!(parameter.location, Location::Query | Location::Cookie) {
        "form"
    } else {
        "simple"
    };
    entries.extend(spelling(parameter.spelling, usual_style));
    entries.extend(
        holds_integer(context, &parameter.ty)
            .then(|| format!("shape: {}", shaper.shape(&parameter.ty))),
    );
    format!("{{ {} }}", entries.join(", "))
}

fn spelling(
    Spelling { style, explode, allow_reserved }: Spelling,
    usual_style: &str,
) -> impl Iterator<Item = String> + use<> {
    let entries = [
        (style != usual_style).then(|| format!("style: {}", quote(style))),
        (explode != (style == "form") && style != "json").then(|| format!("explode: {explode}")),
        allow_reserved.then(|| "allowReserved: true".to_owned()),
    ];
    entries.into_iter().flatten()
}

pub fn body(context: &Context, payload: &Payload, shaper: &mut Shaper) -> Vec<String> {
    let encoding = match payload.encoding {
        Encoding::Json => "json",
        Encoding::Form => "form",
        Encoding::Multipart => "multipart",
        Encoding::Text | Encoding::Binary | Encoding::Events(_) | Encoding::Stream => "raw",
    };
    let mut entries = vec![
        format!("as: {}", quote(encoding)),
        format!("mediaType: {}", quote(payload.media_type)),
    ];
    entries.extend(
        holds_integer(context, &payload.ty)
            .then(|| format!("shape: {}", shaper.shape(&payload.ty))),
    );
    let parts = payload.parts.iter().map(|part| {
        let content_type =
            part.content_type.map(|content_type| format!("contentType: {}", quote(content_type)));
        let settings: Vec<_> = content_type
            .into_iter()
            .chain(part.spelling.into_iter().flat_map(|each| spelling(each, "")))
            .collect();
        format!("{}: {}", key(part.name), object(&settings))
    });
    let parts: Vec<_> = parts.collect();
    entries.extend((!parts.is_empty()).then(|| format!("parts: {}", object(&parts))));
    entries
}

pub fn response(response: &Response, shaper: &mut Shaper) -> Vec<String> {
    let status = match response.status {
        Status::Exact(status) => status.to_string(),
        range => quote(&range.to_string()),
    };
    let mut entries = vec![format!("status: {status}")];
    if let Some(payload) = &response.payload {
        entries.push(match payload.encoding {
            Encoding::Json => format!("as: \"json\", shape: {}", shaper.shape(&payload.ty)),
            Encoding::Text => "as: \"text\"".to_owned(),
            Encoding::Events(EventForm::Text) => "as: \"events\"".to_owned(),
            Encoding::Events(EventForm::Json) => {
                format!("as: \"events\", shape: {}", shaper.shape(&payload.ty))
            }
            Encoding::Events(EventForm::Whole) => {
                format!("as: \"wholeEvents\", shape: {}", shaper.shape(&payload.ty))
            }
            Encoding::Stream => "as: \"stream\"".to_owned(),
            Encoding::Binary | Encoding::Form | Encoding::Multipart => "as: \"blob\"".to_owned(),
        });
    }
    entries
}
