//! `src/shapes.ts`: the outline of each type, which the runtime checks responses against.

use serde::Serialize;
use wireterms_model::api::{Field, IntegerRange, Model, ModelKind, Operation, Type};
use wireterms_model::{Json, quote};

use super::Context;
use super::syntax::{array, key, object};
use super::types::{integer_types, is_unsafe_integer};

/// Spells shapes for one file, and notes whether that file must import the named ones.
pub struct Shaper<'a, 'd> {
    context: &'a Context<'a, 'd>,
    namespace: &'static str,
    pub uses_named: bool,
}

#[derive(Serialize)]
pub struct File {
    shapes: Vec<Named>,
}

#[derive(Serialize)]
struct Named {
    name: String,
    expression: String,
}

pub fn file(context: &Context) -> File {
    let api = context.sdk.api;
    let checked = api
        .operations()
        .flat_map(|operation| checked_inputs(context, operation).chain(operation.output_types()))
        .chain(crate::targets::sdk::webhooks::body_types(api));
    let models = api
        .models
        .iter()
        .zip(api.reached_from(checked))
        .filter(|(model, is_used)| *is_used && has_name(model));
    let mut shaper = Shaper::new(context, "");
    let shapes = models.map(|(model, _)| {
        let shape = shaper.definition(model);
        Named {
            name: model.name.clone(),
            expression: if shape.starts_with('{') { format!("({shape})") } else { shape },
        }
    });
    let mut shapes: Vec<_> = shapes.collect();
    shapes.sort_by(|left, right| left.name.cmp(&right.name));
    File { shapes }
}

fn checked_inputs<'a, 'd>(
    context: &'a Context,
    operation: &'a Operation<'d>,
) -> impl Iterator<Item = &'a Type<'d>> {
    operation.input_types().filter(|ty| holds_integer(context, ty))
}

/// A request is only checked for integers that have been rounded, so one without any needs no shape.
pub fn holds_integer(context: &Context, ty: &Type) -> bool {
    let mut seen = std::collections::HashSet::new();
    let (mut pending, mut found) = (vec![ty], false);
    while let Some(ty) = pending.pop().filter(|_| !found) {
        ty.visit(&mut |ty| match ty {
            Type::Integer(_) => found = true,
            Type::Model(id) if seen.insert(*id) => {
                pending.extend(context.sdk.api.model(*id).kind.types())
            }
            _ => {}
        });
    }
    found
}

/// The shape of any other model is one word.
fn has_name(model: &Model) -> bool {
    match &model.kind {
        ModelKind::Object(_) | ModelKind::Union(_) => true,
        ModelKind::Alias(target) => matches!(
            target,
            Type::List(_) | Type::Map(_) | Type::Tuple(_) | Type::Nullable(_) | Type::Model(_)
        ),
        ModelKind::Enum(_) | ModelKind::Brand { .. } => false,
    }
}

impl<'a, 'd> Shaper<'a, 'd> {
    pub fn new(context: &'a Context<'a, 'd>, namespace: &'static str) -> Self {
        Self { context, namespace, uses_named: false }
    }

    pub fn shape(&mut self, ty: &Type) -> String {
        match ty {
            Type::Any | Type::Never | Type::File => quote("any"),
            Type::Null => quote("null"),
            Type::Boolean => quote("boolean"),
            Type::Number => quote("number"),
            Type::String(_) => quote("string"),
            Type::Integer(range) => quote(self.integer(*range)),
            Type::Literal(value) if is_unsafe_integer(value) => quote("wide"),
            Type::Literal(value) => format!("{{ literal: {value} }}"),
            Type::List(item) => format!("{{ list: {} }}", self.shape(item)),
            Type::Tuple(items) => format!("{{ tuple: {} }}", self.list(items.iter())),
            Type::Map(value) => format!("{{ extra: {} }}", self.shape(value)),
            Type::Nullable(inner) => format!("{{ nullable: {} }}", self.shape(inner)),
            Type::Model(id) => {
                let model = self.context.sdk.api.model(*id);
                self.uses_named |= has_name(model);
                if has_name(model) {
                    format!("{}{}", self.namespace, model.name)
                } else {
                    self.definition(model)
                }
            }
        }
    }

    fn integer(&self, range: IntegerRange) -> &'static str {
        match integer_types(range, self.context.options.int64) {
            ["number"] => "integer",
            ["bigint"] => "bigint",
            _ => "wide",
        }
    }

    fn list<'t>(&mut self, types: impl Iterator<Item = &'t Type<'t>>) -> String {
        array(&types.map(|ty| self.shape(ty)).collect::<Vec<_>>())
    }

    fn definition(&mut self, model: &Model) -> String {
        match &model.kind {
            ModelKind::Object(record) => {
                let mut entries = Vec::new();
                for (name, required) in [("required", true), ("optional", false)] {
                    let fields = record.fields.iter().filter(|field| field.required == required);
                    let fields: Vec<_> = fields
                        .map(|Field { name, ty, .. }| format!("{}: {}", key(name), self.shape(ty)))
                        .collect();
                    entries.extend(
                        (!fields.is_empty()).then(|| format!("{name}: {}", object(&fields))),
                    );
                }
                entries.extend(
                    record.extra.as_ref().map(|extra| format!("extra: {}", self.shape(extra))),
                );
                object(&entries)
            }
            ModelKind::Union(union) => match union.discriminator {
                Some(property) => {
                    let mut variants = Vec::new();
                    for variant in &union.variants {
                        let shape = self.shape(&variant.ty);
                        variants.extend(
                            variant.tags.iter().map(|tag| format!("{}: {shape}", key(tag))),
                        );
                    }
                    object(&[
                        format!("tag: {}", quote(property)),
                        format!("variants: {}", object(&variants)),
                    ])
                }
                None => format!(
                    "{{ union: {} }}",
                    self.list(union.variants.iter().map(|variant| &variant.ty))
                ),
            },
            // A value that was added since is accepted, so only its type is checked.
            ModelKind::Enum(values) => quote(match () {
                () if values.iter().all(|each| matches!(each.value, Json::String(_))) => "string",
                () if values.iter().all(|each| {
                    each.value.as_number().is_some() && !is_unsafe_integer(each.value)
                }) =>
                {
                    "number"
                }
                () => "any",
            }),
            ModelKind::Brand { base: ty, .. } | ModelKind::Alias(ty) => self.shape(ty),
        }
    }
}
