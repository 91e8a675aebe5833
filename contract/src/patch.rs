//! Absent, null and a value, which `Option` alone cannot tell apart.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::meta::Takes;
use crate::schema::Schema;
use crate::shape::ShapeFn;

/// A field of a partial update: leave the value alone, clear it, or set it.
///
/// Write it as the type of a named field, not behind an alias or inside another
/// type: only a field can be absent.
///
/// ```
/// use wireterms::prelude::*;
///
/// #[schema]
/// struct UpdateTask {
///     note: Patch<String>,
/// }
///
/// let update: UpdateTask = serde_json::from_str(r#"{"note": null}"#)?;
/// let mut note = Some("Call first".to_owned());
/// update.note.apply(&mut note);
/// assert_eq!(note, None);
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Patch<T> {
    /// The field was not sent.
    #[default]
    Absent,
    /// The field was `null`.
    Null,
    /// The field had a value.
    Value(T),
}

impl<T> Patch<T> {
    /// Whether the field was not sent.
    pub const fn is_absent(&self) -> bool {
        matches!(self, Self::Absent)
    }

    /// The value, if one was sent.
    pub const fn value(&self) -> Option<&T> {
        match self {
            Self::Value(value) => Some(value),
            Self::Absent | Self::Null => None,
        }
    }

    /// Updates `target` as the caller asked.
    pub fn apply(self, target: &mut Option<T>) {
        match self {
            Self::Absent => {}
            Self::Null => *target = None,
            Self::Value(value) => *target = Some(value),
        }
    }
}

impl<T> From<Option<T>> for Patch<T> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Self::Value)
    }
}

impl<T: Serialize> Serialize for Patch<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.value().serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Patch<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Option::deserialize(deserializer).map(Self::from)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Takes<Kind>, Kind> Takes<Kind> for Patch<T> {}

/// The shape of a present `Patch<T>`.
pub const fn patch<T: Schema>() -> ShapeFn {
    Option::<T>::shape
}
