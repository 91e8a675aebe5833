//! What every SDK needs to know about a plane, whatever its language.

pub mod back_end;
pub mod calls;
pub mod errors;
pub mod graph;
pub mod index;
pub mod options;
pub mod plane;
pub mod properties;
pub mod text;
pub mod unions;
pub mod webhooks;

use foldhash::HashMap;
use wireterms_model::Diagnostic;
use wireterms_model::api::{Api, ErrorCase, ModelId, ModelKind, Operation, Type};

pub use self::back_end::{About, BackEnd};
use self::errors::ErrorKind;

pub struct Sdk<'a, 'd> {
    pub api: &'a Api<'d>,
    /// The errors that every operation declares.
    pub common_errors: Vec<&'a ErrorCase<'d>>,
    /// One for each tag.
    pub error_kinds: Vec<ErrorKind<'a, 'd>>,
    /// The security that most operations have.
    pub security: &'a [Vec<usize>],
    /// The client option for each scheme, in camel case.
    pub credentials: Vec<String>,
    /// The property and the value that select an object in its unions.
    tags: HashMap<ModelId, (&'d str, &'d str)>,
}

impl<'a, 'd> Sdk<'a, 'd> {
    pub fn new(api: &'a Api<'d>) -> Self {
        Self {
            api,
            common_errors: errors::common(api),
            error_kinds: errors::kinds(api),
            security: plane::usual_security(api),
            credentials: plane::credential_options(&api.schemes),
            tags: properties::tags(api),
        }
    }

    pub fn own_errors(
        &self,
        operation: &'a Operation<'d>,
    ) -> impl Iterator<Item = &'a ErrorCase<'d>> {
        let is_common = |case| self.common_errors.iter().any(|other| errors::is_same(other, case));
        operation.errors.iter().filter(move |case| !is_common(*case))
    }

    /// The position of the case's tag in `error_kinds`.
    pub fn kind_of(&self, case: &ErrorCase) -> usize {
        self.error_kinds.partition_point(|kind| kind.tag < case.tag.as_str())
    }

    /// Whether `ty` holds null. A model's own declaration never does, so each use adds it.
    pub fn is_nullable(&self, ty: &Type<'d>) -> bool {
        match ty {
            Type::Nullable(_) => true,
            Type::Model(id) => match &self.api.model(*id).kind {
                ModelKind::Alias(target) => self.is_nullable(target),
                ModelKind::Union(union) => union.variants.iter().any(|each| each.ty == Type::Null),
                _ => false,
            },
            _ => false,
        }
    }

    /// The warning for what a language cannot express in a model, or else in an operation.
    pub fn fallback(&self, holder: Option<ModelId>, language: &str, cause: &str) -> Diagnostic {
        let model = holder.map(|id| self.api.model(id));
        let name = model.map_or("an operation".to_owned(), |model| format!("`{}`", model.name));
        let message = format!("in {language}, {cause} in {name} becomes \"any JSON\"");
        match model.and_then(|model| model.source.schemas.first()?.as_object()) {
            Some(schema) => schema.diagnostic(message),
            None => Diagnostic::new(message, None),
        }
    }
}
