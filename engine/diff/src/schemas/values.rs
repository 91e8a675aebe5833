//! Single values: those of an `enum` or a `const`, null and the booleans.

use wireterms_model::Json;
use wireterms_model::schema::SERVER_RULES;

use super::cases::{Case, Node, ValueType};
use super::numbers::{Range, divides, steps};
use super::strings::is_checked_format;
use super::{Gap, Kind, Mode, Reading};

/// How far `not`, `if` and `oneOf` are followed into each other.
const MAX_DEPTH: usize = 6;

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

fn any(verdicts: impl IntoIterator<Item = Option<bool>>) -> Option<bool> {
    not(all(verdicts.into_iter().map(not)))
}

fn not(verdict: Option<bool>) -> Option<bool> {
    Some(!verdict?)
}

impl Node<'_> {
    /// `None` if that cannot be told.
    pub fn accepts(&self, value: &Json, reading: Reading) -> Option<bool> {
        self.accepts_at(value, reading, 0)
    }

    fn accepts_at(&self, value: &Json, reading: Reading, depth: usize) -> Option<bool> {
        if depth >= MAX_DEPTH {
            return None;
        }
        any(self.cases()?.iter().map(|case| case.accepts_at(value, reading, depth)))
    }
}

impl<'a> Case<'a> {
    /// `None` if that cannot be told.
    pub fn accepts(&self, value: &Json, reading: Reading) -> Option<bool> {
        self.accepts_at(value, reading, 0)
    }

    fn accepts_at(&self, value: &Json, reading: Reading, depth: usize) -> Option<bool> {
        let ty = ValueType::of(value);
        let is_listed = |values: Vec<&Json>| values.iter().any(|other| value.equals(other));
        if !self.allows(ty, reading) || !self.listed(ty).is_none_or(is_listed) {
            return Some(false);
        }
        let passes = |schema: &'a Json, reading| {
            self.node(vec![schema]).accepts_at(value, reading, depth + 1)
        };
        let conditionals = self.all.parts().filter(|part| part.contains_key("if")).map(|part| {
            let branch = if passes(part.at("if"), Reading::Strict)? { "then" } else { "else" };
            passes(part.at(branch), Reading::Strict)
        });
        let negations = self.values("not").map(|schema| not(passes(schema, Reading::Strict)));
        let rivals = self.rivals.iter().map(|rival| not(passes(rival, reading)));
        let own = std::iter::once(self.passes_rules_of_its_type(value));
        all(own.chain(conditionals).chain(negations).chain(rivals))
    }

    fn passes_rules_of_its_type(&self, value: &Json) -> Option<bool> {
        match value {
            Json::Number(number) => {
                let is_in_range = Range::of(self, ValueType::of(value)).contains(number);
                Some(is_in_range && steps(self).all(|step| divides(step, number)))
            }
            Json::String(text) if self.string_lengths().contains(text.chars().count()) => {
                all(self.texts("pattern").map(|pattern| matches(pattern, text)))
            }
            Json::String(_) => Some(false),
            // Their rules are not run here.
            Json::Array(_) | Json::Object(_) => {
                if self.has_no_rule_but(&["type", "enum", "const"]) { Some(true) } else { None }
            }
            Json::Null | Json::Bool(_) => Some(true),
        }
    }

    /// Whether it has each format and server rule of `other`, since `accepts` does not run those.
    fn has_unchecked_rules_of(&self, other: &Self) -> bool {
        let has = |keyword, wanted: &Json| self.values(keyword).any(|own| own == wanted);
        let mut formats =
            other.values("format").filter(|format| format.as_str().is_some_and(is_checked_format));
        formats.all(|format| has("format", format))
            && SERVER_RULES.into_iter().all(|rule| other.values(rule).all(|each| has(rule, each)))
    }
}

/// The gap, if `sent` allows `value` and no candidate is sure to.
pub fn listed_value<'a>(
    mode: Mode,
    sent: &Case<'a>,
    value: &Json,
    candidates: &[&Case<'a>],
) -> Option<Gap> {
    if sent.accepts(value, mode.reading) == Some(false) {
        return None;
    }
    let verdicts = candidates.iter().map(|other| match other.accepts(value, mode.reading) {
        Some(true) if value.as_str().is_some() && !sent.has_unchecked_rules_of(other) => None,
        verdict => verdict,
    });
    let Some(is_accepted) = any(verdicts) else {
        let doubt = format!("whether `{value}` is allowed cannot be told");
        return Some(Gap::new(Kind::Unproven, doubt));
    };
    if is_accepted {
        return None;
    }
    Some(match value {
        Json::Null => Gap::new(Kind::Null, "null"),
        Json::String(text) if !text.is_empty() => Gap::new(Kind::Enum, format!("`{text}`")),
        _ => Gap::new(Kind::Enum, format!("`{value}`")),
    })
}
