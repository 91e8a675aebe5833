//! The values of `runtime/spec.py`.

use indexmap::IndexMap;
use serde_json::{Value, json};
use wireterms_model::api::{
    Encoding, EventForm, Parameter, Payload, SchemeKind, Server, Spelling, Type,
};

use super::Context;
use super::errors::failure;
use super::imports::Import;
use super::syntax::{boolean, call, dict, list, string};
use super::types::Speller;
use crate::targets::sdk::calls::{Reading, unusual};

pub fn plane(context: &Context) -> Value {
    let sdk = &context.sdk;
    let mut speller = Speller::new(context, false);
    let schemes = sdk.api.schemes.iter().zip(&sdk.credentials).map(|(scheme, option)| {
        let (place, name) = match scheme.kind {
            SchemeKind::Token { prefix } => ("token", prefix),
            SchemeKind::Basic => ("basic", ""),
            SchemeKind::ApiKey { location, name } => (location.as_str(), name),
        };
        let arguments = [option, place, name].into_iter().chain(scheme.token_url);
        call("rt.Scheme", &arguments.map(string).collect::<Vec<_>>())
    });
    let errors = list(sdk.common_errors.iter().map(|case| failure(context, case, &mut speller)));
    let entries = [
        format!("server={}", sdk.api.server.as_ref().map_or_else(|| "None".to_owned(), server)),
        format!("schemes={}", list(schemes)),
        format!("security={:?}", sdk.security),
        // A function, so that their models load only when a call fails.
        if sdk.common_errors.is_empty() {
            "errors=list".to_owned()
        } else {
            format!("errors=lambda: {errors}")
        },
    ];
    let plane = speller.with(Import::Runtime, call("rt.Plane", &entries));
    json!({ "imports": speller.imports("."), "plane": plane })
}

pub fn server(server: &Server) -> String {
    let defaults =
        server.variables.iter().filter_map(|(name, default)| Some((name, string((*default)?))));
    call("rt.Server", &[string(server.url), dict(defaults)])
}

fn spelling(Spelling { style, explode, allow_reserved }: Spelling) -> String {
    let reserved = if allow_reserved { ", allow_reserved=True" } else { "" };
    format!("rt.Spelling({}, explode={}{reserved})", string(style), boolean(explode))
}

pub fn parameter(parameter: &Parameter, value: &str) -> String {
    let fixed = [string(parameter.location.as_str()), string(parameter.name), value.to_owned()];
    call("rt.Param", &fixed.into_iter().chain(unusual(parameter).map(spelling)).collect::<Vec<_>>())
}

pub fn body<'a, 'd>(
    context: &Context<'a, 'd>,
    payload: &'a Payload<'d>,
    value: String,
    is_optional: bool,
) -> String {
    let encoding = match payload.encoding {
        Encoding::Json => "json",
        Encoding::Form => "form",
        Encoding::Multipart => "multipart",
        Encoding::Text | Encoding::Binary | Encoding::Events(_) | Encoding::Stream => "raw",
    };
    let mut parts: IndexMap<&str, Vec<String>> = IndexMap::new();
    for part in &payload.parts {
        let settings = parts.entry(part.name).or_default();
        settings.extend(part.content_type.map(string));
        settings.extend(part.spelling.map(|each| format!("spelling={}", spelling(each))));
    }
    // Otherwise its bytes would be taken for a file.
    let record =
        context.sdk.object(&payload.ty).filter(|_| payload.encoding == Encoding::Multipart);
    for field in record.into_iter().flat_map(|(_, record)| &record.fields) {
        let mut is_base64 = false;
        context
            .sdk
            .api
            .unaliased(field.ty.not_null())
            .visit(&mut |ty| is_base64 |= *ty == Type::String(Some("byte")));
        if is_base64 {
            parts.entry(field.name).or_default().push("is_base64=True".to_owned());
        }
    }
    let mut arguments = vec![string(encoding), string(payload.media_type), value];
    arguments.extend(
        (!parts.is_empty())
            .then(|| dict(parts.iter().map(|(name, settings)| (name, call("rt.Part", settings))))),
    );
    arguments.extend(is_optional.then(|| "is_optional=True".to_owned()));
    call("rt.Body", &arguments)
}

pub fn reply<'d>(status: u16, reading: Reading<'_, 'd>, speller: &mut Speller<'_, 'd>) -> String {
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
    let arguments =
        [status.to_string(), string(word)].into_iter().chain(ty.map(|ty| speller.spell(ty)));
    call("rt.Reply", &arguments.collect::<Vec<_>>())
}
