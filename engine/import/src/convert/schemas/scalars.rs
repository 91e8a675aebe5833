//! Strings and numbers.

use std::ops::RangeInclusive;

use wireterms_model::{Number, Object};

use super::covered::Covered;
use super::{Slot, is_binary};
use crate::convert::code;
use crate::convert::items::Ty;

/// Each format, and the Rust type that prints it.
const INTEGER_FORMATS: [(&str, &str); 8] = [
    ("int8", "i8"),
    ("int16", "i16"),
    ("int32", "i32"),
    ("int64", "i64"),
    ("uint8", "u8"),
    ("uint16", "u16"),
    ("uint32", "u32"),
    ("uint64", "u64"),
];
/// Each keyword, and the option that prints it.
const NUMBER_RULES: [(&str, &str); 5] = [
    ("minimum", "min"),
    ("exclusiveMinimum", "exclusive_min"),
    ("maximum", "max"),
    ("exclusiveMaximum", "exclusive_max"),
    ("multipleOf", "multiple_of"),
];

/// The values of a Rust type such as `u8`. `None` if it is not an integer.
pub fn range(rust_type: &str) -> Option<RangeInclusive<i128>> {
    let bits: u32 = rust_type.strip_prefix(['i', 'u'])?.parse().ok()?;
    let size = 2_i128.checked_pow(bits)?;
    Some(if rust_type.starts_with('u') { 0..=size - 1 } else { -size / 2..=size / 2 - 1 })
}

pub fn format_option(format: &str) -> String {
    format!("format = {}", code::string(format))
}

/// Whether the macro takes it, which is when JavaScript and the regex crate read it alike.
fn is_shared_pattern(pattern: &str) -> bool {
    let differs =
        ["\\p", "\\P", "&&", "--", "~~", "[]", "[^]"].iter().any(|part| pattern.contains(part))
            || pattern.match_indices("(?").any(|(index, _)| !pattern[index..].starts_with("(?:"));
    // The macro makes `\w` ASCII, which is far smaller.
    !differs
        && regress::Regex::with_flags(pattern, "u").is_ok()
        && regex::Regex::new(&pattern.replace("\\w", "\\s")).is_ok()
}

fn pattern_literal(pattern: &str) -> String {
    let reads_better_raw = pattern.contains('\\')
        && pattern.chars().all(|each| each.is_ascii_graphic() && each != '"');
    if reads_better_raw { format!("r\"{pattern}\"") } else { code::string(pattern) }
}

/// Only a `String` can take these, not a `Date` or a `File`.
pub fn has_string_rules(flat: &Object) -> bool {
    ["minLength", "maxLength", "pattern"].iter().any(|key| flat.contains_key(*key))
}

/// Whether `contentMediaType` says more than that it is bytes.
pub fn names_its_content(flat: &Object) -> bool {
    flat.text("contentMediaType").is_some_and(|name| name != "application/octet-stream")
}

pub fn string(flat: &Object, slot: &Slot) -> Covered {
    let mut covered = Covered::new(Ty::Plain("String"), &["format"]);
    covered.add_counts(flat, "minLength", "maxLength", "length");
    if let Some(pattern) = flat.text("pattern").filter(|pattern| is_shared_pattern(pattern)) {
        covered.add_rule("pattern", format!("pattern = {}", pattern_literal(pattern)));
    }
    let has_rules = has_string_rules(flat);
    let may_be_file = slot.can_hold_a_file() && !has_rules;
    // On a whole body, `format: binary` would overrule the media type.
    let may_respell = may_be_file || !(names_its_content(flat) || slot.is_whole_body);
    let is_base64 = flat.text("contentEncoding") == Some("base64")
        && matches!(flat.text("format"), None | Some("byte" | "base64"));
    let format = if is_base64 {
        covered.keywords.push("contentEncoding");
        "byte"
    } else if may_respell && is_binary(flat) {
        covered.keywords.push("contentEncoding");
        if !names_its_content(flat) {
            covered.keywords.push("contentMediaType");
        }
        "binary"
    } else {
        flat.text("format").unwrap_or_default()
    };
    let typed = &mut covered.typed;
    match format {
        "" => {}
        "date-time" if !has_rules => typed.ty = Ty::Plain("Timestamp"),
        "date" if !has_rules => typed.ty = Ty::Plain("Date"),
        "binary" if may_be_file => typed.ty = Ty::Plain("File"),
        "email" | "uuid" => typed.rules.push(format.to_owned()),
        "uri" => typed.rules.push("url".to_owned()),
        _ => typed.rules.push(format_option(format)),
    }
    covered
}

fn as_integer(number: &Number) -> Option<i128> {
    number.as_str().parse().ok().or_else(|| number.is_integer().then(|| number.to_f64() as i128))
}

/// `None` if its bounds go beyond 64 bits.
pub fn integer(flat: &Object) -> Option<Covered> {
    let format = flat.text("format");
    if let Some((_, rust_type)) = INTEGER_FORMATS.into_iter().find(|(name, _)| format == Some(name))
    {
        return Some(bounded(flat, rust_type, None));
    }
    let bounds = |keywords: [&str; 2]| -> Vec<_> {
        keywords.iter().filter_map(|key| as_integer(flat.at(key).as_number()?)).collect()
    };
    let (lower, upper) =
        (bounds(["minimum", "exclusiveMinimum"]), bounds(["maximum", "exclusiveMaximum"]));
    let is_bounded = !lower.is_empty() && !upper.is_empty();
    let mut values = [lower, upper].concat();
    values.extend(flat.at("enum").items().iter().filter_map(|each| as_integer(each.as_number()?)));
    if values.iter().all(|value| i64::try_from(*value).is_ok()) {
        Some(bounded(flat, "i64", format))
    } else if is_bounded && values.iter().all(|value| u64::try_from(*value).is_ok()) {
        Some(bounded(flat, "u64", format))
    } else {
        None
    }
}

pub fn number(flat: &Object) -> Covered {
    match flat.text("format") {
        Some("float") => bounded(flat, "f32", None),
        Some("double") => bounded(flat, "f64", None),
        other => bounded(flat, "f64", other),
    }
}

/// `other_format` is one that `rust_type` does not print by itself.
fn bounded(flat: &Object, rust_type: &'static str, other_format: Option<&str>) -> Covered {
    let mut covered = Covered::new(Ty::Plain(rust_type), &["format"]);
    if let Some(format) = other_format {
        covered.typed.rules.push(format_option(format));
    }
    // What the library would refuse is left for `raw`.
    let float = |key| flat.at(key).as_number().map(Number::to_f64);
    if float("minimum").zip(float("maximum")).is_some_and(|(min, max)| min > max) {
        return covered;
    }
    for (keyword, option) in NUMBER_RULES {
        let Some(number) = flat.at(keyword).as_number() else { continue };
        if !number.to_f64().is_finite() || (keyword == "multipleOf" && number.to_f64() <= 0.0) {
            continue;
        }
        if is_implied_by(rust_type, keyword, number) {
            covered.keywords.push(keyword);
        } else {
            covered.add_rule(keyword, format!("{option} = {}", number_literal(number)));
        }
    }
    covered
}

fn is_implied_by(rust_type: &str, keyword: &str, bound: &Number) -> bool {
    match (keyword, range(rust_type), as_integer(bound)) {
        ("minimum", Some(range), Some(bound)) => bound <= *range.start(),
        ("maximum", Some(range), Some(bound)) => bound >= *range.end(),
        _ => false,
    }
}

fn number_literal(number: &Number) -> String {
    match as_integer(number) {
        Some(integer) if (i64::MIN.into()..=u64::MAX.into()).contains(&integer) => {
            integer.to_string()
        }
        _ => format!("{:?}", number.to_f64()),
    }
}
