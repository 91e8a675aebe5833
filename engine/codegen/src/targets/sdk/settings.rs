//! The table `[sdk]`, which holds for every language.

use serde::Deserialize;
use wireterms_model::api::Naming;

#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub struct Settings {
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
    pub const KEYS: &[&str] = &["names"];
}
