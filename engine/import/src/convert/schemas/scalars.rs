//! Strings and numbers. Each function also gives the keywords that its type and rules stand for.

use std::ops::RangeInclusive;

use wireterms_model::{Number, Object};

use super::{Slot, is_binary};
use crate::convert::code;
use crate::convert::items::{Ty, Typed};

pub type WithKeywords = (Typed, Vec<&'static str>);

pub fn range(integer: &str) -> Option<RangeInclusive<i128>> {
    let bits: u32 = integer
        .strip_prefix(['i', 'u'])?
        .parse()
        .ok()
        .filter(|bits| [8, 16, 32, 64].contains(bits))?;
    Some(if integer.starts_with('u') {
        0..=(1 << bits) - 1
    } else {
        -(1 << (bits - 1))..=(1 << (bits - 1)) - 1
    })
}

/// Adds a least and a most count, each as a keyword and its option. Those that the library would
/// refuse are left for `raw`.
pub fn counts(flat: &Object, pairs: [(&'static str, &str); 2], (typed, used): &mut WithKeywords) {
    let is_count = |count: &f64| count.fract() == 0.0 && (0.0..1e15).contains(count);
    let [least, most] =
        pairs.map(|(keyword, _)| flat.at(keyword).as_number().map(Number::to_f64).filter(is_count));
    if least.zip(most).is_none_or(|(least, most)| least <= most) {
        for ((keyword, option), count) in pairs.into_iter().zip([least, most]) {
            typed.rules.extend(count.map(|count| format!("{option} = {count}")));
            used.extend(count.map(|_| keyword));
        }
    }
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

pub fn string(flat: &Object, slot: &Slot) -> WithKeywords {
    let mut result = (Typed::of(Ty::Plain("String")), vec!["format"]);
    counts(flat, [("minLength", "min_length"), ("maxLength", "max_length")], &mut result);
    let (mut typed, mut used) = result;
    if let Some(pattern) = flat.text("pattern").filter(|pattern| is_shared_pattern(pattern)) {
        let is_plain = pattern.contains('\\')
            && pattern.chars().all(|each| each.is_ascii_graphic() && each != '"');
        typed.rules.push(format!(
            "pattern = {}",
            if is_plain { format!("r\"{pattern}\"") } else { code::string(pattern) }
        ));
        used.push("pattern");
    }
    let has_rules = ["minLength", "maxLength", "pattern"].iter().any(|key| flat.contains_key(*key));
    let is_file = slot.upload_depth.is_some_and(|depth| depth > 0) && !has_rules;
    let names_content =
        flat.text("contentMediaType").is_some_and(|name| name != "application/octet-stream");
    // On a whole body, `format: binary` would overrule the media type.
    let may_respell = is_file || !(names_content || slot.is_whole_body);
    let format = match (flat.text("format"), flat.text("contentEncoding")) {
        (None | Some("byte" | "base64"), Some("base64")) => {
            used.push("contentEncoding");
            "byte"
        }
        _ if may_respell && is_binary(flat) => {
            used.push("contentEncoding");
            if !names_content {
                used.push("contentMediaType");
            }
            "binary"
        }
        (format, _) => format.unwrap_or_default(),
    };
    match format {
        "" => {}
        "date-time" if !has_rules => typed.ty = Ty::Plain("Timestamp"),
        "date" if !has_rules => typed.ty = Ty::Plain("Date"),
        "binary" if is_file => typed.ty = Ty::Plain("File"),
        "email" | "uuid" => typed.rules.push(format.to_owned()),
        "uri" => typed.rules.push("url".to_owned()),
        _ => typed.rules.push(format!("format = {}", code::string(format))),
    }
    (typed, used)
}

fn whole(number: &Number) -> Option<i128> {
    number.as_str().parse().ok().or_else(|| number.is_integer().then(|| number.to_f64() as i128))
}

/// `None` if its bounds go beyond 64 bits.
pub fn integer(flat: &Object) -> Option<WithKeywords> {
    const FORMATS: [(&str, &str); 8] = [
        ("int8", "i8"),
        ("int16", "i16"),
        ("int32", "i32"),
        ("int64", "i64"),
        ("uint8", "u8"),
        ("uint16", "u16"),
        ("uint32", "u32"),
        ("uint64", "u64"),
    ];
    if let Some((_, name)) =
        FORMATS.into_iter().find(|(format, _)| flat.text("format") == Some(format))
    {
        return Some(bounded(flat, name, true));
    }
    let bounds = ["minimum", "exclusiveMinimum", "maximum", "exclusiveMaximum"]
        .map(|key| flat.at(key).as_number().and_then(whole));
    let listed = flat.at("enum").items().iter().filter_map(|value| whole(value.as_number()?));
    let all: Vec<_> = bounds.into_iter().flatten().chain(listed).collect();
    let holds =
        |name: &&str| range(name).is_some_and(|range| all.iter().all(|each| range.contains(each)));
    let unsigned = Some("u64")
        .filter(|_| bounds[0].or(bounds[1]).is_some() && bounds[2].or(bounds[3]).is_some());
    Some(bounded(flat, ["i64"].into_iter().chain(unsigned).find(holds)?, false))
}

pub fn number(flat: &Object) -> WithKeywords {
    let format = flat.text("format");
    bounded(
        flat,
        if format == Some("float") { "f32" } else { "f64" },
        matches!(format, Some("float" | "double")),
    )
}

fn bounded(flat: &Object, name: &'static str, has_own_format: bool) -> WithKeywords {
    let (mut typed, mut used) = (Typed::of(Ty::Plain(name)), vec!["format"]);
    typed.rules.extend(
        flat.text("format")
            .filter(|_| !has_own_format)
            .map(|format| format!("format = {}", code::string(format))),
    );
    let float = |key| flat.at(key).as_number().map(Number::to_f64);
    let is_ordered =
        float("minimum").zip(float("maximum")).is_none_or(|(least, most)| least <= most);
    let options = [
        ("minimum", "min"),
        ("exclusiveMinimum", "exclusive_min"),
        ("maximum", "max"),
        ("exclusiveMaximum", "exclusive_max"),
        ("multipleOf", "multiple_of"),
    ];
    for (keyword, option) in options {
        let is_usable = |number: &&Number| {
            is_ordered
                && number.to_f64().is_finite()
                && (keyword != "multipleOf" || number.to_f64() > 0.0)
        };
        let Some(number) = flat.at(keyword).as_number().filter(is_usable) else { continue };
        used.push(keyword);
        let is_implied = range(name).zip(whole(number)).is_some_and(|(range, whole)| {
            (keyword == "minimum" && whole <= *range.start())
                || (keyword == "maximum" && whole >= *range.end())
        });
        let literal = match whole(number)
            .filter(|whole| (i64::MIN.into()..=u64::MAX.into()).contains(whole))
        {
            Some(whole) => whole.to_string(),
            None => format!("{:?}", number.to_f64()),
        };
        typed.rules.extend((!is_implied).then(|| format!("{option} = {literal}")));
    }
    (typed, used)
}
