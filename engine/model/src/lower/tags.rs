//! Settles what tells a union's variants apart, once their fields are known.

use foldhash::HashSet;

use crate::api::{Model, ModelKind, Type, Union, record, unaliased};
use crate::schema::settle_tags;

pub(super) fn settle_discriminators(models: &mut [Model]) {
    for index in 0..models.len() {
        let ModelKind::Union(union) = &models[index].kind else { continue };
        let declared =
            union.discriminator.and_then(|name| Some((name, tags(models, union, name, true)?)));
        let settled = declared.or_else(|| {
            let first = record(models, &union.variants.first()?.ty)?;
            first
                .fields
                .iter()
                .find_map(|field| Some((field.name, tags(models, union, field.name, false)?)))
        });
        let ModelKind::Union(union) = &mut models[index].kind else { continue };
        union.discriminator = settled.as_ref().map(|(name, _)| *name);
        let mut tags = settled.map(|(_, tags)| tags).unwrap_or_default().into_iter();
        for variant in &mut union.variants {
            variant.tags = tags.next().unwrap_or_default();
        }
    }
}

/// Each variant's values of `property`, if they are all known and no two variants share one.
fn tags<'d>(
    models: &[Model<'d>],
    union: &Union<'d>,
    property: &str,
    is_declared: bool,
) -> Option<Vec<Vec<&'d str>>> {
    let mut seen = HashSet::default();
    let mut all = Vec::new();
    for variant in &union.variants {
        let field = record(models, &variant.ty)?.fields.iter().find(|field| field.name == property);
        let listed = match field {
            Some(field) if is_declared || field.required => words(models, &field.ty),
            _ => None,
        };
        let is_text = field.is_none_or(|field| {
            matches!(unaliased(models, &field.ty).not_null(), Type::String(_) | Type::Any)
        });
        if listed.is_none() && !(is_declared && is_text) {
            return None;
        }
        let names = if is_declared { variant.tags.clone() } else { Vec::new() };
        let tags = settle_tags(names, listed);
        if tags.is_empty() || !tags.iter().all(|tag| seen.insert(*tag)) {
            return None;
        }
        all.push(tags);
    }
    Some(all)
}

/// The strings that a literal or an enum allows.
pub(super) fn words<'d>(models: &[Model<'d>], ty: &Type<'d>) -> Option<Vec<&'d str>> {
    match unaliased(models, ty) {
        Type::Literal(value) => Some(vec![value.as_str()?]),
        Type::Model(id) => match &models[id.0].kind {
            ModelKind::Enum(values) => values.iter().map(|each| each.value.as_str()).collect(),
            _ => None,
        },
        _ => None,
    }
}
