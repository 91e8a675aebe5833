//! An endpoint's call in curl, with the least arguments.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};
use wireterms_model::api::{
    Api, Encoding, Location, ModelKind, Operation, Payload, SchemeKind, Type,
};

use crate::targets::sdk::index::Budget;

fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''").replace(char::is_control, " "))
}

fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) if items.is_empty() => "...".to_owned(),
        other => other.to_string(),
    }
}

fn least(api: &Api, ty: &Type, budget: &mut Budget) -> Value {
    if budget.spend().is_none() {
        return Value::Null;
    }
    match api.unaliased(ty) {
        Type::String(Some("date")) => json!("2030-01-31"),
        Type::String(Some("date-time")) => json!("2030-01-31T12:00:00Z"),
        Type::String(_) => json!("..."),
        Type::File => json!("@file"),
        Type::Integer(_) | Type::Number => json!(1),
        Type::Boolean => json!(true),
        Type::Literal(value) => value.to_value(),
        Type::List(item) if **item == Type::File => json!("@file"),
        Type::List(_) => json!([]),
        Type::Tuple(items) => items.iter().map(|item| least(api, item, budget)).collect(),
        Type::Any | Type::Map(_) => json!({}),
        Type::Null | Type::Never | Type::Nullable(_) => Value::Null,
        Type::Model(id) => match &api.model(*id).kind {
            ModelKind::Object(record) => record
                .fields
                .iter()
                .filter(|field| field.required)
                .map(|field| (field.name, least(api, &field.ty, budget)))
                .collect(),
            ModelKind::Enum(values) => {
                values.first().map_or(Value::Null, |first| first.value.to_value())
            }
            ModelKind::Union(union) => {
                union.variants.first().map_or(Value::Null, |first| least(api, &first.ty, budget))
            }
            ModelKind::Brand { base: ty, .. } | ModelKind::Alias(ty) => least(api, ty, budget),
        },
    }
}

fn body(api: &Api, payload: &Payload) -> Vec<String> {
    let value = least(api, payload.ty.not_null(), &mut Budget::default());
    let fields = |flag: &str| {
        value
            .as_object()
            .into_iter()
            .flatten()
            .map(|(name, inner)| format!("{flag} {}", quoted(&format!("{name}={}", text(inner)))))
            .collect()
    };
    let content = |usual, flag: String| {
        vec![
            format!(
                "-H {}",
                quoted(&format!(
                    "Content-Type: {}",
                    if payload.media_type.contains('*') { usual } else { payload.media_type }
                ))
            ),
            flag,
        ]
    };
    match payload.encoding {
        Encoding::Json => content("application/json", format!("-d {}", quoted(&value.to_string()))),
        Encoding::Form => fields("--data-urlencode"),
        Encoding::Multipart => fields("-F"),
        _ => content("application/octet-stream", "--data-binary @file".to_owned()),
    }
}

pub fn command(api: &Api, operation: &Operation) -> String {
    let server = operation.server.as_ref().or(api.server.as_ref());
    let defaults = server
        .iter()
        .flat_map(|server| &server.variables)
        .filter_map(|(name, default)| Some((name, (*default)?)));
    let base = defaults
        .fold(server.map_or("", |server| server.url).to_owned(), |url, (name, default)| {
            url.replace(&format!("{{{name}}}"), default)
        });
    let host = if base.contains("://") { "" } else { "http://localhost:3000" };
    let mut url = format!(
        "{host}{}{}",
        base.trim_end_matches('/'),
        operation.path.split('#').next().unwrap_or_default()
    );

    let schemes = operation.security.first().into_iter().flatten().map(|index| {
        match api.schemes[*index].kind {
            SchemeKind::Token { prefix } => {
                (Location::Header, "Authorization", format!("{prefix} TOKEN"))
            }
            SchemeKind::Basic => {
                (Location::Header, "Authorization", "Basic CREDENTIALS".to_owned())
            }
            SchemeKind::ApiKey { location, name } => (location, name, "KEY".to_owned()),
        }
    });
    let required = operation.parameters.iter().filter(|each| each.required);
    let mut flags = Vec::new();
    for (location, name, value) in schemes.chain(required.map(|each| {
        (each.location, each.name, text(&least(api, each.ty.not_null(), &mut Budget::default())))
    })) {
        match location {
            Location::Path => {}
            Location::Query => {
                let encoded = utf8_percent_encode(
                    &value,
                    const { &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_') },
                )
                .to_string();
                url += &format!("{}{name}={encoded}", if url.contains('?') { '&' } else { '?' });
            }
            Location::Header => flags.push(format!("-H {}", quoted(&format!("{name}: {value}")))),
            Location::Cookie => flags.push(format!("-b {}", quoted(&format!("{name}={value}")))),
        }
    }
    flags.extend(operation.body.iter().flat_map(|each| body(api, &each.payload)));
    let method = match operation.method.as_str() {
        "GET" if operation.body.is_none() => String::new(),
        "HEAD" => "--head ".to_owned(),
        other => format!("-X {other} "),
    };
    [format!("curl {method}{}", quoted(&url))]
        .into_iter()
        .chain(flags)
        .collect::<Vec<_>>()
        .join(" \\\n  ")
}
