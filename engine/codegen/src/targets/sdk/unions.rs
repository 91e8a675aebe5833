//! A union's members, each with the clues by which a runtime ranks it for a value.
//!
//! With a tag, that alone decides. Otherwise a runtime drops the members whose fixed values
//! disagree, tries the rest from the most clues to the fewest, and keeps what none fits as unknown.

use foldhash::{HashMap, HashSet};
use wireterms_model::Json;
use wireterms_model::api::{ModelKind, Record, Type, Union};
use wireterms_model::names::{Scope, lettered, pascal};

use super::Sdk;

pub struct Member<'a, 'd> {
    /// In Pascal case, and never `Unknown`.
    pub name: String,
    pub ty: &'a Type<'d>,
    pub is_object: bool,
    /// Whether it accounts for every key.
    pub is_map: bool,
    /// The properties that not every member has. A list's are its items'.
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

/// A type, and the values of the tag that select it.
type Tagged<'a, 'd> = (&'a Type<'d>, Vec<&'d str>);

fn tagged<'a, 'd>(union: &'a Union<'d>) -> Vec<Tagged<'a, 'd>> {
    union.variants.iter().map(|variant| (&variant.ty, variant.tags.clone())).collect()
}

impl<'a, 'd> Sdk<'a, 'd> {
    pub fn members(&self, name: &str, union: &'a Union<'d>) -> Vec<Member<'a, 'd>> {
        self.members_of(name, union.discriminator, tagged(union))
    }

    pub(super) fn members_of(
        &self,
        name: &str,
        tag: Option<&'d str>,
        declared: Vec<Tagged<'a, 'd>>,
    ) -> Vec<Member<'a, 'd>> {
        let mut variants = Vec::new();
        self.gather(declared, &mut variants, &mut HashSet::default());
        // What takes more values is tried later.
        variants.sort_by_key(|(ty, _)| {
            matches!(self.api.unaliased(ty), Type::Number | Type::Map(_) | Type::Any)
        });
        let records: Vec<_> = variants.iter().map(|(ty, _)| self.probed(ty)).collect();
        let is_map =
            |ty| matches!(self.api.unaliased(ty), Type::Map(value) if **value != Type::Never);
        let has_map = variants.iter().any(|(ty, _)| is_map(ty));
        let mut uses: HashMap<&str, Vec<&Type>> = HashMap::default();
        for field in records.iter().flatten().flat_map(|record| &record.fields) {
            uses.entry(field.name).or_default().push(&field.ty);
        }
        let objects = records.iter().flatten().count();

        let mut scope = Scope::loose();
        scope.reserve("Unknown");
        let members = variants.into_iter().zip(&records).map(|((ty, tags), record)| {
            let fields = || record.iter().flat_map(|record| &record.fields);
            let rivals = |name| uses.get(name).map_or(&[][..], Vec::as_slice);
            let fixed = match tag {
                Some(tag) => vec![(tag, tags.into_iter().map(str::to_owned).collect())],
                None => fields()
                    .filter(|field| rivals(field.name).iter().any(|other| **other != field.ty))
                    .map(|field| (field.name, &field.ty))
                    .chain([("", ty)])
                    .filter_map(|(name, ty)| Some((name, self.values(ty)?)))
                    .collect(),
            };
            let keys = fields().map(|field| field.name).filter(|name| Some(*name) != tag);
            Member {
                name: scope.claim(&lettered("Value", self.label(name, ty))),
                ty,
                is_object: self.object(ty).is_some(),
                is_map: is_map(ty),
                keys: keys.filter(|name| has_map || rivals(name).len() < objects).collect(),
                fixed,
            }
        });
        members.collect()
    }

    /// A union in a union is opened, or else its unknown member would take every value.
    fn gather(
        &self,
        variants: Vec<Tagged<'a, 'd>>,
        found: &mut Vec<Tagged<'a, 'd>>,
        seen: &mut HashSet<usize>,
    ) {
        for (ty, tags) in variants.into_iter().filter(|(ty, _)| **ty != Type::Null) {
            let ty = ty.not_null();
            if let Type::Model(id) = self.api.unaliased(ty).not_null() {
                if !seen.insert(id.index()) {
                    continue;
                }
                if let ModelKind::Union(inner) = &self.api.model(*id).kind {
                    self.gather(tagged(inner), found, seen);
                    continue;
                }
            } else if found.iter().any(|(other, _)| *other == ty) {
                continue;
            }
            found.push((ty, tags));
        }
    }

    fn probed(&self, ty: &'a Type<'d>) -> Option<&'a Record<'d>> {
        let ty = if let Type::List(item) = self.api.unaliased(ty) { item } else { ty };
        Some(self.object(ty)?.1)
    }

    fn values(&self, ty: &Type<'d>) -> Option<Vec<String>> {
        let text = |value: &Json| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        match self.api.unaliased(ty.not_null()) {
            Type::Literal(value) => Some(vec![text(value)]),
            Type::Model(id) => match &self.api.model(*id).kind {
                ModelKind::Enum(values) => {
                    Some(values.iter().map(|each| text(each.value)).collect())
                }
                _ => None,
            },
            _ => None,
        }
    }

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
