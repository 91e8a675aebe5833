//! What is decided once about a plane for every SDK. A language's folder only spells it.

pub mod back_end;
pub mod calls;
pub mod errors;
pub mod graph;
pub mod groups;
pub mod helpers;
pub mod homes;
pub mod index;
mod leaves;
pub mod license;
pub mod limits;
pub mod metadata;
pub mod options;
pub mod pages;
pub mod plane;
pub mod properties;
pub mod sample;
mod settings;
pub mod spec;
pub mod text;
pub mod unions;
pub mod webhooks;

use foldhash::HashMap;
use wireterms_model::Diagnostic;
use wireterms_model::api::{Api, ErrorCase, ModelId, ModelKind, Type};

pub use self::back_end::{About, BackEnd};
use self::calls::{Call, Planner};
use self::errors::ErrorKind;
pub use self::settings::Settings;

pub struct Sdk<'a, 'd> {
    pub api: &'a Api<'d>,
    pub settings: Settings,
    /// For each group, the plan of each method.
    pub calls: Vec<Vec<Call<'a, 'd>>>,
    /// The errors that every operation declares.
    pub common_errors: Vec<&'a ErrorCase<'d>>,
    /// One for each tag.
    pub error_kinds: Vec<ErrorKind<'a, 'd>>,
    /// The security that most operations have.
    pub security: &'a [Vec<usize>],
    /// The client option for each scheme, in camel case.
    pub credentials: Vec<String>,
    parents: Vec<Option<usize>>,
    tags: HashMap<ModelId, properties::Tag<'d>>,
}

impl<'a, 'd> Sdk<'a, 'd> {
    /// With the default settings.
    pub fn new(api: &'a Api<'d>) -> Self {
        Self::with_settings(api, Settings::default())
    }

    pub fn with_settings(api: &'a Api<'d>, settings: Settings) -> Self {
        let common_errors = errors::common(api);
        let security = plane::usual_security(api);
        let planner = Planner { api, usual_security: security, common_errors: &common_errors };
        Self {
            api,
            settings,
            calls: api.groups.iter().map(|group| planner.calls(group)).collect(),
            common_errors,
            error_kinds: errors::kinds(api),
            security,
            credentials: plane::credential_options(&api.schemes),
            parents: groups::parents(api),
            tags: properties::tags(api),
        }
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

    /// The warning that a language cannot express `cause`. Without a `holder`, it is in an operation.
    pub fn fallback(&self, holder: Option<ModelId>, language: &str, cause: &str) -> Diagnostic {
        let model = holder.map(|id| self.api.model(id));
        let name = match model {
            Some(model) => format!("`{}`", model.name),
            None => "an operation".to_owned(),
        };
        let message = format!("in {language}, {cause} in {name} becomes \"any JSON\"");
        match model.and_then(|model| model.source.schemas.first()?.as_object()) {
            Some(schema) => schema.diagnostic(message),
            None => Diagnostic::new(message, None),
        }
    }
}
