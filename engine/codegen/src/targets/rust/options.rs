//! The settings of this language's SDK.

use serde::Deserialize;

use crate::targets::sdk::About;
use crate::targets::sdk::helpers::Helpers;
use crate::targets::sdk::options::{PackageName, Version};

pub const ABOUT: About = About {
    name: "Rust",
    unit: "crate",
    keys: &["package", "version", "license"],
    helpers: Some(HELPERS),
};

/// A module that only adds methods has nothing to import.
const EXPORT_HELPERS: &str =
    "pub mod helpers;\n#[allow(unused_imports)]\npub use self::helpers::*;";
const HELPERS: Helpers = Helpers {
    entry: "lib.rs",
    forms: &[("helpers.rs", EXPORT_HELPERS), ("helpers/mod.rs", EXPORT_HELPERS)],
};

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Options {
    pub(super) package: Option<PackageName>,
    pub(super) version: Option<Version>,
    /// Wins over the licence of `[sdk]`.
    pub(super) license: Option<String>,
}
