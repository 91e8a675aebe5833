//! What can be generated, by the name that users give it.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, Visitor};

use super::{LANGUAGES, Language};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    OpenApi,
    Sdk(&'static Language),
    Mcp,
    Docs,
}

impl Target {
    /// The document, and the SDK in the first language.
    pub const DEFAULT: [Self; 2] = [Self::OpenApi, Self::Sdk(&LANGUAGES[0])];

    pub fn all() -> impl Iterator<Item = Self> {
        let sdks = LANGUAGES.iter().map(Self::Sdk);
        [Self::OpenApi].into_iter().chain(sdks).chain([Self::Mcp, Self::Docs])
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|target| target.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::OpenApi => "openapi",
            Self::Sdk(language) => language.id,
            Self::Mcp => "mcp",
            Self::Docs => "docs",
        }
    }

    /// What it writes.
    pub fn summary(self) -> String {
        match self {
            Self::OpenApi => "One OpenAPI 3.1 document for each plane".to_owned(),
            Self::Sdk(Language { about, .. }) => {
                format!("One {} {} for each plane", about.name, about.unit)
            }
            Self::Mcp => "The definitions of each plane's MCP tools".to_owned(),
            Self::Docs => "A reference site for each plane".to_owned(),
        }
    }

    /// The target and the plane that a generated file belongs to.
    pub fn owner_of(path: &str) -> Option<(Self, &str)> {
        let mut parts = path.split('/');
        let target = Self::named(parts.next()?)?;
        let mut plane = parts.next()?;
        if target == Self::OpenApi {
            plane = plane.strip_suffix(".json").or(plane.strip_suffix(".yaml"))?;
        }
        Some((target, plane))
    }
}

impl<'de> Deserialize<'de> for Target {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(TargetName)
    }
}

/// An error from inside a visitor gets the place of the name, and not of the list that holds it.
struct TargetName;

impl Visitor<'_> for TargetName {
    type Value = Target;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let names: Vec<_> = Target::all().map(|target| format!("`{}`", target.name())).collect();
        write!(formatter, "one of {}", names.join(", "))
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<Target, E> {
        let expected: &dyn de::Expected = &self;
        Target::named(name)
            .ok_or_else(|| E::custom(format!("unknown variant `{name}`, expected {expected}")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_belongs_to_a_target_and_a_plane() {
        assert_eq!(Target::owner_of("openapi/admin.yaml"), Some((Target::OpenApi, "admin")));
        assert_eq!(Target::owner_of("docs/admin/index.html"), Some((Target::Docs, "admin")));
        assert_eq!(Target::owner_of("openapi/notes.txt"), None);
        assert_eq!(Target::owner_of("notes/admin/a"), None);
    }

    #[test]
    fn an_unknown_name_is_refused_with_the_known_ones() {
        let error = serde_json::from_str::<Target>("\"cobol\"").unwrap_err().to_string();
        assert!(
            error.starts_with("unknown variant `cobol`, expected one of `openapi`, `typescript`"),
            "{error}"
        );
    }
}
