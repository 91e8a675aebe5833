//! A value that must not end up in a log.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, de};

use crate::meta::Takes;
use crate::schema::{Schema, shapes};
use crate::shape::Shape;

/// A password, a token or a key. It is sent and received as `T`, but prints as `[secret]`.
///
/// A type that holds one cannot have examples, and the field cannot have a default.
///
/// ```
/// let password = wireterms::Secret::new("hunter2".to_owned());
/// assert_eq!(format!("{password} {password:?}"), "[secret] [secret]");
/// assert_eq!(password.expose(), "hunter2");
/// ```
#[derive(Clone, Default, PartialEq, Eq, Serialize)]
#[serde(transparent)]
pub struct Secret<T = String>(T);

impl<T> Secret<T> {
    /// Hides `value`.
    pub const fn new(value: T) -> Self {
        Self(value)
    }

    /// The value.
    pub const fn expose(&self) -> &T {
        &self.0
    }

    /// The value, no longer hidden.
    pub fn into_exposed(self) -> T {
        self.0
    }
}

impl<T> From<T> for Secret<T> {
    fn from(value: T) -> Self {
        Self(value)
    }
}

impl From<&str> for Secret {
    fn from(text: &str) -> Self {
        Self(text.to_owned())
    }
}

impl<T> fmt::Display for Secret<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[secret]")
    }
}

impl<T> fmt::Debug for Secret<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Secret<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // serde's own messages quote the value that they refuse.
        T::deserialize(deserializer)
            .map(Self)
            .map_err(|_| de::Error::custom("a secret is missing or not valid"))
    }
}

shapes! {
    [T: Schema] Secret<T> => Shape::Secret(T::shape), |secret, inspector| secret.0.inspect(inspector);
}

#[diagnostic::do_not_recommend]
impl<T: Takes<Kind>, Kind> Takes<Kind> for Secret<T> {}
