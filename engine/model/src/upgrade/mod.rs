//! Makes a bundled document valid OpenAPI 3.1: older versions are converted, and slips
//! that have an obvious reading are repaired with a warning. Later stages can then
//! trust the shape of what they read.

mod keys;
mod objects;
mod operations;
mod schema;
mod security;
mod swagger;

use crate::diagnostic::Diagnostic;
use crate::json::Object;
use crate::walk::{Kind, walk_mut};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Version {
    Swagger2,
    OpenApi30,
    OpenApi31,
}

impl Version {
    pub fn of(root: &Object) -> Result<Self, Diagnostic> {
        let Some((key, text)) = ["openapi", "swagger"]
            .into_iter()
            .find_map(|key| Some((key, root.at(key).scalar_text()?)))
        else {
            return Err(root.diagnostic(
                "this is not an OpenAPI document: it has no `openapi` or `swagger` version",
            ));
        };
        let mut numbers = text.trim().split('.');
        match (numbers.next(), numbers.next()) {
            (Some("2"), Some("0") | None) => Ok(Self::Swagger2),
            (Some("3"), Some("0") | None) => Ok(Self::OpenApi30),
            (Some("3"), Some("1")) => Ok(Self::OpenApi31),
            _ => Err(root
                .diagnostic_at(key, format!("version {text} is not supported"))
                .with_help("use OpenAPI 3.1, 3.0 or Swagger 2.0")),
        }
    }
}

struct Upgrader<'a> {
    version: Version,
    warnings: &'a mut Vec<Diagnostic>,
}

impl Upgrader<'_> {
    fn warn(&mut self, object: &Object, key: &str, message: impl Into<String>) {
        self.warnings.push(object.diagnostic_at(key, message));
    }
}

pub(crate) fn upgrade(
    root: &mut Object,
    version: Version,
    warnings: &mut Vec<Diagnostic>,
) -> Result<(), Diagnostic> {
    if version == Version::Swagger2 {
        swagger::convert(root)?;
    }
    if !root.text("openapi").is_some_and(|text| text.starts_with("3.1.")) {
        root.take("swagger");
        root.shift_insert(0, "openapi".to_owned(), "3.1.0".into());
    }
    let mut upgrader = Upgrader { version, warnings };
    walk_mut(Kind::Document, root, &mut |kind, object| {
        if kind == Kind::Schema {
            upgrader.schema(object);
        } else {
            upgrader.object(kind, object)?;
        }
        upgrader.check_keys(kind, object)
    })?;
    upgrader.operations(root)?;
    upgrader.security(root);
    Ok(())
}
