//! A pattern in two spellings with one meaning: ECMAScript's for documents, and the
//! regex crate's, which the macros derive from it and which runs in linear time.

use std::sync::OnceLock;

use regex::Regex;

/// A pattern that a macro has checked.
pub struct Pattern {
    pub(crate) source: &'static str,
    translated: &'static str,
    compiled: OnceLock<Option<Regex>>,
}

impl Pattern {
    /// Takes the pattern as written, and as translated for the regex crate.
    pub const fn new(source: &'static str, translated: &'static str) -> Self {
        Self { source, translated, compiled: OnceLock::new() }
    }

    /// A pattern too large to compile matches nothing; building the document reports it.
    pub(crate) fn is_match(&self, text: &str) -> bool {
        self.regex().is_some_and(|regex| regex.is_match(text))
    }

    pub(crate) fn regex(&self) -> Option<&Regex> {
        self.compiled.get_or_init(|| Regex::new(self.translated).ok()).as_ref()
    }
}
