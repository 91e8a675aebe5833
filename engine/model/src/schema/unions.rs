//! The members of a `oneOf` or an `anyOf`, and what tells them apart.

use foldhash::HashSet;

use super::{Conjunction, component_name, type_names};
use crate::json::{Json, Object};

/// Whether a member allows null and nothing else, by its own `type`, `const` or `enum`.
pub fn is_null(member: &Json) -> bool {
    let mut is_limited_to_null = false;
    for (keyword, value) in member.entries() {
        let (nulls, all) = match keyword {
            "type" => (
                type_names(value).filter(|name| *name == "null").count(),
                type_names(value).count(),
            ),
            "enum" => {
                (value.items().iter().filter(|each| each.is_null()).count(), value.items().len())
            }
            "const" => (usize::from(value.is_null()), 1),
            "$ref" | "allOf" | "anyOf" | "oneOf" | "not" | "if" => return false,
            _ => continue,
        };
        if nulls == 0 {
            return false;
        }
        is_limited_to_null |= nulls == all;
    }
    is_limited_to_null
}

impl<'d> Conjunction<'d> {
    /// The first open union that leaves a choice.
    fn open_choice(&self) -> Option<(&'d Object, &'d Json)> {
        self.open_union().filter(|(_, union)| !self.is_member_of(union))
    }

    /// Itself, or if it is a union, itself with each member at any depth. A member is met once.
    fn leaves(self) -> Vec<Self> {
        let mut leaves = Vec::new();
        let mut seen = HashSet::default();
        let mut pending = vec![self];
        while let Some(mut next) = pending.pop() {
            let Some((_, union)) = next.open_choice() else {
                leaves.push(next);
                continue;
            };
            next.settle(union);
            let members = union.items().iter().rev();
            let unseen = members.filter(|member| seen.insert(std::ptr::from_ref(*member)));
            pending.extend(unseen.map(|member| next.and(member)));
        }
        leaves
    }
    /// Whether it builds on a member of this `oneOf` or `anyOf` list, so that no choice is left. That
    /// is so of a subtype that builds on the union that lists it.
    pub fn is_member_of(&self, union: &Json) -> bool {
        union.items().iter().filter_map(component_name).any(|name| self.builds_on(name))
    }
}

/// The `discriminator` of a union.
#[derive(Clone, Copy)]
pub struct Discriminator<'d> {
    /// The property whose value selects a member.
    pub property: &'d str,
    mapping: &'d Json,
}

impl<'d> Discriminator<'d> {
    /// `holder` is the schema that lists the members.
    pub fn of(holder: &'d Object) -> Option<Self> {
        let declared = holder.at("discriminator");
        Some(Self {
            property: declared.at("propertyName").as_str()?,
            mapping: declared.at("mapping"),
        })
    }

    /// The values that select `member`. There are none if it has no name and lists no value.
    pub fn tags(self, member: &'d Json, components: &'d Json) -> Vec<&'d str> {
        let mut tags = Vec::new();
        let mut seen = HashSet::default();
        let mut pending = vec![(self, member)];
        while let Some((discriminator, member)) = pending.pop() {
            if !seen.insert(std::ptr::from_ref(member)) {
                continue;
            }
            let whole = Conjunction::of(&[member], components);
            // A union with the same tag stands for its members, whose values are the exact ones.
            if let Some((holder, union)) = whole.open_choice()
                && let Some(inner) =
                    Self::of(holder).filter(|inner| inner.property == self.property)
            {
                pending.extend(union.items().iter().rev().map(|each| (inner, each)));
                continue;
            }
            let leaves = whole.leaves();
            let lists = leaves.iter().map(|leaf| leaf.property(self.property).listed_strings());
            let listed = lists.collect::<Option<Vec<_>>>().map(|lists| lists.concat());
            for tag in settle_tags(discriminator.names(member), listed) {
                if !tags.contains(&tag) {
                    tags.push(tag);
                }
            }
        }
        tags
    }

    /// Each member's values, if the tag alone picks the member, even where their schemas overlap. That
    /// takes members that are objects, require the tag and share no value.
    pub fn deciding_tags(
        self,
        holder: &'d Object,
        members: &'d [Json],
        components: &'d Json,
    ) -> Option<Vec<Vec<&'d str>>> {
        let is_required_of_all = holder.at("required").items().contains(&self.property.into());
        let is_tagged = |leaf: &Conjunction| {
            leaf.values("type").all(|given| given.as_str() == Some("object"))
                && (is_required_of_all || leaf.requires(self.property))
        };
        let mut seen = HashSet::default();
        let mut all = Vec::new();
        for member in members {
            let tags = self.tags(member, components);
            let leaves = Conjunction::of(&[member], components).leaves();
            if tags.is_empty() || !leaves.iter().all(is_tagged) {
                return None;
            }
            if !tags.iter().all(|tag| seen.insert(*tag)) {
                return None;
            }
            all.push(tags);
        }
        Some(all)
    }

    /// Each key of the mapping, and the component that it names.
    pub(super) fn mapped_components(self) -> impl Iterator<Item = (&'d str, &'d str)> {
        self.mapping.entries().filter_map(|(tag, target)| {
            Some((tag, target.as_str()?.strip_prefix("#/components/schemas/")?))
        })
    }

    /// The mapping's keys for a member, or else the member's own name.
    pub(crate) fn names(self, member: &'d Json) -> Vec<&'d str> {
        let mapped = self.mapping.entries().filter(|(_, target)| *target == member.at("$ref"));
        let mut names: Vec<_> = mapped.map(|(tag, _)| tag).collect();
        if names.is_empty() {
            names.extend(component_name(member));
        }
        names
    }
}

/// A schema that is `member`, with one of `tags` in its `property`.
pub(super) fn with_tags(member: Json, property: &str, tags: Vec<&str>) -> Json {
    let tags: Vec<_> = tags.into_iter().map(Json::from).collect();
    let properties = Object::default().with(property, Object::default().with("enum", tags));
    Object::default().with("allOf", vec![member]).with("properties", properties).into()
}

/// `names` are the discriminator's for a member, and `listed` the values that the member allows.
///
/// A name that the member refuses could never be sent, so its own list wins then. Otherwise the names
/// win, because an enum that all the members share tells none apart.
pub(crate) fn settle_tags<'d>(names: Vec<&'d str>, listed: Option<Vec<&'d str>>) -> Vec<&'d str> {
    match listed {
        Some(listed) if names.is_empty() || names.iter().any(|name| !listed.contains(name)) => {
            listed
        }
        _ => names,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::json;

    #[test]
    fn null_has_several_spellings() {
        for text in [
            "{ type: 'null' }",
            "{ type: ['null'], title: None }",
            "{ const: null }",
            "{ type: [string, 'null'], enum: [null] }",
        ] {
            assert!(is_null(&json(text)), "{text}");
        }
        for text in [
            "{}",
            "{ type: [string, 'null'] }",
            "{ enum: [a, null] }",
            "{ type: string, enum: [null] }",
            "{ type: 'null', not: {} }",
        ] {
            assert!(!is_null(&json(text)), "{text}");
        }
    }

    #[test]
    fn a_union_in_a_union_has_its_members_tags() {
        let components = json(
            "
            Cat: { required: [kind, realm], properties: { realm: { const: animal } } }
            Dog: { required: [kind, realm], properties: { realm: { const: animal } } }
            Fern: { required: [kind, realm] }
            Pet: { oneOf: [{ $ref: ~Cat }, { $ref: ~Dog }], discriminator: { propertyName: kind } }
            Loop: { oneOf: [{ $ref: ~Again }], discriminator: { propertyName: kind } }
            Again: { oneOf: [{ $ref: ~Loop }, { $ref: ~Cat }], discriminator: { propertyName: kind } }
            ",
        );
        for (property, first, wanted) in [
            ("kind", "Pet", Some("Cat Dog, Fern")),
            ("realm", "Pet", Some("animal, Fern")),
            ("kind", "Loop", None),
            ("optional", "Pet", None),
        ] {
            let holder = json(&format!(
                "{{ oneOf: [{{ $ref: ~{first} }}, {{ $ref: ~Fern }}], discriminator: {{ propertyName: {property} }} }}"
            ));
            let holder = holder.as_object().unwrap();
            let members = holder.at("oneOf").items();
            let tags =
                Discriminator::of(holder).unwrap().deciding_tags(holder, members, &components);
            let text =
                tags.map(|all| all.iter().map(|own| own.join(" ")).collect::<Vec<_>>().join(", "));
            assert_eq!(text.as_deref(), wanted, "{property} of {first}");
        }
    }

    #[test]
    fn a_mapping_holds_unless_the_member_refuses_it() {
        let components = json(
            "
            Mapped: { properties: { kind: { type: string } } }
            Named: {}
            Kind: { enum: [shared, mapped] }
            Shared: { properties: { kind: { $ref: ~Kind } } }
            Contrary: { allOf: [{ properties: { kind: { const: own } } }] }
            ",
        );
        let holder = json(
            "
            oneOf:
              - $ref: ~Mapped
              - $ref: ~Named
              - $ref: ~Shared
              - $ref: ~Contrary
              - properties: { kind: { const: inline } }
              - type: object
            discriminator:
              propertyName: kind
              mapping: { a: ~Mapped, b: ~Mapped, shared: ~Shared, wrong: ~Contrary }
            ",
        );
        let discriminator = Discriminator::of(holder.as_object().unwrap()).unwrap();

        let members = holder.at("oneOf").items().iter();
        let tags: Vec<_> =
            members.map(|member| discriminator.tags(member, &components).join(" ")).collect();
        assert_eq!(tags, ["a b", "Named", "shared", "own", "inline", ""]);
    }
}
