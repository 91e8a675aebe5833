//! Unions whose JSON is more than one member's: several members at once, or a member and its tags.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_json::{Map, Value};

use super::unions::{Member, choose};

/// A union of which a value may be several members.
pub(crate) struct Overlapping<T: 'static> {
    pub members: &'static [Member<T>],
    /// For each member, the properties that not every member has.
    pub keys: &'static [&'static [&'static str]],
    pub several: fn(Vec<T>) -> T,
    pub unknown: fn(Value) -> T,
    pub is_unknown: fn(&T) -> bool,
}

impl<T: Serialize> Overlapping<T> {
    /// The best member, with each other one that has a property which would otherwise be lost.
    pub fn read<'de, D: Deserializer<'de>>(&self, deserializer: D) -> Result<T, D::Error> {
        let value = Value::deserialize(deserializer)?;
        let read = |members| choose(&value, None, members, self.unknown).map_err(de::Error::custom);
        let is_present = |key: &&str| !value[key].is_null();
        let best = read(self.members)?;
        if self.keys.iter().all(|keys| !keys.iter().any(is_present)) {
            return Ok(best);
        }

        let mut held = properties(&best).unwrap_or_default();
        let mut found = vec![best];
        for (member, keys) in self.members.iter().zip(self.keys) {
            if keys.iter().any(|key| is_present(key) && !held.contains_key(*key)) {
                let other = read(std::slice::from_ref(member))?;
                if !(self.is_unknown)(&other) {
                    held.extend(properties(&other).unwrap_or_default());
                    found.push(other);
                }
            }
        }
        Ok(if found.len() == 1 { found.remove(0) } else { (self.several)(found) })
    }
}

fn properties(member: &impl Serialize) -> serde_json::Result<Map<String, Value>> {
    match serde_json::to_value(member)? {
        Value::Object(properties) => Ok(properties),
        _ => Err(ser::Error::custom("only objects can be sent as one value")),
    }
}

/// Where two members have a property, the earlier one's is sent.
pub(crate) fn write_merged<S: Serializer>(
    members: &[impl Serialize],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut merged = Map::new();
    for member in members {
        for (key, value) in properties(member).map_err(ser::Error::custom)? {
            merged.entry(key).or_insert(value);
        }
    }
    merged.serialize(serializer)
}

pub(crate) fn write_with_tags<S: Serializer>(
    member: &impl Serialize,
    tags: &[(&str, &str)],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    if tags.is_empty() {
        return member.serialize(serializer);
    }
    let mut all = properties(member).map_err(ser::Error::custom)?;
    for (name, value) in tags {
        all.entry(*name).or_insert_with(|| Value::from(*value));
    }
    all.serialize(serializer)
}

/// Reads a union whose members overlap, by their clues and keys.
macro_rules! read_overlapping {
    ($name:ident, $several:ident, { $($variant:ident => $clue:expr, $keys:expr;)* }) => {
        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<De: serde::Deserializer<'de>>(deserializer: De) -> std::result::Result<Self, De::Error> {
                const UNION: $crate::runtime::merging::Overlapping<$name> = $crate::runtime::merging::Overlapping {
                    members: &[$($crate::runtime::Member($clue.keys($keys), |value| $crate::runtime::decode(value).map($name::$variant)),)*],
                    keys: &[$($keys,)*],
                    several: $name::$several,
                    unknown: $name::Unknown,
                    is_unknown: |value| matches!(value, $name::Unknown(_)),
                };
                UNION.read(deserializer)
            }
        }
    };
}

/// Writes each member with its tags, and several members as one.
macro_rules! write_union {
    ($name:ident, $($several:ident,)? { $($variant:ident => $tags:expr,)* }) => {
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
                match self {
                    $(Self::$variant(member) => $crate::runtime::merging::write_with_tags(member, $tags, serializer),)*
                    $(Self::$several(members) => $crate::runtime::merging::write_merged(members, serializer),)?
                    Self::Unknown(value) => serde::Serialize::serialize(value, serializer),
                }
            }
        }
    };
}

pub(crate) use {read_overlapping, write_union};
