//! The parts of URLs that one file defines and another may use.

use std::collections::HashMap;

/// Imports are not followed. A name counts if all the files that define it agree on its text.
#[derive(Default)]
pub struct Shared(HashMap<String, Option<String>>);

impl Shared {
    pub fn add(&mut self, key: &str, text: &str) {
        let known = self.0.entry(key.to_owned()).or_insert_with(|| Some(text.to_owned()));
        if known.as_deref() != Some(text) {
            *known = None;
        }
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        self.0.get(key)?.as_deref()
    }
}
