//! The settings of this language's SDK.

use serde::Deserialize;

use super::names::is_reserved_type;
use crate::targets::sdk::About;
use crate::targets::sdk::helpers::Helpers;
use crate::targets::sdk::options::{PackageName, Version};

pub const ABOUT: About = About {
    name: "Python",
    unit: "package",
    keys: &["package", "client", "version"],
    helpers: Some(HELPERS),
};

const EXPORT_HELPERS: &str = "from .helpers import *";
const HELPERS: Helpers = Helpers {
    entry: "__init__.py",
    forms: &[("helpers.py", EXPORT_HELPERS), ("helpers/__init__.py", EXPORT_HELPERS)],
};

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Options {
    pub(super) package: Option<PackageName>,
    pub(super) version: Option<Version>,
    pub(super) client: Option<ClientName>,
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

/// PyPI knows only some kinds of pre-release: `1.0.0-rc.1` is `1.0.0rc1`, and any other a `.dev`.
pub(super) fn pypi_version(version: &str) -> String {
    let version = version.split('+').next().unwrap_or_default();
    let Some((release, pre)) = version.split_once('-') else { return version.to_owned() };
    let kinds = [("alpha", "a"), ("beta", "b"), ("rc", "rc")];
    let kind =
        kinds.into_iter().find(|(word, _)| pre.starts_with(word)).map_or(".dev", |(_, kind)| kind);
    let number = pre
        .split(|each: char| !each.is_ascii_digit())
        .find_map(|digits| digits.parse::<u32>().ok());
    format!("{release}{kind}{}", number.unwrap_or(0))
}
