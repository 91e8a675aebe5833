//! Runs a compiled schema on a value.

use std::collections::HashSet;

use regex::Regex;
use serde_json::{Number, Value};

use super::compile::{Validator, items};
use super::content::{Content, decoded_length};
use super::formats::Format;
use super::numbers::{
    as_integer, compare_numbers, compare_texts, identity, is_multiple, is_within,
};
use super::objects::ObjectStep;
use super::report::{Fault, MAX_DEPTH, MAX_WRAPPERS, Report};
use super::unions::UnionStep;
use crate::meta::{Mirror, Refinement};

/// Each JSON type, and how a message names it.
const TYPES: [(&str, &str); 7] = [
    ("string", "a string"),
    ("integer", "an integer"),
    ("number", "a number"),
    ("boolean", "true or false"),
    ("array", "an array"),
    ("object", "an object"),
    ("null", "null"),
];

pub(super) struct Check {
    /// The schema's type apart from null. A raw schema that lists several is not checked for them.
    pub kind: Option<&'static str>,
    allows_null: bool,
    trims: bool,
    pub is_file: bool,
    pub steps: Vec<Step>,
    /// The author's, by keyword.
    messages: Value,
}

pub(super) enum Step {
    Reference(usize),
    Allowed(&'static str, Vec<Value>),
    Number(&'static str, Number),
    Size(&'static str, usize),
    Text(Box<TextStep>),
    Unique,
    Items { first: Vec<Check>, rest: Option<Box<Check>> },
    Object(Box<ObjectStep>),
    Also(Box<Check>),
    Union(UnionStep),
    Not(Box<Check>),
    Refine(&'static Refinement),
    Mirror(Mirror),
}

/// These build on each other, so only the first to fail is reported.
pub(super) struct TextStep {
    pub format: Option<Format>,
    pub pattern: Option<(String, Option<Regex>)>,
    pub decodes: Option<fn(&str) -> bool>,
    pub bounds: Vec<(&'static str, String)>,
    pub sizes: Vec<(&'static str, usize)>,
    pub content: Option<Content>,
}

impl Check {
    pub fn new(schema: &Value, steps: Vec<Step>) -> Self {
        let has_type = |name: &str| {
            schema["type"] == name || items(&schema["type"]).iter().any(|other| other == name)
        };
        Self {
            kind: TYPES.iter().map(|(name, _)| *name).find(|name| has_type(name)).filter(|_| {
                items(&schema["type"]).iter().filter(|name| *name != "null").count() < 2
            }),
            allows_null: has_type("null"),
            trims: schema["x-trim"] == true,
            is_file: schema["format"] == "binary",
            steps,
            messages: schema["x-messages"].clone(),
        }
    }

    pub fn fail(&self, keyword: &str, detail: &str, report: &mut Report) {
        report.add(|| Fault::Keyword(keyword, detail).into_issue(self.messages[keyword].as_str()));
    }

    pub fn fail_type(&self, kind: &str, report: &mut Report) {
        self.fail(
            "type",
            TYPES.iter().find(|(name, _)| *name == kind).map_or(kind, |(_, noun)| noun),
            report,
        );
    }

    fn has_type(&self, value: &mut Value) -> bool {
        match (self.kind, &mut *value) {
            (None, _) | (Some("string"), Value::String(_)) | (Some("number"), Value::Number(_)) => {
                true
            }
            (Some("boolean"), Value::Bool(_))
            | (Some("array"), Value::Array(_))
            | (Some("object"), Value::Object(_)) => true,
            (Some("integer"), Value::Number(number)) => {
                as_integer(number).map(|integer| *number = integer).is_some()
            }
            (_, other) => self.allows_null && other.is_null(),
        }
    }
}

/// `"a"`, or `one of "a", "b"`.
pub(super) fn choices(values: &[Value]) -> String {
    const MAX_LISTED: usize = 10;
    match values {
        [only] => only.to_string(),
        _ if values.len() > MAX_LISTED || values.is_empty() => {
            "one of the allowed values".to_owned()
        }
        _ => {
            format!("one of {}", values.iter().map(Value::to_string).collect::<Vec<_>>().join(", "))
        }
    }
}

/// What JavaScript's `trim` removes.
fn is_space(character: char) -> bool {
    (character.is_whitespace() && character != '\u{85}') || character == '\u{FEFF}'
}

impl Validator {
    pub(super) fn check(&self, check: &Check, value: &mut Value, report: &mut Report) {
        if !check.has_type(value) {
            return check.fail_type(check.kind.unwrap_or_default(), report);
        }
        if let (true, Value::String(text)) = (check.trims, &mut *value) {
            *text = text.trim_matches(is_space).to_owned();
        }
        let count_before = report.count;
        for step in &check.steps {
            match (step, &mut *value) {
                (Step::Reference(index), value) => self.reference(*index, value, report),
                (Step::Allowed(keyword, values), value) if !is_among(value, values) => {
                    check.fail(keyword, &choices(values), report);
                }
                (Step::Number(keyword, limit), Value::Number(number)) => {
                    let passes = if *keyword == "multipleOf" {
                        is_multiple(number, limit)
                    } else {
                        is_within(keyword, compare_numbers(number, limit))
                    };
                    if !passes {
                        check.fail(keyword, &limit.to_string(), report);
                    }
                }
                (Step::Size(keyword, limit), value)
                    if size(keyword, value)
                        .is_some_and(|size| !is_within(keyword, size.cmp(limit))) =>
                {
                    check.fail(keyword, &limit.to_string(), report);
                }
                (Step::Text(step), Value::String(text)) => self.text(check, step, text, report),
                (Step::Unique, Value::Array(items)) => {
                    let mut seen = HashSet::with_capacity(items.len());
                    if !items.iter().all(|item| seen.insert(identity(item))) {
                        check.fail("uniqueItems", "", report);
                    }
                }
                (Step::Items { first, rest }, Value::Array(items)) => {
                    let checks =
                        first.iter().chain(rest.iter().flat_map(|rest| std::iter::repeat(&**rest)));
                    for (index, (item, check)) in items.iter_mut().zip(checks).enumerate() {
                        report.at(index, |report| self.check(check, item, report));
                    }
                }
                (Step::Object(step), Value::Object(entries)) => {
                    self.object(check, step, entries, report)
                }
                (Step::Also(other), value) => self.check(other, value, report),
                (Step::Union(step), value) => self.union(check, step, value, report),
                (Step::Not(other), value) => {
                    let issues = report.trial(|report| self.check(other, value, report));
                    if issues.is_empty() {
                        check.fail("not", "", report);
                    }
                }
                (Step::Refine(refinement), value)
                    if (refinement.despite_issues || report.count == count_before)
                        && !report.is_too_deep =>
                {
                    (refinement.run)(value).into_iter().for_each(|issue| report.add(|| issue));
                }
                (Step::Mirror(mirror), value) if (mirror.read)(value).is_err() => {
                    report.add(|| Fault::Undecodable.into_issue(None));
                }
                _ => {}
            }
        }
    }

    fn reference(&self, index: usize, value: &mut Value, report: &mut Report) {
        report.is_too_deep |= report.depth > MAX_DEPTH || report.references > MAX_WRAPPERS;
        if !report.is_too_deep {
            report.references += 1;
            self.check(&self.definitions[index], value, report);
            report.references -= 1;
        }
    }

    fn text(&self, check: &Check, step: &TextStep, text: &mut String, report: &mut Report) {
        let is_outside = |(keyword, limit): &&(&str, String)| {
            compare_texts(text, limit).is_some_and(|order| !is_within(keyword, order))
        };
        if let Some(format) = step.format.filter(|format| !(format.accepts)(text)) {
            check.fail("format", format.noun, report);
        } else if let Some((source, _)) = step
            .pattern
            .as_ref()
            .filter(|(_, regex)| !regex.as_ref().is_some_and(|regex| regex.is_match(text)))
        {
            check.fail("pattern", source, report);
        } else if let Some((keyword, limit)) = step.bounds.iter().find(is_outside) {
            check.fail(keyword, limit, report);
        } else if let Some((keyword, limit)) = step
            .sizes
            .iter()
            .find(|(keyword, limit)| !is_within(keyword, decoded_length(text).cmp(limit)))
        {
            check.fail(keyword, &limit.to_string(), report);
        } else if step.decodes.is_some_and(|decodes| !decodes(text)) {
            report.add(|| Fault::Undecodable.into_issue(None));
        } else if let Some(content) = &step.content {
            self.content(check, content, text, report);
        }
    }
}

fn size(keyword: &str, value: &Value) -> Option<usize> {
    match value {
        Value::String(text) if keyword.ends_with("Length") => Some(text.chars().count()),
        Value::Array(items) if keyword.ends_with("Items") => Some(items.len()),
        Value::Object(entries) if keyword.ends_with("Properties") => Some(entries.len()),
        _ => None,
    }
}

fn is_among(value: &Value, allowed: &[Value]) -> bool {
    allowed
        .iter()
        .any(|each| each == value || (!value.is_string() && identity(each) == identity(value)))
}
