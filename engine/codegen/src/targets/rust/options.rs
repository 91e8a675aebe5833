//! The settings of this language's SDK.

use serde::Deserialize;

use crate::targets::sdk::options::{PackageName, Version};

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Options {
    pub(super) package: Option<PackageName>,
    pub(super) version: Option<Version>,
    /// An SPDX expression, which a crate needs to be published.
    pub(super) license: Option<String>,
}
