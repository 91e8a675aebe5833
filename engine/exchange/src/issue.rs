//! One fault of a value, in the form that a contract's server gives.

use jsonschema::ValidationError;
use jsonschema::error::ValidationErrorKind;
use jsonschema::paths::LocationSegment;
use serde_json::{Value, json};

/// One way in which a value is not what the document says.
#[derive(Clone, Debug, PartialEq)]
pub struct Issue {
    /// The keys and indexes that lead to the fault.
    pub path: Vec<Value>,
    /// One of the contract's codes, such as `too_short`.
    pub code: &'static str,
    /// It leaves the value out, which may be a secret.
    pub message: String,
}

impl Issue {
    /// About a value as a whole.
    pub(crate) fn new(code: &'static str, message: impl Into<String>) -> Self {
        Self { path: Vec::new(), code, message: message.into() }
    }

    pub(crate) fn of(error: &ValidationError) -> Self {
        let steps = error.instance_path().iter().map(|step| match step {
            LocationSegment::Property(name) => json!(name),
            LocationSegment::Index(index) => json!(index),
        });
        let mut path: Vec<_> = steps.collect();
        if let ValidationErrorKind::Required { property } = error.kind() {
            path.push(property.clone());
        }
        Self { path, code: code(error.kind().keyword()), message: error.masked().to_string() }
    }

    /// The same fault, in a value that has this name.
    pub(crate) fn under(mut self, name: &str) -> Self {
        self.path.insert(0, name.into());
        self
    }

    /// As an item of a `Validation` error's `issues`.
    pub fn to_json(&self) -> Value {
        json!({ "path": self.path, "code": self.code, "message": self.message })
    }
}

fn code(keyword: &str) -> &'static str {
    match keyword {
        "required" => "required",
        "type" => "invalid_type",
        "minimum" | "exclusiveMinimum" => "too_small",
        "maximum" | "exclusiveMaximum" => "too_big",
        "multipleOf" => "not_multiple_of",
        "minLength" => "too_short",
        "maxLength" => "too_long",
        "minItems" | "minProperties" => "too_few",
        "maxItems" | "maxProperties" => "too_many",
        "uniqueItems" => "not_unique",
        "format" | "pattern" => "invalid_format",
        "additionalProperties" => "unknown_key",
        "propertyNames" => "invalid_key",
        "anyOf" | "oneOf" => "invalid_union",
        _ => "invalid_value",
    }
}
