//! Numbers and strings.

use std::cmp::Ordering;

use wireterms_model::{Json, Number};

use super::cases::{Case, ValueType};
use super::{Comparer, Direction, Gap, Kind, Mode};

/// An integer's end is exact and inclusive.
#[derive(Clone, Copy, PartialEq)]
enum End {
    Whole(i128),
    Closed(f64),
    Open(f64),
}

impl End {
    fn float(self) -> f64 {
        match self {
            Self::Whole(whole) => whole as f64,
            Self::Closed(float) | Self::Open(float) => float,
        }
    }

    /// `inward` is 1 for a lower end and -1 for an upper one. The greater is the tighter.
    fn tightness(self, other: Self, inward: i8) -> Ordering {
        let order = match (self, other) {
            (Self::Whole(own), Self::Whole(other)) => own.cmp(&other),
            _ => self.float().partial_cmp(&other.float()).unwrap_or(Ordering::Equal),
        };
        let is_open = |end| matches!(end, Self::Open(_));
        if inward > 0 { order } else { order.reverse() }.then(is_open(self).cmp(&is_open(other)))
    }

    fn of(number: &Number, is_exclusive: bool, kind: ValueType, inward: i8) -> Self {
        let float = number.to_f64();
        match (kind, is_exclusive) {
            (ValueType::Integer, _) if number.is_integer() => {
                let whole: i128 = number.as_str().parse().unwrap_or(float as i128);
                Self::Whole(whole.saturating_add(if is_exclusive { inward.into() } else { 0 }))
            }
            (ValueType::Integer, _) => {
                Self::Whole(if inward > 0 { float.ceil() } else { float.floor() } as i128)
            }
            // A fraction is never a whole number, so it makes no difference there.
            _ if is_exclusive || number.is_integer() => Self::Open(float),
            _ => Self::Closed(float),
        }
    }
}

pub struct Range([Option<End>; 2]);

/// The pattern that an ID with `format = uuid` has beside that format.
const BINARY: &str = "binary";
const UUID: &str = "^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$";
const INWARD: [i8; 2] = [1, -1];

fn format_range(format: &str) -> Option<[i128; 2]> {
    let bits: u32 = format
        .strip_prefix("uint")
        .or(format.strip_prefix("int"))?
        .parse()
        .ok()
        .filter(|bits| (8..=64).contains(bits))?;
    Some(if format.starts_with('u') {
        [0, (1 << bits) - 1]
    } else {
        [-(1 << (bits - 1)), (1 << (bits - 1)) - 1]
    })
}

impl Range {
    /// An integer with no stated end has that of 64 bits, as in every SDK.
    pub fn of(case: &Case, kind: ValueType) -> Self {
        let is_integer = kind == ValueType::Integer && !case.allows(ValueType::Fraction, false);
        let keywords = [["minimum", "exclusiveMinimum"], ["maximum", "exclusiveMaximum"]];
        Self([0, 1].map(|side| {
            let ends = keywords[side].into_iter().zip([false, true]).flat_map(
                |(keyword, is_exclusive)| {
                    case.values(keyword)
                        .filter_map(Json::as_number)
                        .map(move |number| End::of(number, is_exclusive, kind, INWARD[side]))
                },
            );
            let formats = case
                .values("format")
                .filter_map(|format| format_range(format.as_str()?))
                .filter(|_| is_integer);
            let tightest = ends
                .chain(formats.map(|range| End::Whole(range[side])))
                .max_by(|left, right| left.tightness(*right, INWARD[side]));
            tightest.or(is_integer.then_some(End::Whole([i64::MIN, i64::MAX][side].into())))
        }))
    }

    pub fn holds(&self, number: &Number) -> bool {
        let point = number.as_str().parse().map_or(End::Closed(number.to_f64()), End::Whole);
        self.0
            .iter()
            .zip(INWARD)
            .all(|(end, inward)| end.is_none_or(|end| point.tightness(end, inward).is_ge()))
    }

    pub fn is_below(&self, other: &Self) -> bool {
        self.0[1].zip(other.0[0]).is_some_and(|(most, least)| match (most, least) {
            (End::Whole(most), End::Whole(least)) => most < least,
            (End::Closed(most), End::Closed(least)) => most < least,
            _ => most.float() <= least.float(),
        })
    }
}

pub fn divides(step: &Number, number: &Number) -> bool {
    if let (Ok(step @ 1..), Ok(number)) =
        (step.as_str().parse::<i128>(), number.as_str().parse::<i128>())
    {
        return number % step == 0;
    }
    let quotient = number.to_f64() / step.to_f64();
    (quotient - quotient.round()).abs() < 1e-9
}

pub fn numbers(kind: ValueType, sent: &Case, accepted: &Case) -> Vec<Gap> {
    let (own, other) = (Range::of(sent, kind), Range::of(accepted, kind));
    let mut gaps = Vec::new();
    for (side, word) in ["below", "above"].into_iter().enumerate() {
        let Some(end) = other.0[side]
            .filter(|end| own.0[side].is_none_or(|own| own.tightness(*end, INWARD[side]).is_lt()))
        else {
            continue;
        };
        gaps.push(Gap::new(
            Kind::Rule,
            match end {
                End::Whole(whole) => format!("{word} {whole}"),
                End::Open(float) if float.fract() != 0.0 => format!("{float} or {word}"),
                _ => format!("{word} {}", end.float()),
            },
        ));
    }
    for step in accepted.values("multipleOf").filter_map(Json::as_number) {
        let is_whole_step = kind == ValueType::Integer && (1.0 / step.to_f64()).fract() == 0.0;
        if !is_whole_step
            && !sent.values("multipleOf").filter_map(Json::as_number).any(|own| divides(step, own))
        {
            gaps.push(Gap::new(Kind::Rule, format!("other than a multiple of {}", step.as_str())));
        }
    }
    gaps
}

/// Some formats only say how to show or store a value.
pub fn is_checked_format(format: &str) -> bool {
    !matches!(format, "password" | "string" | "text" | "float" | "double")
        && format_range(format).is_none()
}

impl Case<'_> {
    fn limits(&self, keyword: &'static str) -> impl Iterator<Item = f64> {
        self.values(keyword).filter_map(Json::as_number).map(Number::to_f64)
    }

    pub fn least(&self, keyword: &'static str) -> f64 {
        self.limits(keyword).fold(0.0, f64::max)
    }

    pub fn most(&self, keyword: &'static str) -> f64 {
        self.limits(keyword).fold(f64::INFINITY, f64::min)
    }

    /// `format`, and what 3.1 says in its place.
    fn formats(&self) -> Vec<&str> {
        let text = |keyword| self.values(keyword).filter_map(Json::as_str);
        let formats = text("format").filter(|format| is_checked_format(format));
        let mut all: Vec<_> =
            formats.map(|format| if format == "byte" { "base64" } else { format }).collect();
        all.extend(text("contentEncoding"));
        all.extend(text("contentMediaType"));
        all.retain(|format| !matches!(*format, BINARY | "application/octet-stream"));
        if self.all.is_binary() {
            all.push(BINARY);
        }
        all
    }
}

/// `own` and `other` are the least and the most of something that is counted.
pub fn counts(
    [own_least, own_most]: [f64; 2],
    [least, most]: [f64; 2],
    [fewer, more]: [&str; 2],
    unit: &str,
) -> Vec<Gap> {
    let short = (own_least < least).then(|| format!("{fewer} than {least}{unit}"));
    let long = (own_most > most).then(|| format!("{more} than {most}{unit}"));
    short.into_iter().chain(long).map(|values| Gap::new(Kind::Rule, values)).collect()
}

impl<'a> Comparer<'a> {
    pub(super) fn strings(&mut self, mode: Mode, sent: &Case<'a>, accepted: &Case<'a>) -> Vec<Gap> {
        let mut gaps = Vec::new();
        for (keywords, unit) in
            [(["minLength", "maxLength"], " characters"), (["x-minBytes", "x-maxBytes"], " bytes")]
        {
            let [own, other] =
                [sent, accepted].map(|case| [case.least(keywords[0]), case.most(keywords[1])]);
            gaps.extend(counts(own, other, ["shorter", "longer"], unit));
        }
        // A client parses such a value by its format, which a pattern only restates.
        let is_read_by_format = mode.direction == Direction::Response
            && !mode.is_strict
            && accepted
                .values("format")
                .any(|format| matches!(format.as_str(), Some("date" | "date-time")));
        for pattern in accepted
            .values("pattern")
            .filter(|pattern| sent.values("pattern").all(|own| own != *pattern))
            .filter_map(Json::as_str)
        {
            gaps.extend(match pattern {
                "" | ".*" | "^.*" | ".*$" => None,
                _ if is_read_by_format => None,
                UUID if sent.values("format").any(|format| format.as_str() == Some("uuid")) => None,
                _ if sent.has("pattern") => Some(Gap::new(
                    Kind::Unproven,
                    format!("its pattern changed, and one is `{pattern}`"),
                )),
                _ => Some(Gap::new(Kind::Rule, format!("text outside the pattern `{pattern}`"))),
            });
        }
        let own = sent.formats();
        let mut lacking = accepted.formats();
        lacking.retain(|format| !own.contains(format));
        if lacking.len() > 1 {
            // The media type says it better.
            lacking.retain(|format| *format != BINARY);
        }
        for format in lacking {
            gaps.push(Gap::new(Kind::Rule, format!("text that is not `{format}`")));
        }
        let [own, other] =
            [sent, accepted].map(|case| case.node(case.values("contentSchema").collect()));
        gaps.extend(self.under(mode, "", &own, &other));
        gaps
    }
}
