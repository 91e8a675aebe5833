//! How a body is encoded, by its media type and its schema together.

use super::{Direction, MediaClass, essence, events};
use crate::api::Encoding;
use crate::json::Json;
use crate::schema::Conjunction;

/// One entry of a `content` object.
#[derive(Clone, Copy)]
pub struct Media<'d> {
    /// As the document has it, with any parameters.
    pub media_type: &'d str,
    /// The media type object.
    pub object: &'d Json,
    /// The schema of the body, or for events that of what a caller gets for each.
    pub schema: &'d Json,
    /// How the value becomes bytes.
    pub encoding: Encoding,
}

impl<'d> Media<'d> {
    /// `components` is the document's `components.schemas`.
    pub fn new(
        media_type: &'d str,
        object: &'d Json,
        direction: Direction,
        components: &'d Json,
    ) -> Self {
        if MediaClass::of(media_type) == MediaClass::Events && direction == Direction::Response {
            let (form, schema) = events::form(schema_of(object), components);
            return Self { media_type, object, schema, encoding: Encoding::Events(form) };
        }
        let schema = object.at("schema");
        let encoding = encoding(media_type, &Conjunction::of(&[schema], components), direction);
        Self { media_type, object, schema, encoding }
    }
}

/// The entries of `content`, the best first.
pub fn media<'d>(content: &'d Json, direction: Direction, components: &'d Json) -> Vec<Media<'d>> {
    let entries = content.entries();
    let mut all: Vec<_> =
        entries.map(|(name, object)| Media::new(name, object, direction, components)).collect();
    all.sort_by_key(|media| {
        let is_plain_json = essence(media.media_type) == "application/json";
        (media.encoding, !is_plain_json, media.media_type.contains('*'))
    });
    all
}

/// The schema of each item of a media type object that describes a sequence, or else of the whole.
pub fn schema_of(media: &Json) -> &Json {
    match media.at("itemSchema") {
        Json::Null => media.at("schema"),
        item => item,
    }
}

fn encoding(media_type: &str, schema: &Conjunction, direction: Direction) -> Encoding {
    let is_request = direction == Direction::Request;
    let is_string = schema
        .declared_types()
        .is_some_and(|types| types.iter().all(|name| matches!(*name, "string" | "null")));
    // The content keywords describe what a string holds, and do not overrule the media type.
    let is_marked_binary = schema.text("format") == Some("binary");
    match MediaClass::of(media_type) {
        MediaClass::JsonSequence if !is_request => Encoding::Stream,
        MediaClass::Form if is_request && !is_string => Encoding::Form,
        MediaClass::Multipart if is_request && !is_string => Encoding::Multipart,
        _ if is_marked_binary => Encoding::Binary,
        MediaClass::Json => Encoding::Json,
        MediaClass::JsonSequence | MediaClass::Events | MediaClass::Form | MediaClass::Text => {
            Encoding::Text
        }
        MediaClass::Multipart => Encoding::Binary,
        MediaClass::Other => unknown_encoding(&essence(media_type), schema, is_string),
    }
}

/// The schema decides, where the media type names no syntax.
fn unknown_encoding(essence: &str, schema: &Conjunction, is_string: bool) -> Encoding {
    let is_structured =
        !is_string && (schema.has("type") || schema.structural_parts().next().is_some());
    let is_text = is_string && !schema.has("contentMediaType");
    match essence {
        // Some frameworks write a wildcard for what is always JSON.
        "*/*" | "application/*" if is_structured => Encoding::Json,
        "application/octet-stream" | "application/pdf" | "application/zip" => Encoding::Binary,
        _ if is_text && (essence.starts_with("application/") || essence == "*/*") => Encoding::Text,
        _ => Encoding::Binary,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::api::EventForm;
    use crate::testing::json;

    #[test]
    fn an_encoding_goes_by_the_media_type_and_then_the_schema() {
        use Direction::{Request, Response};
        for (media_type, schema, direction, wanted) in [
            ("application/json", "{ contentMediaType: text/html }", Response, Encoding::Json),
            ("application/json", "{ format: binary }", Response, Encoding::Binary),
            ("text/csv", "{ contentEncoding: binary }", Response, Encoding::Text),
            ("image/png", "{ contentEncoding: binary }", Response, Encoding::Binary),
            ("*/*", "{ properties: { a: {} } }", Response, Encoding::Json),
            ("*/*", "{ type: string }", Response, Encoding::Text),
            ("*/*", "{}", Response, Encoding::Binary),
            ("application/pdf", "{ type: string }", Response, Encoding::Binary),
            ("application/x-www-form-urlencoded", "{}", Request, Encoding::Form),
            ("application/x-www-form-urlencoded", "{ type: string }", Request, Encoding::Text),
            ("multipart/related", "{}", Request, Encoding::Multipart),
            ("multipart/related", "{}", Response, Encoding::Binary),
            ("application/jsonl", "{}", Request, Encoding::Text),
            ("application/jsonl", "{}", Response, Encoding::Stream),
            ("text/event-stream", "{}", Response, Encoding::Events(EventForm::Text)),
            ("text/event-stream", "{ required: [a] }", Response, Encoding::Events(EventForm::Json)),
            (
                "text/event-stream",
                "{ properties: { event: {}, data: {} } }",
                Response,
                Encoding::Events(EventForm::Whole),
            ),
        ] {
            let object = json(&format!("schema: {schema}"));
            let found = Media::new(media_type, &object, direction, &Json::Null).encoding;
            assert_eq!(found, wanted, "{media_type} {schema}");
        }
    }

    #[test]
    fn plain_json_is_the_best() {
        let content = json("{ text/plain: {}, application/vnd.a+json: {}, application/json: {} }");
        let all = media(&content, Direction::Response, &Json::Null);
        let order: Vec<_> = all.iter().map(|each| each.media_type).collect();
        assert_eq!(order, ["application/json", "application/vnd.a+json", "text/plain"]);
    }
}
