//! Types in a notation of no one language.

use serde::Serialize;
use wireterms_model::api::{Api, Model, ModelKind, Type};

#[derive(Serialize)]
pub struct Piece {
    pub text: String,
    /// If the text names a model, the page that has it.
    pub page: Option<String>,
}

#[derive(Default, Serialize)]
pub struct Notation(Vec<Piece>);

/// Models are listed by their first letter, so that a link stays good while others come and go.
pub fn page_of(model: &str) -> String {
    format!("schemas-{}", model.get(..1).unwrap_or_default().to_lowercase())
}

impl Notation {
    pub fn of(api: &Api, ty: &Type) -> Self {
        Self::default().and(api, ty)
    }

    /// What a model is, apart from any fields.
    pub fn of_model(api: &Api, model: &Model) -> Self {
        let start = Self::default();
        match &model.kind {
            ModelKind::Object(record) => match &record.extra {
                Some(extra) => start.text("object, with other keys of ").and(api, extra),
                None => start.text("object"),
            },
            ModelKind::Enum(values) => start.text(
                values.iter().map(|each| each.value.to_string()).collect::<Vec<_>>().join(" | "),
            ),
            ModelKind::Union(union) => {
                start.list(api, union.variants.iter().map(|each| &each.ty), " | ")
            }
            ModelKind::Brand { base, .. } => start.text("branded ").and(api, base),
            ModelKind::Alias(target) => start.and(api, target),
        }
    }

    pub fn plain(&self) -> String {
        self.0.iter().map(|piece| piece.text.as_str()).collect()
    }

    fn text(mut self, text: impl Into<String>) -> Self {
        self.0.push(Piece { text: text.into(), page: None });
        self
    }

    fn list<'t>(
        mut self,
        api: &Api,
        all: impl Iterator<Item = &'t Type<'t>>,
        separator: &str,
    ) -> Self {
        for (index, ty) in all.enumerate() {
            if index > 0 {
                self = self.text(separator);
            }
            self = self.and(api, ty);
        }
        self
    }

    fn and(mut self, api: &Api, ty: &Type) -> Self {
        match ty {
            Type::Any => self.text("any"),
            Type::Never => self.text("never"),
            Type::Null => self.text("null"),
            Type::Boolean => self.text("boolean"),
            Type::Integer(_) => self.text("integer"),
            Type::Number => self.text("number"),
            Type::String(None) => self.text("string"),
            Type::String(Some(format)) => self.text(format!("string({format})")),
            Type::File => self.text("bytes"),
            Type::Literal(value) => self.text(value.to_string()),
            Type::List(item) => self.text("list<").and(api, item).text(">"),
            Type::Tuple(items) => self.text("(").list(api, items.iter(), ", ").text(")"),
            Type::Map(value) => self.text("map<").and(api, value).text(">"),
            Type::Nullable(inner) => self.and(api, inner).text(" | null"),
            Type::Model(id) => {
                let name = &api.model(*id).name;
                self.0.push(Piece { text: name.clone(), page: Some(page_of(name)) });
                self
            }
        }
    }
}
