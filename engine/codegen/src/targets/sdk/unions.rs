//! A union's members, each with the clues by which a runtime ranks it for a value.
//!
//! With a tag, that alone decides. Otherwise a runtime drops the members whose fixed values
//! disagree, tries the rest from the most clues to the fewest, and keeps what none fits as unknown.

use foldhash::{HashMap, HashSet};
use wireterms_model::api::{Field, ModelKind, Type, Union};
use wireterms_model::names::{Scope, lettered, pascal};

use super::Sdk;
use super::text::plain_text;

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
}

impl Member<'_, '_> {
    /// In a union that has a tag, the first value of it that selects this member.
    pub fn tag(&self) -> Option<&str> {
        let (_, values) = self.fixed.first()?;
        values.first().map(String::as_str)
    }
}

/// A type that may become a member.
pub(super) struct Candidate<'a, 'd> {
    pub ty: &'a Type<'d>,
    /// The values of the tag that select it.
    pub tags: Vec<&'d str>,
}

fn candidates<'a, 'd>(union: &'a Union<'d>) -> Vec<Candidate<'a, 'd>> {
    union.variants.iter().map(|each| Candidate { ty: &each.ty, tags: each.tags.clone() }).collect()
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
    pub fn members(&self, name: &str, union: &'a Union<'d>) -> Vec<Member<'a, 'd>> {
        self.members_of(name, union.discriminator, candidates(union))
    }

    pub(super) fn members_of(
        &self,
        name: &str,
        tag: Option<&'d str>,
        declared: Vec<Candidate<'a, 'd>>,
    ) -> Vec<Member<'a, 'd>> {
        let mut all = Vec::new();
        self.flatten(declared, &mut all, &mut HashSet::default());
        // A type that accepts more values is tried later.
        all.sort_by_key(|each| {
            matches!(self.api.unaliased(each.ty), Type::Number | Type::Map(_) | Type::Any)
        });
        let census = self.census(&all);

        let mut scope = Scope::loose();
        scope.reserve("Unknown");
        let mut members = Vec::new();
        for Candidate { ty, tags } in all {
            let fields = self.probed_fields(ty).unwrap_or_default();
            let names = fields.iter().map(|field| field.name);
            members.push(Member {
                name: scope.claim(&lettered("Value", self.label(name, ty))),
                ty,
                is_object: self.object(ty).is_some(),
                is_map: self.is_map(ty),
                keys: names.filter(|name| Some(*name) != tag && census.is_telling(name)).collect(),
                fixed: match tag {
                    Some(tag) => vec![(tag, tags.into_iter().map(str::to_owned).collect())],
                    None => self.fixed_values(ty, fields, &census),
                },
            });
        }
        members
    }

    /// Adds the distinct candidates to `found`. A union in a union is opened, or else its unknown
    /// member would take every value.
    fn flatten(
        &self,
        declared: Vec<Candidate<'a, 'd>>,
        found: &mut Vec<Candidate<'a, 'd>>,
        seen: &mut HashSet<usize>,
    ) {
        for Candidate { ty, tags } in declared {
            if *ty == Type::Null {
                continue;
            }
            let ty = ty.not_null();
            if let Type::Model(id) = self.api.unaliased(ty).not_null() {
                if !seen.insert(id.index()) {
                    continue;
                }
                if let ModelKind::Union(inner) = &self.api.model(*id).kind {
                    self.flatten(candidates(inner), found, seen);
                    continue;
                }
            } else if found.iter().any(|other| other.ty == ty) {
                continue;
            }
            found.push(Candidate { ty, tags });
        }
    }

    fn census(&self, candidates: &[Candidate<'a, 'd>]) -> Census<'a, 'd> {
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
                let own = model.name.strip_prefix(union).filter(|rest| {
                    model.is_inline && rest.starts_with(|first: char| first.is_ascii_uppercase())
                });
                own.unwrap_or(&model.name)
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
