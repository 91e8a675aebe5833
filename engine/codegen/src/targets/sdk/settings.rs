//! The table `[sdk]`, which holds for every language.

use serde::Deserialize;

#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub struct Settings {}

impl Settings {
    /// Its fields.
    pub const KEYS: &[&str] = &[];
}
