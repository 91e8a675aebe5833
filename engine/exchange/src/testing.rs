//! Small documents for the unit tests.

use serde_json::Value;
use wireterms_model::wire::{self, Direction};
use wireterms_model::{Document, SourceFile};

use crate::{Draft, EncodeError, Operation};

/// The `POST` on `path`, which `fields` declare in YAML's flow style.
pub fn operation(path: &'static str, fields: &str) -> Operation<'static> {
    let text = format!(
        "openapi: 3.1.0\ninfo: {{ title: A, version: '1' }}\npaths: {{ '{path}': {{ post: {{ {fields} }} }} }}"
    );
    let document = Document::parse(&SourceFile::new("api.yaml", text), &mut Vec::new()).unwrap();
    Operation::new(Box::leak(Box::new(document)).root(), path, "post")
}

/// One that takes a body. `media` is the media type object.
pub fn with_body(media_type: &str, media: &str) -> Operation<'static> {
    let content = format!("{{ '{media_type}': {media} }}");
    operation("/", &format!("requestBody: {{ required: true, content: {content} }}"))
}

/// `values` has each parameter by its name, and `body`.
pub fn write(operation: Operation, values: &Value) -> Result<http::Request<Vec<u8>>, EncodeError> {
    let mut draft = Draft::new(operation);
    for parameter in operation.parameters() {
        draft.add_parameter(&parameter, &values[parameter.name])?;
    }
    let content = operation.request_body().at("content");
    if let Some(media) = wire::media(content, Direction::Request, operation.components()).first() {
        draft.set_body(media, &values["body"])?;
    }
    draft.finish()
}
