//! Text in a charset other than UTF-8, as the SDKs read and write it.

use encoding_rs::{Encoding, UTF_8};
use wireterms_model::wire::MediaClass;

const LATIN: [&str; 3] = ["iso-8859-1", "latin1", "windows-1252"];

/// The parameter as it is written and its value in lower case, unless that is UTF-8.
fn foreign_charset(media_type: &str) -> Option<(&str, String)> {
    let mut parameters = media_type.split(';').skip(1).map(str::trim);
    let parameter = parameters.find(|each| each.to_lowercase().starts_with("charset="))?;
    let label = parameter.split_once('=')?.1.trim_matches('"').to_lowercase();
    if ["utf-8", "utf8"].contains(&label.as_str()) { None } else { Some((parameter, label)) }
}

/// Text or JSON, from the charset that its media type names. Other content stays as it is.
pub fn as_utf8(content: Vec<u8>, media_type: &str) -> Vec<u8> {
    let named = foreign_charset(media_type)
        .and_then(|(_, label)| Encoding::for_label_no_replacement(label.as_bytes()));
    let Some(encoding) = named.filter(|encoding| *encoding != UTF_8) else { return content };
    match MediaClass::of(media_type) {
        // JSON should be UTF-8, and often is in spite of its label.
        MediaClass::Json if str::from_utf8(&content).is_ok() && !content.contains(&0) => content,
        MediaClass::Json | MediaClass::Text => encoding.decode(&content).0.into_owned().into(),
        _ => content,
    }
}

/// The media type that is true of `text` in UTF-8.
pub fn labelled_utf8(media_type: &str, text: &str) -> String {
    match foreign_charset(media_type) {
        Some((parameter, label)) if !text.is_ascii() || label.starts_with("utf") => {
            media_type.replace(parameter, "charset=utf-8")
        }
        _ => media_type.to_owned(),
    }
}

/// The `Content-Type` and the content: in the declared charset, or else in UTF-8.
pub(crate) fn encode_text(text: &str, media_type: &str) -> (String, Vec<u8>) {
    let wants_latin =
        foreign_charset(media_type).is_some_and(|(_, label)| LATIN.contains(&label.as_str()));
    if wants_latin && text.chars().all(|each| matches!(each, '\0'..='\x7F' | '\u{A0}'..='\u{FF}')) {
        return (media_type.to_owned(), text.chars().map(|each| each as u8).collect());
    }
    (labelled_utf8(media_type, text), text.into())
}

/// The same JSON in ASCII, which is all that a header can hold.
pub fn ascii_json(json: &str) -> String {
    let mut ascii = String::new();
    for unit in json.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte @ b' '..=b'~') => ascii.push(char::from(byte)),
            _ => ascii += &format!("\\u{unit:04x}"),
        }
    }
    ascii
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_text_and_json_are_converted() {
        for (media_type, content, wanted) in [
            ("text/plain; Charset=\"ISO-8859-1\"", &b"\xE9"[..], "é".as_bytes()),
            ("text/csv; charset=shift_jis", b"\x93\xFA", "日".as_bytes()),
            ("application/json; charset=utf-16le", b"1\0", b"1"),
            ("application/json; charset=latin1", "\"é\"".as_bytes(), "\"é\"".as_bytes()),
            ("image/png; charset=latin1", b"\x89", b"\x89"),
            ("text/plain; charset=unheard-of", b"\xE9", b"\xE9"),
        ] {
            assert_eq!(as_utf8(content.to_vec(), media_type), wanted, "{media_type}");
        }
    }
}
