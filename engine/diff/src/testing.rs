//! Small inputs for the unit tests.

use wireterms_model::{Document, Plane, SourceFile};

use crate::{Options, Report, compare};

/// `body` is a YAML document without its `openapi` and `info`. `@Name@` is short for a reference to
/// that schema.
pub fn planes(body: &str) -> Vec<Plane> {
    let mut text = "openapi: 3.1.0\ninfo: { title: Tasks, version: 1.2.3 }\n".to_owned();
    for (index, piece) in body.split('@').enumerate() {
        if index.is_multiple_of(2) {
            text += piece;
        } else {
            text += &format!("{{ $ref: '#/components/schemas/{piece}' }}");
        }
    }
    let document = Document::parse(&SourceFile::new("api.yaml", text), &mut Vec::new());
    document.unwrap().into_planes().unwrap()
}

pub fn report(old: &str, new: &str) -> Report {
    compare(&planes(old), &planes(new), &Options::default(), &mut Vec::new()).unwrap()
}

/// `content: …`, for a JSON body with this schema.
pub fn json_content(schema: &str) -> String {
    format!("content: {{ application/json: {{ schema: {schema} }} }}")
}
