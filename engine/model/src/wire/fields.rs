//! What the writer and the reader of a request must agree on, beyond what the document states.

use super::is_json;
use crate::api::{Part, Spelling};

impl Spelling<'_> {
    /// The default in a query, a cookie and a form.
    pub const FORM: Self = Self { style: "form", explode: true, allow_reserved: false };
    /// The whole value as JSON text.
    pub const JSON: Self = Self { style: "json", explode: false, allow_reserved: false };

    /// What stands between the items of a value that is not exploded, before percent-encoding.
    pub fn delimiter(self) -> &'static str {
        match self.style {
            "spaceDelimited" => " ",
            "pipeDelimited" => "|",
            "tabDelimited" => "\t",
            _ => ",",
        }
    }
}

impl<'d> Part<'d> {
    /// The one of `parts` with this name, or else a field that the document says no more about.
    pub fn named(name: &'d str, parts: &[Self]) -> Self {
        let found = parts.iter().find(|part| part.name == name).cloned();
        found.unwrap_or(Self { name, content_type: None, spelling: None })
    }

    /// Whether its own media type is JSON, so that even a string has quotes.
    pub fn is_json(&self) -> bool {
        self.content_type.is_some_and(is_json)
    }
}
