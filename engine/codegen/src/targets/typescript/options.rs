//! The settings of this language's SDK.

use serde::Deserialize;

use super::names::is_reserved_type;
use crate::targets::sdk::About;
use crate::targets::sdk::helpers::Helpers;
use crate::targets::sdk::options::Version;

pub const ABOUT: About = About {
    name: "TypeScript",
    unit: "package",
    keys: &["int64", "package", "client", "version", "entry"],
    helpers: Some(HELPERS),
};

const HELPERS: Helpers = Helpers {
    entry: "index.ts",
    forms: &[
        ("helpers.ts", r#"export * from "./helpers.js";"#),
        ("helpers/index.ts", r#"export * from "./helpers/index.js";"#),
    ],
};

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Options {
    pub(super) int64: Int64,
    pub(super) package: Option<PackageName>,
    pub(super) version: Option<Version>,
    pub(super) client: Option<ClientName>,
    pub(super) entry: Entry,
}

/// What the package's name leads to.
#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Entry {
    #[default]
    Dist,
    /// For a workspace, whose tools then need no build of it.
    Source,
}

#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Int64 {
    /// An integer that a number cannot hold is an error.
    #[default]
    Number,
    BigInt,
}

/// An npm name, in which `{plane}` stands for the plane's.
#[derive(Deserialize)]
#[serde(try_from = "String")]
pub(super) struct PackageName(pub String);

impl TryFrom<String> for PackageName {
    type Error = &'static str;

    fn try_from(name: String) -> Result<Self, Self::Error> {
        let filled = name.replace("{plane}", "plane");
        let is_part = |part: &str| {
            part.starts_with(|first: char| first.is_ascii_alphanumeric())
                && part.bytes().all(|byte| {
                    byte.is_ascii_lowercase() || byte.is_ascii_digit() || b"-._".contains(&byte)
                })
        };
        let is_valid = match filled.strip_prefix('@') {
            Some(scoped) => {
                scoped.split_once('/').is_some_and(|(scope, rest)| is_part(scope) && is_part(rest))
            }
            None => is_part(&filled),
        };
        if is_valid {
            Ok(Self(name))
        } else {
            Err("expected an npm package name in lower case, such as \"@acme/{plane}\"")
        }
    }
}

#[derive(Deserialize)]
#[serde(try_from = "String")]
pub(super) struct ClientName(pub String);

impl TryFrom<String> for ClientName {
    type Error = &'static str;

    fn try_from(name: String) -> Result<Self, Self::Error> {
        let is_valid = name.starts_with(|first: char| first.is_ascii_uppercase())
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric())
            && !is_reserved_type(&name);
        if is_valid {
            Ok(Self(name))
        } else {
            Err("expected a class name that the SDK does not use, such as \"Acme\"")
        }
    }
}
