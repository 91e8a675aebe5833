//! Text in a charset other than UTF-8.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};
use reqwest::header::HeaderMap;

const LATIN: [&str; 3] = ["iso-8859-1", "latin1", "windows-1252"];

pub(crate) fn content_type(headers: &HeaderMap) -> &str {
    headers.get("content-type").and_then(|value| value.to_str().ok()).unwrap_or_default()
}

/// The parameter as it is written, and its value in lower case.
fn charset(media_type: &str) -> Option<(&str, String)> {
    media_type.split(';').skip(1).map(str::trim).find_map(|parameter| {
        let value = parameter.to_lowercase().strip_prefix("charset=")?.replace('"', "");
        Some((parameter, value))
    })
}

/// From the charset that `headers` name. One that is not known is taken for UTF-8.
pub(crate) fn as_utf8<'c>(content: &'c [u8], headers: &HeaderMap) -> Cow<'c, [u8]> {
    let media_type = content_type(headers);
    let named = charset(media_type)
        .and_then(|(_, label)| Encoding::for_label_no_replacement(label.as_bytes()));
    let Some(encoding) = named.filter(|encoding| *encoding != UTF_8) else { return content.into() };
    // JSON should be UTF-8, and often is in spite of its label.
    let is_utf8 = std::str::from_utf8(content).is_ok() && !content.contains(&0);
    if is_utf8 && media_type.to_lowercase().contains("json") {
        return content.into();
    }
    encoding.decode(content).0.into_owned().into_bytes().into()
}

/// A body in its declared charset, or else in UTF-8, and the media type that says which.
pub(crate) fn encode_text(text: &str, media_type: &str) -> (Vec<u8>, String) {
    let Some((parameter, label)) = charset(media_type) else {
        return (text.into(), media_type.to_owned());
    };
    if matches!(label.as_str(), "utf-8" | "utf8") || (text.is_ascii() && !label.starts_with("utf"))
    {
        return (text.into(), media_type.to_owned());
    }
    let is_latin = text.chars().all(|each| matches!(each, '\0'..='\x7F' | '\u{A0}'..='\u{FF}'));
    if is_latin && LATIN.contains(&label.as_str()) {
        return (text.chars().map(|each| each as u8).collect(), media_type.to_owned());
    }
    (text.into(), media_type.replace(parameter, "charset=utf-8"))
}

/// The same JSON in ASCII, which is all that a header can hold.
pub(crate) fn ascii_json(json: &str) -> String {
    let mut escaped = String::new();
    for unit in json.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte @ ..0x7F) => escaped.push(byte.into()),
            _ => escaped += &format!("\\u{unit:04x}"),
        }
    }
    escaped
}
