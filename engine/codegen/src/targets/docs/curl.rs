//! A sample, as a curl command.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};
use wireterms_model::api::{Api, Encoding, Location, Payload, SchemeKind, Type};

use crate::targets::sdk::Sdk;
use crate::targets::sdk::calls::Call;
use crate::targets::sdk::sample::{self, BASE_URL, DATE, DATE_TIME, Kind};
use crate::targets::sdk::spec::server_defaults;

const ESCAPED_IN_QUERY: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_');

/// A command for each operation, in order.
pub fn commands(api: &Api) -> Vec<String> {
    let sdk = Sdk::new(api);
    let calls = sdk.calls.iter().flatten().filter(|call| !call.has_files);
    calls.map(|call| command(&sdk, call)).collect()
}

struct Request {
    url: String,
    flags: Vec<String>,
}

impl Request {
    fn add(&mut self, location: Location, name: &str, value: &str) {
        match location {
            // The placeholder stays in the URL, to show what goes there.
            Location::Path => {}
            Location::Query => {
                let separator = if self.url.contains('?') { '&' } else { '?' };
                let value = utf8_percent_encode(value, ESCAPED_IN_QUERY);
                self.url += &format!("{separator}{name}={value}");
            }
            Location::Header => self.add_flag("-H", &format!("{name}: {value}")),
            Location::Cookie => self.add_flag("-b", &format!("{name}={value}")),
        }
    }

    fn add_flag(&mut self, flag: &str, value: &str) {
        self.flags.push(format!("{flag} {}", quoted(value)));
    }

    fn add_body(&mut self, payload: &Payload, value: &Value) {
        match payload.encoding {
            Encoding::Json => {
                self.add_content_type(payload, "application/json");
                self.add_flag("-d", &value.to_string());
            }
            Encoding::Form => self.add_fields("--data-urlencode", value),
            Encoding::Multipart => self.add_fields("-F", value),
            _ => {
                self.add_content_type(payload, "application/octet-stream");
                self.flags.push("--data-binary @file".to_owned());
            }
        }
    }

    /// `usual` stands in for a range such as `*/*`.
    fn add_content_type(&mut self, payload: &Payload, usual: &str) {
        let media_type = if payload.media_type.contains('*') { usual } else { payload.media_type };
        self.add(Location::Header, "Content-Type", media_type);
    }

    fn add_fields(&mut self, flag: &str, form: &Value) {
        let Value::Object(fields) = form else { return };
        for (name, value) in fields {
            self.add_flag(flag, &format!("{name}={}", text(value)));
        }
    }
}

/// Unlike an SDK's sample, it also shows an optional body, since no signature hints at one.
fn command<'a, 'd>(sdk: &'a Sdk<'a, 'd>, call: &Call<'a, 'd>) -> String {
    let operation = call.operation;
    // Every endpoint has a command, so a type without a sample gets a placeholder.
    let value_of = |ty| sdk.sample_value(ty).map_or(json!("..."), |value| to_json(&value));

    let mut request = Request { url: url(sdk.api, call), flags: Vec::new() };
    for index in operation.security.first().into_iter().flatten() {
        match sdk.api.schemes[*index].kind {
            SchemeKind::Token { prefix } => {
                request.add(Location::Header, "Authorization", &format!("{prefix} TOKEN"));
            }
            SchemeKind::Basic => {
                request.add(Location::Header, "Authorization", "Basic CREDENTIALS")
            }
            SchemeKind::ApiKey { location, name } => request.add(location, name, "KEY"),
        }
    }
    for parameter in call.other_parameters().filter(|each| each.required) {
        request.add(parameter.location, parameter.name, &text(&value_of(&parameter.ty)));
    }
    if let Some(body) = call.body {
        request.add_body(body.payload, &value_of(&body.payload.ty));
    }

    let method = match operation.method.as_str() {
        "GET" if call.body.is_none() => String::new(),
        "HEAD" => "--head ".to_owned(),
        other => format!("-X {other} "),
    };
    let mut lines = vec![format!("curl {method}{}", quoted(&request.url))];
    lines.extend(request.flags);
    lines.join(" \\\n  ")
}

fn url(api: &Api, call: &Call) -> String {
    let mut base = String::new();
    if let Some(server) = call.operation.server.as_ref().or(api.server.as_ref()) {
        base.push_str(server.url);
        for (name, default) in server_defaults(server) {
            base = base.replace(&format!("{{{name}}}"), default);
        }
    }
    let origin = if base.contains("://") { "" } else { BASE_URL };
    format!("{origin}{}{}", base.trim_end_matches('/'), call.path())
}

fn to_json(value: &sample::Value) -> Value {
    match &value.kind {
        Kind::Null => Value::Null,
        Kind::Boolean => json!(true),
        Kind::Integer(_) | Kind::Number => json!(1),
        Kind::Text | Kind::Base64 => json!("..."),
        Kind::Date => json!(DATE),
        Kind::DateTime => json!(DATE_TIME),
        Kind::File => json!("@file"),
        Kind::Literal(constant) => constant.to_value(),
        Kind::EmptyList if matches!(value.ty, Type::List(item) if **item == Type::File) => {
            json!("@file")
        }
        Kind::EmptyList => json!([]),
        Kind::EmptyMap | Kind::AnyJson => json!({}),
        Kind::Tuple(items) => items.iter().map(to_json).collect(),
        Kind::Enum { values, .. } => values[0].value.to_value(),
        Kind::Brand { base, .. } => to_json(base),
        Kind::Alias { target, .. } => to_json(target),
        Kind::Union { first, .. } => to_json(first),
        Kind::Object(object) => {
            object.fields.iter().map(|field| (field.name, to_json(&field.value))).collect()
        }
    }
}

/// A value as it stands in a query, a header or a form.
fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) if items.is_empty() => "...".to_owned(),
        other => other.to_string(),
    }
}

/// One word for a POSIX shell.
fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''").replace(char::is_control, " "))
}
