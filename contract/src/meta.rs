//! What an author says about a type, a field or a variant: its docs, metadata and rules.

#![allow(missing_docs)]

use serde_json::Value;

use crate::issue::Issue;
use crate::pattern::Pattern;
use crate::raw::Raw;

pub struct Meta {
    pub docs: &'static str,
    pub title: &'static str,
    pub deprecated: bool,
    pub read_only: bool,
    pub write_only: bool,
    /// An `Option` that may be absent, but not null.
    pub not_null: bool,
    /// An `Option` that is always there.
    pub required: bool,
    /// A union of which a value fits only one member.
    pub is_exclusive: bool,
    pub spelling: Spelling,
    /// Keywords that no option gives.
    pub raw: &'static [Raw],
    /// Gives an object.
    pub annotations: Option<fn() -> Value>,
    /// Gives an array.
    pub examples: Option<fn() -> Value>,
    /// Gives an object.
    pub extensions: Option<fn() -> Value>,
    pub default: Option<fn() -> serde_json::Result<Value>>,
    pub rules: &'static [Rule],
    pub refinements: &'static [Refinement],
    /// Set for `#[field(as = …)]`.
    pub mirror: Option<Mirror>,
}

impl Meta {
    pub const NONE: Self = Self {
        docs: "",
        title: "",
        deprecated: false,
        read_only: false,
        write_only: false,
        not_null: false,
        required: false,
        is_exclusive: false,
        spelling: Spelling::USUAL,
        raw: &[],
        annotations: None,
        examples: None,
        extensions: None,
        default: None,
        rules: &[],
        refinements: &[],
        mirror: None,
    };
}

/// How a parameter becomes text, in OpenAPI's words.
#[derive(Clone, Copy, PartialEq)]
pub struct Spelling {
    pub style: &'static str,
    pub explode: Option<bool>,
    pub allow_reserved: bool,
}

impl Spelling {
    pub const USUAL: Self = Self { style: "", explode: None, allow_reserved: false };
}

pub struct Rule {
    /// The JSON Schema keyword, as it is for a number, a string or an array.
    pub keyword: &'static str,
    pub value: RuleValue,
    pub message: Option<&'static str>,
}

pub enum RuleValue {
    /// The usual case, which needs no function to be compiled.
    Whole(u64),
    Json(fn() -> Value),
    Pattern(fn() -> &'static Pattern),
    /// The rule is the type's own, and only its message is the author's.
    Implied,
}

/// An author's function, wrapped so that it can be run on JSON.
pub struct Refinement {
    pub name: &'static str,
    /// A check of a whole struct is worth running even when a field has broken a rule.
    pub despite_issues: bool,
    pub run: fn(&Value) -> Vec<Issue>,
}

/// Runs the real type of a field whose JSON form is described by another.
#[derive(Clone, Copy)]
pub struct Mirror {
    pub read: fn(&Value) -> serde_json::Result<()>,
    /// Reads a value and writes it again. `None` if the field is never written.
    pub rewrite: Option<fn(&Value) -> serde_json::Result<Value>>,
}

/// Lets the compiler refuse a rule on a type that it means nothing for.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot take a rule of the kind `{Kind}`",
    label = "this rule does not apply to the field's type",
    note = "text takes `min_length`, `pattern` and `trim`; numbers and dates `min` and `max`; lists and maps `min_items`"
)]
pub trait Takes<Kind> {}

pub struct TextRule;
pub struct RangeRule;
pub struct MultipleRule;
pub struct CountRule;
pub struct UniqueRule;
pub struct BytesRule;

/// Compiles only if `T` takes rules of this kind.
pub const fn rule_for<T: Takes<Kind> + ?Sized, Kind>(rule: Rule) -> Rule {
    rule
}
