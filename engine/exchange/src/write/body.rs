//! The `body` argument as bytes.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::Value;
use wireterms_model::api::Encoding;

use super::request::{encoded, pairs, text};
use crate::catalog::Body;

fn decoded(value: &Value, name: &str) -> Result<Vec<u8>, String> {
    STANDARD
        .decode(value.as_str().unwrap_or_default())
        .map_err(|_| format!("`{name}` must be base64."))
}

/// Gives the media type too.
pub fn encode(body: &Body, value: &Value) -> Result<(String, Vec<u8>), String> {
    let fields = || value.as_object().into_iter().flatten().filter(|(_, inner)| !inner.is_null());
    let (usual, bytes) = match body.encoding {
        Encoding::Json => ("application/json", value.to_string().into()),
        Encoding::Text => ("text/plain", text(value).into()),
        Encoding::Form => (
            "",
            fields()
                .flat_map(|(name, inner)| pairs(name, inner, "deepObject", true))
                .collect::<Vec<_>>()
                .join("&")
                .into(),
        ),
        Encoding::Multipart => {
            let (boundary, mut bytes) = (uuid::Uuid::new_v4().simple().to_string(), Vec::new());
            for (name, inner) in fields() {
                let label =
                    if name.contains(['"', '\r', '\n']) { encoded(name) } else { name.clone() };
                for item in inner.as_array().map_or(std::slice::from_ref(inner), Vec::as_slice) {
                    let (more, content) = match item {
                        _ if body.files.contains(name) => (
                            format!(
                                "; filename=\"{label}\"\r\nContent-Type: application/octet-stream"
                            ),
                            decoded(item, name)?,
                        ),
                        Value::Object(_) => (
                            "\r\nContent-Type: application/json".to_owned(),
                            item.to_string().into(),
                        ),
                        _ => (String::new(), text(item).into()),
                    };
                    bytes.extend(format!("--{boundary}\r\nContent-Disposition: form-data; name=\"{label}\"{more}\r\n\r\n").bytes());
                    bytes.extend(content.into_iter().chain(*b"\r\n"));
                }
            }
            bytes.extend(format!("--{boundary}--\r\n").bytes());
            return Ok((format!("{}; boundary={boundary}", body.media_type), bytes));
        }
        _ => ("application/octet-stream", decoded(value, "body")?),
    };
    Ok((if body.media_type.contains('*') { usual } else { &body.media_type }.to_owned(), bytes))
}
