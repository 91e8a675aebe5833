//! JSON keys are text, so the range of an integer key has to be said as a pattern.

use crate::shape::Integer;

pub(crate) fn pattern(integer: &Integer) -> String {
    let mut choices = Vec::new();
    if integer.min <= 0 && !integer.nonzero {
        choices.push("0".to_owned());
    }
    choices.push(one_to(integer.max.unsigned_abs()));
    if integer.min < 0 {
        choices.push(format!("-({})", one_to(integer.min.unsigned_abs())));
    }
    format!("^({})$", choices.join("|"))
}

/// Matches 1 to `limit`, which has several digits, without leading zeros.
fn one_to(limit: u128) -> String {
    let digits = limit.to_string();
    let mut choices = vec![format!("[1-9][0-9]{{0,{}}}", digits.len().saturating_sub(2))];
    for (index, digit) in digits.bytes().enumerate() {
        let lowest = if index == 0 { b'1' } else { b'0' };
        if digit > lowest {
            choices.push(format!(
                "{}[{}-{}][0-9]{{{}}}",
                &digits[..index],
                char::from(lowest),
                char::from(digit - 1),
                digits.len() - index - 1
            ));
        }
    }
    choices.push(digits);
    choices.join("|")
}
