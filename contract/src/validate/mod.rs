//! Enforces a type's schema, and reports every issue at once.
//!
//! The generated TypeScript validators take the same steps in the same order, so both give
//! the same paths, codes and messages. A change here needs its twin there.

mod compile;
mod content;
mod formats;
mod inspect;
mod members;
mod numbers;
mod objects;
mod report;
mod skim;
mod steps;
mod text_input;
mod unions;

use std::collections::BTreeMap;
use std::sync::{PoisonError, RwLock};

use serde::de::DeserializeOwned;
use serde_json::Value;

use self::compile::Runs;
pub(crate) use self::compile::Validator;
pub use self::inspect::{Inspector, converts, refine};
pub use self::members::{UnionMember, accepts, read_union};
pub(crate) use self::numbers::{compare_numbers, compare_texts};
use self::report::{Fault, Report};
use self::text_input::Place;
use crate::file::File;
use crate::issue::Issues;
use crate::schema::Schema;

/// Parsing and checking, for every type that has a schema.
///
/// serde's own `Deserialize` reads the shape but enforces no rule, so use these at a boundary.
pub trait Validate: Schema + DeserializeOwned {
    /// Reads JSON: text, bytes or a `Value`.
    ///
    /// ```
    /// use wireterms::prelude::*;
    ///
    /// #[schema]
    /// #[derive(Debug)]
    /// struct NewTask {
    ///     #[field(trim, min_length = 1, message = "Give the task a name")]
    ///     name: String,
    ///     retries: u8,
    /// }
    ///
    /// let issues = NewTask::parse(r#"{"name": " ", "retries": "many"}"#).unwrap_err();
    /// assert_eq!(issues.to_string(), "name: Give the task a name; retries: Must be an integer");
    /// ```
    fn parse(json: impl JsonInput) -> Result<Self, Issues> {
        let validator = validator::<Self>();
        let vouched = json.as_text().filter(|text| validator.vouches_for(text));
        match vouched.and_then(|text| serde_json::from_str(text).ok()) {
            Some(value) => second_look(validator, value),
            None => from_json(json.into_json()?),
        }
    }

    /// Reads a query string, without its `?`. A list is a repeated name, and a struct `name[key]`.
    fn parse_query(query: &str) -> Result<Self, Issues> {
        from_json(
            validator::<Self>().coerce(form_urlencoded::parse(query.as_bytes()), Place::Query),
        )
    }

    /// Reads path parameters that are already percent-decoded.
    fn parse_path(
        parameters: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<Self, Issues> {
        from_json(validator::<Self>().coerce(parameters, Place::Path))
    }

    /// Reads headers. Names match in any case, a list is split at commas, and other headers are ignored.
    fn parse_headers(
        headers: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<Self, Issues> {
        from_json(validator::<Self>().coerce(headers, Place::Headers))
    }

    /// Checks the rules and refinements of a value that was built in Rust.
    fn validate(&self) -> Result<(), Issues> {
        Inspector::run(self)
    }
}

impl<T: Schema + DeserializeOwned> Validate for T {}

pub(crate) fn parse_multipart<T: Validate>(parts: Vec<(String, File)>) -> Result<T, Issues> {
    let validator = validator::<T>();
    let (mut texts, mut lists) = (Vec::new(), Vec::new());
    for (name, part) in parts {
        let text = match (validator.takes_file(&name), str::from_utf8(&part.bytes)) {
            (Some(true), _) => part.to_text(),
            (_, Ok(text)) => text.to_owned(),
            (Some(false), Err(_)) => {
                return Err(Fault::Keyword("type", "UTF-8 text").into_issue(None).at(name).into());
            }
            // Only the name of an unknown part matters.
            (None, Err(_)) => String::new(),
        };
        // In a part of JSON a string has quotes, and a list is one part.
        let is_json = part.content_type.is_some_and(|each| each.contains("json"));
        match serde_json::from_str(&text) {
            Ok(Value::String(unquoted)) if is_json => texts.push((name, unquoted)),
            Ok(list @ Value::Array(_)) if is_json => lists.push((name, list)),
            _ => texts.push((name, text)),
        }
    }
    let mut json = validator.coerce(texts, Place::Form);
    for (name, list) in lists {
        json[name] = list;
    }
    from_json(json)
}

fn from_json<T: Validate>(mut json: Value) -> Result<T, Issues> {
    let validator = validator::<T>();
    validator.check_root(0, &mut json)?;
    // A `Value` cannot be read as a tuple variant without fields, though the same JSON as text can.
    let read = T::deserialize(&json).or_else(|_| serde_json::from_str(&json.to_string()));
    second_look(validator, read.map_err(|_| undecodable::<T>(json))?)
}

/// Once the schema has passed, only the real type of a `#[field(as = …)]` can refuse. serde's message
/// may quote the value and has no path, so each such field is tried alone.
fn undecodable<T: Schema>(mut json: Value) -> Issues {
    let key = std::ptr::from_ref(T::shape()) as usize;
    let validator = cached(key, 1, || Validator::running(T::shape, Runs::Mirrors));
    validator.check_root(0, &mut json).err().unwrap_or_else(|| Report::only(Fault::Undecodable))
}

fn second_look<T: Validate>(validator: &Validator, value: T) -> Result<T, Issues> {
    if validator.needs_second_look {
        value.validate()?;
    }
    Ok(value)
}

fn validator<T: Schema>() -> &'static Validator {
    cached(std::ptr::from_ref(T::shape()) as usize, 0, || Validator::for_shape(T::shape))
}

/// Validators are built on first use and kept, under the addresses of the constants that they come from.
fn cached(first: usize, second: usize, build: impl FnOnce() -> Validator) -> &'static Validator {
    static CACHE: RwLock<BTreeMap<(usize, usize), &'static Validator>> =
        RwLock::new(BTreeMap::new());
    if let Some(validator) =
        CACHE.read().unwrap_or_else(PoisonError::into_inner).get(&(first, second))
    {
        return validator;
    }
    let built = build();
    CACHE
        .write()
        .unwrap_or_else(PoisonError::into_inner)
        .entry((first, second))
        .or_insert_with(|| Box::leak(Box::new(built)))
}

/// What [`Validate::parse`] reads: JSON text as a string or bytes, or a `Value`.
pub trait JsonInput {
    #[doc(hidden)]
    fn into_json(self) -> Result<Value, Issues>;

    #[doc(hidden)]
    fn as_text(&self) -> Option<&str> {
        None
    }
}

macro_rules! text_inputs {
    ($([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> JsonInput for $type {
            fn as_text(&self) -> Option<&str> {
                str::from_utf8(self.as_ref()).ok()
            }

            fn into_json(self) -> Result<Value, Issues> {
                serde_json::from_slice(self.as_ref()).map_err(|error| {
                    let is_deep = error.to_string().starts_with("recursion limit");
                    Report::only(if is_deep { Fault::TooDeep } else { Fault::Syntax(error.line(), error.column()) })
                })
            }
        }
    )*};
}

text_inputs!([] &str, [] &String, [] String, [] &[u8], [] &Vec<u8>, [] Vec<u8>, [] bytes::Bytes, [const N: usize] &[u8; N]);

impl JsonInput for Value {
    fn into_json(self) -> Result<Value, Issues> {
        if is_shallow(&self, 0) {
            return Ok(self);
        }
        // Dropping it whole would recurse as deep as it goes.
        let mut pending = vec![self];
        while let Some(value) = pending.pop() {
            match value {
                Self::Array(items) => pending.extend(items),
                Self::Object(entries) => pending.extend(entries.into_values()),
                _ => {}
            }
        }
        Err(Report::only(Fault::TooDeep))
    }
}

impl JsonInput for &Value {
    fn into_json(self) -> Result<Value, Issues> {
        if is_shallow(self, 0) { Ok(self.clone()) } else { Err(Report::only(Fault::TooDeep)) }
    }
}

/// Within the depth to which serde_json reads text.
fn is_shallow(value: &Value, depth: usize) -> bool {
    const MAX_DEPTH: usize = 127;
    match value {
        Value::Array(items) => {
            depth < MAX_DEPTH && items.iter().all(|item| is_shallow(item, depth + 1))
        }
        Value::Object(entries) => {
            depth < MAX_DEPTH && entries.values().all(|item| is_shallow(item, depth + 1))
        }
        _ => true,
    }
}
