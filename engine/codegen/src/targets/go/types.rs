//! Types as Go spells them.

use std::collections::BTreeSet;

use wireterms_model::api::{IntegerRange, ModelId, ModelKind, Type};
use wireterms_model::{Diagnostic, Json};

use super::Context;
use crate::targets::sdk::calls::Reading;
use crate::targets::sdk::properties::Property;

pub struct Speller<'a, 'd> {
    context: &'a Context<'a, 'd>,
    /// What stands before the package's own names.
    pub prefix: String,
    /// The model that is being declared.
    pub holder: Option<ModelId>,
    pub imports: BTreeSet<&'static str>,
    pub warnings: Vec<Diagnostic>,
}

/// The type that holds all of `values`, if they are of one kind.
pub fn scalar<'j>(values: impl Iterator<Item = &'j Json> + Clone) -> Option<&'static str> {
    /// Above this, a `float64` no longer holds every integer.
    const MAX_EXACT: f64 = 9e15;
    let is_int64 =
        |value: &Json| value.as_number().is_some_and(|each| each.as_str().parse::<i64>().is_ok());
    let is_float64 =
        |value: &Json| value.as_number().is_some_and(|each| each.to_f64().abs() < MAX_EXACT);
    if values.clone().all(|value| value.as_str().is_some()) {
        Some("string")
    } else if values.clone().all(is_int64) {
        Some("int64")
    } else if values.clone().all(is_float64) {
        Some("float64")
    } else if values.clone().all(|value| matches!(value, Json::Bool(_))) {
        Some("bool")
    } else {
        None
    }
}

impl<'a, 'd> Speller<'a, 'd> {
    pub fn new(context: &'a Context<'a, 'd>) -> Self {
        Self {
            context,
            prefix: String::new(),
            holder: None,
            imports: BTreeSet::new(),
            warnings: Vec::new(),
        }
    }

    /// Notes that `text` needs an import.
    pub fn with(&mut self, import: &'static str, text: &str) -> String {
        self.imports.insert(import);
        text.to_owned()
    }

    pub fn fallback(&mut self, cause: &str) -> String {
        self.warnings.push(self.context.sdk.fallback(self.holder, "Go", cause));
        "any".to_owned()
    }

    pub fn spell(&mut self, ty: &Type<'d>) -> String {
        if self.context.sdk.is_nullable(ty) { self.optional(ty) } else { self.not_null(ty) }
    }

    pub fn optional(&mut self, ty: &Type<'d>) -> String {
        let inner = self.not_null(ty);
        format!("{}Optional[{inner}]", self.prefix)
    }

    pub fn property(&mut self, property: &Property<'_, 'd>) -> String {
        if is_optional(property) { self.optional(property.ty) } else { self.in_place(property.ty) }
    }

    /// Whether holding `ty` in place would make the holder infinitely large.
    fn needs_pointer(&self, ty: &Type) -> bool {
        let (Type::Model(id), Some(holder)) = (ty, self.holder) else { return false };
        let cycles = &self.context.by_value;
        cycles.has(id.index()) && cycles.joins(id.index(), holder.index())
    }

    fn in_place(&mut self, ty: &Type<'d>) -> String {
        if self.needs_pointer(ty) { format!("*{}", self.not_null(ty)) } else { self.spell(ty) }
    }

    /// The type that a success is read into, unless it has no body.
    pub fn reading(&mut self, reading: Reading<'_, 'd>) -> Option<String> {
        Some(match reading {
            Reading::Nothing => return None,
            Reading::Undeclared => "[]byte".to_owned(),
            Reading::Json(ty) if self.is_struct(ty) => format!("*{}", self.spell(ty)),
            Reading::Json(ty) => self.spell(ty),
            Reading::Text => "string".to_owned(),
            Reading::Download => "*Download".to_owned(),
            Reading::Events(_, ty) => format!("*EventStream[{}]", self.spell(ty)),
        })
    }

    /// Whether `ty` is a model that is declared as a struct, and is not wrapped in `Optional`.
    fn is_struct(&self, ty: &Type<'d>) -> bool {
        let sdk = &self.context.sdk;
        let Type::Model(id) = sdk.api.unaliased(ty) else { return false };
        matches!(sdk.api.model(*id).kind, ModelKind::Object(_) | ModelKind::Union(_))
            && !sdk.is_nullable(ty)
    }

    pub fn not_null(&mut self, ty: &Type<'d>) -> String {
        let word = match ty {
            Type::Any | Type::Never | Type::Null => "any",
            Type::Boolean => "bool",
            Type::Integer(IntegerRange::Safe) => "int",
            Type::Integer(IntegerRange::Uint64) => "uint64",
            Type::Integer(_) => "int64",
            Type::Number => "float64",
            Type::String(Some("date-time")) => return self.with("time", "time.Time"),
            Type::String(Some("date")) => return format!("{}Date", self.prefix),
            Type::String(Some("byte")) => "[]byte",
            Type::String(_) => "string",
            Type::File => return format!("{}File", self.prefix),
            Type::Literal(value) => scalar(std::iter::once(*value)).unwrap_or("any"),
            Type::List(item) => return format!("[]{}", self.spell(item)),
            Type::Map(value) => return format!("map[string]{}", self.spell(value)),
            Type::Tuple(items) => return self.tuple(items),
            Type::Nullable(inner) => return self.not_null(inner),
            Type::Model(id) => {
                return format!("{}{}", self.prefix, self.context.names.models[id.index()]);
            }
        };
        word.to_owned()
    }

    fn tuple(&mut self, items: &[Type<'d>]) -> String {
        let spelled: Vec<_> = items.iter().map(|item| self.in_place(item)).collect();
        match &spelled[..] {
            [] => "[0]any".to_owned(),
            [first, rest @ ..] if rest.iter().all(|other| other == first) => {
                format!("[{}]{first}", items.len())
            }
            _ if items.len() <= 4 => {
                format!("{}Tuple{}[{}]", self.prefix, items.len(), spelled.join(", "))
            }
            _ => format!("[]{}", self.fallback("each item of a tuple of more than four")),
        }
    }
}

/// Whether the field is an `Optional`. A required `any` is not, since it can hold null itself.
pub fn is_optional(property: &Property) -> bool {
    !property.is_required
        || (property.is_nullable && !matches!(property.ty, Type::Any | Type::Null))
}
