//! Numbers.

use std::cmp::Ordering;

use wireterms_model::{Json, Number};

use super::cases::{Case, ValueType};
use super::{Gap, Kind, Reading};

#[derive(Clone, Copy, PartialEq)]
enum End {
    Lower,
    Upper,
}

impl End {
    fn pick<T>(self, if_lower: T, if_upper: T) -> T {
        match self {
            Self::Lower => if_lower,
            Self::Upper => if_upper,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Bound {
    /// Exact and inclusive.
    Integer(i128),
    Inclusive(f64),
    Exclusive(f64),
}

impl Bound {
    fn inclusive(number: &Number, ty: ValueType, end: End) -> Self {
        let float = number.to_f64();
        match (ty, exact_integer(number)) {
            (ValueType::Integer, Some(integer)) => Self::Integer(integer),
            (ValueType::Integer, None) => {
                Self::Integer(end.pick(float.ceil(), float.floor()) as i128)
            }
            // A fraction never equals an integer, so it makes no difference which kind that is.
            (_, Some(_)) => Self::Exclusive(float),
            (_, None) => Self::Inclusive(float),
        }
    }

    fn exclusive(number: &Number, ty: ValueType, end: End) -> Self {
        match (ty, exact_integer(number)) {
            (ValueType::Integer, Some(integer)) => {
                Self::Integer(integer.saturating_add(end.pick(1, -1)))
            }
            (ValueType::Integer, None) => Self::inclusive(number, ty, end),
            _ => Self::Exclusive(number.to_f64()),
        }
    }

    fn to_f64(self) -> f64 {
        match self {
            Self::Integer(integer) => integer as f64,
            Self::Inclusive(float) | Self::Exclusive(float) => float,
        }
    }

    /// The greater is the one that allows less.
    fn tightness(self, other: Self, end: End) -> Ordering {
        let order = match (self, other) {
            (Self::Integer(own), Self::Integer(other)) => own.cmp(&other),
            _ => self.to_f64().partial_cmp(&other.to_f64()).unwrap_or(Ordering::Equal),
        };
        let is_exclusive = |bound| matches!(bound, Self::Exclusive(_));
        end.pick(order, order.reverse()).then(is_exclusive(self).cmp(&is_exclusive(other)))
    }

    /// The numbers that it refuses.
    fn describe_outside(self, end: End) -> String {
        let beyond = end.pick("below", "above");
        match self {
            Self::Integer(integer) => format!("{beyond} {integer}"),
            Self::Exclusive(float) if float.fract() != 0.0 => format!("{float} or {beyond}"),
            Self::Inclusive(float) | Self::Exclusive(float) => format!("{beyond} {float}"),
        }
    }

    fn tightest(case: &Case, ty: ValueType, end: End) -> Option<Self> {
        let numbers = |keyword| case.values(keyword).filter_map(Json::as_number);
        let inclusive =
            numbers(end.pick("minimum", "maximum")).map(|number| Self::inclusive(number, ty, end));
        let exclusive = numbers(end.pick("exclusiveMinimum", "exclusiveMaximum"))
            .map(|number| Self::exclusive(number, ty, end));
        let stated = inclusive.chain(exclusive);
        let by_tightness = |left: &Self, right: &Self| left.tightness(*right, end);
        if ty != ValueType::Integer || case.allows(ValueType::Fraction, Reading::Conventional) {
            return stated.max_by(by_tightness);
        }
        let formats = case.values("format").filter_map(|format| integer_format(format.as_str()?));
        let of_formats = formats.map(|(min, max)| Self::Integer(end.pick(min, max)));
        // An integer with no `minimum` or `maximum` is assumed to fit in 64 bits, as in every SDK.
        let assumed = Self::Integer(end.pick(i64::MIN, i64::MAX).into());
        Some(stated.chain(of_formats).max_by(by_tightness).unwrap_or(assumed))
    }
}

fn exact_integer(number: &Number) -> Option<i128> {
    number.is_integer().then(|| number.as_str().parse().unwrap_or(number.to_f64() as i128))
}

/// The minimum and the maximum of a format such as `int32` or `uint8`.
pub fn integer_format(format: &str) -> Option<(i128, i128)> {
    let digits = format.strip_prefix("uint").or(format.strip_prefix("int"))?;
    let bits: u32 = digits.parse().ok().filter(|bits| (8..=64).contains(bits))?;
    let size = 1 << bits;
    Some(if format.starts_with('u') { (0, size - 1) } else { (-size / 2, size / 2 - 1) })
}

pub struct Range {
    lower: Option<Bound>,
    upper: Option<Bound>,
}

impl Range {
    pub fn of(case: &Case, ty: ValueType) -> Self {
        Self {
            lower: Bound::tightest(case, ty, End::Lower),
            upper: Bound::tightest(case, ty, End::Upper),
        }
    }

    fn bound(&self, end: End) -> Option<Bound> {
        end.pick(self.lower, self.upper)
    }

    pub fn contains(&self, number: &Number) -> bool {
        let point =
            number.as_str().parse().map_or(Bound::Inclusive(number.to_f64()), Bound::Integer);
        let is_within =
            |end| self.bound(end).is_none_or(|bound| point.tightness(bound, end).is_ge());
        is_within(End::Lower) && is_within(End::Upper)
    }

    pub fn is_below(&self, other: &Self) -> bool {
        match (self.upper, other.lower) {
            (Some(Bound::Integer(max)), Some(Bound::Integer(min))) => max < min,
            (Some(Bound::Inclusive(max)), Some(Bound::Inclusive(min))) => max < min,
            (Some(max), Some(min)) => max.to_f64() <= min.to_f64(),
            _ => false,
        }
    }
}

/// The values of `multipleOf`.
pub fn steps<'c>(case: &'c Case) -> impl Iterator<Item = &'c Number> {
    case.values("multipleOf").filter_map(Json::as_number)
}

pub fn divides(step: &Number, number: &Number) -> bool {
    // In binary, 0.3 is not quite a multiple of 0.1.
    const TOLERANCE: f64 = 1e-9;
    if let (Ok(step @ 1..), Ok(number)) =
        (step.as_str().parse::<i128>(), number.as_str().parse::<i128>())
    {
        return number % step == 0;
    }
    let quotient = number.to_f64() / step.to_f64();
    (quotient - quotient.round()).abs() < TOLERANCE
}

pub fn compare(ty: ValueType, sent: &Case, accepted: &Case) -> Vec<Gap> {
    let (sent_range, accepted_range) = (Range::of(sent, ty), Range::of(accepted, ty));
    let mut gaps = Vec::new();
    for end in [End::Lower, End::Upper] {
        if let Some(limit) = accepted_range.bound(end)
            && sent_range.bound(end).is_none_or(|bound| bound.tightness(limit, end).is_lt())
        {
            gaps.push(Gap::new(Kind::Rule, limit.describe_outside(end)));
        }
    }
    for step in steps(accepted) {
        let divides_every_integer = (1.0 / step.to_f64()).fract() == 0.0;
        let is_met = (ty == ValueType::Integer && divides_every_integer)
            || steps(sent).any(|own| divides(step, own));
        if !is_met {
            gaps.push(Gap::new(Kind::Rule, format!("other than a multiple of {}", step.as_str())));
        }
    }
    gaps
}
