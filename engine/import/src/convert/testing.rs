//! Small inputs for the unit tests.

use wireterms_model::{Document, Json, SourceFile};

use super::{Imported, Options, convert};

/// `body` is a YAML document without its `openapi` and `info`. `@Name@` is short for a reference to
/// that schema.
pub fn document(body: &str) -> Document {
    let mut text = "openapi: 3.1.0\ninfo: { title: Tasks, version: 1.0.0 }\n".to_owned();
    for (index, piece) in body.split('@').enumerate() {
        if index.is_multiple_of(2) {
            text += piece;
        } else {
            text += &format!("{{ $ref: '#/components/schemas/{piece}' }}");
        }
    }
    Document::parse(&SourceFile::new("api.yaml", text), &mut Vec::new()).unwrap()
}

/// Any value, from YAML.
pub fn json(text: &str) -> Json {
    document(&format!("paths: {{}}\nx-value: {text}")).root().at("x-value").clone()
}

pub struct Output {
    pub imported: Imported,
    pub warnings: Vec<String>,
}

impl Output {
    pub fn of(body: &str) -> Self {
        Self::with(body, &Options { brand_ids: false, plane_by: None })
    }

    pub fn with(body: &str, options: &Options) -> Self {
        let mut warnings = Vec::new();
        let imported = convert(&document(body), options, &mut warnings).unwrap();
        Self { imported, warnings: warnings.into_iter().map(|each| each.message).collect() }
    }

    /// Some file has each of these, however it is laid out.
    #[track_caller]
    pub fn assert_has(&self, pieces: &[&str]) {
        let all: String = self.imported.files.values().map(String::as_str).collect();
        for piece in pieces {
            assert!(squeezed(&all).contains(&squeezed(piece)), "no `{piece}` in:\n{all}");
        }
    }
}

/// Without white space or trailing commas.
fn squeezed(code: &str) -> String {
    let code: String = code.split_whitespace().collect();
    code.replace(",}", "}").replace(",)", ")").replace(",]", "]")
}
