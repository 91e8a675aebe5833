//! One value seen as two types at once.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_json::Value;

use crate::schema::{Schema, shapes};
use crate::shape::{Body, Named, Shape};

/// A value that is both an `A` and a `B`. Both are checked, and their issues joined.
///
/// Unlike two flattened fields, the sides may share properties. Where they do, `A`'s is written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Intersection<A, B>(pub A, pub B);

impl<A: Serialize, B: Serialize> Serialize for Intersection<A, B> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut merged = serde_json::to_value(&self.0).map_err(ser::Error::custom)?;
        merge(&mut merged, serde_json::to_value(&self.1).map_err(ser::Error::custom)?);
        merged.serialize(serializer)
    }
}

fn merge(target: &mut Value, addition: Value) {
    match (target, addition) {
        (Value::Object(target), Value::Object(addition)) => {
            for (key, value) in addition {
                match target.get_mut(&key) {
                    Some(shared) => merge(shared, value),
                    None => drop(target.insert(key, value)),
                }
            }
        }
        (Value::Array(target), Value::Array(addition)) => {
            target.iter_mut().zip(addition).for_each(|(shared, value)| merge(shared, value));
        }
        _ => {}
    }
}

impl<'de, A: DeserializeOwned, B: DeserializeOwned> Deserialize<'de> for Intersection<A, B> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = Value::deserialize(deserializer)?;
        let sides =
            A::deserialize(&value).and_then(|first| Ok(Self(first, B::deserialize(&value)?)));
        sides.map_err(de::Error::custom)
    }
}

shapes! {
    [A: Schema, B: Schema] Intersection<A, B> => Shape::Named(&Named {
        name: "Intersection",
        place: "wireterms::Intersection",
        type_arguments: &[A::shape, B::shape],
        body: Body::Intersection([A::shape, B::shape]),
        ..Named::PLAIN
    }), |both, inspector| {
        both.0.inspect(inspector);
        both.1.inspect(inspector);
    };
}
