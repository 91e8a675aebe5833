//! `src/shapes.ts`: the outline of each type, which the runtime checks responses against.

use indexmap::IndexMap;
use serde::Serialize;
use wireterms_model::api::{EnumValue, IntegerRange, Model, ModelKind, Record, Type, Union};
use wireterms_model::{Json, quote};

use super::Context;
use super::syntax::{array, is_base_member, key, object};
use super::types::{integer_types, is_unsafe_integer};
use crate::targets::sdk::webhooks::body_types;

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
    let mut checked: Vec<_> = body_types(api).collect();
    for operation in api.operations() {
        checked.extend(operation.input_types().filter(|ty| holds_integer(context, ty)));
        checked.extend(operation.output_types());
    }

    let mut shaper = Shaper::new(context, "");
    let mut shapes = Vec::new();
    for (model, is_checked) in api.models.iter().zip(api.reached_from(checked)) {
        if is_checked && has_name(model) {
            let mut expression = shaper.definition(model);
            // After `=>`, a brace would start a block.
            if expression.starts_with('{') {
                expression = format!("({expression})");
            }
            shapes.push(Named { name: model.name.clone(), expression });
        }
    }
    shapes.sort_by(|left, right| left.name.cmp(&right.name));
    File { shapes }
}

/// A request is only checked for integers that have been rounded, so one without any needs no shape.
pub fn holds_integer(context: &Context, ty: &Type) -> bool {
    let mut seen = std::collections::HashSet::new();
    let mut pending = vec![ty];
    let mut found = false;
    while !found && let Some(ty) = pending.pop() {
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

/// Whether the model's shape is exported under its name. Any other is one word, written in place.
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
            ModelKind::Object(record) => self.record(record),
            ModelKind::Union(union) => self.union(union),
            ModelKind::Enum(values) => quote(enum_shape(values)),
            ModelKind::Brand { base: ty, .. } | ModelKind::Alias(ty) => self.shape(ty),
        }
    }

    fn record(&mut self, record: &Record) -> String {
        let mut required = Vec::new();
        let mut optional = Vec::new();
        for field in &record.fields {
            let entry = entry(field.name, &self.shape(&field.ty));
            if field.required {
                required.push(entry);
            } else {
                optional.push(entry);
            }
        }

        let mut entries = Vec::new();
        if !required.is_empty() {
            entries.push(format!("required: {}", object(&required)));
        }
        if !optional.is_empty() {
            entries.push(format!("optional: {}", object(&optional)));
        }
        if let Some(extra) = &record.extra {
            entries.push(format!("extra: {}", self.shape(extra)));
        }
        object(&entries)
    }

    fn union(&mut self, union: &Union) -> String {
        let (property, values): (_, Vec<_>) = match (union.discriminator, &union.partial_tag) {
            (Some(property), _) => {
                (property, union.variants.iter().map(|each| &each.tags).collect())
            }
            (None, Some(tag)) => (tag.property, tag.values.iter().collect()),
            (None, None) => {
                let members = self.list(union.variants.iter().map(|variant| &variant.ty));
                return format!("{{ union: {members} }}");
            }
        };
        let mut by_tag: IndexMap<&str, Vec<String>> = IndexMap::new();
        for (variant, tags) in union.variants.iter().zip(values) {
            let shape = self.shape(&variant.ty);
            for tag in tags {
                by_tag.entry(tag).or_default().push(shape.clone());
            }
        }
        let mut variants = Vec::new();
        for (tag, shapes) in by_tag {
            variants.push(match &shapes[..] {
                [only] => entry(tag, only),
                several => entry(tag, &format!("{{ union: {} }}", array(several))),
            });
        }
        object(&[format!("tag: {}", quote(property)), format!("variants: {}", object(&variants))])
    }
}

/// Under the name of a base member, the compiler expects that member's type unless it is told.
fn entry(name: &str, shape: &str) -> String {
    format!("{}: {shape}{}", key(name), if is_base_member(name) { " as rt.Shape" } else { "" })
}

/// The API may add values, so only their type is checked.
fn enum_shape(values: &[EnumValue]) -> &'static str {
    let is_number = |value: &Json| value.as_number().is_some() && !is_unsafe_integer(value);
    if values.iter().all(|each| each.value.as_str().is_some()) {
        "string"
    } else if values.iter().all(|each| is_number(each.value)) {
        "number"
    } else {
        "any"
    }
}
