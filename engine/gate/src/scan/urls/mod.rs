//! As much of a URL as can be known without running the code that builds it.
//!
//! `names` records what a file defines, `reading` follows an expression through those names, and
//! `shared` carries constants, fields and helpers from one file to another.

mod builders;
mod names;
mod reading;
mod shared;

pub use self::builders::is_builder;
pub use self::names::Names;
pub use self::reading::{Reader, Reading};
pub use self::shared::Shared;
pub use super::strings::UNKNOWN;

/// Unknown text that is named like the URL of one resource, such as `self.url` or `repoPath`.
pub const RESOURCE: char = '\u{2}';
/// Unknown text that is named like a folder or a web site, such as `cacheDir` or `DOCS_URL`.
pub const ELSEWHERE: char = '\u{3}';
pub const UNKNOWNS: [char; 3] = [UNKNOWN, RESOURCE, ELSEWHERE];

/// The string literals of all the grammars.
pub fn is_literal(kind: &str) -> bool {
    matches!(
        kind,
        "string"
            | "template_string"
            | "concatenated_string"
            | "string_literal"
            | "interpreted_string_literal"
            | "raw_string_literal"
    )
}

/// The plain text inside a literal.
pub fn is_fragment(kind: &str) -> bool {
    kind == "string_fragment"
        || kind.ends_with("string_content")
        || kind.ends_with("literal_content")
}

pub fn is_function(kind: &str) -> bool {
    matches!(
        kind,
        "function_declaration"
            | "function_expression"
            | "arrow_function"
            | "method_definition"
            | "function_definition"
            | "lambda"
            | "method_declaration"
            | "func_literal"
            | "function_item"
            | "closure_expression"
    )
}

/// A key with its value, in an object, a struct or a call's arguments.
pub fn is_pair(kind: &str) -> bool {
    matches!(kind, "pair" | "keyword_argument" | "keyed_element" | "field_initializer")
}

/// What has the value of its first child.
pub fn is_wrapper(kind: &str) -> bool {
    matches!(
        kind,
        "template_substitution"
            | "interpolation"
            | "parenthesized_expression"
            | "reference_expression"
            | "expression_list"
            | "as_expression"
            | "satisfies_expression"
            | "non_null_expression"
            | "try_expression"
            | "literal_element"
            | "jsx_expression"
    )
}
