//! `3.0` and `1e3` are integers, which serde would read as floats, and round.

use std::borrow::Cow;

/// The digits of `u64::MAX`.
const MAX_DIGITS: usize = 20;

/// The same JSON, with each whole number of up to 64 bits in plain digits.
pub(crate) fn with_plain_integers(json: &[u8]) -> Cow<'_, [u8]> {
    let (mut changed, mut copied, mut index) = (Vec::new(), 0, 0);
    while let Some(&first) = json.get(index) {
        let start = index;
        index += 1;
        if first == b'"' {
            while let Some(&byte) = json.get(index) {
                index += if byte == b'\\' { 2 } else { 1 };
                if byte == b'"' {
                    break;
                }
            }
        } else if first == b'-' || first.is_ascii_digit() {
            while matches!(json.get(index), Some(b'0'..=b'9' | b'.' | b'e' | b'E' | b'+' | b'-')) {
                index += 1;
            }
            if let Some(integer) = as_integer(&json[start..index]) {
                changed.extend_from_slice(&json[copied..start]);
                changed.extend_from_slice(integer.to_string().as_bytes());
                copied = index;
            }
        }
    }
    if copied == 0 {
        return json.into();
    }
    changed.extend_from_slice(&json[copied..]);
    changed.into()
}

/// The value of a whole number that has a fraction or an exponent.
fn as_integer(token: &[u8]) -> Option<i128> {
    let token = std::str::from_utf8(token).ok().filter(|text| text.contains(['.', 'e', 'E']))?;
    // This also refuses what is no number in JSON.
    if serde_json::from_str::<f64>(token).is_err() {
        return None;
    }
    let (mantissa, exponent) = token.split_once(['e', 'E']).unwrap_or((token, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole.trim_start_matches('-'), fraction].concat();
    let significant = digits.trim_end_matches('0');
    if significant.is_empty() {
        return Some(0);
    }
    let dropped = digits.len() - significant.len();
    let zeros = i64::from(exponent.parse::<i32>().ok()?) + dropped as i64 - fraction.len() as i64;
    let zeros = usize::try_from(zeros).ok().filter(|zeros| *zeros < MAX_DIGITS)?;
    let size = significant.parse::<u64>().ok()?.checked_mul(10_u64.pow(zeros as u32))?;
    Some(if token.starts_with('-') { -i128::from(size) } else { size.into() })
}
