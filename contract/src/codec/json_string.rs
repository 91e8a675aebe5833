use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::holds;
use crate::meta::{Takes, TextRule};
use crate::schema::{Scalar, Schema, shapes};
use crate::shape::Shape;

/// A value, sent as a string that holds its JSON. An issue's path goes on into that JSON.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct JsonString<T>(pub T);

holds!([T] JsonString<T> => T);

impl<T: Serialize> Serialize for JsonString<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&serde_json::to_string(&self.0).map_err(ser::Error::custom)?)
    }
}

impl<'de, T: DeserializeOwned> Deserialize<'de> for JsonString<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        serde_json::from_str(&String::deserialize(deserializer)?)
            .map(Self)
            .map_err(de::Error::custom)
    }
}

shapes! {
    [T: Schema] JsonString<T>: Scalar + Takes<TextRule> => Shape::JsonText(T::shape),
        |codec, inspector| codec.0.inspect(inspector);
}
