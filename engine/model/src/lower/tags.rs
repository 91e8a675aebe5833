//! Settles what tells a union's variants apart, once their fields are known.

use foldhash::HashSet;

use crate::api::{Model, ModelKind, PartialTag, Record, Type, Union, record, unaliased};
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
        let partial_tag = if settled.is_none() { partial_tag(models, union) } else { None };
        let ModelKind::Union(union) = &mut models[index].kind else { continue };
        union.partial_tag = partial_tag;
        union.discriminator = settled.as_ref().map(|(name, _)| *name);
        let mut tags = settled.map(|(_, tags)| tags).unwrap_or_default().into_iter();
        for variant in &mut union.variants {
            variant.tags = tags.next().unwrap_or_default();
        }
    }
}

/// The declared discriminator of a union that holds another, if every variant has values for it.
fn partial_tag<'d>(models: &[Model<'d>], union: &Union<'d>) -> Option<PartialTag<'d>> {
    let property = union.discriminator?;
    let mut seen = HashSet::default();
    let mut is_nested = false;
    let mut values = Vec::new();
    for variant in &union.variants {
        // The variants of an inline union have taken its place, each with its name.
        is_nested |= record(models, &variant.ty).is_none()
            || variant.tags.first().is_some_and(|name| !seen.insert(*name));
        let listed = listed_within(models, &variant.ty, property)?;
        let tags = settle_tags(variant.tags.clone(), listed);
        if tags.is_empty() {
            return None;
        }
        values.push(tags);
    }
    if is_nested { Some(PartialTag { property, values }) } else { None }
}

/// The values that the objects within `ty` list for `property`, or `Some(None)` if one takes any
/// text. It is `None` if something within is no object, or cannot have a tag there.
fn listed_within<'d>(
    models: &[Model<'d>],
    ty: &Type<'d>,
    property: &str,
) -> Option<Option<Vec<&'d str>>> {
    let mut all = Vec::new();
    let mut is_open = false;
    let mut seen = HashSet::default();
    let mut pending = vec![ty];
    while let Some(ty) = pending.pop() {
        let Type::Model(id) = unaliased(models, ty) else { return None };
        if !seen.insert(*id) {
            continue;
        }
        match &models[id.0].kind {
            ModelKind::Union(inner) => {
                pending.extend(inner.variants.iter().rev().map(|each| &each.ty));
            }
            ModelKind::Object(record) => match listed(models, record, property) {
                Some(words) => all.extend(words),
                None if takes_text(models, record, property) => is_open = true,
                None => return None,
            },
            _ => return None,
        }
    }
    let mut seen = HashSet::default();
    all.retain(|word| seen.insert(*word));
    Some(if is_open { None } else { Some(all) })
}

fn listed<'d>(models: &[Model<'d>], record: &Record<'d>, property: &str) -> Option<Vec<&'d str>> {
    words(models, &record.fields.iter().find(|field| field.name == property)?.ty)
}

fn takes_text(models: &[Model], record: &Record, property: &str) -> bool {
    let field = record.fields.iter().find(|field| field.name == property);
    field.is_none_or(|field| {
        matches!(unaliased(models, &field.ty).not_null(), Type::String(_) | Type::Any)
    })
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
        let record = record(models, &variant.ty)?;
        let is_required =
            record.fields.iter().any(|field| field.name == property && field.required);
        let listed = listed(models, record, property).filter(|_| is_declared || is_required);
        if listed.is_none() && !(is_declared && takes_text(models, record, property)) {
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
