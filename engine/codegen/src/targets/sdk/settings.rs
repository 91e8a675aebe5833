//! The table `[sdk]`, which holds for every language.

use std::path::PathBuf;

use serde::Deserialize;
use wireterms_model::api::Naming;

use super::license::License;
use super::metadata::{Author, WebAddress};

#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub struct Settings {
    /// Whether an answer of the wrong shape is an error, unless a client says otherwise.
    check_responses: Option<bool>,
    pub(super) license: Option<License>,
    /// Copied into each package.
    pub license_file: Option<PathBuf>,
    pub(super) repository: Option<WebAddress>,
    pub(super) homepage: Option<WebAddress>,
    pub(super) authors: Option<Vec<Author>>,
    /// Whether a package exports the team's own module `helpers`, where it has one.
    pub helpers: bool,
    /// It takes effect when a plane is lowered, so the caller hands it to each.
    #[serde(with = "NamingWord")]
    pub names: Naming,
}

#[derive(Deserialize)]
#[serde(remote = "Naming", rename_all = "lowercase")]
enum NamingWord {
    Ids,
    Tidy,
}

impl Settings {
    /// Its fields.
    pub const KEYS: &[&str] = &[
        "names",
        "license",
        "license_file",
        "repository",
        "homepage",
        "authors",
        "helpers",
        "check_responses",
    ];

    pub fn checks_responses(&self) -> bool {
        self.check_responses.unwrap_or(true)
    }
}
