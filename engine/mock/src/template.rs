//! Matches a request's path against one with placeholders.

use std::sync::OnceLock;

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use regex::{Captures, Regex};
use wireterms_model::Json;

/// What a document's path may hold, and a URL may not.
const NOT_IN_URL: &AsciiSet = &CONTROLS.add(b' ');

pub struct Template {
    /// Requests that do not start with this are not worth the pattern.
    start: String,
    /// The pattern's text. Two templates with the same match the same paths.
    pub source: String,
    pattern: OnceLock<Option<Regex>>,
    names: Vec<String>,
}

impl Template {
    /// For the whole of a path.
    pub fn whole(path: &str) -> Self {
        let mut template = Self::prefix(path);
        template.source.push('$');
        template
    }

    /// For the path of a server's URL. Its variables stay placeholders, unless one starts the URL.
    pub fn of_server(server: &Json) -> Option<Self> {
        let mut url = server.at("url").as_str()?.to_owned();
        if let Some((name, rest)) = url.strip_prefix('{').and_then(|rest| rest.split_once('}')) {
            let default = server.at("variables").at(name).at("default");
            url = format!("{}{rest}", default.as_str().unwrap_or_default());
        }
        let path = match url.split_once("//") {
            Some((_, after_scheme)) => after_scheme.split_once('/')?.1,
            None => &url,
        };
        match path.trim_matches('/') {
            "" => None,
            path => Some(Self::prefix(&format!("/{path}"))),
        }
    }

    fn prefix(path: &str) -> Self {
        let encoded = |text| utf8_percent_encode(text, NOT_IN_URL).to_string();
        let mut pieces = path.split(['#', '?']).next().unwrap_or_default().split('{');
        let start = encoded(pieces.next().unwrap_or_default());
        let mut source = format!("^{}", regex::escape(&start));
        let mut names = Vec::new();
        for piece in pieces {
            let (name, text) = piece.split_once('}').unwrap_or((piece, ""));
            names.push(name.to_owned());
            source += "([^/]+)";
            source += &regex::escape(&encoded(text));
        }
        Self { start, source, pattern: OnceLock::new(), names }
    }

    /// What follows the part of `path` that matches.
    pub fn strip_from<'p>(&self, path: &'p str) -> Option<&'p str> {
        Some(&path[self.captures(path)?.get(0)?.end()..])
    }

    /// Each placeholder's name and its text, if `path` matches.
    pub fn values(&self, path: &str) -> Option<Vec<(String, String)>> {
        let captures = self.captures(path)?;
        let texts = captures.iter().skip(1).flatten().map(|text| text.as_str().to_owned());
        Some(self.names.iter().cloned().zip(texts).collect())
    }

    fn captures<'p>(&self, path: &'p str) -> Option<Captures<'p>> {
        if !path.starts_with(&self.start) {
            return None;
        }
        self.pattern.get_or_init(|| Regex::new(&self.source).ok()).as_ref()?.captures(path)
    }
}
