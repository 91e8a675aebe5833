use base64::Engine;
use base64::engine::{GeneralPurpose, GeneralPurposeConfig};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_json::Value;

use super::holds;
use crate::meta::{BytesRule, Takes};
use crate::schema::{Scalar, Schema, shapes};
use crate::shape::Shape;

/// The standard alphabet with padding. Like a browser's `atob`, it ignores the unused last bits.
pub(crate) const ENGINE: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    GeneralPurposeConfig::new().with_decode_allow_trailing_bits(true),
);

/// The text that `ENGINE` decodes.
pub(crate) const PATTERN: &str = "^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$";

/// Bytes, sent as base64. It takes the rules `min_bytes` and `max_bytes`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Base64Bytes(pub Vec<u8>);

/// Text, sent as base64 of its UTF-8. `T` is any type that is a JSON string, such as another codec.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Base64<T = String>(pub T);

holds!([] Base64Bytes => Vec<u8>);
holds!([T] Base64<T> => T);

impl Serialize for Base64Bytes {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&ENGINE.encode(&self.0))
    }
}

impl<'de> Deserialize<'de> for Base64Bytes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        ENGINE
            .decode(String::deserialize(deserializer)?)
            .map(Self)
            .map_err(|_| de::Error::custom("expected base64"))
    }
}

impl<T: Serialize> Serialize for Base64<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match serde_json::to_value(&self.0).map_err(ser::Error::custom)? {
            Value::String(text) => Base64Bytes(text.into_bytes()).serialize(serializer),
            _ => Err(ser::Error::custom("`Base64` holds text; wrap other values in `JsonString`")),
        }
    }
}

impl<'de, T: DeserializeOwned> Deserialize<'de> for Base64<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::from_utf8(Base64Bytes::deserialize(deserializer)?.0)
            .map_err(de::Error::custom)?;
        T::deserialize(Value::String(text)).map(Self).map_err(de::Error::custom)
    }
}

shapes! {
    [] Base64Bytes: Scalar + Takes<BytesRule> => Shape::Base64(None);
    [T: Scalar] Base64<T>: Scalar + Takes<BytesRule> => Shape::Base64(Some(T::shape)),
        |codec, inspector| codec.0.inspect(inspector);
}
