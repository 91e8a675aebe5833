//! Arguments as a request. Each is encoded for its own place, so none can reach another.

use axum::http::Request;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::Value;
use wireterms_model::api::Location;

use crate::catalog::{Carrier, Endpoint, Parameter};

const RESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

pub fn encoded(text: &str) -> String {
    utf8_percent_encode(text, RESERVED).to_string()
}

/// `5.0` passes for an integer, so it is written as one.
pub fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Number(number) if number.is_f64() => number.as_f64().unwrap_or_default().to_string(),
        other => other.to_string(),
    }
}

/// A list's items, or an object's keys and values.
fn pieces(value: &Value, explodes: bool, encode: fn(&str) -> String) -> Vec<String> {
    let joint = if explodes { '=' } else { ',' };
    match value {
        Value::Array(items) => items.iter().map(|item| encode(&text(item))).collect(),
        Value::Object(entries) => entries
            .iter()
            .map(|(key, inner)| format!("{}{joint}{}", encode(key), encode(&text(inner))))
            .collect(),
        other => vec![encode(&text(other))],
    }
}

/// The `name=value` pairs of a query or a form.
pub fn pairs(name: &str, value: &Value, style: &str, explodes: bool) -> Vec<String> {
    let joined = |separator| {
        vec![format!("{}={}", encoded(name), pieces(value, false, encoded).join(separator))]
    };
    match (style, value) {
        (_, Value::Null) => Vec::new(),
        ("json", _) => vec![format!("{}={}", encoded(name), encoded(&value.to_string()))],
        ("deepObject", Value::Object(entries)) => entries
            .iter()
            .flat_map(|(key, inner)| pairs(&format!("{name}[{key}]"), inner, style, true))
            .collect(),
        (_, Value::Object(_)) if explodes => pieces(value, true, encoded),
        _ if explodes || style == "deepObject" => pieces(value, true, encoded)
            .iter()
            .map(|piece| format!("{}={piece}", encoded(name)))
            .collect(),
        ("spaceDelimited", _) => joined("%20"),
        ("pipeDelimited", _) => joined("%7C"),
        ("tabDelimited", _) => joined("%09"),
        _ => joined(","),
    }
}

fn in_path(parameter: &Parameter, value: &Value) -> String {
    let (pieces, name) = (pieces(value, parameter.explodes, encoded), encoded(&parameter.name));
    match (parameter.style.as_str(), parameter.explodes) {
        ("json", _) => encoded(&value.to_string()),
        ("label", explodes) => format!(".{}", pieces.join(if explodes { "." } else { "," })),
        ("matrix", true) if value.is_object() => format!(";{}", pieces.join(";")),
        ("matrix", true) => pieces.iter().map(|piece| format!(";{name}={piece}")).collect(),
        ("matrix", false) => format!(";{name}={}", pieces.join(",")),
        _ => pieces.join(","),
    }
}

fn path(endpoint: &Endpoint, arguments: &Value) -> Result<String, String> {
    let segments = endpoint.path.trim_start_matches('/').split('/').map(|template| {
        let own = endpoint.parameters.iter().filter(|each| each.location == Location::Path);
        let filled = own.fold(template.to_owned(), |segment, each| segment.replace(&format!("{{{}}}", each.name), &in_path(each, &arguments[&each.key])));
        // Some servers decode a slash before they route.
        let mut steps = filled.split("%2F").flat_map(|step| step.split("%5C"));
        if filled != template && (filled.is_empty() || steps.any(|step| step == "." || step == "..")) {
            return Err(format!("The value for {template} is empty or has a `.` or `..` step, so it would name another path."));
        }
        Ok(format!("/{}", utf8_percent_encode(&filled, const { &percent_encoding::CONTROLS.add(b' ') })))
    });
    segments.collect()
}

pub fn build(
    endpoint: &Endpoint,
    arguments: &Value,
    credentials: &[&(Carrier, String)],
) -> Result<Request<Vec<u8>>, String> {
    let (mut query, mut cookies) = (Vec::new(), Vec::new());
    let mut request =
        Request::builder().method(endpoint.method.as_str()).header("accept", &endpoint.accept);
    for (carrier, secret) in credentials {
        match carrier {
            Carrier::Token(prefix) => {
                request = request.header("authorization", format!("{prefix} {secret}"))
            }
            Carrier::Basic => request = request.header("authorization", format!("Basic {secret}")),
            Carrier::Key(Location::Query, name) => {
                query.push(format!("{}={}", encoded(name), encoded(secret)))
            }
            Carrier::Key(Location::Cookie, name) => cookies.push(format!("{name}={secret}")),
            Carrier::Key(_, name) => request = request.header(name, secret),
        }
    }
    for (parameter, value) in endpoint
        .parameters
        .iter()
        .map(|each| (each, &arguments[&each.key]))
        .filter(|(_, value)| !value.is_null())
    {
        let Parameter { name, style, explodes, .. } = parameter;
        match parameter.location {
            Location::Query => query.extend(pairs(name, value, style, *explodes)),
            Location::Cookie => {
                cookies.extend(pairs(name, value, style, *explodes && !value.is_object()))
            }
            Location::Header if style == "json" => {
                request = request.header(name, value.to_string())
            }
            Location::Header => {
                request = request.header(name, pieces(value, *explodes, str::to_owned).join(","))
            }
            Location::Path => {}
        }
    }
    if !cookies.is_empty() {
        request = request.header("cookie", cookies.join("; "));
    }
    let mut bytes = Vec::new();
    if let Some((body, value)) = endpoint.body.as_ref().zip(arguments.get("body")) {
        let media_type;
        (media_type, bytes) = super::body::encode(body, value)?;
        request = request.header("content-type", media_type);
    }
    let path = path(endpoint, arguments)?;
    let mark = if query.is_empty() {
        ""
    } else if path.contains('?') {
        "&"
    } else {
        "?"
    };
    request
        .uri(format!("{path}{mark}{}", query.join("&")))
        .body(bytes)
        .map_err(|error| format!("An argument cannot be sent: {error}."))
}
