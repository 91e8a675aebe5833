//! What is wrong with an input.

use std::fmt;

use crate::schema;

/// One thing that is wrong with an input.
#[schema(name = "ValidationIssue")]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Issue {
    /// The keys and indexes that lead to the value.
    pub path: Vec<PathSegment>,
    /// A stable name for the kind of fault.
    pub code: String,
    /// What is wrong, for a person to read.
    pub message: String,
}

/// One step into a JSON value.
#[schema(name = "ValidationPathSegment")]
#[derive(Clone, Debug, PartialEq, Eq)]
#[serde(untagged)]
pub enum PathSegment {
    /// A property of an object.
    Key(String),
    /// A position in an array.
    Index(u32),
}

/// Everything that is wrong with an input. It dereferences to a slice of [`Issue`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Issues(pub(crate) Vec<Issue>);

impl Issue {
    /// An issue with the value at hand.
    pub fn new(code: impl Into<String>, message: impl Into<String>) -> Self {
        Self { path: Vec::new(), code: code.into(), message: message.into() }
    }

    /// Points the issue one step further in.
    #[must_use]
    pub fn at(mut self, step: impl Into<PathSegment>) -> Self {
        self.path.push(step.into());
        self
    }
}

/// `items[0].name: Required`
impl fmt::Display for Issue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, step) in self.path.iter().enumerate() {
            match step {
                PathSegment::Key(key) => {
                    write!(f, "{}{}", if position == 0 { "" } else { "." }, key.escape_debug())?
                }
                PathSegment::Index(index) => write!(f, "[{index}]")?,
            }
        }
        write!(f, "{}{}", if self.path.is_empty() { "" } else { ": " }, self.message)
    }
}

impl From<&str> for PathSegment {
    fn from(key: &str) -> Self {
        Self::Key(key.to_owned())
    }
}

impl From<String> for PathSegment {
    fn from(key: String) -> Self {
        Self::Key(key)
    }
}

impl From<usize> for PathSegment {
    fn from(index: usize) -> Self {
        Self::Index(index.try_into().unwrap_or(u32::MAX))
    }
}

impl std::ops::Deref for Issues {
    type Target = [Issue];

    fn deref(&self) -> &[Issue] {
        &self.0
    }
}

impl IntoIterator for Issues {
    type Item = Issue;
    type IntoIter = std::vec::IntoIter<Issue>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl From<Vec<Issue>> for Issues {
    fn from(issues: Vec<Issue>) -> Self {
        Self(issues)
    }
}

impl From<Issue> for Issues {
    fn from(issue: Issue) -> Self {
        Self(vec![issue])
    }
}

/// One issue with the code `custom`.
impl From<String> for Issues {
    fn from(message: String) -> Self {
        Issue::new("custom", message).into()
    }
}

/// One issue with the code `custom`.
impl From<&str> for Issues {
    fn from(message: &str) -> Self {
        message.to_owned().into()
    }
}

impl fmt::Display for Issues {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.iter().map(Issue::to_string).collect::<Vec<_>>().join("; "))
    }
}

impl std::error::Error for Issues {}
