//! A value as a request's body. Bytes are given as base64.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use percent_encoding::percent_decode_str;
use serde_json::Value;
use wireterms_model::Json;
use wireterms_model::api::{Encoding, Part, Spelling};
use wireterms_model::schema::Alternatives;
use wireterms_model::wire::{self, Media};

use super::EncodeError;
use super::styles::{entries, items, joined, pairs, plain_text};
use crate::charset::encode_text;

const JSON: &str = "application/json";
const BYTES: &str = "application/octet-stream";

/// The `Content-Type` and the content.
pub(super) fn encode(
    media: &Media,
    components: &Json,
    value: &Value,
) -> Result<(String, Vec<u8>), EncodeError> {
    let has_fields = matches!(media.encoding, Encoding::Form | Encoding::Multipart);
    if has_fields && !value.is_object() && !value.is_null() {
        return Err(EncodeError("A form's body must be an object.".to_owned()));
    }
    let (usual, content) = match media.encoding {
        Encoding::Json => (JSON, value.to_string().into_bytes()),
        Encoding::Text => {
            let media_type = exact(media.media_type).unwrap_or("text/plain");
            return Ok(encode_text(&plain_text(value), media_type));
        }
        Encoding::Form => ("application/x-www-form-urlencoded", form(media, value).into_bytes()),
        Encoding::Multipart => return multipart(media, components, value),
        Encoding::Binary | Encoding::Events(_) | Encoding::Stream => (BYTES, bytes(value, "body")?),
    };
    Ok((exact(media.media_type).unwrap_or(usual).to_owned(), content))
}

/// A range such as `image/*`, or a list, cannot be sent as a `Content-Type`.
fn exact(media_type: &str) -> Option<&str> {
    if wire::essence(media_type).contains(['*', ',']) { None } else { Some(media_type) }
}

fn bytes(value: &Value, name: &str) -> Result<Vec<u8>, EncodeError> {
    let decoded = value.as_str().and_then(|text| STANDARD.decode(text).ok());
    decoded.ok_or_else(|| EncodeError(format!("`{name}` must be base64.")))
}

fn form(media: &Media, value: &Value) -> String {
    let parts = wire::parts(media.object);
    let mut all = Vec::new();
    for (name, field) in entries(value) {
        let part = Part::named(name, &parts);
        // Without a style of its own, an object is sent as JSON.
        let usual =
            if field.is_object() || part.is_json() { Spelling::JSON } else { Spelling::FORM };
        all.extend(pairs(name, field, part.spelling.unwrap_or(usual)));
    }
    joined(&all, "&")
}

fn multipart(
    media: &Media,
    components: &Json,
    value: &Value,
) -> Result<(String, Vec<u8>), EncodeError> {
    let parts = wire::parts(media.object);
    let schema = Alternatives::of(media.schema, components);
    let boundary = uuid::Uuid::new_v4().simple().to_string();
    let mut form = Multipart { boundary: &boundary, content: Vec::new() };
    for (name, field) in entries(value) {
        form.add_field(&Part::named(name, &parts), field, schema.has_files_in(name))?;
    }
    form.content.extend(format!("--{boundary}--\r\n").bytes());
    let essence = wire::essence(media.media_type);
    let media_type = exact(&essence).unwrap_or("multipart/form-data");
    Ok((format!("{media_type}; boundary={boundary}"), form.content))
}

struct Multipart<'b> {
    boundary: &'b str,
    content: Vec<u8>,
}

impl Multipart<'_> {
    /// Where the schema allows files, each string is one.
    fn add_field(
        &mut self,
        part: &Part,
        field: &Value,
        allows_files: bool,
    ) -> Result<(), EncodeError> {
        let name = part.name;
        let declared = part.content_type.and_then(exact);
        let has_file = allows_files && items(field).any(Value::is_string);
        match part.spelling {
            Some(spelling) if !has_file => {
                // A part is not percent-encoded, so no character is reserved in it.
                let spelling = Spelling { allow_reserved: false, ..spelling };
                for (key, text) in pairs(name, field, spelling) {
                    let key = percent_decode_str(&key).decode_utf8_lossy();
                    self.add(&key, None, None, &Vec::from_iter(percent_decode_str(&text)));
                }
            }
            None if !has_file && part.is_json() => {
                self.add(name, None, declared.or(Some(JSON)), field.to_string().as_bytes());
            }
            _ => {
                for item in items(field) {
                    if has_file && item.is_string() {
                        self.add(name, Some(name), declared.or(Some(BYTES)), &bytes(item, name)?);
                    } else {
                        let implied = if item.is_object() { Some(JSON) } else { None };
                        self.add(name, None, declared.or(implied), plain_text(item).as_bytes());
                    }
                }
            }
        }
        Ok(())
    }

    fn add(
        &mut self,
        name: &str,
        filename: Option<&str>,
        media_type: Option<&str>,
        content: &[u8],
    ) {
        let mut head = format!("--{}\r\n", self.boundary);
        head += &format!("Content-Disposition: form-data; name={}", quoted(name));
        if let Some(filename) = filename {
            head += &format!("; filename={}", quoted(filename));
        }
        if let Some(media_type) = media_type {
            head += &format!("\r\nContent-Type: {}", media_type.replace(['\r', '\n'], " "));
        }
        for piece in [head.as_bytes(), b"\r\n\r\n", content, b"\r\n"] {
            self.content.extend_from_slice(piece);
        }
    }
}

/// As browsers write a field's name.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "%22").replace('\r', "%0D").replace('\n', "%0A"))
}
