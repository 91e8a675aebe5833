//! The kinds of node that are a string on the wire.

use serde_json::{Value, json};

use super::{Hook, Printer, set_text};
use crate::codec::base64;
use crate::describe::{Kind, Node, integer_pattern};
use crate::id::IdForm;
use crate::meta::Meta;
use crate::shape::{Integer, Text};

impl Printer<'_> {
    pub(super) fn text(&self, text: &Text) -> Value {
        let mut schema = json!({ "type": "string" });
        set_text(&mut schema, "format", text.format.unwrap_or_default());
        if text.single_character {
            schema["minLength"] = 1.into();
            schema["maxLength"] = 1.into();
        }
        if let Some((pattern, message)) = text.pattern {
            set_pattern(&mut schema, pattern, message);
        }
        if let Some(decodes) = text.decodes {
            self.add_hook(&mut schema, Hook::Decodes(decodes));
        }
        schema
    }

    pub(super) fn id(&self, form: &IdForm) -> Value {
        let mut schema = json!({ "type": "string" });
        match form {
            IdForm::Uuid => schema["format"] = "uuid".into(),
            IdForm::Opaque => schema["minLength"] = 1.into(),
            IdForm::Pattern(pattern) => self.add_hook(&mut schema, Hook::Pattern(pattern())),
            IdForm::Text | IdForm::Prefix(_) => {}
        }
        set_text(&mut schema, "pattern", &form.pattern().unwrap_or_default());
        schema
    }

    pub(super) fn json_text(&self, content: &Node) -> Value {
        json!({ "type": "string", "contentMediaType": "application/json", "contentSchema": self.print(content) })
    }

    pub(super) fn base64(&self, content: Option<&Node>) -> Value {
        const TEXT: &str = "text/plain; charset=utf-8";
        let mut schema = match content.map(|node| (node, &node.kind)) {
            None => json!({ "type": "string" }),
            Some((_, Kind::JsonText(inner))) => self.json_text(inner),
            Some((_, Kind::Text(text))) if text.name == Text::PLAIN.name => {
                json!({ "type": "string", "contentMediaType": TEXT })
            }
            Some((node, _)) => {
                json!({ "type": "string", "contentMediaType": TEXT, "contentSchema": self.print(node) })
            }
        };
        schema["contentEncoding"] = "base64".into();
        set_pattern(&mut schema, base64::PATTERN, "Must be base64");
        schema
    }
}

fn set_pattern(schema: &mut Value, pattern: &str, message: &str) {
    schema["pattern"] = pattern.into();
    schema["x-messages"] = json!({ "pattern": message });
}

pub(super) fn integer(shape: &Integer) -> Value {
    let mut schema = json!({ "type": "string", "format": shape.format });
    let message = format!("Must be an integer from {} to {}, in a string", shape.min, shape.max);
    set_pattern(&mut schema, &integer_pattern(shape), &message);
    schema
}

pub(super) fn secret(mut schema: Value) -> Value {
    if schema["type"] == "string" && schema.get("format").is_none() {
        schema["format"] = "password".into();
    }
    schema["x-secret"] = true.into();
    schema
}

pub(super) fn words(words: &[(&str, &Meta)]) -> Value {
    let values: Value = words.iter().map(|(word, _)| *word).collect();
    let mut schema = json!({ "type": "string", "enum": values });
    if words.iter().any(|(_, meta)| !meta.docs.is_empty()) {
        schema["x-enum-descriptions"] = words.iter().map(|(_, meta)| meta.docs).collect();
    }
    schema
}
