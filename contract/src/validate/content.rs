//! What a string holds: base64, JSON, or both.

use base64::Engine;
use serde_json::Value;

use super::compile::{Compiler, Validator};
use super::report::Report;
use super::steps::Check;
use crate::codec::base64::ENGINE;

pub(super) struct Content {
    is_base64: bool,
    is_json: bool,
    schema: Option<Box<Check>>,
}

impl Content {
    /// Raw bytes need no more than their pattern.
    pub fn new(compiler: &mut Compiler, schema: &Value) -> Option<Self> {
        Some(Self {
            is_json: schema["contentMediaType"].as_str()? == "application/json",
            is_base64: schema["contentEncoding"] == "base64",
            schema: compiler.boxed(schema.get("contentSchema")),
        })
    }
}

/// How many bytes base64 text stands for. A file's is on its last line.
pub(super) fn decoded_length(text: &str) -> usize {
    text.rsplit('\n').next().unwrap_or_default().trim_end_matches('=').len() * 3 / 4
}

impl Validator {
    pub(super) fn content(
        &self,
        check: &Check,
        content: &Content,
        text: &mut String,
        report: &mut Report,
    ) {
        let decoded = if content.is_base64 {
            ENGINE.decode(&*text).ok().and_then(|bytes| String::from_utf8(bytes).ok())
        } else {
            Some(text.clone())
        };
        let Some(decoded) = decoded else {
            return check.fail("format", "UTF-8 text in base64", report);
        };
        let parsed = if content.is_json {
            serde_json::from_str(&decoded).ok()
        } else {
            Some(Value::String(decoded))
        };
        let Some(mut inner) = parsed else { return check.fail("format", "JSON", report) };
        let Some(schema) = &content.schema else { return };
        self.check(schema, &mut inner, report);

        // Checking may have trimmed something inside, which serde must see.
        let written = match inner {
            Value::String(plain) if !content.is_json => plain,
            json => json.to_string(),
        };
        *text = if content.is_base64 { ENGINE.encode(written) } else { written };
    }
}
