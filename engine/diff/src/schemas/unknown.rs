//! Keywords whose meaning is not known. No change to one can be shown to be safe, either way.

use wireterms_model::schema::Role;
use wireterms_model::text::is_listed;
use wireterms_model::{Json, Object};

use super::cases::Case;
use super::{Direction, Gap, Kind, Mode};

const KNOWN: &str = "type $ref properties required items enum const format allOf anyOf oneOf not \
    if then else pattern minLength maxLength contentEncoding contentMediaType contentSchema \
    minimum maximum exclusiveMinimum exclusiveMaximum multipleOf prefixItems minItems maxItems \
    uniqueItems contains minContains maxContains unevaluatedItems additionalProperties \
    patternProperties propertyNames minProperties maxProperties dependentRequired \
    dependentSchemas unevaluatedProperties $dynamicRef dependencies";

fn is_unknown(mode: Mode, case: &Case, part: &Object, keyword: &str) -> bool {
    match keyword {
        // It changes the text that the other rules are run on.
        "x-trim" => mode.direction == Direction::Request,
        "discriminator" => {
            let is_union = part.contains_key("oneOf") || part.contains_key("anyOf");
            let is_parent =
                case.side.parents.within(&case.all).any(|parent| std::ptr::eq(parent.holder, part));
            !is_union && !is_parent && !part.at(keyword).at("mapping").is_null()
        }
        _ => Role::of(keyword) == Role::Rule && !is_listed(keyword, KNOWN),
    }
}

fn unknown<'a>(mode: Mode, cases: &[Case<'a>]) -> Vec<(&'a str, &'a Json)> {
    let mut found = Vec::new();
    for case in cases {
        for part in case.all.parts() {
            let entries = part.iter().map(|(keyword, value)| (keyword.as_str(), value));
            found.extend(entries.filter(|(keyword, _)| is_unknown(mode, case, part, keyword)));
        }
    }
    found
}

pub fn changed<'a>(mode: Mode, sent: &[Case<'a>], accepted: &[Case<'a>]) -> Vec<Gap> {
    let (own, others) = (unknown(mode, sent), unknown(mode, accepted));
    let changed =
        own.iter().chain(&others).filter(|each| !own.contains(each) || !others.contains(each));
    let doubt = |keyword| format!("`{keyword}` changed, and what it means here is not known");
    changed.map(|(keyword, _)| Gap::new(Kind::Unproven, doubt(keyword))).collect()
}
