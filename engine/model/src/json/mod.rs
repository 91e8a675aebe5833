//! Ordered JSON that loses nothing.
//!
//! `serde_json::Value` rounds integers beyond 64 bits, which real documents hold, and
//! cannot say where a value came from. Here a number keeps its digits, and an object
//! keeps its place however far upgrading moves it.

mod print;

use std::cmp::Ordering;
use std::ops::{Deref, DerefMut};

use indexmap::IndexMap;

pub use self::print::quote;
use crate::diagnostic::{Diagnostic, Place};

/// A JSON value.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Json {
    /// `null`
    #[default]
    Null,
    /// `true` or `false`
    Bool(bool),
    /// A number.
    Number(Number),
    /// A string.
    String(String),
    /// An array.
    Array(Vec<Json>),
    /// An object.
    Object(Box<Object>),
}

/// A JSON number, as it was spelled.
#[derive(Clone, Debug, PartialEq)]
pub struct Number(pub(crate) Box<str>);

impl Number {
    /// The digits.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The nearest float.
    pub fn to_f64(&self) -> f64 {
        self.0.parse().unwrap_or(f64::NAN)
    }

    /// By value, which is exact for integers of any usual size.
    pub fn compare(&self, other: &Self) -> Ordering {
        match (self.0.parse::<i128>(), other.0.parse::<i128>()) {
            (Ok(left), Ok(right)) => left.cmp(&right),
            _ => self.to_f64().partial_cmp(&other.to_f64()).unwrap_or(Ordering::Equal),
        }
    }

    /// Whether it has no fractional part.
    pub fn is_integer(&self) -> bool {
        self.to_f64().fract() == 0.0
    }
}

type Entries = IndexMap<String, Json, foldhash::fast::RandomState>;

/// A JSON object. It dereferences to its entries, in order.
#[derive(Clone, Debug, Default)]
pub struct Object {
    entries: Entries,
    pub(crate) place: Option<Place>,
}

impl Json {
    /// The value under `key`, or null if there is none.
    #[inline]
    pub fn at(&self, key: &str) -> &Self {
        self.as_object().map_or(&Self::Null, |object| object.at(key))
    }

    /// The text of a string.
    pub fn as_str(&self) -> Option<&str> {
        if let Self::String(text) = self { Some(text) } else { None }
    }

    /// The value, if it is a number.
    pub fn as_number(&self) -> Option<&Number> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }

    /// The value, if it is an object.
    pub fn as_object(&self) -> Option<&Object> {
        if let Self::Object(object) = self { Some(object) } else { None }
    }

    /// The value, if it is an object.
    pub fn as_object_mut(&mut self) -> Option<&mut Object> {
        if let Self::Object(object) = self { Some(object) } else { None }
    }

    /// The items of an array. Any other value has none.
    pub fn items(&self) -> &[Self] {
        if let Self::Array(items) = self { items } else { &[] }
    }

    /// The entries of an object. Any other value has none.
    pub fn entries(&self) -> impl Iterator<Item = (&str, &Self)> + Clone {
        self.as_object()
            .into_iter()
            .flat_map(|object| object.iter())
            .map(|(key, value)| (key.as_str(), value))
    }

    /// Whether it is `true`.
    pub fn is_true(&self) -> bool {
        matches!(self, Self::Bool(true))
    }

    /// Whether it is null.
    pub fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    /// Equality as JSON Schema has it, by which `1` and `1.0` are one value.
    pub fn equals(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(left), Self::Number(right)) => left.compare(right).is_eq(),
            (Self::Array(left), Self::Array(right)) => {
                left.len() == right.len()
                    && left.iter().zip(right).all(|(left, right)| left.equals(right))
            }
            (Self::Object(left), Self::Object(right)) => {
                left.len() == right.len()
                    && left
                        .iter()
                        .all(|(key, own)| right.get(key).is_some_and(|other| own.equals(other)))
            }
            _ => self == other,
        }
    }

    /// The same as serde_json holds it, which rounds integers beyond 64 bits.
    pub fn to_value(&self) -> serde_json::Value {
        use serde_json::Value;
        match self {
            Self::Null => Value::Null,
            Self::Bool(flag) => Value::Bool(*flag),
            Self::Number(number) => number
                .as_str()
                .parse()
                .map_or_else(|_| f64::MAX.copysign(number.to_f64()).into(), Value::Number),
            Self::String(text) => text.as_str().into(),
            Self::Array(items) => items.iter().map(Self::to_value).collect(),
            Self::Object(object) => object.to_value(),
        }
    }

    /// The text of a string, a number or a boolean.
    pub(crate) fn scalar_text(&self) -> Option<&str> {
        match self {
            Self::String(text) => Some(text),
            Self::Number(number) => Some(number.as_str()),
            Self::Bool(value) => Some(if *value { "true" } else { "false" }),
            _ => None,
        }
    }

    pub(crate) fn into_object(self) -> Option<Object> {
        if let Self::Object(object) = self { Some(*object) } else { None }
    }

    /// The objects that an array or an object holds.
    pub(crate) fn children_mut(&mut self) -> impl Iterator<Item = &mut Object> {
        let (items, entries) = match self {
            Self::Array(items) => (Some(items), None),
            Self::Object(object) => (None, Some(object.values_mut())),
            _ => (None, None),
        };
        items
            .into_iter()
            .flatten()
            .chain(entries.into_iter().flatten())
            .filter_map(Self::as_object_mut)
    }
}

impl Object {
    /// The value under `key`, or null if there is none.
    #[inline]
    pub fn at(&self, key: &str) -> &Json {
        self.get(key).unwrap_or(&Json::Null)
    }

    /// The value under `key`.
    #[inline]
    pub fn get(&self, key: &str) -> Option<&Json> {
        self.position(key).map(|index| &self.entries[index])
    }

    /// Most objects are a few keywords, which are quicker to compare than to hash, and quicker still
    /// where the key's length is known.
    #[inline]
    fn position(&self, key: &str) -> Option<usize> {
        const MAX_SCANNED: usize = 8;
        if self.entries.len() > MAX_SCANNED {
            self.entries.get_index_of(key)
        } else {
            self.entries.keys().position(|other| other == key)
        }
    }

    pub(crate) fn get_mut(&mut self, key: &str) -> Option<&mut Json> {
        self.position(key).map(|index| &mut self.entries[index])
    }

    /// The string under `key`.
    pub fn text(&self, key: &str) -> Option<&str> {
        self.at(key).as_str()
    }

    /// See [`Json::to_value`].
    pub fn to_value(&self) -> serde_json::Value {
        self.iter().map(|(key, value)| (key.as_str(), value.to_value())).collect()
    }

    /// Where it is written, unless it was made up.
    pub fn place(&self) -> Option<&Place> {
        self.place.as_ref()
    }

    /// A message about this object.
    pub fn diagnostic(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(message, self.place.clone())
    }

    /// A message about one of this object's keys.
    pub fn diagnostic_at(&self, key: &str, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(message, self.place.as_ref().map(|place| place.of_key(key)))
    }

    pub(crate) fn placed(place: Option<Place>) -> Self {
        Self { entries: Entries::default(), place }
    }

    /// Adds or replaces a key.
    pub fn set(&mut self, key: &str, value: impl Into<Json>) {
        self.entries.insert(key.to_owned(), value.into());
    }

    /// [`set`](Self::set), by value.
    pub fn with(mut self, key: &str, value: impl Into<Json>) -> Self {
        self.set(key, value);
        self
    }

    /// Removes a key, keeping the order of the others.
    pub(crate) fn take(&mut self, key: &str) -> Option<Json> {
        Some(self.entries.shift_remove_index(self.position(key)?)?.1)
    }

    /// Moves the given keys into an object of their own.
    pub(crate) fn split_off_keys(&mut self, is_moved: impl Fn(&str) -> bool) -> Self {
        let (moved, kept) = self.entries.drain(..).partition(|(key, _)| is_moved(key));
        self.entries = kept;
        Self { entries: moved, place: self.place.clone() }
    }

    pub(crate) fn object_mut(&mut self, key: &str) -> Option<&mut Self> {
        self.get_mut(key)?.as_object_mut()
    }

    /// The objects in the array or object under `key`.
    pub(crate) fn children_mut(&mut self, key: &str) -> impl Iterator<Item = &mut Self> + use<'_> {
        self.get_mut(key).into_iter().flat_map(Json::children_mut)
    }

    /// The object under `key`, which is made if it is missing.
    pub(crate) fn section(&mut self, key: &str) -> &mut Self {
        let slot = self.entries.entry(key.to_owned()).or_default();
        if slot.as_object().is_none() {
            *slot = Self::default().into();
        }
        match slot {
            Json::Object(object) => object,
            _ => unreachable!("the slot was just made an object"),
        }
    }

    /// Appends to the array under `key`, which is made if it is missing.
    pub(crate) fn push(&mut self, key: &str, value: impl Into<Json>) {
        match self.entries.get_mut(key) {
            Some(Json::Array(items)) => items.push(value.into()),
            _ => self.set(key, vec![value.into()]),
        }
    }
}

impl PartialEq for Object {
    fn eq(&self, other: &Self) -> bool {
        self.entries == other.entries
    }
}

impl Deref for Object {
    type Target = Entries;

    fn deref(&self) -> &Entries {
        &self.entries
    }
}

impl DerefMut for Object {
    fn deref_mut(&mut self) -> &mut Entries {
        &mut self.entries
    }
}

impl<'k> FromIterator<(&'k str, Json)> for Object {
    fn from_iter<Pairs: IntoIterator<Item = (&'k str, Json)>>(pairs: Pairs) -> Self {
        let entries = pairs.into_iter().map(|(key, value)| (key.to_owned(), value)).collect();
        Self { entries, place: None }
    }
}

impl From<Object> for Json {
    fn from(object: Object) -> Self {
        Self::Object(Box::new(object))
    }
}

impl From<Vec<Json>> for Json {
    fn from(items: Vec<Json>) -> Self {
        Self::Array(items)
    }
}

impl From<bool> for Json {
    fn from(value: bool) -> Self {
        Self::Bool(value)
    }
}

impl From<&str> for Json {
    fn from(text: &str) -> Self {
        Self::String(text.to_owned())
    }
}

impl From<String> for Json {
    fn from(text: String) -> Self {
        Self::String(text)
    }
}
