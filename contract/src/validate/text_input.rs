//! Gives the text of a query, a path or headers the JSON types that its schema declares.
//!
//! Text that is not of its type stays a string, so the usual check reports it with the usual issue.

use serde_json::{Map, Number, Value};

use super::compile::Validator;
use super::report::{MAX_DEPTH, Report};
use super::steps::{Check, Step};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Query,
    Path,
    Headers,
    /// A multipart body, where an object is a part of JSON.
    Form,
}

impl Validator {
    pub(super) fn coerce(
        &self,
        pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
        place: Place,
    ) -> Value {
        let root = &self.roots[0];
        // Each name gets its texts, or for `name[key]` an object of them.
        let mut gathered = Map::new();
        for (name, text) in pairs {
            let name = name.as_ref();
            let declared = self.property(root, name, place);
            let nested = name
                .strip_suffix(']')
                .and_then(|rest| rest.split_once('['))
                .filter(|_| declared.is_none() && place == Place::Query);
            let slot = match (declared, nested) {
                (Some((name, _)), _) => gathered.entry(name).or_insert(Value::Null),
                (None, Some((outer, key))) if gathered.get(outer).is_none_or(Value::is_object) => {
                    &mut gathered.entry(outer).or_insert(Value::Null)[key]
                }
                _ if place == Place::Headers => continue,
                _ => gathered.entry(name).or_insert(Value::Null),
            };
            match slot {
                Value::Array(texts) => texts.push(text.as_ref().into()),
                _ => *slot = vec![text.as_ref()].into(),
            }
        }
        self.typed(Some(root), gathered.into(), place)
    }

    /// Whether a property is a file or a list of them. `None` if there is no such property.
    pub(super) fn takes_file(&self, name: &str) -> Option<bool> {
        let (_, check) = self.property(&self.roots[0], name, Place::Form)?;
        let items = self.steps(check).filter_map(|step| {
            if let Step::Items { rest, .. } = step { rest.as_deref() } else { None }
        });
        Some(
            items
                .chain([check])
                .flat_map(|check| self.alternatives(check))
                .any(|check| check.is_file),
        )
    }

    /// `check`, and every schema that a value of it may have to pass.
    fn alternatives<'a>(&'a self, check: &'a Check) -> Vec<&'a Check> {
        let mut all = vec![check];
        let mut next = 0;
        while let Some(&check) = all.get(next).filter(|_| next < MAX_DEPTH) {
            for step in &check.steps {
                match step {
                    Step::Reference(index) => all.push(&self.definitions[*index]),
                    Step::Also(other) => all.push(other),
                    Step::Union(union) => all.extend(union.members()),
                    _ => {}
                }
            }
            next += 1;
        }
        all
    }

    fn steps<'a>(&'a self, check: &'a Check) -> impl Iterator<Item = &'a Step> {
        self.alternatives(check).into_iter().flat_map(|check| &check.steps)
    }

    /// The declared name and the schema of a property.
    fn property<'a>(
        &'a self,
        check: &'a Check,
        name: &str,
        place: Place,
    ) -> Option<(&'a str, &'a Check)> {
        let is_named = |other: &str| {
            other == name || (place == Place::Headers && other.eq_ignore_ascii_case(name))
        };
        self.steps(check).find_map(|step| {
            let Step::Object(object) = step else { return None };
            let aliased =
                object.aliases.iter().find(|(alias, _)| is_named(alias)).map(|(_, name)| name);
            let property = object
                .properties
                .iter()
                .find(|property| is_named(&property.name) || Some(&property.name) == aliased)?;
            Some((property.name.as_str(), &property.check))
        })
    }

    fn typed(&self, check: Option<&Check>, gathered: Value, place: Place) -> Value {
        let steps = || check.into_iter().flat_map(|check| self.steps(check));
        let texts = match gathered {
            Value::Array(texts) => texts,
            Value::Object(entries) => {
                let others = steps().find_map(|step| {
                    if let Step::Object(object) = step { object.others.as_deref() } else { None }
                });
                let entries = entries.into_iter().map(|(name, value)| {
                    let declared = check
                        .and_then(|check| self.property(check, &name, place))
                        .map(|(_, check)| check);
                    let value = self.typed(declared.or(others), value, place);
                    (name, value)
                });
                return Value::Object(entries.collect());
            }
            other => return other,
        };
        let texts: Vec<_> = texts.iter().filter_map(Value::as_str).collect();
        match (steps().find(|step| matches!(step, Step::Items { .. })), &texts[..]) {
            (Some(Step::Items { first, rest }), _) => {
                let split = texts.iter().flat_map(|text| {
                    text.split(',').map(str::trim).filter(|item| !item.is_empty())
                });
                let items = if matches!(place, Place::Query | Place::Form) {
                    texts.clone()
                } else {
                    split.collect()
                };
                items
                    .into_iter()
                    .enumerate()
                    .map(|(index, text)| self.scalar(first.get(index).or(rest.as_deref()), text))
                    .collect()
            }
            (_, [only]) => self.scalar(check, only),
            // A single value that is given twice is refused, as an array, rather than one being picked.
            _ => texts.into(),
        }
    }

    fn scalar(&self, check: Option<&Check>, text: &str) -> Value {
        let Some(check) = check else { return text.into() };
        let alternatives = self.alternatives(check);
        let allows = |kind| alternatives.iter().any(|check| check.kind == Some(kind));
        let number = || {
            let integer = text
                .parse::<i128>()
                .ok()
                .filter(|_| !text.starts_with('+'))
                .and_then(Number::from_i128);
            integer
                .or_else(|| text.parse().ok())
                .filter(|_| allows("integer") || allows("number"))
                .map(Value::Number)
        };
        let object =
            || serde_json::from_str(text).ok().filter(|_| allows("object")).map(Value::Object);
        let boolean = text.parse().ok().filter(|_| allows("boolean")).map(Value::Bool);
        let passes = |value: &Value| {
            Report::default()
                .trial(|report| self.check(check, &mut value.clone(), report))
                .is_empty()
        };
        boolean
            .or_else(number)
            .or_else(object)
            .filter(|value| !allows("string") || passes(value))
            .unwrap_or_else(|| text.into())
    }
}
