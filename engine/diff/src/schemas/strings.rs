//! Strings.

use wireterms_model::Json;

use super::cases::Case;
use super::counts::{Counts, Wording};
use super::numbers::integer_format;
use super::{Comparer, Direction, Gap, Kind, Mode};

const BINARY: &str = "binary";
/// The pattern that an ID with `format = uuid` has beside that format.
const UUID_PATTERN: &str = "^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$";
const PATTERNS_OF_ANYTHING: [&str; 4] = ["", ".*", "^.*", ".*$"];

/// Some formats only say how to show or store a value.
pub fn is_checked_format(format: &str) -> bool {
    !matches!(format, "password" | "string" | "text" | "float" | "double")
        && integer_format(format).is_none()
}

impl<'a> Case<'a> {
    pub fn texts(&self, keyword: &'static str) -> impl Iterator<Item = &'a str> {
        self.values(keyword).filter_map(Json::as_str)
    }

    pub fn string_lengths(&self) -> Counts {
        self.counts("minLength", "maxLength")
    }

    fn byte_lengths(&self) -> Counts {
        self.counts("x-minBytes", "x-maxBytes")
    }

    /// `format`, and what OpenAPI 3.1 says in its place.
    fn formats(&self) -> Vec<&str> {
        let formats = self.texts("format").filter(|format| is_checked_format(format));
        let mut all: Vec<_> =
            formats.map(|format| if format == "byte" { "base64" } else { format }).collect();
        all.extend(self.texts("contentEncoding"));
        all.extend(self.texts("contentMediaType"));
        all.retain(|format| !matches!(*format, BINARY | "application/octet-stream"));
        if self.all.is_binary() {
            all.push(BINARY);
        }
        all
    }

    fn is_sure_to_match(&self, pattern: &str) -> bool {
        PATTERNS_OF_ANYTHING.contains(&pattern)
            || self.texts("pattern").any(|own| own == pattern)
            || (pattern == UUID_PATTERN && self.texts("format").any(|format| format == "uuid"))
    }
}

impl<'a> Comparer<'a> {
    pub(super) fn strings(&mut self, mode: Mode, sent: &Case<'a>, accepted: &Case<'a>) -> Vec<Gap> {
        let mut gaps =
            sent.string_lengths().gaps(accepted.string_lengths(), Wording::of_length("characters"));
        gaps.extend(sent.byte_lengths().gaps(accepted.byte_lengths(), Wording::of_length("bytes")));
        gaps.extend(patterns(mode, sent, accepted));
        gaps.extend(formats(sent, accepted));
        let (own, other) = (sent.subschemas("contentSchema"), accepted.subschemas("contentSchema"));
        gaps.extend_from_slice(&self.subset(mode, &own, &other));
        gaps
    }
}

fn patterns(mode: Mode, sent: &Case, accepted: &Case) -> Vec<Gap> {
    let mut gaps = Vec::new();
    // A client parses a date by its format, which a pattern only restates.
    let is_date = accepted.texts("format").any(|format| matches!(format, "date" | "date-time"));
    if is_date && mode.direction == Direction::Response && !mode.is_strict() {
        return gaps;
    }
    for pattern in accepted.texts("pattern").filter(|pattern| !sent.is_sure_to_match(pattern)) {
        gaps.push(if sent.has("pattern") {
            Gap::new(Kind::Unproven, format!("its pattern changed, and one is `{pattern}`"))
        } else {
            Gap::new(Kind::Rule, format!("text outside the pattern `{pattern}`"))
        });
    }
    gaps
}

fn formats(sent: &Case, accepted: &Case) -> Vec<Gap> {
    let own = sent.formats();
    let mut lacking = accepted.formats();
    lacking.retain(|format| !own.contains(format));
    if lacking.len() > 1 {
        // The media type says it better.
        lacking.retain(|format| *format != BINARY);
    }
    lacking
        .iter()
        .map(|format| Gap::new(Kind::Rule, format!("text that is not `{format}`")))
        .collect()
}
