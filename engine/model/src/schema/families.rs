//! What a value can be where a schema names a type that has subtypes.

use foldhash::{HashMap, HashSet};

use super::unions::with_tags;
use super::{Conjunction, Parent, Parents, settle_tags};
use crate::json::{Json, Object};

/// The inheritance of a whole document.
pub(crate) struct Families<'d> {
    components: &'d Json,
    parents: Parents<'d>,
    /// For each parent and subtype, the components that it builds on, and itself.
    bases: HashMap<&'d str, HashSet<&'d str>>,
    /// For a tag's property and a subtype, the values that some mapping gives it.
    mapped: HashMap<(&'d str, &'d str), Vec<&'d str>>,
    /// For each subtype, the parent that has the fewest others.
    nearest: HashMap<&'d str, &'d str>,
}

/// A type and those below it.
pub(crate) struct Family<'d> {
    /// The property whose value selects a member.
    pub property: &'d str,
    /// Each component with its tags. The type itself is first, if it can have a tag of its own.
    pub members: Vec<(&'d str, Vec<&'d str>)>,
}

/// For each component that has subtypes, a schema that lists them, each with its tags. It is for a reader
/// that knows nothing of `discriminator`.
pub fn subtype_unions(components: &Json) -> Object {
    let families = Families::of(components);
    let mut unions = Object::default();
    for (name, _) in components.entries().filter(|(name, _)| families.bases.contains_key(name)) {
        let Some(Family { property, members }) = families.family(name) else { continue };
        if members.iter().all(|(member, _)| *member == name) {
            continue;
        }
        let members = members.into_iter().map(|(member, tags)| {
            let reference =
                Object::default().with("$ref", format!("#/components/schemas/{member}"));
            with_tags(reference.into(), property, tags)
        });
        unions.set(name, Object::default().with("anyOf", members.collect::<Vec<_>>()));
    }
    unions
}

impl<'d> Families<'d> {
    /// `components` is the document's `components.schemas`.
    pub fn of(components: &'d Json) -> Self {
        let parents = Parents::of(components);
        let mut bases = HashMap::default();
        let mut mapped: HashMap<_, Vec<_>> = HashMap::default();
        let mut nearest = HashMap::default();
        let mut largest_first: Vec<_> = parents.by_name.iter().collect();
        largest_first.sort_by_key(|(_, parent)| std::cmp::Reverse(parent.subtypes.len()));
        for (name, parent) in largest_first {
            for each in parent.subtypes.iter().map(|subtype| subtype.name).chain([*name]) {
                let gather = || Conjunction::of_component(each, components).bases().collect();
                bases.entry(each).or_insert_with(gather);
            }
            for subtype in &parent.subtypes {
                nearest.insert(subtype.name, *name);
                if subtype.is_mapped {
                    let known = mapped.entry((parent.property, subtype.name)).or_default();
                    let added: Vec<_> =
                        subtype.tags.iter().filter(|tag| !known.contains(*tag)).collect();
                    known.extend(added);
                }
            }
        }
        Self { components, parents, bases, mapped, nearest }
    }

    /// Whether no type has subtypes.
    pub fn is_empty(&self) -> bool {
        self.bases.is_empty()
    }

    /// Whether the component has a discriminator of its own.
    pub fn is_parent(&self, name: &str) -> bool {
        self.parents.named(name).is_some()
    }

    /// The family of a parent or a subtype, by its own discriminator or else the nearest above it.
    pub fn family(&self, name: &'d str) -> Option<Family<'d>> {
        let parent =
            self.parents.named(name).or_else(|| self.parents.named(self.nearest.get(name)?))?;
        Some(self.family_in(parent, name))
    }

    /// For a schema that builds on a parent whose tag is not among `settled`: the family of the lowest
    /// type that it builds on, after that type's name.
    pub fn open_family(
        &self,
        schema: &Conjunction<'d>,
        settled: &[&str],
    ) -> Option<(&'d str, Family<'d>)> {
        let parents = self.parents.by_name.iter();
        let open = parents.filter(|(_, parent)| {
            schema.contains(parent.holder) && !settled.contains(&parent.property)
        });
        let (top, parent) = open.max_by_key(|(_, parent)| parent.subtypes.len())?;
        let is_held = |name: &&str| {
            self.components.at(name).as_object().is_some_and(|own| schema.contains(own))
        };
        let held = parent.subtypes.iter().map(|subtype| subtype.name).filter(is_held);
        let lowest = held.max_by_key(|name| self.bases[name].len()).unwrap_or(top);
        // Below a type with a tag of its own, this tag is that type's.
        let lowest = self.sorter_above(lowest, parent).unwrap_or(lowest);
        Some((lowest, self.family_in(parent, lowest)))
    }

    fn family_in(&self, parent: &Parent<'d>, name: &'d str) -> Family<'d> {
        let property = parent.property;
        let is_top = self.parents.named(name).is_some_and(|own| std::ptr::eq(own, parent));
        let mut members = vec![(name, self.tags(name, property))];
        for subtype in parent.subtypes.iter().filter(|subtype| subtype.name != name) {
            let is_below = is_top || self.bases[subtype.name].contains(name);
            if is_below && self.sorter_above(subtype.name, parent).is_none() {
                members.push((subtype.name, self.tags(subtype.name, property)));
            }
        }
        self.share_out(property, &mut members);
        members.retain(|(_, tags)| !tags.is_empty());
        Family { property, members }
    }

    /// The type between `parent` and an unmapped subtype that sorts its own subtypes by another property.
    fn sorter_above(&self, name: &'d str, parent: &Parent<'d>) -> Option<&'d str> {
        if self.mapped.contains_key(&(parent.property, name)) {
            return None;
        }
        let sorts = |base: &&str| {
            *base != name
                && self.parents.named(base).is_some_and(|own| own.property != parent.property)
                && parent.subtypes.iter().any(|subtype| subtype.name == *base)
        };
        let sorters = self.bases[name].iter().copied().filter(sorts);
        sorters.min_by_key(|base| (self.bases[base].len(), *base))
    }

    fn tags(&self, name: &'d str, property: &'d str) -> Vec<&'d str> {
        if let Some(tags) = self.mapped.get(&(property, name)) {
            return tags.clone();
        }
        let whole = Conjunction::of_component(name, self.components);
        let listed = whole.property(property).listed_strings();
        // Documents often list the names in another case, and leave the mapping out.
        let respelled = listed.iter().flatten().find(|tag| tag.eq_ignore_ascii_case(name));
        settle_tags(vec![respelled.copied().unwrap_or(name)], listed)
    }

    /// A member that only inherits a list of values keeps those that no other has as its own.
    fn share_out(&self, property: &'d str, members: &mut [(&'d str, Vec<&'d str>)]) {
        let is_exact =
            |name, tags: &[&str]| tags.len() == 1 || self.mapped.contains_key(&(property, name));
        let exact = members.iter().filter(|(name, tags)| is_exact(name, tags));
        let taken: HashSet<_> = exact.flat_map(|(_, tags)| tags.iter().copied()).collect();
        for (name, tags) in members {
            if !is_exact(name, tags) {
                tags.retain(|tag| !taken.contains(tag));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::json;

    fn members(components: &str, name: &'static str) -> Vec<String> {
        let components = json(components);
        let family = Families::of(&components).family(name).unwrap();
        let members = family.members.iter();
        members.map(|(name, tags)| format!("{name}: {}", tags.join(" "))).collect()
    }

    #[test]
    fn a_family_is_a_type_and_all_below_it() {
        let components = "
            Vessel: { discriminator: { propertyName: kind, mapping: { b: ~Barge } } }
            Barge: { allOf: [{ $ref: ~Vessel }] }
            Lighter: { allOf: [{ $ref: ~Barge }] }
            Yawl: { allOf: [{ $ref: ~Vessel }] }
        ";
        assert_eq!(
            members(components, "Vessel"),
            ["Vessel: Vessel", "Barge: b", "Lighter: Lighter", "Yawl: Yawl"]
        );
        assert_eq!(members(components, "Barge"), ["Barge: b", "Lighter: Lighter"]);
        assert_eq!(members(components, "Yawl"), ["Yawl: Yawl"]);
    }

    #[test]
    fn a_lower_mapping_of_the_same_property_holds_above_it() {
        let components = "
            Vessel: { discriminator: { propertyName: kind, mapping: { b: ~Barge } } }
            Barge: { allOf: [{ $ref: ~Vessel }], discriminator: { propertyName: kind, mapping: { l: ~Lighter } } }
            Lighter: { allOf: [{ $ref: ~Barge }] }
        ";
        assert_eq!(members(components, "Vessel"), ["Vessel: Vessel", "Barge: b", "Lighter: l"]);
        assert_eq!(members(components, "Barge"), ["Barge: b", "Lighter: l"]);
    }

    #[test]
    fn a_subtype_with_another_tag_sorts_its_own_subtypes() {
        let components = "
            Vessel: { discriminator: { propertyName: kind } }
            Barge: { allOf: [{ $ref: ~Vessel }], discriminator: { propertyName: hull } }
            Lighter: { allOf: [{ $ref: ~Barge }] }
        ";
        assert_eq!(members(components, "Vessel"), ["Vessel: Vessel", "Barge: Barge"]);
        assert_eq!(members(components, "Barge"), ["Barge: Barge", "Lighter: Lighter"]);
    }

    #[test]
    fn an_inherited_enum_is_shared_out() {
        let components = "
            Vessel: { discriminator: { propertyName: kind }, properties: { kind: { enum: [BARGE, YAWL, OTHER] } } }
            Barge: { allOf: [{ $ref: ~Vessel }] }
            Yawl: { allOf: [{ $ref: ~Vessel }] }
        ";
        assert_eq!(members(components, "Vessel"), ["Vessel: OTHER", "Barge: BARGE", "Yawl: YAWL"]);
        let closed = components.replace(", OTHER", "");
        assert_eq!(members(&closed, "Vessel"), ["Barge: BARGE", "Yawl: YAWL"]);
    }
}
