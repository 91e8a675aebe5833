//! An object's properties, with the values that an SDK fills in for its caller.

use foldhash::HashMap;
use wireterms_model::Json;
use wireterms_model::api::{Api, Docs, Field, ModelId, ModelKind, Record, Type, UnionOrigin};
use wireterms_model::names::Scope;

use super::Sdk;

static TEXT: Type = Type::String(None);

pub struct Property<'a, 'd> {
    /// On the wire.
    pub name: &'d str,
    /// What a language names it after.
    pub sdk_name: &'d str,
    /// Without null.
    pub ty: &'a Type<'d>,
    pub is_required: bool,
    pub is_nullable: bool,
    /// What is sent unless the caller says otherwise.
    pub constant: Option<Json>,
    /// Whether it only says which variant of a union this is.
    pub is_tag: bool,
    pub docs: Docs<'d>,
}

impl Property<'_, '_> {
    /// A required property with no type counts as optional, since documents often list a name in
    /// `required` by mistake.
    pub fn may_be_missing(&self) -> bool {
        !self.is_required || *self.ty == Type::Any
    }

    pub fn must_be_given(&self) -> bool {
        !self.may_be_missing() && self.constant.is_none()
    }
}

impl<'a, 'd> Sdk<'a, 'd> {
    /// The object that `ty` is, behind any aliases and null.
    pub fn object(&self, mut ty: &'a Type<'d>) -> Option<(ModelId, &'a Record<'d>)> {
        loop {
            let Type::Model(id) = ty.not_null() else { return None };
            match &self.api.model(*id).kind {
                ModelKind::Alias(target) => ty = target,
                ModelKind::Object(record) => return Some((*id, record)),
                _ => return None,
            }
        }
    }

    /// The object's fields, after its union's tag if it does not declare that.
    pub fn properties(&self, id: ModelId, record: &'a Record<'d>) -> Vec<Property<'a, 'd>> {
        let tag = self.tags.get(&id).copied();
        let mut properties = Vec::with_capacity(record.fields.len() + 1);
        if let Some(tag) = tag
            && record.fields.iter().all(|field| field.name != tag.name)
        {
            properties.push(tag.property(&TEXT, Docs::default()));
        }
        for field in &record.fields {
            let own_tag = tag.filter(|tag| tag.name == field.name);
            properties.push(self.property(field, own_tag));
        }
        properties
    }

    fn property(&self, field: &'a Field<'d>, tag: Option<Tag<'d>>) -> Property<'a, 'd> {
        let ty = field.ty.not_null();
        let (sdk_name, docs) = (field.sdk_name, field.docs.clone());
        match (tag, ty) {
            (Some(tag), Type::Literal(_)) => Property { sdk_name, ..tag.property(ty, docs) },
            // Outside its union, the object may hold any text there, so it stays a field.
            (Some(tag), Type::String(None)) => {
                Property { sdk_name, is_tag: false, ..tag.property(ty, docs) }
            }
            _ => Property {
                name: field.name,
                sdk_name,
                ty,
                is_required: field.required,
                is_nullable: self.is_nullable(&field.ty)
                    || matches!(self.api.unaliased(ty), Type::Any | Type::Null),
                constant: match field.ty {
                    Type::Literal(value) if field.required => Some(value.clone()),
                    _ => None,
                },
                is_tag: false,
                docs,
            },
        }
    }
}

/// A distinct identifier for each wire name. One that needs no change never gets a number.
pub fn identifiers<'n>(
    names: impl Iterator<Item = &'n str>,
    scope: &mut Scope,
    spell: impl Fn(&str) -> String,
) -> Vec<String> {
    let mut identifiers = Vec::new();
    let mut unclaimed = Vec::new();
    for (position, name) in names.enumerate() {
        let wanted = spell(name);
        if wanted != name || !scope.reserve(name) {
            unclaimed.push(position);
        }
        identifiers.push(wanted);
    }
    for position in unclaimed {
        identifiers[position] = scope.claim(&identifiers[position]);
    }
    identifiers
}

/// The property and the value that select an object in a union.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Tag<'d> {
    name: &'d str,
    value: &'d str,
}

impl<'d> Tag<'d> {
    fn property<'a>(self, ty: &'a Type<'d>, docs: Docs<'d>) -> Property<'a, 'd> {
        Property {
            name: self.name,
            sdk_name: self.name,
            ty,
            is_required: true,
            is_nullable: false,
            constant: Some(self.value.into()),
            is_tag: true,
            docs,
        }
    }
}

/// The tag of each object that has the same one in all its tagged unions.
pub(super) fn tags<'d>(api: &Api<'d>) -> HashMap<ModelId, Tag<'d>> {
    // `None` marks an object that more than one tag selects.
    let mut tags = HashMap::default();
    for model in &api.models {
        let ModelKind::Union(union) = &model.kind else { continue };
        // A subtype's tag is a field that callers already give.
        let Some(name) = union.discriminator.filter(|_| union.origin != UnionOrigin::Family) else {
            continue;
        };
        for variant in &union.variants {
            let Type::Model(id) = api.unaliased(&variant.ty) else { continue };
            let tag = match variant.tags[..] {
                [value] => Some(Tag { name, value }),
                _ => None,
            };
            let known = tags.entry(*id).or_insert(tag);
            if *known != tag {
                *known = None;
            }
        }
    }
    tags.into_iter().filter_map(|(id, tag)| Some((id, tag?))).collect()
}

#[cfg(test)]
mod tests {
    use wireterms_model::names::snake;

    use super::*;

    #[test]
    fn a_name_that_needs_no_change_is_never_numbered() {
        let names =
            identifiers(["userId", "user_id", "UserID"].into_iter(), &mut Scope::default(), snake);
        assert_eq!(names, ["user_id2", "user_id", "user_id3"]);
    }
}
