//! Inheritance: a parent has the `discriminator`, and its subtypes build on it with `allOf`.

use indexmap::IndexMap;

use super::{Conjunction, Discriminator, settle_tags};
use crate::json::{Json, Object};

/// The components that have subtypes. A union is not among them, since it lists its members.
pub struct Parents<'d> {
    pub(super) by_name: IndexMap<&'d str, Parent<'d>>,
}

/// A component whose values are those of its subtypes.
pub struct Parent<'d> {
    /// The schema object that has the `discriminator`.
    pub holder: &'d Object,
    /// The property whose value selects a subtype.
    pub property: &'d str,
    /// In the document's order. The parent is among them only if its mapping names it.
    pub subtypes: Vec<Subtype<'d>>,
}

/// A component that its parent's mapping names, or that builds on the parent at any remove.
#[derive(Debug, PartialEq)]
pub struct Subtype<'d> {
    /// The component's name.
    pub name: &'d str,
    /// The values of the parent's property that select it.
    pub tags: Vec<&'d str>,
    /// Whether the parent's mapping names it.
    pub(super) is_mapped: bool,
}

impl<'d> Parents<'d> {
    /// `components` is the document's `components.schemas`.
    pub fn of(components: &'d Json) -> Self {
        let mut by_name = IndexMap::new();
        // Gathered when the first parent is met, since most documents have none.
        let mut all = None;
        for (name, schema) in components.entries() {
            let Some((holder, discriminator)) = own_discriminator(schema) else { continue };
            let whole = Conjunction::of_component(name, components);
            if whole.open_union().is_some() {
                continue;
            }
            let all = all.get_or_insert_with(|| gather_each(components));
            let subtypes = subtypes(name, discriminator, all);
            if !subtypes.is_empty() {
                by_name.insert(name, Parent { holder, property: discriminator.property, subtypes });
            }
        }
        Self { by_name }
    }

    /// The component of this name, if it has subtypes.
    pub fn named(&self, name: &str) -> Option<&Parent<'d>> {
        self.by_name.get(name)
    }

    /// The parents that `schema` is, or builds on.
    pub fn within(&self, schema: &Conjunction<'d>) -> impl Iterator<Item = &Parent<'d>> {
        self.by_name.values().filter(|parent| schema.contains(parent.holder))
    }
}

/// One that is written in the schema itself, and not inherited.
fn own_discriminator(schema: &Json) -> Option<(&Object, Discriminator<'_>)> {
    let holder = schema.as_object()?;
    match Discriminator::of(holder) {
        Some(discriminator) => Some((holder, discriminator)),
        None => holder.at("allOf").items().iter().find_map(own_discriminator),
    }
}

fn gather_each(components: &Json) -> Vec<(&str, Conjunction<'_>)> {
    let names = components.entries().map(|(name, _)| name);
    names.map(|name| (name, Conjunction::of_component(name, components))).collect()
}

fn subtypes<'d>(
    parent: &str,
    discriminator: Discriminator<'d>,
    all: &[(&'d str, Conjunction<'d>)],
) -> Vec<Subtype<'d>> {
    let mut mapped: IndexMap<&str, Vec<&str>> = IndexMap::new();
    for (tag, target) in discriminator.mapped_components() {
        mapped.entry(target).or_default().push(tag);
    }
    let mut subtypes = Vec::new();
    for (name, schema) in all {
        // Another name for the parent has no `allOf`, and a union of subtypes is not one itself.
        let inherits = *name != parent
            && schema.builds_on(parent)
            && !schema.components.at(name).at("allOf").items().is_empty()
            && schema.open_union().is_none();
        let is_mapped = mapped.contains_key(name);
        let names = match mapped.swap_remove(name) {
            Some(tags) => tags,
            None if inherits => vec![*name],
            None => continue,
        };
        let listed = schema.property(discriminator.property).listed_strings();
        subtypes.push(Subtype { name, tags: settle_tags(names, listed), is_mapped });
    }
    subtypes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::json;

    #[test]
    fn a_subtype_is_mapped_or_builds_on_its_parent() {
        let components = json(
            "
            Vessel: { discriminator: { propertyName: kind, mapping: { a: ~Barge, b: ~Barge, c: ~Raft } } }
            Barge: { allOf: [{ $ref: ~Vessel }] }
            Lighter: { allOf: [{ $ref: ~Barge }] }
            Yawl: { allOf: [{ $ref: ~Vessel }], properties: { kind: { const: yawl } } }
            Raft: {}
            Alias: { $ref: ~Vessel }
            Union: { oneOf: [{ $ref: ~Raft }], discriminator: { propertyName: kind, mapping: { c: ~Raft } } }
            Childless: { discriminator: { propertyName: kind } }
            ",
        );
        let parents = Parents::of(&components);

        let subtypes = parents.named("Vessel").unwrap().subtypes.iter();
        let found: Vec<_> =
            subtypes.map(|each| format!("{}: {}", each.name, each.tags.join(" "))).collect();
        assert_eq!(found, ["Barge: a b", "Lighter: Lighter", "Yawl: yawl", "Raft: c"]);
        for name in ["Barge", "Alias", "Union", "Childless"] {
            assert!(parents.named(name).is_none(), "{name}");
        }
        assert_eq!(parents.within(&Conjunction::of_component("Alias", &components)).count(), 1);
    }
}
