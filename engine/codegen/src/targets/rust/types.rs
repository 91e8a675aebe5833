//! Types as Rust spells them.

use wireterms_model::Diagnostic;
use wireterms_model::api::{IntegerRange, ModelId, ModelKind, Type};

use super::Context;
use super::syntax::scalar;
use crate::targets::sdk::properties::Property;

/// The standard traits stop at tuples of this length.
const MAX_TUPLE: usize = 12;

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
        match (property.is_required, property.is_nullable) {
            (true, _) if !is_option(property) => text,
            (false, true) => format!("crate::Patch<{text}>"),
            _ => format!("Option<{text}>"),
        }
    }

    /// How a method takes a value, and whether that is by reference.
    pub fn argument(&mut self, ty: &Type<'d>) -> (String, bool) {
        match self.context.sdk.api.unaliased(ty.not_null()) {
            Type::Boolean | Type::Integer(_) | Type::Number | Type::Null => {
                (self.not_null(ty), false)
            }
            Type::Literal(value) if value.as_str().is_none() => (self.not_null(ty), false),
            Type::String(Some("date" | "date-time")) => (self.not_null(ty), false),
            _ if self.is_newtype(ty) => (format!("&{}", self.not_null(ty)), true),
            Type::String(Some("byte")) => ("&crate::Base64".to_owned(), true),
            Type::String(_) | Type::Literal(_) => ("&str".to_owned(), true),
            Type::List(item) => (format!("&[{}]", self.spell(item)), true),
            Type::Model(id)
                if matches!(self.context.sdk.api.model(*id).kind, ModelKind::Enum(_)) =>
            {
                (self.not_null(ty), false)
            }
            _ => (format!("&{}", self.not_null(ty)), true),
        }
    }

    fn is_newtype(&self, ty: &Type) -> bool {
        matches!(ty.not_null(), Type::Model(id) if self.context.aliases.has(id.index()))
    }

    /// Whether holding the model in place would make the holder infinitely large.
    pub fn needs_box(&self, id: ModelId) -> bool {
        let (cycles, api) = (&self.context.by_value, self.context.sdk.api);
        // What a plain alias names is boxed where the alias is used.
        let can_box = |holder: ModelId| {
            !matches!(api.model(holder).kind, ModelKind::Alias(_))
                || self.context.aliases.has(holder.index())
        };
        self.holder.is_some_and(|holder| {
            can_box(holder) && cycles.has(id.index()) && cycles.joins(id.index(), holder.index())
        })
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
            Type::Tuple(items) if items.is_empty() => "[(); 0]",
            Type::Tuple(items) if items.len() > MAX_TUPLE => {
                self.warnings.push(self.context.sdk.fallback(
                    self.holder,
                    "Rust",
                    "each item of a tuple of more than twelve",
                ));
                "Vec<serde_json::Value>"
            }
            Type::Tuple(items) => {
                let items: Vec<_> = items.iter().map(|item| self.spell(item)).collect();
                return format!(
                    "({}{})",
                    items.join(", "),
                    if items.len() == 1 { "," } else { "" }
                );
            }
            Type::Nullable(inner) => return self.not_null(inner),
            Type::Model(id) => {
                self.uses_models = true;
                let name = format!("{}{}", self.prefix, self.context.names.models[id.index()]);
                return if self.needs_box(*id) { format!("Box<{name}>") } else { name };
            }
        };
        word.to_owned()
    }

    pub fn on_heap(&mut self, ty: &Type<'d>) -> String {
        let holder = self.holder.take();
        let text = self.spell(ty);
        self.holder = holder;
        text
    }
}

/// Whether a required property is an `Option`. A `Value` can hold null itself.
pub fn is_option(property: &Property) -> bool {
    property.is_nullable && !matches!(property.ty, Type::Any | Type::Null)
}
