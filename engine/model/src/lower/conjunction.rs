//! All the schema objects that one value must satisfy.

use foldhash::HashSet;

use super::Outcome;
use crate::diagnostic::Diagnostic;
use crate::json::{Json, Object};
use crate::read::MAX_DEPTH;
use crate::walk::component_of;

/// Identifies a conjunction by the addresses of what gives it structure.
pub(super) type Key = Vec<usize>;

fn address<T>(value: &T) -> usize {
    std::ptr::from_ref(value) as usize
}

/// The component that a schema refers to.
pub(super) fn referenced(schema: &Object) -> Option<&str> {
    schema.text("$ref").and_then(component_of).map(|(_, name)| name)
}

/// Whether a keyword changes a type, rather than annotating or bounding it.
pub(super) fn is_structural(key: &str, value: &Json) -> bool {
    match key {
        "properties" | "patternProperties" | "additionalProperties" | "items" => {
            value.entries().next().is_some()
        }
        "required" | "prefixItems" | "enum" | "oneOf" | "anyOf" => !value.items().is_empty(),
        "const" | "x-brand" | "x-flavour" => true,
        _ => false,
    }
}

#[derive(Clone, Copy)]
pub(super) struct Part<'d> {
    pub schema: &'d Object,
    /// The component that it is written in, if it was reached through a reference.
    pub owner: Option<&'d str>,
}

#[derive(Clone, Default)]
pub(super) struct Conjunction<'d> {
    /// The schemas that were asked for, before anything was gathered through them.
    pub roots: Vec<&'d Json>,
    /// What a schema builds on comes before it.
    pub parts: Vec<Part<'d>>,
    /// Every component that is included.
    pub components: HashSet<&'d str>,
    /// The components that the latest schemas refer to themselves.
    pub direct: Vec<&'d str>,
    /// The `oneOf` and `anyOf` lists that have been dealt with.
    pub settled: Vec<usize>,
    pub is_impossible: bool,
}

impl<'d> Conjunction<'d> {
    pub fn of(schemas: &[&'d Json], components: &'d Json) -> Outcome<Self> {
        let mut conjunction = Self { roots: schemas.to_vec(), ..Self::default() };
        for schema in schemas {
            conjunction.gather(schema, components, &mut Vec::new(), false)?;
        }
        Ok(conjunction)
    }

    pub fn of_component(name: &'d str, components: &'d Json) -> Outcome<Self> {
        let mut conjunction = Self { roots: vec![components.at(name)], ..Self::default() };
        conjunction.components.insert(name);
        conjunction.gather(components.at(name), components, &mut vec![name], false)?;
        Ok(conjunction)
    }

    /// This and `member` together.
    pub fn and(&self, member: &'d Json, components: &'d Json) -> Outcome<Self> {
        let mut conjunction = Self { direct: Vec::new(), ..self.clone() };
        if self.structural_parts().next().is_none() {
            conjunction.roots.clear();
        }
        conjunction.roots.push(member);
        conjunction.gather(member, components, &mut Vec::new(), false)?;
        Ok(conjunction)
    }

    fn gather(
        &mut self,
        schema: &'d Json,
        components: &'d Json,
        path: &mut Vec<&'d str>,
        is_inherited: bool,
    ) -> Outcome<()> {
        let Some(schema) = schema.as_object() else {
            self.is_impossible |= *schema == Json::Bool(false);
            return Ok(());
        };
        if let Some(name) = referenced(schema) {
            if let Some(start) = path.iter().position(|other| *other == name) {
                let cycle = [&path[start..], &[name]].concat().join(" -> ");
                let message =
                    format!("`{name}` includes itself, so it has no end: the cycle is {cycle}");
                return Err(schema.diagnostic_at("$ref", message));
            }
            if path.len() > MAX_DEPTH {
                return Err(schema.diagnostic_at(
                    "$ref",
                    format!("schemas build on each other more than {MAX_DEPTH} deep"),
                ));
            }
            if !is_inherited {
                self.direct.push(name);
            }
            if self.components.insert(name) {
                path.push(name);
                self.gather(components.at(name), components, path, true)?;
                path.pop();
            }
        }
        for member in schema.at("allOf").items() {
            self.gather(member, components, path, is_inherited)?;
        }
        self.is_impossible |= matches!(schema.get("not"), Some(not) if not.is_true() || not.as_object().is_some_and(|not| not.is_empty()));
        self.parts.push(Part { schema, owner: path.last().copied().filter(|_| is_inherited) });
        Ok(())
    }

    pub fn settle(&mut self, union: &'d Json) {
        self.settled.push(address(union));
    }

    /// The first `oneOf` or `anyOf` still to deal with, and the schema that holds it.
    pub fn open_union(&self) -> Option<(&'d Object, &'d Json)> {
        let unions = self
            .parts
            .iter()
            .flat_map(|part| ["oneOf", "anyOf"].map(|key| (part.schema, part.schema.at(key))));
        unions.into_iter().find(|(_, union)| {
            !union.items().is_empty() && !self.settled.contains(&address(*union))
        })
    }

    pub fn structural_parts(&self) -> impl Iterator<Item = &'d Object> {
        self.parts.iter().map(|part| part.schema).filter(|schema| {
            schema.iter().any(|(key, value)| {
                is_structural(key, value) && !self.settled.contains(&address(value))
            })
        })
    }

    pub fn contains(&self, schema: &Object) -> bool {
        self.parts.iter().any(|part| std::ptr::eq(part.schema, schema))
    }

    /// `what` keeps apart the object, the enum and the union that one conjunction can give.
    pub fn key(&self, what: &'static str) -> Key {
        let mut key: Key = self.structural_parts().map(address).collect();
        key.sort_unstable();
        key.dedup();
        key.extend(what.bytes().map(usize::from));
        key
    }

    /// Each value given for `keyword`, with the most specific last.
    pub fn values(&self, keyword: &'static str) -> impl DoubleEndedIterator<Item = &'d Json> {
        self.parts.iter().filter_map(move |part| part.schema.get(keyword))
    }

    pub fn has(&self, keyword: &'static str) -> bool {
        self.values(keyword).next().is_some()
    }

    pub fn text(&self, keyword: &'static str) -> Option<&'d str> {
        self.values(keyword).rev().find_map(Json::as_str)
    }

    /// The JSON types that every part allows, or `None` if no part names any.
    ///
    /// Where parts contradict each other, the author meant the later to replace the earlier.
    pub fn types(&self) -> Option<Vec<&'d str>> {
        let listed = self
            .values("type")
            .map(|given| given.items().iter().chain([given]).filter_map(Json::as_str).collect());
        listed.reduce(|earlier: Vec<&str>, later| {
            let narrowed = later.iter().filter_map(|name| match *name {
                _ if earlier.contains(name) => Some(*name),
                "number" | "integer"
                    if earlier.contains(&"number") || earlier.contains(&"integer") =>
                {
                    Some("integer")
                }
                _ => None,
            });
            Some(narrowed.collect::<Vec<_>>()).filter(|names| !names.is_empty()).unwrap_or(later)
        })
    }

    pub fn diagnostic(&self, message: String) -> Diagnostic {
        Diagnostic::new(message, self.parts.iter().rev().find_map(|part| part.schema.place.clone()))
    }
}
