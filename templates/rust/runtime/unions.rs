//! Finds the member of a union that a value is.

use std::cmp::Reverse;

use serde::de::{Deserialize, Deserializer, Error};
use serde_json::Value;

use super::codec::{Mismatch, plain_text};

/// How to rank one member for a value.
pub(crate) struct Clue {
    is_object: bool,
    is_map: bool,
    /// The properties that not every member has.
    keys: &'static [&'static str],
    /// What a property must be, as text. The empty name stands for the value itself.
    fixed: &'static [(&'static str, &'static [&'static str])],
}

impl Clue {
    pub const OTHER: Self = Self { is_object: false, is_map: false, keys: &[], fixed: &[] };
    pub const OBJECT: Self = Self { is_object: true, ..Self::OTHER };
    pub const MAP: Self = Self { is_map: true, ..Self::OBJECT };

    pub const fn keys(self, keys: &'static [&'static str]) -> Self {
        Self { keys, ..self }
    }

    pub const fn fixed(self, fixed: &'static [(&'static str, &'static [&'static str])]) -> Self {
        Self { fixed, ..self }
    }

    fn score(&self, value: &Value) -> Option<(usize, usize)> {
        // serde would read an array as a struct.
        if self.is_object && !value.is_object() {
            return None;
        }
        let probe = value.get(0).unwrap_or(value);
        let mut matches = 0;
        for (key, allowed) in self.fixed {
            let found = if key.is_empty() && !probe.is_object() { probe } else { &probe[key] };
            if found.is_string() || found.is_number() || found.is_boolean() {
                allowed.contains(&plain_text(found).as_str()).then_some(())?;
                matches += 1;
            }
        }
        let keys = match probe {
            Value::Object(all) if self.is_map => all.len(),
            _ => self.keys.iter().filter(|key| probe.get(key).is_some()).count(),
        };
        Some((matches, keys))
    }
}

pub(crate) struct Member<T>(pub Clue, pub fn(&Value) -> Result<T, Mismatch>);

pub(crate) fn choose<'de, D: Deserializer<'de>, T>(
    deserializer: D,
    tag: Option<&str>,
    members: &[Member<T>],
    unknown: fn(Value) -> T,
) -> Result<T, D::Error> {
    let value = Value::deserialize(deserializer)?;
    if tag.is_some() && !value.is_object() {
        return Err(D::Error::custom("expected an object"));
    }
    let is_decided = tag.is_some_and(|tag| value[tag].is_string());
    for index in ranked(&mut members.iter().map(|member| &member.0), &value) {
        match members[index].1(&value) {
            Ok(found) => return Ok(found),
            Err(fault) if is_decided => return Err(fault.into_custom()),
            Err(_) => {}
        }
    }
    Ok(unknown(value))
}

pub(crate) fn ranked(clues: &mut dyn Iterator<Item = &Clue>, value: &Value) -> Vec<usize> {
    let scored =
        clues.enumerate().filter_map(|(index, clue)| Some((Reverse(clue.score(value)?), index)));
    let mut scored: Vec<_> = scored.collect();
    scored.sort_unstable();
    scored.into_iter().map(|(_, index)| index).collect()
}
