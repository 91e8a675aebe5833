//! A string, taken apart as a URL.

use crate::scan::calls::VERBS;
use crate::scan::urls::{ELSEWHERE, RESOURCE, UNKNOWN, UNKNOWNS};

/// What stands before the first segment.
#[derive(PartialEq)]
pub enum Start {
    /// Without the port.
    Host(String),
    Slash,
    /// The first segment starts with a variable, which may hold the server's URL.
    Variable,
    /// The same, but the variable may also hold the first segments of the path.
    Resource,
    Relative,
}

pub struct Url {
    /// Of `POST /tasks` or `POST:/tasks`.
    pub method: Option<&'static str>,
    pub start: Start,
    /// A placeholder such as `:id` or `{id}` is `UNKNOWN` here.
    pub segments: Vec<String>,
    /// Whether it has no slash or query, so that it may as well be any key or name.
    pub is_one_word: bool,
}

impl Url {
    /// `None` for a sentence, a file's path and the like.
    pub fn parse(text: &str) -> Option<Self> {
        let (method, text) = without_method(text);
        let path = without_query(text);
        if path.contains(char::is_whitespace) || path.starts_with(ELSEWHERE) {
            return None;
        }
        let known = path.replace(UNKNOWNS, &UNKNOWN.to_string());
        let (start, rest) = match known.split_once("//") {
            Some((scheme, rest)) if is_scheme(scheme) => {
                let (authority, rest) = rest.split_once('/').unwrap_or((rest, ""));
                (Start::Host(authority.split(':').next()?.to_owned()), rest)
            }
            _ if path.starts_with('/') => (Start::Slash, known.as_str()),
            _ if path.starts_with(RESOURCE) => (Start::Resource, known.as_str()),
            _ if path.starts_with([UNKNOWN, '{', '%']) => (Start::Variable, known.as_str()),
            _ => (Start::Relative, known.as_str()),
        };
        let segments = rest.split('/').filter(|each| !each.is_empty()).map(segment).collect();
        Some(Self { method, start, segments, is_one_word: !text.contains(['/', '?']) })
    }

    /// This, as a client with that base URL would send it. `None` if it has a base of its own.
    pub fn under(&self, base: &str) -> Option<Self> {
        if !matches!(self.start, Start::Slash | Start::Relative) {
            return None;
        }
        let mut url = Self::parse(base)?;
        url.segments.extend_from_slice(&self.segments);
        Some(Self { method: self.method, is_one_word: false, ..url })
    }
}

/// `//host` has an empty one.
fn is_scheme(text: &str) -> bool {
    text.is_empty() || (text.ends_with(':') && !text.contains('/'))
}

fn without_method(text: &str) -> (Option<&'static str>, &str) {
    if let Some((word, rest)) = text.split_once([' ', ':'])
        && rest.starts_with(['/', UNKNOWN])
        && let Some(verb) = VERBS.into_iter().find(|verb| word.eq_ignore_ascii_case(verb))
    {
        return (Some(verb), rest);
    }
    (None, text)
}

fn without_query(text: &str) -> &str {
    for (index, mark) in text.match_indices(['?', '#']) {
        let (before, after) = text.split_at(index);
        // `/:kind?/form` has an optional parameter.
        if mark == "#" || !after.starts_with("?/") {
            // `/tasks{?limit}` is a URI template.
            return before.trim_end_matches('{');
        }
    }
    text
}

fn segment(text: &str) -> String {
    let is_placeholder = text.starts_with([':', '<', '$'])
        || matches!(text, "%s" | "%d" | "%v")
        || (text.starts_with('{') && text.ends_with('}'));
    if is_placeholder { UNKNOWN.into() } else { text.to_owned() }
}
