//! Exact arithmetic on JSON numbers, and on numbers and dates in strings.

use std::cmp::Ordering;

use chrono::DateTime;
use serde_json::{Number, Value};

use crate::codec::Date;

/// Beyond this, a float no longer tells which integer was written.
const MAX_EXACT: f64 = 9_007_199_254_740_991.0;

/// JSON Schema counts `1.0` as an integer, and serde does not, so it is made one.
pub(super) fn as_integer(number: &Number) -> Option<Number> {
    match number.as_f64().filter(|_| number.is_f64()) {
        None => Some(number.clone()),
        Some(float) if float.fract() != 0.0 => None,
        Some(float) if float.abs() <= MAX_EXACT => Some((float as i64).into()),
        // No integer type reaches this far, so a bound will refuse it.
        Some(float) if float >= 2_f64.powi(64) || float < -(2_f64.powi(63)) => Some(number.clone()),
        Some(_) => None,
    }
}

pub(crate) fn compare_numbers(left: &Number, right: &Number) -> Ordering {
    let float = |number: &Number| number.as_f64().unwrap_or_default();
    let whole = |number: &Number| number.as_i128().unwrap_or(float(number) as i128);
    // Floats that compare as equal may stand for different integers.
    float(left)
        .partial_cmp(&float(right))
        .unwrap_or(Ordering::Equal)
        .then_with(|| whole(left).cmp(&whole(right)))
}

/// Orders two integers, numbers, dates or instants. `None` if they are not two of a kind.
pub(crate) fn compare_texts(left: &str, right: &str) -> Option<Ordering> {
    fn both<T: PartialOrd>(
        left: &str,
        right: &str,
        read: impl Fn(&str) -> Option<T>,
    ) -> Option<Ordering> {
        read(left)?.partial_cmp(&read(right)?)
    }
    both(left, right, |text| text.parse::<i128>().ok())
        .or_else(|| both(left, right, |text| text.parse::<f64>().ok()))
        .or_else(|| both(left, right, |text| text.parse::<Date>().ok()))
        .or_else(|| {
            both(left, right, |text| {
                Some(DateTime::parse_from_rfc3339(text).ok()?.timestamp_millis())
            })
        })
}

/// Whether a value that compares so with a keyword's limit is on its allowed side.
pub(super) fn is_within(keyword: &str, order: Ordering) -> bool {
    match keyword.strip_prefix("x-").unwrap_or(keyword) {
        "exclusiveMinimum" => order.is_gt(),
        "exclusiveMaximum" => order.is_lt(),
        lower if lower.starts_with("min") => order.is_ge(),
        _ => order.is_le(),
    }
}

/// In decimal, as the numbers were written: in floats, 0.3 is no multiple of 0.1.
pub(super) fn is_multiple(number: &Number, step: &Number) -> bool {
    let ((digits, exponent), (step_digits, step_exponent)) = (decimal(number), decimal(step));
    if step_digits == 0 {
        return false;
    }
    match u32::try_from(step_exponent - exponent) {
        Ok(shift) => 10_u128
            .checked_pow(shift)
            .and_then(|scale| scale.checked_mul(step_digits))
            .map_or(digits == 0, |step| digits % step == 0),
        Err(_) => {
            (step_exponent..exponent).fold(digits % step_digits, |rest, _| rest * 10 % step_digits)
                == 0
        }
    }
}

/// The size of a number, as digits and a power of ten.
fn decimal(number: &Number) -> (u128, i32) {
    if let Some(integer) = number.as_i128() {
        return (integer.unsigned_abs(), 0);
    }
    let text = format!("{:e}", number.as_f64().unwrap_or_default().abs());
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
    (mantissa.replace('.', "").parse().unwrap_or_default(), exponent.parse().unwrap_or(0) - places)
}

/// Text that is the same for equal values: `1` and `1.0`, or objects in any order.
pub(super) fn identity(value: &Value) -> String {
    match value {
        Value::Number(number) => as_integer(number).as_ref().unwrap_or(number).to_string(),
        Value::Array(items) => {
            format!("[{}]", items.iter().map(identity).collect::<Vec<_>>().join(","))
        }
        Value::Object(entries) => {
            let mut entries: Vec<_> =
                entries.iter().map(|(key, value)| format!("{key:?}:{}", identity(value))).collect();
            entries.sort_unstable();
            format!("{{{}}}", entries.join(","))
        }
        _ => value.to_string(),
    }
}
