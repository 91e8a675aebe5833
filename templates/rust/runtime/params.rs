//! OpenAPI's parameter styles. Each value is percent-encoded exactly once, before it is joined.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::Value;

use super::codec::plain_text;

const UNRESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

#[derive(Clone, Copy)]
pub(crate) struct Spelling {
    pub style: &'static str,
    pub explode: bool,
    pub allow_reserved: bool,
}

impl Spelling {
    pub const FORM: Self = Self::new("form", true);
    pub const SIMPLE: Self = Self::new("simple", false);

    pub const fn new(style: &'static str, explode: bool) -> Self {
        Self { style, explode, allow_reserved: false }
    }

    pub const fn allow_reserved(self) -> Self {
        Self { allow_reserved: true, ..self }
    }
}

pub(crate) fn percent_encode(text: &str) -> String {
    utf8_percent_encode(text, UNRESERVED).to_string()
}

/// Undoes the encoding of some characters.
pub(crate) fn restored(encoded: &str, characters: &str) -> String {
    let restore =
        |text: String, each: char| text.replace(&format!("%{:02X}", each as u8), &each.to_string());
    if encoded.contains('%') {
        characters.chars().fold(encoded.to_owned(), restore)
    } else {
        encoded.to_owned()
    }
}

/// `#`, `&` and `+` stay encoded even so: they would end the value or change it.
fn keep_reserved(text: &str) -> String {
    let pieces = text.split('%').enumerate().map(|(index, piece)| {
        let is_escape = piece.bytes().take(2).filter(u8::is_ascii_hexdigit).count() == 2;
        let start = if index == 0 {
            ""
        } else if is_escape {
            "%"
        } else {
            "%25"
        };
        start.to_owned() + &restored(&percent_encode(piece), "!$'()*,/:;=?@[]")
    });
    pieces.collect()
}

/// A list's items, or else the value alone, without nulls.
pub(crate) fn items(value: &Value) -> impl Iterator<Item = &Value> {
    let all = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    all.iter().filter(|item| !item.is_null())
}

fn pieces(value: &Value, explode: bool, escape: fn(&str) -> String) -> Vec<String> {
    let Value::Object(entries) = value else {
        return items(value).map(|item| escape(&plain_text(item))).collect();
    };
    let entries = entries.iter().filter(|(_, item)| !item.is_null());
    let pairs = entries.map(|(key, item)| [escape(key), escape(&plain_text(item))]);
    if explode { pairs.map(|pair| pair.join("=")).collect() } else { pairs.flatten().collect() }
}

/// A value in a path or a header.
pub(crate) fn spell(
    name: &str,
    value: &Value,
    spelling: Spelling,
    escape: fn(&str) -> String,
) -> String {
    let Spelling { style, explode, .. } = spelling;
    match style {
        "json" => escape(&value.to_string()),
        "label" => {
            format!(".{}", pieces(value, explode, escape).join(if explode { "." } else { "," }))
        }
        "matrix" => {
            let all = pairs(name, value, Spelling::new("form", explode));
            all.iter().flat_map(|pair| [";", pair.trim_end_matches('=')]).collect()
        }
        _ => pieces(value, explode, escape).join(","),
    }
}

/// The `name=value` pairs of a value in a query, a form or a cookie.
pub(crate) fn pairs(name: &str, value: &Value, spelling: Spelling) -> Vec<String> {
    let escape = if spelling.allow_reserved { keep_reserved } else { percent_encode };
    let key = percent_encode(name);
    let nested =
        |step: &dyn std::fmt::Display, item| pairs(&format!("{name}[{step}]"), item, spelling);
    match (spelling.style, value) {
        (_, Value::Null) => Vec::new(),
        ("json", _) => vec![format!("{key}={}", escape(&value.to_string()))],
        ("deepObject", Value::Object(all)) => {
            all.iter().flat_map(|(step, item)| nested(step, item)).collect()
        }
        ("deepObject", Value::Array(all)) => {
            all.iter().enumerate().flat_map(|(step, item)| nested(&step, item)).collect()
        }
        (_, Value::Object(all)) if spelling.explode => {
            all.iter().flat_map(|(step, item)| pairs(step, item, spelling)).collect()
        }
        (style, _) => {
            let mut all = pieces(value, false, escape);
            if !spelling.explode && !all.is_empty() {
                all = vec![all.join(match style {
                    "spaceDelimited" => "%20",
                    "pipeDelimited" => "%7C",
                    "tabDelimited" => "%09",
                    _ => ",",
                })];
            }
            all.iter().map(|piece| format!("{key}={piece}")).collect()
        }
    }
}
