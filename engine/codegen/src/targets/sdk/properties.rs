//! An object's properties, with the values that an SDK fills in for its caller.

use foldhash::HashMap;
use wireterms_model::Json;
use wireterms_model::api::{Api, Docs, ModelId, ModelKind, Record, Type};
use wireterms_model::names::Scope;

use super::Sdk;

static TEXT: Type = Type::String(None);

pub struct Property<'a, 'd> {
    /// On the wire.
    pub name: &'d str,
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
    /// A required name without a type is often one that the document requires by mistake.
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

    pub fn properties(&self, id: ModelId, record: &'a Record<'d>) -> Vec<Property<'a, 'd>> {
        let tag = self.tags.get(&id).copied();
        let tag_property = |name, value: &str, ty, docs| Property {
            name,
            ty,
            is_required: true,
            is_nullable: false,
            constant: Some(value.into()),
            is_tag: true,
            docs,
        };
        let undeclared = tag
            .filter(|(name, _)| record.fields.iter().all(|field| field.name != *name))
            .map(|(name, value)| tag_property(name, value, &TEXT, Docs::default()));
        let declared = record.fields.iter().map(|field| {
            let (ty, docs) = (field.ty.not_null(), field.docs.clone());
            match (ty, tag.filter(|(name, _)| *name == field.name)) {
                (Type::Literal(_), Some((name, value))) => tag_property(name, value, ty, docs),
                (Type::String(None), Some((name, value))) => {
                    Property { is_tag: false, ..tag_property(name, value, ty, docs) }
                }
                _ => Property {
                    name: field.name,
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
        });
        undeclared.into_iter().chain(declared).collect()
    }
}

/// A distinct identifier for each wire name. One that needs no change never gets a number.
pub fn identifiers<'n>(
    names: impl Iterator<Item = &'n str> + Clone,
    scope: &mut Scope,
    spell: impl Fn(&str) -> String,
) -> Vec<String> {
    let wanted: Vec<_> = names.clone().map(spell).collect();
    let is_exact: Vec<_> =
        names.zip(&wanted).map(|(name, wanted)| name == wanted && scope.reserve(name)).collect();
    let pairs = wanted.into_iter().zip(is_exact);
    pairs.map(|(name, is_exact)| if is_exact { name } else { scope.claim(&name) }).collect()
}

/// The objects that one value of one property selects, in every union that has them.
pub(super) fn tags<'d>(api: &Api<'d>) -> HashMap<ModelId, (&'d str, &'d str)> {
    let mut tags = HashMap::default();
    for model in &api.models {
        let ModelKind::Union(union) = &model.kind else { continue };
        let Some(name) = union.discriminator else { continue };
        for variant in &union.variants {
            let Type::Model(id) = api.unaliased(&variant.ty) else { continue };
            let tag = if let [only] = variant.tags[..] { Some((name, only)) } else { None };
            let known = tags.entry(*id).or_insert(tag);
            *known = known.filter(|known| Some(*known) == tag);
        }
    }
    tags.into_iter().filter_map(|(id, tag)| Some((id, tag?))).collect()
}
