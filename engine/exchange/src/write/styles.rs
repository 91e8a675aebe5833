//! OpenAPI's parameter styles, as the SDKs spell them. Each value is percent-encoded exactly once,
//! before it is joined.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::Value;
use wireterms_model::api::Spelling;

const ALL_BUT_UNRESERVED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');
/// What `allowReserved` leaves as it is. `#`, `&` and `+` would end the value or change it.
const RESERVED_IN_QUERY: &[u8] = b"!$'()*,/:;=?@[]";
/// Servers rarely decode a cookie, so what one may hold, such as base64's `=`, stays as it is.
const SAFE_IN_COOKIE: &[u8] = b"!#$&'()*+/:<=>?@";

pub(super) type Escape = fn(&str) -> String;

/// A name and a value, both percent-encoded.
pub(super) type Pair = (String, String);

/// Encodes all but letters, digits and `-._~`.
pub fn percent_encode(text: &str) -> String {
    utf8_percent_encode(text, ALL_BUT_UNRESERVED).to_string()
}

/// A string without its quotes, and anything else as JSON.
pub fn plain_text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        // `5.0` passes for an integer, so it is written as one.
        Value::Number(number) if number.is_f64() => number.as_f64().unwrap_or_default().to_string(),
        other => other.to_string(),
    }
}

/// The byte that `text` starts with the two hexadecimal digits of.
fn leading_byte(text: &str) -> Option<u8> {
    let digits = text.get(..2).filter(|two| two.bytes().all(|digit| digit.is_ascii_hexdigit()))?;
    u8::from_str_radix(digits, 16).ok()
}

/// Decodes each escape that `is_restored` picks, by its byte and the text after it.
fn restored(encoded: &str, is_restored: impl Fn(u8, &str) -> bool) -> String {
    let mut pieces = encoded.split('%');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match (leading_byte(piece), piece.get(2..)) {
            (Some(byte), Some(rest)) if is_restored(byte, rest) => {
                text.push(char::from(byte));
                text.push_str(rest);
            }
            _ => {
                text.push('%');
                text.push_str(piece);
            }
        }
    }
    text
}

/// An escape that the value already has is kept too.
fn keep_reserved(text: &str) -> String {
    restored(&percent_encode(text), |byte, rest| {
        RESERVED_IN_QUERY.contains(&byte) || (byte == b'%' && leading_byte(rest).is_some())
    })
}

pub(super) fn as_cookie(encoded: &str) -> String {
    restored(encoded, |byte, _| SAFE_IN_COOKIE.contains(&byte))
}

/// An array's items that are not null, or else the one value.
pub(super) fn items(value: &Value) -> impl Iterator<Item = &Value> {
    let all = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    all.iter().filter(|item| !item.is_null())
}

/// An object's entries that are not null.
pub(super) fn entries(value: &Value) -> impl Iterator<Item = (&String, &Value)> {
    value.as_object().into_iter().flatten().filter(|(_, item)| !item.is_null())
}

/// An array's items, or an object's entries: `key=value` if it is exploded, or else `key,value`.
fn pieces(value: &Value, explode: bool, escape: Escape) -> Vec<String> {
    let text = |item| escape(&plain_text(item));
    if !value.is_object() {
        return items(value).map(text).collect();
    }
    let mut pieces = Vec::new();
    for (key, item) in entries(value) {
        if explode {
            pieces.push(format!("{}={}", escape(key), text(item)));
        } else {
            pieces.extend([escape(key), text(item)]);
        }
    }
    pieces
}

/// A value in a path or a header.
pub(super) fn spell(name: &str, value: &Value, spelling: Spelling, escape: Escape) -> String {
    let Spelling { style, explode, .. } = spelling;
    match style {
        "json" => escape(&value.to_string()),
        "label" => {
            let separator = if explode { "." } else { "," };
            format!(".{}", pieces(value, explode, escape).join(separator))
        }
        "matrix" => {
            let all = pairs(name, value, Spelling { explode, ..Spelling::FORM });
            let matrix = |(key, text): Pair| {
                if text.is_empty() { format!(";{key}") } else { format!(";{key}={text}") }
            };
            all.into_iter().map(matrix).collect()
        }
        _ => pieces(value, explode, escape).join(","),
    }
}

/// A value in a query, a form or a cookie.
pub(super) fn pairs(name: &str, value: &Value, spelling: Spelling) -> Vec<Pair> {
    let escape: Escape = if spelling.allow_reserved { keep_reserved } else { percent_encode };
    let key = percent_encode(name);
    let nested = |step: &str, item| pairs(&format!("{name}[{step}]"), item, spelling);
    match (spelling.style, value) {
        (_, Value::Null) => Vec::new(),
        ("json", _) => vec![(key, escape(&value.to_string()))],
        ("deepObject", Value::Object(all)) => {
            all.iter().flat_map(|(step, item)| nested(step, item)).collect()
        }
        ("deepObject", Value::Array(all)) => all
            .iter()
            .enumerate()
            .flat_map(|(step, item)| nested(&step.to_string(), item))
            .collect(),
        (_, Value::Object(all)) if spelling.explode => {
            all.iter().flat_map(|(name, item)| pairs(name, item, spelling)).collect()
        }
        _ => {
            let pieces = pieces(value, false, escape);
            if spelling.explode || pieces.is_empty() {
                return pieces.into_iter().map(|piece| (key.clone(), piece)).collect();
            }
            let separator = match spelling.delimiter() {
                "," => ",".to_owned(),
                other => percent_encode(other),
            };
            vec![(key, pieces.join(&separator))]
        }
    }
}

pub(super) fn joined(pairs: &[Pair], separator: &str) -> String {
    let all: Vec<_> = pairs.iter().map(|(key, text)| format!("{key}={text}")).collect();
    all.join(separator)
}
