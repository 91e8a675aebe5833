//! A union's members, each with the clues by which a runtime ranks it for a value.
//!
//! A runtime drops the members whose tags or fixed values disagree. If the union's tag decides, the
//! first that is left is the member. Otherwise the rest are tried, from the most clues to the fewest,
//! and what none fits is kept as unknown.

use std::borrow::Cow;

use foldhash::HashMap;
use wireterms_model::api::{Field, Model, ModelKind, Type, Union, UnionOrigin, WITH_SUBTYPES};
use wireterms_model::names::{Scope, lettered, pascal};

use super::Sdk;
use super::leaves::{Leaf, Tags};
use super::text::plain_text;

/// A union with those inside it opened.
pub struct Choice<'a, 'd> {
    /// The property that, with any tags inside it, leaves one member for a value.
    pub tag: Option<&'d str>,
    pub members: Vec<Member<'a, 'd>>,
    /// Whether one value can be several of the members, each of which holds part of it.
    pub can_overlap: bool,
}

pub struct Member<'a, 'd> {
    /// In Pascal case, and never `Unknown`.
    pub name: String,
    pub ty: &'a Type<'d>,
    pub is_object: bool,
    /// Whether it accepts any key.
    pub is_map: bool,
    /// The properties that not every member has. For a list, they are those of its items.
    pub keys: Vec<&'d str>,
    /// What a property must be, as text. The empty name stands for the value itself.
    pub fixed: Vec<(&'d str, Vec<String>)>,
    /// Each tag that selects it, from the outermost union in, with its values.
    pub tags: Tags<'d>,
    /// The tags that it must be sent with, and that its own type does not fill in.
    pub tags_to_add: Vec<AddedTag<'d>>,
}

#[derive(Clone, Copy)]
pub struct AddedTag<'d> {
    pub property: &'d str,
    pub value: &'d str,
    /// Whether the member has a field for it, which the caller may leave empty.
    pub is_declared: bool,
}

/// The properties of all of a union's members.
#[derive(Default)]
struct Census<'a, 'd> {
    /// For each name, its type in each member that has it.
    types: HashMap<&'d str, Vec<&'a Type<'d>>>,
    objects: usize,
    has_map: bool,
}

impl<'d> Census<'_, 'd> {
    fn types_of(&self, name: &str) -> &[&Type<'d>] {
        self.types.get(name).map_or(&[], Vec::as_slice)
    }

    /// Whether having this property sets a member apart from some other.
    fn is_telling(&self, name: &str) -> bool {
        self.has_map || self.types_of(name).len() < self.objects
    }

    fn differs_between_members(&self, field: &Field<'d>) -> bool {
        self.types_of(field.name).iter().any(|other| **other != field.ty)
    }
}

impl<'a, 'd> Sdk<'a, 'd> {
    pub fn choice(&self, model: &Model, union: &'a Union<'d>) -> Choice<'a, 'd> {
        let partial = union.partial_tag.as_ref().map(|tag| tag.property);
        let mut choice = self.choice_among(
            own_name(model).as_ref(),
            union.discriminator.or(partial),
            self.leaves(union),
        );
        choice.can_overlap = union.origin == UnionOrigin::AnyOf
            && choice.tag.is_none()
            && self.has_overlap(&choice.members);
        choice
    }

    pub(super) fn choice_among(
        &self,
        name: &str,
        outer_tag: Option<&'d str>,
        mut all: Vec<Leaf<'a, 'd>>,
    ) -> Choice<'a, 'd> {
        // A type that accepts more values is tried later.
        all.sort_by_key(|each| {
            matches!(self.api.unaliased(each.ty), Type::Number | Type::Map(_) | Type::Any)
        });
        let census = self.census(&all);
        let tag = outer_tag.filter(|_| are_decided(&all));

        let mut scope = Scope::loose();
        scope.reserve("Unknown");
        let mut members = Vec::new();
        for Leaf { ty, tags } in all {
            let fields = self.probed_fields(ty).unwrap_or_default();
            let names = fields.iter().map(|field| field.name);
            let mut fixed = Vec::new();
            for (property, values) in &tags {
                fixed.push((*property, values.iter().map(|each| (*each).to_owned()).collect()));
            }
            if tag.is_none() {
                let others = self.fixed_values(ty, fields, &census).into_iter();
                fixed.extend(others.filter(|(key, _)| tags.iter().all(|(name, _)| name != key)));
            }
            members.push(Member {
                name: scope.claim(&lettered("Value", self.label(name, ty))),
                ty,
                is_object: self.object(ty).is_some(),
                is_map: self.is_map(ty),
                keys: names.filter(|name| Some(*name) != tag && census.is_telling(name)).collect(),
                fixed,
                tags_to_add: self.tags_to_add(ty, &tags),
                tags,
            });
        }
        Choice { tag, members, can_overlap: false }
    }

    /// An optional tag is the caller's to give, and so is one that has several values.
    fn tags_to_add(&self, ty: &'a Type<'d>, tags: &Tags<'d>) -> Vec<AddedTag<'d>> {
        let Some((id, record)) = self.object(ty).filter(|_| !tags.is_empty()) else {
            return Vec::new();
        };
        let properties = self.properties(id, record);
        let mut added = Vec::new();
        for (property, values) in tags {
            let [value] = values[..] else { continue };
            let own = properties.iter().find(|each| each.name == *property);
            if own.is_none_or(|own| own.must_be_given()) {
                added.push(AddedTag { property, value, is_declared: own.is_some() });
            }
        }
        added
    }

    /// Whether two objects can fit one value, and one has a property that the other would drop.
    fn has_overlap(&self, members: &[Member<'a, 'd>]) -> bool {
        let objects: Vec<_> = members.iter().filter(|member| member.is_object).collect();
        objects.iter().any(|left| {
            objects.iter().any(|right| {
                right.keys.iter().any(|key| !left.keys.contains(key))
                    && !exclude_each_other(&left.fixed, &right.fixed)
            })
        })
    }

    fn census(&self, candidates: &[Leaf<'a, 'd>]) -> Census<'a, 'd> {
        let mut census = Census::default();
        for candidate in candidates {
            census.has_map |= self.is_map(candidate.ty);
            let Some(fields) = self.probed_fields(candidate.ty) else { continue };
            census.objects += 1;
            for field in fields {
                census.types.entry(field.name).or_default().push(&field.ty);
            }
        }
        census
    }

    fn is_map(&self, ty: &Type<'d>) -> bool {
        matches!(self.api.unaliased(ty), Type::Map(value) if **value != Type::Never)
    }

    /// The fields that a runtime looks at: an object's own, or those of a list's items.
    fn probed_fields(&self, ty: &'a Type<'d>) -> Option<&'a [Field<'d>]> {
        let ty = if let Type::List(item) = self.api.unaliased(ty) { item } else { ty };
        let (_, record) = self.object(ty)?;
        Some(&record.fields)
    }

    /// `Member::fixed`, in a union without a tag.
    fn fixed_values(
        &self,
        ty: &Type<'d>,
        fields: &[Field<'d>],
        census: &Census<'a, 'd>,
    ) -> Vec<(&'d str, Vec<String>)> {
        let mut fixed = Vec::new();
        for field in fields {
            if census.differs_between_members(field)
                && let Some(values) = self.constants(&field.ty)
            {
                fixed.push((field.name, values));
            }
        }
        if let Some(values) = self.constants(ty) {
            fixed.push(("", values));
        }
        fixed
    }

    /// The values of a literal or an enum, as text.
    fn constants(&self, ty: &Type<'d>) -> Option<Vec<String>> {
        match self.api.unaliased(ty.not_null()) {
            Type::Literal(value) => Some(vec![plain_text(value)]),
            Type::Model(id) => match &self.api.model(*id).kind {
                ModelKind::Enum(values) => {
                    Some(values.iter().map(|each| plain_text(each.value)).collect())
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// A member's name. An inline model's loses the union's name at its start.
    fn label(&self, union: &str, ty: &Type) -> String {
        let word = match ty {
            Type::Model(id) => {
                let model = self.api.model(*id);
                let name = own_name(model);
                let own = name.strip_prefix(union).filter(|rest| {
                    model.is_inline && rest.starts_with(|first: char| first.is_ascii_uppercase())
                });
                return own.unwrap_or(&name).to_owned();
            }
            Type::List(item) => return self.label(union, item) + "List",
            Type::Nullable(inner) => return self.label(union, inner),
            Type::Literal(value) => return pascal(&value.to_string()),
            Type::Boolean => "Boolean",
            Type::Integer(_) => "Integer",
            Type::Number => "Number",
            Type::String(_) => "String",
            Type::File => "File",
            Type::Tuple(_) => "Tuple",
            Type::Map(_) => "Map",
            Type::Any | Type::Never | Type::Null => "Json",
        };
        word.to_owned()
    }
}

/// A second form names its members, and is named as a member, as its original is.
fn own_name<'m>(model: &'m Model) -> Cow<'m, str> {
    if model.is_for_subtypes {
        Cow::Owned(model.name.replace(WITH_SUBTYPES, ""))
    } else {
        Cow::Borrowed(&model.name)
    }
}

/// Whether some property has values in both, and none that they share.
fn exclude_each_other<T: PartialEq>(left: &[(&str, Vec<T>)], right: &[(&str, Vec<T>)]) -> bool {
    left.iter().any(|(name, own)| {
        let other = right.iter().find(|(other, _)| other == name);
        other.is_some_and(|(_, others)| own.iter().all(|value| !others.contains(value)))
    })
}

/// Whether the tags leave at most one leaf for any value. Only leaves that share a value of the
/// outermost tag need to be compared.
fn are_decided(leaves: &[Leaf]) -> bool {
    let mut by_value: HashMap<&str, Vec<&Leaf>> = HashMap::default();
    for leaf in leaves {
        let Some((_, values)) = leaf.tags.first() else { return false };
        for value in values {
            let rivals = by_value.entry(value).or_default();
            if !rivals.iter().all(|rival| exclude_each_other(&rival.tags, &leaf.tags)) {
                return false;
            }
            rivals.push(leaf);
        }
    }
    true
}

#[cfg(test)]
mod tests;
