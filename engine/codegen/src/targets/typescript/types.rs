//! Types as TypeScript spells them.

use std::collections::BTreeSet;

use wireterms_model::api::{IntegerRange, Model, ModelId, ModelKind, Type, Union, Variant};
use wireterms_model::{Json, quote};

use super::Context;
use super::options::Int64;
use super::syntax::key;

/// How many members an inline enum or union may have and still be written in place.
const MAX_IN_PLACE: usize = 12;

/// Spells types for one file, and notes what that file must import.
pub struct Speller<'a, 'd> {
    context: &'a Context<'a, 'd>,
    /// What comes before a model's name.
    namespace: &'static str,
    pub models: BTreeSet<ModelId>,
    pub uses_runtime: bool,
}

/// A small enum or a union of scalars reads better where it is used than under a made-up name.
pub fn is_written_in_place(model: &Model) -> bool {
    let is_scalar = |ty: &Type| {
        let mut is_flat = true;
        ty.visit(&mut |ty| is_flat &= !matches!(ty, Type::Model(_)));
        is_flat
    };
    model.is_inline
        && match &model.kind {
            ModelKind::Enum(values) => {
                values.len() <= MAX_IN_PLACE
                    && values.iter().all(|value| value.description.is_empty())
            }
            ModelKind::Union(union) => {
                union.variants.len() <= MAX_IN_PLACE
                    && union.variants.iter().all(|each| is_scalar(&each.ty))
            }
            _ => false,
        }
}

/// The types that an integer has at run time.
pub fn integer_types(range: IntegerRange, int64: Int64) -> &'static [&'static str] {
    match (int64, range) {
        (Int64::Number, _) | (_, IntegerRange::Safe) => &["number"],
        (_, IntegerRange::Int64 | IntegerRange::Uint64) => &["bigint"],
        (_, IntegerRange::Unbounded) => &["number", "bigint"],
    }
}

/// Whether a literal is an integer that a number would round.
pub fn is_unsafe_integer(value: &Json) -> bool {
    const MAX_SAFE: f64 = 9_007_199_254_740_991.0;
    value.as_number().is_some_and(|number| {
        !number.as_str().contains(['.', 'e', 'E']) && number.to_f64().abs() > MAX_SAFE
    })
}

pub fn literal(value: &Json) -> String {
    format!("{value}{}", if is_unsafe_integer(value) { "n" } else { "" })
}

impl<'a, 'd> Speller<'a, 'd> {
    pub fn new(context: &'a Context<'a, 'd>, namespace: &'static str) -> Self {
        Self { context, namespace, models: BTreeSet::new(), uses_runtime: false }
    }

    pub fn spell(&mut self, ty: &Type) -> String {
        self.members(ty).join(" | ")
    }

    /// The distinct members of the type, seen as a union.
    pub fn members(&mut self, ty: &Type) -> Vec<String> {
        let single = match ty {
            Type::Any => "unknown".to_owned(),
            Type::Never => "never".to_owned(),
            Type::Null => "null".to_owned(),
            Type::Boolean => "boolean".to_owned(),
            Type::Number => "number".to_owned(),
            Type::String(_) => "string".to_owned(),
            Type::Literal(value) => literal(value),
            Type::Integer(range) => {
                return integer_types(*range, self.context.options.int64)
                    .iter()
                    .map(|name| (*name).to_owned())
                    .collect();
            }
            Type::File => {
                self.uses_runtime = true;
                "rt.Upload".to_owned()
            }
            Type::List(item) => match &self.members(item)[..] {
                [only] if !only.starts_with('-') => format!("{only}[]"),
                several => format!("({})[]", several.join(" | ")),
            },
            Type::Tuple(items) => format!(
                "[{}]",
                items.iter().map(|item| self.spell(item)).collect::<Vec<_>>().join(", ")
            ),
            // Unlike `Record`, this form may be recursive, and no model can hide it.
            Type::Map(value) => format!("{{ [key: string]: {} }}", self.spell(value)),
            Type::Nullable(inner) => {
                return distinct(self.members(inner).into_iter().chain(["null".to_owned()]));
            }
            Type::Model(id) => {
                let model = self.context.sdk.api.model(*id);
                if is_written_in_place(model) {
                    return self.definition(model);
                }
                self.models.insert(*id);
                format!("{}{}", self.namespace, model.name)
            }
        };
        vec![single]
    }

    /// The members of any model but an object.
    pub fn definition(&mut self, model: &Model) -> Vec<String> {
        match &model.kind {
            ModelKind::Enum(values) => values.iter().map(|each| literal(each.value)).collect(),
            ModelKind::Union(union) => {
                distinct(union.variants.iter().flat_map(|variant| self.variant(union, variant)))
            }
            ModelKind::Brand { base, is_weak } => {
                self.uses_runtime = true;
                let marker = if *is_weak { "Flavour" } else { "Brand" };
                vec![format!("rt.{marker}<{}, {}>", self.spell(base), quote(&model.name))]
            }
            ModelKind::Alias(target) => self.members(target),
            ModelKind::Object(_) => Vec::new(),
        }
    }

    /// A variant whose own type does not pin the tag gets it added, so that the union narrows.
    fn variant(&mut self, union: &Union, variant: &Variant) -> Vec<String> {
        let members = self.members(&variant.ty);
        let Some(property) = union.discriminator else { return members };
        if self.pins_tag(variant, property) {
            return members;
        }
        let tags: Vec<_> = variant.tags.iter().map(|tag| quote(tag)).collect();
        members
            .into_iter()
            .map(|member| format!("({member} & {{ {}: {} }})", key(property), tags.join(" | ")))
            .collect()
    }

    /// Whether the variant requires the tag's property, and allows only its own values there.
    fn pins_tag(&self, variant: &Variant, property: &str) -> bool {
        let api = self.context.sdk.api;
        let Some(field) = api.field(&variant.ty, property) else { return false };
        let allows_only_own = match api.unaliased(&field.ty) {
            Type::Literal(_) => true,
            Type::Model(id) => {
                matches!(&api.model(*id).kind, ModelKind::Enum(values) if values.len() == variant.tags.len())
            }
            _ => false,
        };
        field.required && allows_only_own
    }
}

/// A union's members without repeats. `unknown` absorbs all the others.
pub fn distinct(members: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut seen = BTreeSet::new();
    let members: Vec<_> =
        members.into_iter().filter(|member| seen.insert(member.clone())).collect();
    if seen.contains("unknown") { vec!["unknown".to_owned()] } else { members }
}
