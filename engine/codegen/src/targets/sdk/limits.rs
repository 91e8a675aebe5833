//! A value's bounds and default, as sentences.

use wireterms_model::api::Docs;

use super::text::paragraphs;

/// The description, then the bounds and the default.
pub fn described(docs: &Docs) -> String {
    let mut facts = sentences(docs);
    if let Some(value) = docs.default {
        facts.push(format!("The default is `{value}`."));
    }
    paragraphs([docs.description, &facts.join(" ")])
}

/// One for each kind of bound that the value has, such as "From 1 to 80 characters."
pub fn sentences(docs: &Docs) -> Vec<String> {
    if docs.limits.is_empty() {
        return Vec::new();
    }
    let length = count(bound(docs, "minLength"), bound(docs, "maxLength"), "character");
    let items = count(bound(docs, "minItems"), bound(docs, "maxItems"), "item");
    [length, items, range(docs)].into_iter().flatten().collect()
}

/// With the digits that the document gives.
fn bound<'d>(docs: &Docs<'d>, keyword: &str) -> Option<&'d str> {
    let (_, limit) = docs.limits.iter().find(|(other, _)| *other == keyword)?;
    Some(limit.as_str())
}

fn count(least: Option<&str>, most: Option<&str>, unit: &str) -> Option<String> {
    // Every count is at least 0.
    let least = least.filter(|least| *least != "0");
    let last = most.or(least)?;
    let plural = if last == "1" { "" } else { "s" };
    Some(format!("{} {unit}{plural}.", between(least, most)?))
}

/// The words for inclusive bounds.
fn between(least: Option<&str>, most: Option<&str>) -> Option<String> {
    Some(match (least, most) {
        (None, None) => return None,
        (Some(least), None) => format!("At least {least}"),
        (None, Some(most)) => format!("At most {most}"),
        (Some(least), Some(most)) if least == most => format!("Exactly {least}"),
        (Some(least), Some(most)) => format!("From {least} to {most}"),
    })
}

/// The sentence for a number's bounds.
fn range(docs: &Docs) -> Option<String> {
    if bound(docs, "exclusiveMinimum").is_none() && bound(docs, "exclusiveMaximum").is_none() {
        return Some(between(bound(docs, "minimum"), bound(docs, "maximum"))? + ".");
    }
    let mut clauses = Vec::new();
    for (keyword, words) in [
        ("minimum", "at least"),
        ("exclusiveMinimum", "greater than"),
        ("maximum", "at most"),
        ("exclusiveMaximum", "less than"),
    ] {
        if let Some(limit) = bound(docs, keyword) {
            clauses.push(format!("{words} {limit}"));
        }
    }
    let mut sentence = clauses.join(" and ") + ".";
    sentence[..1].make_ascii_uppercase();
    Some(sentence)
}
