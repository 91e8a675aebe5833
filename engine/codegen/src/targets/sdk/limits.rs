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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::with_body;

    fn doc_of(field: &str) -> String {
        let document =
            with_body(&format!("{{ type: object, properties: {{ field: {{ {field} }} }} }}"), "");
        let api = document.lower(&mut Vec::new()).unwrap();
        let body = api.operations().next().unwrap().body.as_ref().unwrap();
        described(&api.field(&body.payload.ty, "field").unwrap().docs)
    }

    #[test]
    fn bounds_are_sentences() {
        for (schema, sentence) in [
            ("type: string, minLength: 1, maxLength: 80", "From 1 to 80 characters."),
            ("type: string, minLength: 1", "At least 1 character."),
            ("type: string, minLength: 0, maxLength: 5", "At most 5 characters."),
            ("type: string, minLength: 0", ""),
            ("type: array, minItems: 3, maxItems: 3", "Exactly 3 items."),
            ("type: integer, minimum: 0, maximum: 100", "From 0 to 100."),
            ("type: number, maximum: 0.5", "At most 0.5."),
            ("type: number, exclusiveMinimum: 0, maximum: 1", "Greater than 0 and at most 1."),
            ("type: number, exclusiveMaximum: 1", "Less than 1."),
        ] {
            assert_eq!(doc_of(schema), sentence, "{schema}");
        }
    }

    #[test]
    fn the_description_comes_first_and_the_default_last() {
        let doc = doc_of("type: integer, description: How many., minimum: 1, default: 20");
        assert_eq!(doc, "How many.\n\nAt least 1. The default is `20`.");
    }
}
