//! Reads a request's body back to a value.

use std::convert::Infallible;

use futures_util::FutureExt;
use http::StatusCode;
use serde_json::{Map, Value};
use wireterms_model::api::{Encoding, Part, Spelling};
use wireterms_model::schema::Alternatives;
use wireterms_model::wire::{self, Media};

use super::Refusal;
use super::styles::{Pair, Reader};
use crate::{Judge, as_utf8};

const FORM_DATA: &str = "multipart/form-data";

/// `None` if the schema says nothing that can be checked about these bytes.
///
/// A file becomes a string with a character for each byte, so that `maxLength` counts bytes.
pub(super) fn decode<'d>(
    judge: &Judge<'d>,
    media: &Media<'d>,
    content_type: &str,
    bytes: &[u8],
) -> Result<Option<Value>, Refusal> {
    let schema = Alternatives::of(media.schema, judge.components);
    let utf8 = || as_utf8(bytes.to_vec(), content_type);
    match media.encoding {
        Encoding::Json => serde_json::from_slice(&utf8()).map(Some).map_err(|error| {
            Refusal::new(StatusCode::BAD_REQUEST, "invalid_json", format!("Is not JSON: {error}"))
        }),
        Encoding::Form => {
            let pairs: Vec<_> = form_urlencoded::parse(bytes).into_owned().collect();
            Ok(Some(fields(judge, media, &schema, &pairs)))
        }
        // All the bytes are there, so the parser never has to wait.
        Encoding::Multipart => match parts(content_type, bytes, &schema).now_or_never() {
            Some(Ok(pairs)) => Ok(pairs.map(|pairs| fields(judge, media, &schema, &pairs))),
            _ => {
                let message = format!("Is not {}", wire::essence(content_type));
                Err(Refusal::new(StatusCode::BAD_REQUEST, "invalid_format", message))
            }
        },
        Encoding::Text if schema.names_type("string") => {
            Ok(Some(String::from_utf8_lossy(&utf8()).into()))
        }
        _ => Ok(None),
    }
}

fn fields<'d>(
    judge: &Judge<'d>,
    media: &Media,
    schema: &Alternatives<'d>,
    pairs: &[Pair],
) -> Value {
    let parts = wire::parts(media.object);
    let is_sent = |name: &str| pairs.iter().any(|(key, _)| key == name);
    let mut object = Map::new();
    // The keys that were read as properties of an exploded object.
    let mut claimed = Vec::new();
    for name in schema.property_names() {
        let part = Part::named(name, &parts);
        let spelling = match part.spelling {
            Some(own) => own,
            None if !is_sent(name) => continue,
            None if part.is_json() && !schema.has_files_in(name) => Spelling::JSON,
            None => Spelling::FORM,
        };
        let reader = Reader { judge, schema: schema.property(name), spelling };
        let Some(value) = reader.pairs(name, pairs) else { continue };
        if let Some(exploded) = value.as_object()
            && !is_sent(name)
            && spelling.style != "deepObject"
        {
            claimed.extend(exploded.keys().cloned());
        }
        object.insert(name.to_owned(), value);
    }

    for (key, text) in pairs {
        let name = key.split('[').next().unwrap_or(key);
        if !object.contains_key(name) && !object.contains_key(key) && !claimed.contains(key) {
            object.insert(key.clone(), text.as_str().into());
        }
    }
    object.into()
}

/// `None` if a part has no name, which only `multipart/form-data` demands.
async fn parts(
    content_type: &str,
    bytes: &[u8],
    schema: &Alternatives<'_>,
) -> multer::Result<Option<Vec<Pair>>> {
    // multer finds the boundary of no other subtype.
    let (_, parameters) = content_type.split_once(';').unwrap_or_default();
    let boundary = multer::parse_boundary(format!("{FORM_DATA};{parameters}"))?;
    let chunks = futures_util::stream::iter([Ok::<_, Infallible>(bytes.to_vec())]);
    let mut form = multer::Multipart::new(chunks, boundary);
    let mut pairs = Vec::new();
    while let Some(field) = form.next_field().await? {
        if field.name().is_none() && wire::essence(content_type) != FORM_DATA {
            return Ok(None);
        }
        let name = field.name().unwrap_or_default().to_owned();
        let text = if schema.has_files_in(&name) {
            field.bytes().await?.iter().copied().map(char::from).collect()
        } else {
            field.text().await?
        };
        pairs.push((name, text));
    }
    Ok(Some(pairs))
}
