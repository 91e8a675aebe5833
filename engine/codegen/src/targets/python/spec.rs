//! The values of `runtime/spec.py`.

use indexmap::IndexMap;
use serde_json::{Value, json};
use wireterms_model::api::{
    Encoding, EventForm, Parameter, Payload, Scheme, Server, Spelling, Status, Type,
};

use super::Context;
use super::errors::failure;
use super::imports::Import;
use super::syntax::{boolean, call, dict, list, string};
use super::types::Speller;
use crate::targets::sdk::calls::Reading;
use crate::targets::sdk::spec::{
    CredentialPlace, body_encoding, server_defaults, status_code, unusual_spelling,
};

pub fn plane(context: &Context) -> Value {
    let sdk = &context.sdk;
    let mut speller = Speller::new(context, false);
    let schemes =
        sdk.api.schemes.iter().zip(&sdk.credentials).map(|(each, option)| scheme(each, option));
    // The errors are behind a function, so that their models load only when a call fails.
    let errors = if sdk.common_errors.is_empty() {
        "list".to_owned()
    } else {
        let failures = sdk.common_errors.iter().map(|case| failure(context, case, &mut speller));
        format!("lambda: {}", list(failures))
    };
    let entries = [
        format!("server={}", sdk.api.server.as_ref().map_or_else(|| "None".to_owned(), server)),
        format!("schemes={}", list(schemes)),
        format!("security={}", security(sdk.security)),
        format!("errors={errors}"),
    ];
    let plane = speller.with(Import::Runtime, call("rt.Plane", &entries));
    json!({ "imports": speller.imports("."), "plane": plane })
}

fn scheme(scheme: &Scheme, option: &str) -> String {
    let CredentialPlace { place, name } = CredentialPlace::of(scheme);
    let mut arguments = vec![string(option), string(place), string(name.unwrap_or_default())];
    if let Some(url) = scheme.token_url {
        arguments.push(string(url));
    }
    call("rt.Scheme", &arguments)
}

pub fn server(server: &Server) -> String {
    let defaults = server_defaults(server).map(|(name, value)| (name, string(value)));
    call("rt.Server", &[string(server.url), dict(defaults)])
}

pub fn security(alternatives: &[Vec<usize>]) -> String {
    format!("{alternatives:?}")
}

fn spelling(Spelling { style, explode, allow_reserved }: Spelling) -> String {
    let reserved = if allow_reserved { ", allow_reserved=True" } else { "" };
    format!("rt.Spelling({}, explode={}{reserved})", string(style), boolean(explode))
}

/// `value` is the expression that holds the argument.
pub fn parameter(parameter: &Parameter, value: &str) -> String {
    let mut arguments =
        vec![string(parameter.location.as_str()), string(parameter.name), value.to_owned()];
    if let Some(each) = unusual_spelling(parameter) {
        arguments.push(spelling(each));
    }
    call("rt.Param", &arguments)
}

/// With `is_optional`, nothing is sent when `value` has no fields.
pub fn body<'a, 'd>(
    context: &Context<'a, 'd>,
    payload: &'a Payload<'d>,
    value: &str,
    is_optional: bool,
) -> String {
    let mut arguments =
        vec![string(body_encoding(payload)), string(payload.media_type), value.to_owned()];
    let parts = parts(context, payload);
    if !parts.is_empty() {
        let entries = parts.iter().map(|(name, settings)| (name, call("rt.Part", settings)));
        arguments.push(dict(entries));
    }
    if is_optional {
        arguments.push("is_optional=True".to_owned());
    }
    call("rt.Body", &arguments)
}

/// The arguments of `rt.Part`, for each field of a form that needs one.
fn parts<'a, 'd>(
    context: &Context<'a, 'd>,
    payload: &'a Payload<'d>,
) -> IndexMap<&'d str, Vec<String>> {
    let mut parts: IndexMap<_, Vec<_>> = IndexMap::new();
    for part in &payload.parts {
        let settings = parts.entry(part.name).or_default();
        if let Some(content_type) = part.content_type {
            settings.push(string(content_type));
        }
        if let Some(each) = part.spelling {
            settings.push(format!("spelling={}", spelling(each)));
        }
    }
    // A base64 field holds `bytes`, which the runtime would otherwise send as a file.
    if payload.encoding == Encoding::Multipart
        && let Some((_, record)) = context.sdk.object(&payload.ty)
    {
        for field in &record.fields {
            if holds_base64(context.sdk.api.unaliased(field.ty.not_null())) {
                parts.entry(field.name).or_default().push("is_base64=True".to_owned());
            }
        }
    }
    parts
}

fn holds_base64(ty: &Type) -> bool {
    let mut is_found = false;
    ty.visit(&mut |inner| is_found |= *inner == Type::String(Some("byte")));
    is_found
}

pub fn reply<'d>(
    status: Status,
    reading: Reading<'_, 'd>,
    speller: &mut Speller<'_, 'd>,
) -> String {
    let (word, ty) = match reading {
        Reading::Nothing => ("nothing", None),
        Reading::Undeclared => ("undeclared", None),
        Reading::Json(ty) => ("json", Some(ty)),
        Reading::Text => ("text", None),
        Reading::Download => ("download", None),
        Reading::Events(EventForm::Json, ty) => ("events", Some(ty)),
        Reading::Events(EventForm::Whole, ty) => ("whole_events", Some(ty)),
        Reading::Events(EventForm::Text, _) => ("text_events", None),
    };
    let mut arguments = vec![status_code(status).to_string(), string(word)];
    if let Some(ty) = ty {
        arguments.push(speller.spell(ty));
    }
    call("rt.Reply", &arguments)
}
