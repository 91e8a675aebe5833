//! Types as Rust spells them.

use wireterms_model::Diagnostic;
use wireterms_model::api::{IntegerRange, ModelId, ModelKind, Type};

use super::Context;
use super::syntax::scalar;
use crate::targets::sdk::calls::Reading;
use crate::targets::sdk::properties::Property;

/// The standard traits stop at tuples of this length.
pub const MAX_TUPLE: usize = 12;

pub struct Speller<'a, 'd> {
    context: &'a Context<'a, 'd>,
    /// What stands before a model's name.
    prefix: &'static str,
    /// The model that is being declared.
    pub holder: Option<ModelId>,
    uses_models: bool,
    pub warnings: Vec<Diagnostic>,
}

impl<'a, 'd> Speller<'a, 'd> {
    pub fn new(context: &'a Context<'a, 'd>, prefix: &'static str) -> Self {
        Self { context, prefix, holder: None, uses_models: false, warnings: Vec::new() }
    }

    pub fn imports(&self) -> &'static str {
        if self.uses_models {
            "use crate::{models, runtime as rt};"
        } else {
            "use crate::runtime as rt;"
        }
    }

    pub fn spell(&mut self, ty: &Type<'d>) -> String {
        let text = self.not_null(ty);
        if self.context.sdk.is_nullable(ty) { format!("Option<{text}>") } else { text }
    }

    pub fn property(&mut self, property: &Property<'_, 'd>) -> String {
        let text = self.not_null(property.ty);
        if !property.is_required && property.is_nullable {
            format!("crate::Patch<{text}>")
        } else if !property.is_required || is_option(property) {
            format!("Option<{text}>")
        } else {
            text
        }
    }

    /// The type that a success is read into.
    pub fn reading(&mut self, reading: Reading<'_, 'd>) -> String {
        match reading {
            Reading::Nothing => "()".to_owned(),
            Reading::Undeclared => "bytes::Bytes".to_owned(),
            Reading::Json(ty) => self.spell(ty),
            Reading::Text => "String".to_owned(),
            Reading::Download => "rt::Download".to_owned(),
            Reading::Events(_, ty) => format!("rt::EventStream<{}>", self.spell(ty)),
        }
    }

    /// The type in which a method takes a value. Small values are taken as they are, and the rest
    /// by reference.
    pub fn argument(&mut self, ty: &Type<'d>) -> String {
        let api = self.context.sdk.api;
        match api.unaliased(ty.not_null()) {
            Type::Boolean | Type::Integer(_) | Type::Number | Type::Null => self.not_null(ty),
            Type::Literal(value) if value.as_str().is_none() => self.not_null(ty),
            Type::String(Some("date" | "date-time")) => self.not_null(ty),
            _ if self.is_newtype(ty) => format!("&{}", self.not_null(ty)),
            Type::String(Some("byte")) => "&crate::Base64".to_owned(),
            Type::String(_) | Type::Literal(_) => "&str".to_owned(),
            Type::List(item) => format!("&[{}]", self.spell(item)),
            Type::Model(id) if matches!(api.model(*id).kind, ModelKind::Enum(_)) => {
                self.not_null(ty)
            }
            _ => format!("&{}", self.not_null(ty)),
        }
    }

    fn is_newtype(&self, ty: &Type) -> bool {
        matches!(ty.not_null(), Type::Model(id) if self.context.aliases.has(id.index()))
    }

    pub fn not_null(&mut self, ty: &Type<'d>) -> String {
        let word = match ty {
            Type::Any | Type::Never => "serde_json::Value",
            Type::Null => "()",
            Type::Boolean => "bool",
            Type::Integer(IntegerRange::Uint64) => "u64",
            Type::Integer(_) => "i64",
            Type::Number => "f64",
            Type::String(Some("date-time")) => "chrono::DateTime<chrono::Utc>",
            Type::String(Some("date")) => "chrono::NaiveDate",
            Type::String(Some("byte")) => "crate::Base64",
            Type::String(_) => "String",
            Type::File => "crate::File",
            Type::Literal(value) => scalar(value),
            Type::List(item) => return format!("Vec<{}>", self.on_heap(item)),
            Type::Map(value) => {
                return format!("std::collections::BTreeMap<String, {}>", self.on_heap(value));
            }
            Type::Tuple(items) => return self.tuple(items),
            Type::Nullable(inner) => return self.not_null(inner),
            Type::Model(id) => {
                self.uses_models = true;
                let name = format!("{}{}", self.prefix, self.context.names.models[id.index()]);
                return if self.context.needs_box(*id, self.holder) {
                    format!("Box<{name}>")
                } else {
                    name
                };
            }
        };
        word.to_owned()
    }

    fn tuple(&mut self, items: &[Type<'d>]) -> String {
        if items.len() > MAX_TUPLE {
            let cause = "each item of a tuple of more than twelve";
            self.warnings.push(self.context.sdk.fallback(self.holder, "Rust", cause));
            return "Vec<serde_json::Value>".to_owned();
        }
        let items: Vec<_> = items.iter().map(|item| self.spell(item)).collect();
        match &items[..] {
            [] => "[(); 0]".to_owned(),
            [only] => format!("({only},)"),
            several => format!("({})", several.join(", ")),
        }
    }

    /// The type of a list's or a map's values, which never needs a `Box`.
    pub fn on_heap(&mut self, ty: &Type<'d>) -> String {
        let holder = self.holder.take();
        let text = self.spell(ty);
        self.holder = holder;
        text
    }
}

impl Context<'_, '_> {
    /// Whether holding a model in place would make `holder` infinitely large.
    pub fn needs_box(&self, id: ModelId, holder: Option<ModelId>) -> bool {
        let Some(holder) = holder else { return false };
        // A `type` alias has no `Box` of its own: it is boxed where it is used.
        let is_type_alias = matches!(self.sdk.api.model(holder).kind, ModelKind::Alias(_))
            && !self.aliases.has(holder.index());
        !is_type_alias
            && self.by_value.has(id.index())
            && self.by_value.joins(id.index(), holder.index())
    }
}

/// Whether a required property is an `Option`. A `Value` can hold null itself.
pub fn is_option(property: &Property) -> bool {
    property.is_nullable && !matches!(property.ty, Type::Any | Type::Null)
}
