//! The parts of an operation that no rule interprets. They must stay as they are, apart from their
//! annotations.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use wireterms_model::Json;
use wireterms_model::schema::component_name;
use wireterms_model::wire::essence;

use super::Exchange;
use crate::Rule;
use crate::schemas::Direction;
use crate::version::Version;

/// Callbacks can hold themselves.
const MAX_DEPTH: usize = 24;

/// What the keys of an object are.
#[derive(Clone, Copy, PartialEq)]
pub enum Keys {
    /// Those of OpenAPI, of which some only annotate.
    Keywords,
    /// The author's own, such as the names of headers.
    Names,
}

fn is_annotation(key: &str) -> bool {
    matches!(
        key,
        "summary"
            | "description"
            | "example"
            | "examples"
            | "links"
            | "deprecated"
            | "externalDocs"
    ) || key.starts_with("x-")
}

/// Such as `version=2`. A charset only says how text is encoded, which each message states again.
fn parameters(media_type: &str) -> BTreeSet<String> {
    let all = media_type.split(';').skip(1).map(|each| each.replace([' ', '"'], "").to_lowercase());
    all.filter(|each| !each.is_empty() && !each.starts_with("charset=")).collect()
}

/// The `xml` of each schema that `root` reaches, by the name of its property.
fn xml_names<'a>(version: Version<'a>, root: &'a Json) -> BTreeMap<&'a str, BTreeSet<String>> {
    let mut found: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    let (mut pending, mut seen) = (vec![("", root)], HashSet::new());
    while let Some((property, schema)) = pending.pop() {
        if !seen.insert((property, std::ptr::from_ref(schema))) {
            continue;
        }
        let settings = schema.at("xml").entries().filter(|(key, _)| !is_annotation(key));
        found
            .entry(property)
            .or_default()
            .extend(settings.map(|(key, value)| format!("{key}={value}")));
        pending.extend(component_name(schema).map(|name| (property, version.api.schemas.at(name))));
        pending.extend(schema.at("properties").entries());
        let members =
            ["allOf", "anyOf", "oneOf"].into_iter().flat_map(|key| schema.at(key).items());
        pending.extend(members.chain([schema.at("items")]).map(|inner| (property, inner)));
    }
    found
}

impl<'a> Exchange<'a, '_, '_> {
    pub(super) fn unread(&mut self, subject: &str, keys: Keys, old: &'a Json, new: &'a Json) {
        if !self.are_same(keys, old, new, 0) {
            self.unproven(subject);
        }
    }

    pub(super) fn unproven(&mut self, subject: &str) {
        let reason = format!("a change to {subject} cannot be proven safe");
        self.notes.add(Rule::DocumentUnproven, reason);
    }

    fn are_same(&mut self, keys: Keys, old: &'a Json, new: &'a Json, depth: usize) -> bool {
        let (old, new) = (self.before.resolved(old), self.after.resolved(new));
        if depth > MAX_DEPTH {
            return old == new;
        }
        if let (Json::Array(old), Json::Array(new)) = (old, new) {
            return old.len() == new.len()
                && old
                    .iter()
                    .all(|old| new.iter().any(|new| self.are_same(keys, old, new, depth + 1)));
        }
        let is_object_or_absent = |value: &Json| value.is_null() || value.as_object().is_some();
        if !is_object_or_absent(old) || !is_object_or_absent(new) {
            return old.equals(new);
        }
        let names: BTreeSet<_> = old.entries().chain(new.entries()).map(|(key, _)| key).collect();
        names.into_iter().all(|key| {
            let (old, new) = (old.at(key), new.at(key));
            if keys == Keys::Names {
                return old.is_null() == new.is_null()
                    && self.are_same(Keys::Keywords, old, new, depth + 1);
            }
            match key {
                _ if is_annotation(key) => true,
                "required" => old.is_true() == new.is_true(),
                "schema" => {
                    let difference = self.comparer.difference(Direction::Request, &[old], &[new]);
                    difference.lost.is_empty() && difference.gained.is_empty()
                }
                "headers" | "content" | "encoding" | "variables" => {
                    self.are_same(Keys::Names, old, new, depth + 1)
                }
                _ => self.are_same(Keys::Keywords, old, new, depth + 1),
            }
        })
    }

    /// What is left of two media types that stand for each other, beside their schemas. Each is a
    /// name and a media type object.
    pub(super) fn rest_of_media(
        &mut self,
        subject: &str,
        direction: Direction,
        old: (&str, &'a Json),
        new: (&str, &'a Json),
    ) {
        let ((old_name, old), (new_name, new)) = (old, new);
        if !new_name.contains('*')
            && !old_name.contains('*')
            && parameters(old_name) != parameters(new_name)
        {
            self.unproven(&format!("the parameters of `{old_name}` in {subject}"));
        }
        if essence(old_name).ends_with("xml") {
            let after = xml_names(self.after, new.at("schema"));
            for (property, before) in xml_names(self.before, old.at("schema")) {
                if after.get(property).is_some_and(|after| *after != before) {
                    let owner = if property.is_empty() {
                        String::new()
                    } else {
                        format!("`{property}` in ")
                    };
                    self.unproven(&format!("the `xml` of {owner}{subject}"));
                }
            }
        }
        let (old, new) = (old.at("encoding"), new.at("encoding"));
        for (name, _) in old.entries().chain(new.entries()) {
            let (old, new) = (old.at(name), new.at(name));
            let subject = format!("the `encoding` of `{name}` in {subject}");
            match direction {
                Direction::Request => {
                    self.unread(&subject, Keys::Names, old.at("headers"), new.at("headers"))
                }
                Direction::Response => self.unread(&subject, Keys::Keywords, old, new),
            }
        }
    }

    /// Takes two `responses` objects. An informational status is never the final answer, so `Api`
    /// leaves it out.
    pub(super) fn informational(&mut self, old: &'a Json, new: &'a Json) {
        for (status, _) in
            old.entries().chain(new.entries()).filter(|(key, _)| key.starts_with('1'))
        {
            let (old, new) = (old.at(status), new.at(status));
            if old.is_null() != new.is_null() || !self.are_same(Keys::Keywords, old, new, 0) {
                self.unproven(&format!("the {status} response"));
            }
        }
    }
}
