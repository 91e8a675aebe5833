//! From JSON to typed values, with the path of any fault.

use std::fmt::Write;

use bytes::Bytes;
use reqwest::StatusCode;
use reqwest::header::HeaderMap;
use serde::de::{Deserialize, DeserializeOwned, Deserializer};
use serde_json::Value;
use serde_path_to_error::Segment;

use super::Error;
use super::numbers::with_plain_integers;

/// A value that does not have its type.
pub(crate) struct Mismatch {
    pub path: String,
    pub problem: String,
    /// Whether the rest could be read with `check_responses` off.
    pub is_tolerable: bool,
}

impl Mismatch {
    pub fn new(problem: impl Into<String>) -> Self {
        Self { path: String::new(), problem: problem.into(), is_tolerable: false }
    }

    pub fn into_error<E>(self, status: StatusCode) -> Error<E> {
        self.with_response(status, HeaderMap::new(), Bytes::new())
    }

    pub fn with_response<E>(self, status: StatusCode, headers: HeaderMap, body: Bytes) -> Error<E> {
        let Self { path, problem, is_tolerable } = self;
        Error::Decode { status, path, problem, headers: Box::new(headers), body, is_tolerable }
    }

    /// For a deserialiser that reads a `Value` first, and so has to carry the path in its message.
    pub fn into_custom<E: serde::de::Error>(self) -> E {
        let Self { path, problem, .. } = self;
        E::custom(if path.is_empty() { problem } else { format!("{path}: {problem}") })
    }

    fn of(error: serde_path_to_error::Error<serde_json::Error>) -> Self {
        let mut path = String::new();
        for segment in error.path() {
            let _ = match segment {
                Segment::Seq { index } => write!(path, "[{index}]"),
                other => write!(path, ".{other}"),
            };
        }
        let problem = error.inner().to_string();
        if let Some(name) =
            problem.strip_prefix("missing field `").and_then(|rest| rest.strip_suffix('`'))
        {
            return Self { path: format!("{path}.{name}"), ..Self::new("this field is missing") };
        }
        // From `into_custom`.
        match problem.split_once(": ").filter(|_| problem.starts_with(['.', '['])) {
            Some((inner, problem)) => Self { path: path + inner, ..Self::new(problem) },
            None => Self { path, ..Self::new(problem) },
        }
    }
}

pub(crate) fn parse(content: &[u8]) -> Result<Value, Mismatch> {
    serde_json::from_slice(&with_plain_integers(content))
        .map_err(|_| Mismatch::new("expected JSON"))
}

/// Everything is decoded from a `Value`, so that each model is compiled for one deserialiser.
pub(crate) fn decode<T: DeserializeOwned>(value: &Value) -> Result<T, Mismatch> {
    serde_path_to_error::deserialize(value).map_err(Mismatch::of)
}

/// The entries of a flattened map, whose keys serde would leave out of the path.
pub(crate) fn entries<'de, D: Deserializer<'de>, T: DeserializeOwned>(
    deserializer: D,
) -> Result<T, D::Error> {
    decode(&Value::Object(Deserialize::deserialize(deserializer)?)).map_err(Mismatch::into_custom)
}

/// A string as it is, and anything else as JSON.
pub(crate) fn plain_text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Number(number) if number.is_f64() => number.as_f64().unwrap_or_default().to_string(),
        _ => value.to_string(),
    }
}
