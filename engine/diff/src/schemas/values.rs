//! Single values: those of an `enum` or a `const`, null and the booleans.

use wireterms_model::Json;
use wireterms_model::schema::SERVER_RULES;

use super::cases::{Case, Node, ValueType};
use super::scalars::{Range, divides, is_checked_format};
use super::{Comparer, Gap, Kind, Mode};

/// `None` for a pattern that cannot be read.
pub fn matches(pattern: &str, text: &str) -> Option<bool> {
    let regex = regress::Regex::with_flags(pattern, "u").or_else(|_| regress::Regex::new(pattern));
    Some(regex.ok()?.find(text).is_some())
}

/// Three-valued: one `false` decides, and otherwise one `None` leaves it open.
fn all(verdicts: impl IntoIterator<Item = Option<bool>>) -> Option<bool> {
    let mut result = Some(true);
    for verdict in verdicts {
        match verdict {
            Some(false) => return verdict,
            None => result = None,
            Some(true) => {}
        }
    }
    result
}

impl<'a> Node<'a> {
    pub fn accepts(&self, value: &Json, is_strict: bool, depth: usize) -> Option<bool> {
        const MAX_DEPTH: usize = 6;
        let cases = self.cases().filter(|_| depth < MAX_DEPTH)?;
        all(cases.iter().map(|case| case.accepts(value, is_strict, depth).map(|found| !found)))
            .map(|none| !none)
    }
}

impl<'a> Case<'a> {
    /// `None` if that cannot be told.
    pub fn accepts(&self, value: &Json, is_strict: bool, depth: usize) -> Option<bool> {
        let kind = ValueType::of(value);
        if !self.allows(kind, is_strict)
            || self.listed(kind).is_some_and(|all| !all.iter().any(|other| value.equals(other)))
        {
            return Some(false);
        }
        let own = match value {
            Json::Number(number) => Some(
                Range::of(self, kind).holds(number)
                    && self
                        .values("multipleOf")
                        .filter_map(Json::as_number)
                        .all(|step| divides(step, number)),
            ),
            Json::String(text) => {
                let length = text.chars().count() as f64;
                let fits = self.least("minLength") <= length && length <= self.most("maxLength");
                all(self
                    .values("pattern")
                    .filter_map(Json::as_str)
                    .map(|pattern| matches(pattern, text))
                    .chain([Some(fits)]))
            }
            Json::Array(_) | Json::Object(_) => self
                .keywords()
                .all(|key| {
                    matches!(key, "type" | "enum" | "const" | "$ref" | "allOf" | "anyOf" | "oneOf")
                })
                .then_some(true),
            Json::Null | Json::Bool(_) => Some(true),
        };
        let passes = |schema: &'a Json, is_strict| {
            self.node(vec![schema]).accepts(value, is_strict, depth + 1)
        };
        let fails = |schema: &'a Json, is_strict| passes(schema, is_strict).map(|found| !found);
        let branches = self.all.parts().filter_map(|part| Some((part, part.get("if")?))).map(
            |(part, test)| passes(part.at(if passes(test, true)? { "then" } else { "else" }), true),
        );
        let others = self
            .values("not")
            .map(|schema| fails(schema, true))
            .chain(self.rivals.iter().map(|rival| fails(rival, is_strict)));
        all([own].into_iter().chain(branches).chain(others))
    }
}

impl<'a> Comparer<'a> {
    pub(super) fn listed_value(
        &mut self,
        mode: Mode,
        sent: &Case<'a>,
        value: &Json,
        candidates: &[&Case<'a>],
    ) -> Option<Gap> {
        if sent.accepts(value, mode.is_strict, 0) == Some(false) {
            return None;
        }
        let is_shared = |other: &Case<'a>, keyword| {
            other.values(keyword).all(|own| {
                sent.values(keyword).any(|each| each == own)
                    || (keyword == "format" && !own.as_str().is_some_and(is_checked_format))
            })
        };
        // Formats are not run here, so a string must already have had them.
        let verdicts = candidates.iter().map(|other| {
            let is_known = value.as_str().is_none()
                || ["format"]
                    .into_iter()
                    .chain(SERVER_RULES)
                    .all(|keyword| is_shared(other, keyword));
            other
                .accepts(value, mode.is_strict, 0)
                .filter(|accepts| is_known || !accepts)
                .map(|accepts| !accepts)
        });
        match all(verdicts) {
            Some(false) => None,
            None => Some(Gap::new(
                Kind::Unproven,
                format!("whether `{value}` is allowed cannot be told"),
            )),
            Some(true) if value.is_null() => Some(Gap::new(Kind::Null, "null")),
            Some(true) => Some(Gap::new(
                Kind::Enum,
                format!(
                    "`{}`",
                    value
                        .as_str()
                        .filter(|text| !text.is_empty())
                        .map_or_else(|| value.to_string(), str::to_owned)
                ),
            )),
        }
    }
}
