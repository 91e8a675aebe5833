//! Types as Python spells them.

use std::collections::{BTreeMap, BTreeSet};

use wireterms_model::Json;
use wireterms_model::api::{Model, ModelId, ModelKind, Type};

use super::Context;
use super::imports::{Import, statements};
use super::syntax::{alternatives, call, dict, list, literal, string};
use crate::targets::sdk::properties::Property;
use crate::targets::sdk::text::{distinct, enclosed};
use crate::targets::sdk::unions::{Choice, Member};

/// How many values an inline enum may have and still be written in place.
const MAX_IN_PLACE: usize = 12;

pub fn is_written_in_place(model: &Model) -> bool {
    model.is_inline
        && matches!(&model.kind, ModelKind::Enum(values) if values.len() <= MAX_IN_PLACE)
}

pub struct Speller<'a, 'd> {
    context: &'a Context<'a, 'd>,
    /// Whether models are in scope by their own names, and not under `models`.
    is_among_models: bool,
    /// Whether the type is only for a type checker, and never reads a response.
    pub is_argument: bool,
    /// The names in the class or function at hand, which may hide a built-in type.
    pub hiding: Vec<String>,
    pub used: BTreeSet<Import>,
    pub models: BTreeSet<ModelId>,
}

impl<'a, 'd> Speller<'a, 'd> {
    pub fn new(context: &'a Context<'a, 'd>, is_among_models: bool) -> Self {
        Self {
            context,
            is_among_models,
            is_argument: false,
            hiding: Vec::new(),
            used: BTreeSet::new(),
            models: BTreeSet::new(),
        }
    }

    pub fn imports(&self, dots: &str) -> String {
        statements(&self.used, dots, &BTreeMap::new())
    }

    /// Notes that `text` needs an import.
    pub fn with(&mut self, import: Import, text: impl Into<String>) -> String {
        self.used.insert(import);
        text.into()
    }

    pub fn builtin(&mut self, name: &str) -> String {
        if self.hiding.iter().any(|other| other == name) {
            self.with(Import::Builtins, format!("builtins.{name}"))
        } else {
            name.to_owned()
        }
    }

    pub fn spell(&mut self, ty: &Type<'d>) -> String {
        self.or_none(ty, self.context.sdk.is_nullable(ty))
    }

    pub fn or_none(&mut self, ty: &Type<'d>, has_none: bool) -> String {
        let text = self.not_null(ty);
        let is_needed = has_none && !matches!(ty, Type::Any | Type::Null);
        if is_needed { text + " | None" } else { text }
    }

    pub fn property(&mut self, property: &Property<'_, 'd>) -> String {
        self.or_none(property.ty, property.is_nullable || property.may_be_missing())
    }

    pub fn not_null(&mut self, ty: &Type<'d>) -> String {
        match ty {
            Type::Any | Type::Never => self.with(Import::Typing, "typing.Any"),
            Type::Null => "None".to_owned(),
            Type::Boolean => self.builtin("bool"),
            Type::Integer(_) => self.builtin("int"),
            Type::Number => self.builtin("float"),
            Type::String(Some("date-time")) => self.with(Import::Datetime, "dt.datetime"),
            Type::String(Some("date")) => self.with(Import::Datetime, "dt.date"),
            Type::String(Some("byte")) => self.with(Import::Runtime, "rt.Base64"),
            Type::String(_) => self.builtin("str"),
            Type::File => self.with(Import::Runtime, "rt.Upload"),
            Type::Literal(value) => self.literals(&[value]),
            Type::List(item) => format!("{}[{}]", self.builtin("list"), self.spell(item)),
            Type::Map(value) => {
                format!("{}[{}, {}]", self.builtin("dict"), self.builtin("str"), self.spell(value))
            }
            Type::Tuple(items) => {
                let items: Vec<_> = items.iter().map(|item| self.spell(item)).collect();
                format!(
                    "{}[{}]",
                    self.builtin("tuple"),
                    if items.is_empty() { "()".to_owned() } else { items.join(", ") }
                )
            }
            Type::Nullable(inner) => self.not_null(inner),
            Type::Model(id) => self.model(*id),
        }
    }

    fn model(&mut self, id: ModelId) -> String {
        let model = self.context.sdk.api.model(id);
        let name = &self.context.names.models[id.index()];
        match &model.kind {
            ModelKind::Enum(values) if is_written_in_place(model) => {
                self.literals(&values.iter().map(|each| each.value).collect::<Vec<_>>())
            }
            _ if self.is_among_models => {
                self.models.insert(id);
                name.clone()
            }
            _ => self.with(Import::Models, format!("models.{name}")),
        }
    }

    pub fn literals(&mut self, values: &[&Json]) -> String {
        // `Literal` cannot hold a float.
        let is_float = |value: &&Json| {
            value.as_number().is_some_and(|number| number.as_str().contains(['.', 'e', 'E']))
        };
        if values.iter().any(is_float) {
            let mut ty = self.builtin("float");
            if values.iter().any(|value| value.as_str().is_some()) {
                ty += &format!(" | {}", self.builtin("str"));
            }
            return ty;
        }
        let values: Vec<_> = values.iter().map(|value| literal(value)).collect();
        let closed = self.with(Import::Typing, enclosed("typing.Literal[", &values, "]"));
        if self.is_argument {
            return closed;
        }
        let open = self.with(Import::Runtime, "rt.OPEN");
        enclosed("typing.Annotated[", &[closed, open], "]")
    }

    pub fn union(&mut self, choice: &Choice<'_, 'd>) -> String {
        self.used.extend([Import::Typing, Import::Runtime]);
        let mut types = Vec::new();
        let mut clues = Vec::new();
        for member in &choice.members {
            let ty = self.not_null(member.ty);
            clues.push(member_spec(member, &ty));
            types.push(ty);
        }
        if let Some(tag) = choice.tag {
            clues.push(format!("tag={}", string(tag)));
        }
        let types = distinct(types.into_iter().chain(["rt.Unknown".to_owned()]));
        enclosed("typing.Annotated[", &[alternatives(&types), call("rt.OneOf", &clues)], "]")
    }
}

/// The `Member` of `runtime/unions.py`.
fn member_spec(member: &Member, ty: &str) -> String {
    let mut arguments = vec![ty.to_owned()];
    if !member.keys.is_empty() {
        arguments.push(format!("keys={}", list(member.keys.iter().map(|key| string(key)))));
    }
    if !member.fixed.is_empty() {
        let entries = member
            .fixed
            .iter()
            .map(|(key, values)| (key, list(values.iter().map(|each| string(each)))));
        arguments.push(format!("fixed={}", dict(entries)));
    }
    if member.is_map {
        arguments.push("is_map=True".to_owned());
    }
    call("rt.Member", &arguments)
}
