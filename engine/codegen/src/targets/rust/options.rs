//! The settings of this language's SDK.

use serde::Deserialize;

use crate::targets::sdk::About;
use crate::targets::sdk::options::{PackageName, Version};

pub const ABOUT: About =
    About { name: "Rust", unit: "crate", keys: &["package", "version", "license"] };

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Options {
    pub(super) package: Option<PackageName>,
    pub(super) version: Option<Version>,
    /// Wins over the licence of `[sdk]`.
    pub(super) license: Option<String>,
}
