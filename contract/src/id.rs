//! The forms that a branded ID can take, checked here and described in the document alike.

use std::fmt;

use crate::pattern::Pattern;

/// The text that a string ID accepts.
pub enum IdForm {
    /// Any text.
    Text,
    /// Any text but the empty one.
    Opaque,
    /// The prefix, then letters, digits, `_` and `-`.
    Prefix(&'static str),
    /// A hyphenated UUID, kept in lower case.
    Uuid,
    /// Text that matches the author's pattern.
    Pattern(fn() -> &'static Pattern),
}

const UUID_PATTERN: &str = "^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$";

impl IdForm {
    /// Checks `text` and returns it in the spelling that IDs are compared in.
    pub fn parse(&self, brand: &'static str, mut text: String) -> Result<String, IdError> {
        if !self.accepts(&text) {
            return Err(IdError { brand, expected: self.expectation() });
        }
        if matches!(self, Self::Uuid) {
            text.make_ascii_lowercase();
        }
        Ok(text)
    }

    /// Reads an integer ID from text.
    pub fn parse_integer<T: std::str::FromStr>(
        brand: &'static str,
        text: &str,
    ) -> Result<T, IdError> {
        text.parse().map_err(|_| IdError { brand, expected: "an integer in range".to_owned() })
    }

    fn accepts(&self, text: &str) -> bool {
        match self {
            Self::Text => true,
            Self::Opaque => !text.is_empty(),
            Self::Prefix(prefix) => text.strip_prefix(prefix).is_some_and(|rest| {
                let allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"_-".contains(&byte);
                !rest.is_empty() && rest.bytes().all(allowed)
            }),
            Self::Uuid => is_uuid(text),
            Self::Pattern(pattern) => pattern().is_match(text),
        }
    }

    fn expectation(&self) -> String {
        match self {
            Self::Text | Self::Opaque => "text that is not empty".to_owned(),
            Self::Prefix(prefix) => format!("`{prefix}` followed by letters, digits, `_` or `-`"),
            Self::Uuid => "a UUID".to_owned(),
            Self::Pattern(pattern) => format!("text that matches `{}`", pattern().source),
        }
    }

    /// The JSON Schema pattern that accepts the same text.
    pub(crate) fn pattern(&self) -> Option<String> {
        match self {
            Self::Text | Self::Opaque => None,
            Self::Prefix(prefix) => {
                let mut pattern = String::from("^");
                for character in prefix.chars() {
                    if r"^$\.*+?()[]{}|".contains(character) {
                        pattern.push('\\');
                    }
                    pattern.push(character);
                }
                Some(pattern + "[A-Za-z0-9_-]+$")
            }
            Self::Uuid => Some(UUID_PATTERN.to_owned()),
            Self::Pattern(pattern) => Some(pattern().source.to_owned()),
        }
    }
}

pub(crate) fn is_uuid(text: &str) -> bool {
    text.len() == 36
        && text.bytes().enumerate().all(|(index, byte)| match index {
            8 | 13 | 18 | 23 => byte == b'-',
            _ => byte.is_ascii_hexdigit(),
        })
}

/// Text that does not have the form of the ID that it was parsed as.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IdError {
    brand: &'static str,
    expected: String,
}

impl fmt::Display for IdError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "not a valid {}: expected {}", self.brand, self.expected)
    }
}

impl std::error::Error for IdError {}
