//! Checks JSON text as it is read, so that most valid bodies never become a `Value`.
//!
//! It only ever vouches. For an issue, a value that needs changing or a shape that it cannot
//! follow, it gives up, and the full check decides. Scalars go through that check's own steps.

use std::fmt;

use serde::Deserializer;
use serde::de::{DeserializeSeed, Error, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

use super::compile::Validator;
use super::numbers::is_within;
use super::objects::ObjectStep;
use super::report::Report;
use super::steps::{Check, Step};

/// Well within the full check's limits.
const MAX_LEVELS: usize = 24;

impl Validator {
    /// Whether `text` is surely valid as it stands.
    pub(super) fn vouches_for(&self, text: &str) -> bool {
        let mut scratch = Value::String(String::with_capacity(64));
        let root =
            Skim { validator: self, check: self.roots.first(), levels: 0, scratch: &mut scratch };
        root.deserialize(&mut serde_json::Deserializer::from_str(text)).is_ok()
    }
}

struct Skim<'a> {
    validator: &'a Validator,
    /// `None` allows anything.
    check: Option<&'a Check>,
    levels: usize,
    /// Holds each string in turn.
    scratch: &'a mut Value,
}

fn vouch<E: Error>(is_sure: bool) -> Result<(), E> {
    if is_sure { Ok(()) } else { Err(E::custom("")) }
}

impl<'a> Skim<'a> {
    fn child<'c>(&'c mut self, check: Option<&'c Check>) -> Skim<'c> {
        Skim { validator: self.validator, check, levels: self.levels + 1, scratch: self.scratch }
    }

    fn passes(validator: &Validator, check: Option<&Check>, value: &mut Value) -> bool {
        let mut report = Report::default();
        check.into_iter().for_each(|check| validator.check(check, value, &mut report));
        report.count == 0 && !report.is_too_deep
    }

    fn scalar<E: Error>(self, value: Value) -> Result<(), E> {
        let mut checked = value.clone();
        vouch(Self::passes(self.validator, self.check, &mut checked) && checked == value)
    }

    /// The steps for an array or an object, behind any bare references.
    fn steps<E: Error>(&mut self, kind: &str) -> Result<&'a [Step], E> {
        let Some(mut check) = self.check else {
            return vouch(self.levels < MAX_LEVELS).map(|()| &[][..]);
        };
        loop {
            vouch(self.levels < MAX_LEVELS && check.kind.is_none_or(|own| own == kind))?;
            let [Step::Reference(index)] = check.steps[..] else { return Ok(&check.steps) };
            check = &self.validator.definitions[index];
            self.levels += 1;
        }
    }
}

impl<'de> DeserializeSeed<'de> for Skim<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Skim<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("JSON")
    }

    fn visit_unit<E: Error>(self) -> Result<(), E> {
        self.scalar(Value::Null)
    }

    fn visit_bool<E: Error>(self, value: bool) -> Result<(), E> {
        self.scalar(value.into())
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<(), E> {
        self.scalar(value.into())
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<(), E> {
        self.scalar(value.into())
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<(), E> {
        self.scalar(value.into())
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<(), E> {
        let Value::String(held) = self.scratch else { return vouch(false) };
        text.clone_into(held);
        vouch(Self::passes(self.validator, self.check, self.scratch) && *self.scratch == text)
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        let (sizes, each) = match self.steps("array")? {
            [sizes @ .., Step::Items { first, rest }] if first.is_empty() => {
                (sizes, rest.as_deref())
            }
            sizes => (sizes, None),
        };
        let mut count = 0;
        while items.next_element_seed(self.child(each))?.is_some() {
            count += 1;
        }
        vouch(sizes.iter().all(|step| {
            matches!(step, Step::Size(keyword, limit) if keyword.ends_with("Items") && is_within(keyword, count.cmp(limit)))
        }))
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<(), A::Error> {
        let (properties, others, is_closed) = match self.steps("object")? {
            [] => (&[][..], None, false),
            [Step::Object(step)] if is_plain(step) => {
                (&step.properties[..], step.others.as_deref(), step.is_closed)
            }
            _ => return vouch(false),
        };
        let mut seen = 0_u64;
        while let Some(key) = entries.next_key::<&str>()? {
            let index = properties.iter().position(|property| property.name == key);
            vouch(index.is_some() || !is_closed)?;
            seen |= index.map_or(0, |index| 1 << index);
            entries.next_value_seed(
                self.child(index.map(|index| &properties[index].check).or(others)),
            )?;
        }
        let mut properties = properties.iter().enumerate();
        vouch(properties.all(|(index, property)| !property.required || seen & (1 << index) != 0))
    }
}

fn is_plain(step: &ObjectStep) -> bool {
    step.aliases.is_empty() && step.keys.is_none() && step.properties.len() <= u64::BITS as usize
}
