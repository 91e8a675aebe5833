//! Chooses among a body's media types, and decides how each is encoded.

use super::conjunction::Conjunction;
use super::parameters::spelling;
use super::{Lowerer, Outcome, Slot};
use crate::api::{Encoding, EventForm, Part, Payload, Type};
use crate::json::Json;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Request,
    Response,
}

pub(super) struct Media<'d> {
    media_type: &'d str,
    object: &'d Json,
    schema: &'d Json,
    pub encoding: Encoding,
}

impl<'d> Lowerer<'d, '_> {
    /// The entries of `content`, the best first.
    pub(super) fn media(&self, content: &'d Json, direction: Direction) -> Outcome<Vec<Media<'d>>> {
        let mut all = Vec::new();
        for (media_type, object) in content.entries() {
            let essence = essence(media_type);
            let (encoding, schema) = if essence == "text/event-stream"
                && direction == Direction::Response
            {
                let (form, schema) = super::events::form(object, self.components)?;
                (Encoding::Events(form), schema)
            } else {
                let schema = object.at("schema");
                (
                    encoding(&essence, &Conjunction::of(&[schema], self.components)?, direction),
                    schema,
                )
            };
            all.push(Media { media_type, object, schema, encoding });
        }
        all.sort_by_key(|media| {
            (
                media.encoding,
                essence(media.media_type) != "application/json",
                media.media_type.contains('*'),
            )
        });
        Ok(all)
    }

    pub(super) fn payload(&mut self, media: &Media<'d>, slot: &Slot) -> Outcome<Payload<'d>> {
        let ty = match media.encoding {
            Encoding::Json | Encoding::Events(EventForm::Json | EventForm::Whole) => {
                self.schema(&[media.schema], slot)?
            }
            Encoding::Form | Encoding::Multipart => match self.schema(&[media.schema], slot)? {
                Type::Any => Type::Map(Box::new(Type::Any)),
                ty => ty,
            },
            Encoding::Text | Encoding::Events(EventForm::Text) => Type::String(None),
            Encoding::Binary | Encoding::Stream => Type::File,
        };
        let parts = media.object.at("encoding").entries().filter_map(|(name, part)| {
            let part = part.as_object()?;
            let has_style =
                ["style", "explode", "allowReserved"].iter().any(|key| part.contains_key(*key));
            Some(Part {
                name,
                content_type: part.text("contentType"),
                spelling: has_style.then(|| spelling(part, "form")),
            })
        });
        Ok(Payload {
            media_type: media.media_type,
            encoding: media.encoding,
            ty,
            parts: parts.collect(),
        })
    }
}

/// The media type without its parameters.
fn essence(media_type: &str) -> String {
    media_type.split(';').next().unwrap_or_default().trim().to_ascii_lowercase()
}

fn encoding(essence: &str, schema: &Conjunction, direction: Direction) -> Encoding {
    let is_request = direction == Direction::Request;
    let is_string = schema
        .types()
        .is_some_and(|types| types.iter().all(|name| matches!(*name, "string" | "null")));
    let is_binary = schema.text("format") == Some("binary");
    let is_structured =
        !is_string && (schema.has("type") || schema.structural_parts().next().is_some());
    let subtype = essence.rsplit(['/', '+']).next().unwrap_or_default();
    let is_sequence =
        matches!(subtype, "x-ndjson" | "ndjson" | "jsonl" | "x-jsonlines" | "json-seq");
    match essence {
        _ if is_sequence && !is_request => Encoding::Stream,
        "application/x-www-form-urlencoded" if is_request && !is_string => Encoding::Form,
        _ if essence.starts_with("multipart/") && is_request && !is_string => Encoding::Multipart,
        _ if is_binary => Encoding::Binary,
        _ if subtype == "json" || essence.contains("/json+") => Encoding::Json,
        // Some frameworks write a wildcard for what is always JSON.
        "*/*" | "application/*" if is_structured => Encoding::Json,
        _ if essence.starts_with("text/")
            || is_sequence
            || matches!(subtype, "xml" | "yaml" | "x-yaml" | "x-www-form-urlencoded") =>
        {
            Encoding::Text
        }
        "application/octet-stream" | "application/pdf" | "application/zip" => Encoding::Binary,
        _ if is_string
            && !schema.has("contentMediaType")
            && (essence.starts_with("application/") || essence == "*/*") =>
        {
            Encoding::Text
        }
        _ => Encoding::Binary,
    }
}
