use std::fmt;
use std::marker::PhantomData;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_json::Value;

use crate::schema::{Schema, shapes};
use crate::shape::{Body, Named, Shape};

/// A `New` that may also arrive in its legacy shape, which `From<Old>` upgrades.
///
/// Only the new shape is written. The new shape is tried first, so the old one must not
/// pass for it.
pub struct Migrated<New, Old>(New, PhantomData<fn(Old)>);

impl<New, Old> Migrated<New, Old> {
    /// The value, in its new shape.
    pub fn into_inner(self) -> New {
        self.0
    }
}

impl<New, Old> From<New> for Migrated<New, Old> {
    fn from(value: New) -> Self {
        Self(value, PhantomData)
    }
}

impl<New, Old> std::ops::Deref for Migrated<New, Old> {
    type Target = New;

    fn deref(&self) -> &New {
        &self.0
    }
}

// Derives would demand each trait of `Old` too.
impl<New: Clone, Old> Clone for Migrated<New, Old> {
    fn clone(&self) -> Self {
        self.0.clone().into()
    }
}

impl<New: PartialEq, Old> PartialEq for Migrated<New, Old> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<New: fmt::Debug, Old> fmt::Debug for Migrated<New, Old> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<New: Serialize, Old> Serialize for Migrated<New, Old> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl<'de, New: DeserializeOwned + From<Old>, Old: DeserializeOwned> Deserialize<'de>
    for Migrated<New, Old>
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = Value::deserialize(deserializer)?;
        let upgraded = New::deserialize(&value)
            .or_else(|error| Old::deserialize(&value).map(New::from).map_err(|_| error));
        upgraded.map(Self::from).map_err(de::Error::custom)
    }
}

shapes! {
    [New: Schema, Old: Schema] Migrated<New, Old> => Shape::Named(&Named {
        name: "Migrated",
        place: "wireterms::codec::Migrated",
        type_arguments: &[New::shape, Old::shape],
        body: Body::Migration { new: New::shape, old: Old::shape },
        written_as: Some(New::shape),
        ..Named::PLAIN
    }), |codec, inspector| codec.0.inspect(inspector);
}
