//! What a media type's name alone says.

use crate::json::Json;

/// The media type in lower case, without its parameters.
pub fn essence(media_type: &str) -> String {
    media_type.split(';').next().unwrap_or_default().trim().to_ascii_lowercase()
}

/// The syntax that a media type names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MediaClass {
    /// One JSON value.
    Json,
    /// JSON values, one after another.
    JsonSequence,
    /// Server-sent events.
    Events,
    /// `application/x-www-form-urlencoded`
    Form,
    /// `multipart/…`
    Multipart,
    /// Other text, such as XML.
    Text,
    /// Anything else, and a range that is not of text.
    Other,
}

impl MediaClass {
    /// Case and parameters make no difference.
    pub fn of(media_type: &str) -> Self {
        let essence = essence(media_type);
        let syntax = essence.rsplit(['/', '+']).next().unwrap_or_default();
        match syntax {
            _ if essence == "text/event-stream" => Self::Events,
            _ if essence == "application/x-www-form-urlencoded" => Self::Form,
            "x-ndjson" | "ndjson" | "jsonl" | "x-jsonlines" | "json-seq" => Self::JsonSequence,
            _ if essence.starts_with("multipart/") => Self::Multipart,
            _ if syntax == "json" || essence.contains("/json+") => Self::Json,
            "xml" | "yaml" | "x-yaml" | "x-www-form-urlencoded" => Self::Text,
            _ if essence.starts_with("text/") => Self::Text,
            _ => Self::Other,
        }
    }
}

/// Whether it names one JSON value.
pub fn is_json(media_type: &str) -> bool {
    MediaClass::of(media_type) == MediaClass::Json
}

/// Whether a media type is within a range such as `image/*` or `application/*+json`, or is that very type.
pub fn is_within(media_type: &str, range: &str) -> bool {
    let (media_type, range) = (essence(media_type), essence(range));
    match range.split_once('*') {
        Some(("", "/*")) => true,
        Some((start, end)) => media_type.starts_with(start) && media_type.ends_with(end),
        None => media_type == range,
    }
}

/// The most specific entry of a `content` object that stands for `media_type`.
pub fn entry_for<'d>(content: &'d Json, media_type: &str) -> Option<(&'d str, &'d Json)> {
    let fitting = content.entries().filter(|(range, _)| is_within(media_type, range));
    fitting.min_by_key(|(range, _)| {
        let wildcards = range.matches('*').count();
        (*range != media_type, wildcards, std::cmp::Reverse(essence(range).len()))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::json;

    #[test]
    fn a_class_goes_by_the_syntax() {
        for (media_type, class) in [
            ("Application/JSON; charset=utf-8", MediaClass::Json),
            ("application/problem+json", MediaClass::Json),
            ("application/json+protobuf", MediaClass::Json),
            ("text/json", MediaClass::Json),
            ("text/plain; profile=json", MediaClass::Text),
            ("application/x-ndjson", MediaClass::JsonSequence),
            ("application/atom+xml", MediaClass::Text),
            ("text/event-stream", MediaClass::Events),
            ("multipart/mixed", MediaClass::Multipart),
            ("application/x-www-form-urlencoded", MediaClass::Form),
            ("*/*", MediaClass::Other),
        ] {
            assert_eq!(MediaClass::of(media_type), class, "{media_type}");
        }
    }

    #[test]
    fn the_most_specific_entry_stands_for_a_media_type() {
        let content = json(
            "{ '*/*': 1, application/*: 2, application/*+json: 3, 'text/csv; v=1': 4, 'text/csv; v=2': 5 }",
        );
        for (media_type, wanted) in [
            ("image/png", "*/*"),
            ("application/pdf", "application/*"),
            ("application/problem+json", "application/*+json"),
            ("TEXT/csv", "text/csv; v=1"),
            ("text/csv; v=2", "text/csv; v=2"),
        ] {
            assert_eq!(entry_for(&content, media_type).unwrap().0, wanted);
        }
        assert!(entry_for(&json("{ text/*: 1 }"), "image/png").is_none());
    }
}
