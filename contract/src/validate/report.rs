//! Collects issues, and holds every built-in code and message. No message repeats the value.

use crate::issue::{Issue, Issues, PathSegment};

pub(super) const MAX_ISSUES: usize = 100;
/// How many levels below the root a named type may be.
pub(super) const MAX_DEPTH: usize = 100;

/// How many named types may wrap one value.
pub(super) const MAX_WRAPPERS: usize = 32;

pub(super) enum Fault<'a> {
    /// A keyword of the schema, and its value as text.
    Keyword(&'a str, &'a str),
    Syntax(usize, usize),
    Undecodable,
    TooDeep,
}

impl Fault<'_> {
    fn describe(&self) -> (&'static str, String) {
        let (keyword, detail) = match *self {
            Self::Keyword(keyword, detail) => (keyword.trim_start_matches("x-"), detail),
            Self::Syntax(line, column) => {
                return ("invalid_json", format!("Is not JSON, from line {line}, column {column}"));
            }
            Self::Undecodable => return ("invalid_value", "Is not a valid value".to_owned()),
            Self::TooDeep => {
                return ("too_deep", format!("Is nested more than {MAX_DEPTH} levels deep"));
            }
        };
        let count = |side: &str, one: &str, many: &str| {
            format!("Must have at {side} {detail} {}", if detail == "1" { one } else { many })
        };
        match keyword {
            "type" => ("invalid_type", format!("Must be {detail}")),
            "required" => ("required", "Is required".to_owned()),
            "const" | "enum" => ("invalid_value", format!("Must be {detail}")),
            "minimum" => ("too_small", format!("Must be at least {detail}")),
            "exclusiveMinimum" => ("too_small", format!("Must be more than {detail}")),
            "maximum" => ("too_big", format!("Must be at most {detail}")),
            "exclusiveMaximum" => ("too_big", format!("Must be less than {detail}")),
            "multipleOf" => ("not_multiple_of", format!("Must be a multiple of {detail}")),
            "minLength" => ("too_short", count("least", "character", "characters")),
            "maxLength" => ("too_long", count("most", "character", "characters")),
            "minBytes" => ("too_short", count("least", "byte", "bytes")),
            "maxBytes" => ("too_long", count("most", "byte", "bytes")),
            "minItems" => ("too_few", count("least", "item", "items")),
            "maxItems" => ("too_many", count("most", "item", "items")),
            "minProperties" => ("too_few", count("least", "entry", "entries")),
            "maxProperties" => ("too_many", count("most", "entry", "entries")),
            "uniqueItems" => ("not_unique", "Must not repeat an item".to_owned()),
            "format" => ("invalid_format", format!("Must be {detail}")),
            "pattern" => ("invalid_format", format!("Must match the pattern {detail}")),
            "additionalProperties" => ("unknown_key", "Is not a known field".to_owned()),
            "propertyNames" => ("invalid_key", "Is not a valid key".to_owned()),
            "anyOf" => ("invalid_union", "Does not have any of the allowed forms".to_owned()),
            "oneOf" => ("invalid_union", "Has more than one of the allowed forms".to_owned()),
            _ => ("not_allowed", "Is not allowed".to_owned()),
        }
    }

    pub fn into_issue(self, own_message: Option<&str>) -> Issue {
        let (code, message) = self.describe();
        Issue::new(code, own_message.map_or(message, str::to_owned))
    }
}

#[derive(Default)]
pub(super) struct Report {
    /// Paths are relative to the value at hand, and grow as each level returns.
    pub issues: Vec<Issue>,
    /// Counts past the cap too.
    pub count: usize,
    pub depth: usize,
    /// References followed since the last step into the value. A type that is only itself has no end of them.
    pub references: usize,
    pub is_too_deep: bool,
}

impl Report {
    pub fn only(fault: Fault) -> Issues {
        fault.into_issue(None).into()
    }

    pub fn add(&mut self, issue: impl FnOnce() -> Issue) {
        self.count += 1;
        if self.issues.len() <= MAX_ISSUES {
            self.issues.push(issue());
        }
    }

    /// Runs `check` one step further into the value.
    pub fn at(&mut self, step: impl Into<PathSegment>, check: impl FnOnce(&mut Self)) {
        let mark = self.issues.len();
        let references = std::mem::take(&mut self.references);
        self.depth += 1;
        check(self);
        self.depth -= 1;
        self.references = references;
        if self.issues.len() > mark {
            let step = step.into();
            self.issues[mark..].iter_mut().for_each(|issue| issue.path.insert(0, step.clone()));
        }
    }

    /// The issues of `check`, which are not reported.
    pub fn trial(&mut self, check: impl FnOnce(&mut Self)) -> Vec<Issue> {
        let mut trial = Self { issues: Vec::new(), count: 0, ..*self };
        check(&mut trial);
        self.is_too_deep |= trial.is_too_deep;
        trial.issues
    }

    pub fn finish(self) -> Result<(), Issues> {
        if self.is_too_deep {
            return Err(Self::only(Fault::TooDeep));
        }
        let is_cut = self.issues.len() > MAX_ISSUES;
        let mut distinct = Vec::new();
        for issue in self.issues.into_iter().take(MAX_ISSUES) {
            if !distinct.contains(&issue) {
                distinct.push(issue);
            }
        }
        if is_cut {
            distinct.push(Issue::new(
                "too_many_issues",
                format!("Has more than {MAX_ISSUES} issues; the rest are left out"),
            ));
        }
        if distinct.is_empty() { Ok(()) } else { Err(Issues(distinct)) }
    }
}
