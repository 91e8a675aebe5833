//! The settings of this language's SDK.

use serde::Deserialize;

use super::names::is_reserved_package;
use crate::targets::sdk::About;
use crate::targets::sdk::options::Version;

pub const ABOUT: About =
    About { name: "Go", unit: "module", keys: &["module", "package", "version"], helpers: None };

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Options {
    pub(super) module: Option<ModulePath>,
    pub(super) package: Option<PackageName>,
    pub(super) version: Option<Version>,
}

/// `{plane}` stands for the plane's name.
#[derive(Deserialize)]
#[serde(try_from = "String")]
pub(super) struct ModulePath(pub String);

impl TryFrom<String> for ModulePath {
    type Error = &'static str;

    fn try_from(path: String) -> Result<Self, Self::Error> {
        let is_valid = path.replace("{plane}", "plane").split('/').all(|part| {
            part.starts_with(|first: char| first.is_ascii_alphanumeric())
                && !part.ends_with('.')
                && part.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-._~".contains(&byte))
        });
        if is_valid {
            Ok(Self(path))
        } else {
            Err("expected a module path, such as \"example.com/acme/{plane}\"")
        }
    }
}

#[derive(Deserialize)]
#[serde(try_from = "String")]
pub(super) struct PackageName(pub String);

impl TryFrom<String> for PackageName {
    type Error = &'static str;

    fn try_from(name: String) -> Result<Self, Self::Error> {
        let filled = name.replace("{plane}", "plane");
        let is_valid = filled.starts_with(|first: char| first.is_ascii_lowercase())
            && filled
                .bytes()
                .all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit() || byte == b'_')
            && !is_reserved_package(&filled);
        if is_valid {
            Ok(Self(name))
        } else {
            Err("expected a package name in lower case, such as \"acme\"")
        }
    }
}
