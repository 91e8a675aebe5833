//! The values of `runtime/spec.py`.

use indexmap::IndexMap;
use serde_json::{Value, json};
use wireterms_model::api::{
    Encoding, EventForm, Parameter, Payload, Scheme, Server, Spelling, Status, Type,
};
use wireterms_model::names::snake;
use wireterms_model::paging::Pagination;

use super::Context;
use super::errors::failure;
use super::imports::Import;
use super::syntax::{boolean, call, dict, list, string};
use super::types::Speller;
use crate::targets::sdk::Sdk;
use crate::targets::sdk::calls::Reading;
use crate::targets::sdk::pages::{self, Field};
use crate::targets::sdk::spec::{
    CredentialPlace, body_encoding, server_defaults, unusual_spelling,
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
    let mut entries = vec![
        format!("server={}", sdk.api.server.as_ref().map_or_else(|| "None".to_owned(), server)),
        format!("schemes={}", list(schemes)),
        format!("security={}", security(sdk, sdk.security)),
        format!("errors={errors}"),
    ];
    if !sdk.settings.checks_responses() {
        entries.push("check_responses=False".to_owned());
    }
    let plane = speller.with(Import::Runtime, call("rt.Plane", &entries));
    json!({ "imports": speller.imports("."), "plane": plane })
}

fn scheme(scheme: &Scheme, option: &str) -> String {
    let CredentialPlace { place, name } = CredentialPlace::of(scheme);
    let mut arguments =
        vec![format!("option={}", string(option)), format!("place={}", string(place))];
    if let Some(name) = name {
        arguments.push(format!("name={}", string(name)));
    }
    if let Some(url) = scheme.token_url {
        arguments.push(format!("token_url={}", string(url)));
    }
    call("rt.Scheme", &arguments)
}

pub fn server(server: &Server) -> String {
    let defaults = server_defaults(server).map(|(name, value)| (name, string(value)));
    call(
        "rt.Server",
        &[format!("url={}", string(server.url)), format!("defaults={}", dict(defaults))],
    )
}

pub fn security(sdk: &Sdk, alternatives: &[Vec<usize>]) -> String {
    if alternatives.iter().all(Vec::is_empty) {
        return format!("{alternatives:?}");
    }
    // Each number is a position in the plane's schemes, so a comment names its credential.
    let mut lines = String::new();
    for set in alternatives {
        let names: Vec<_> = set.iter().map(|index| snake(&sdk.credentials[*index])).collect();
        let comment =
            if names.is_empty() { "no credential".to_owned() } else { names.join(" and ") };
        lines += &format!("    {set:?},  # {comment}\n");
    }
    format!("[\n{lines}]")
}

/// A status, or the name in `runtime/status.py` of a range of them.
pub fn status(status: Status) -> String {
    match status {
        Status::Default => "rt.status.ANY".to_owned(),
        Status::Class(digit @ 2..=5) => format!("rt.status.ANY_{digit}XX"),
        Status::Class(code) | Status::Exact(code) => code.to_string(),
    }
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

/// Where the expression `is_optional` holds, nothing is sent when `value` has no fields.
pub fn body<'a, 'd>(
    context: &Context<'a, 'd>,
    payload: &'a Payload<'d>,
    value: &str,
    is_optional: Option<&str>,
) -> String {
    let mut arguments = vec![
        format!("encoding={}", string(body_encoding(payload))),
        format!("media_type={}", string(payload.media_type)),
        format!("value={value}"),
    ];
    let parts = parts(context, payload);
    if !parts.is_empty() {
        let entries = parts.iter().map(|(name, settings)| (name, call("rt.Part", settings)));
        arguments.push(format!("parts={}", dict(entries)));
    }
    if let Some(condition) = is_optional {
        arguments.push(format!("is_optional={condition}"));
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
            settings.push(format!("content_type={}", string(content_type)));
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
    let mut arguments =
        vec![format!("status={}", self::status(status)), format!("reading={}", string(word))];
    if let Some(ty) = ty {
        arguments.push(format!("type={}", speller.spell(ty)));
    }
    call("rt.Reply", &arguments)
}

pub fn pages(names: &Pagination) -> String {
    let mut entries = vec![format!("kind={}", string(pages::kind_name(names.kind)))];
    for (name, value) in pages::fields(names) {
        let value = match value {
            Field::Word(word) => string(word),
            Field::Path(path) => list(path.iter().map(|each| string(each))),
            Field::Number(number) => number.to_string(),
        };
        entries.push(format!("{name}={value}"));
    }
    call("rt.Pagination", &entries)
}
