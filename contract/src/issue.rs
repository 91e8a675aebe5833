//! What a `Validation` error reports.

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
