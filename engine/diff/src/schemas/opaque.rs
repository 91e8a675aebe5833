//! Keywords that make one rule depend on another. The sender must have had them too.

use wireterms_model::{Json, Object};

use super::cases::{Case, ValueType};
use super::{Comparer, Direction, Gap, Kind, Mode};

/// These are not interpreted, so the sender must have each with the same value.
const UNINTERPRETED: [&str; 6] = [
    "$dynamicRef",
    "dependencies",
    "x-minimum",
    "x-maximum",
    "x-exclusiveMinimum",
    "x-exclusiveMaximum",
];

/// A keyword for a type that the schema does not have does nothing, so it is a mistake. What was
/// meant, and what the server checks, is not known.
pub fn misplaced(sent: &Case, accepted: &Case) -> Option<Gap> {
    const RULES: [(ValueType, &[&str]); 4] = [
        (ValueType::Integer, &["minimum", "maximum"]),
        (ValueType::String, &["minLength", "maxLength", "pattern"]),
        (ValueType::Array, &["minItems", "maxItems"]),
        (ValueType::Object, &["required"]),
    ];
    for part in accepted.all.parts() {
        let Some(declared) = part.get("type") else { continue };
        let of_other_types = RULES.into_iter().filter(|(ty, _)| !ty.is_among(declared));
        for keyword in of_other_types.flat_map(|(_, keywords)| keywords) {
            if let Some(wanted) = part.get(keyword)
                && sent.values(keyword).all(|own| own != wanted)
            {
                let doubt = format!("`{keyword}` changed, though it does not apply to this type");
                return Some(Gap::new(Kind::Unproven, doubt));
            }
        }
    }
    None
}

/// Whether `sent` has each value that `accepted` has for `keyword`, or a list with all its items.
fn repeats(sent: &Case, accepted: &Case, keyword: &'static str) -> bool {
    let covers = |own: &Json, wanted: &Json| match wanted {
        Json::Array(items) => items.iter().all(|each| own.items().contains(each)),
        _ => own == wanted,
    };
    accepted.values(keyword).all(|wanted| sent.values(keyword).any(|own| covers(own, wanted)))
}

/// Whether it depends on the value which properties or items count as evaluated.
fn is_conditional(case: &Case) -> bool {
    ["if", "dependentSchemas", "contains", "anyOf"].into_iter().any(|keyword| case.has(keyword))
}

impl<'a> Comparer<'a> {
    pub(super) fn conditions(
        &mut self,
        mode: Mode,
        ty: ValueType,
        sent: &Case<'a>,
        accepted: &Case<'a>,
    ) -> Vec<Gap> {
        let strict = mode.strict();
        let mut changed = Vec::new();
        for refused in accepted.values("not").map(|schema| accepted.node(vec![schema])) {
            let was_refused =
                sent.values("not").any(|own| self.holds(strict, &refused, &sent.node(vec![own])));
            if !was_refused && !self.avoids(strict, ty, sent, &refused) {
                changed.push("not");
            }
        }
        for conditional in accepted.all.parts().filter(|part| part.contains_key("if")) {
            for branch in ["then", "else"] {
                if !self.meets_branch(strict, sent, accepted, conditional, branch) {
                    changed.push("if");
                }
            }
        }
        let unevaluated = match ty {
            ValueType::Object => Some("unevaluatedProperties"),
            ValueType::Array => Some("unevaluatedItems"),
            _ => None,
        };
        if let Some(keyword) = unevaluated
            && accepted.has(keyword)
            && (is_conditional(sent) || is_conditional(accepted))
        {
            changed.push(keyword);
        }
        changed
            .extend(UNINTERPRETED.into_iter().filter(|keyword| !repeats(sent, accepted, keyword)));
        // Only a server runs these.
        if mode.direction == Direction::Request && !repeats(sent, accepted, "x-refinements") {
            changed.push("x-refinements");
        }
        let gap =
            |keyword| Gap::new(Kind::Unproven, format!("what `{keyword}` demands has changed"));
        changed.into_iter().map(gap).collect()
    }

    /// Whether one of the sender's own `if`s demands as much as `branch` of the receiver's
    /// `conditional`, of at least the same values.
    fn meets_branch(
        &mut self,
        mode: Mode,
        sent: &Case<'a>,
        accepted: &Case<'a>,
        conditional: &'a Object,
        branch: &str,
    ) -> bool {
        let demand = accepted.node(vec![conditional.at(branch)]);
        if demand.schemas.is_empty() {
            return true;
        }
        let test = accepted.node(vec![conditional.at("if")]);
        sent.all.parts().filter(|own| own.contains_key("if")).any(|own| {
            let own_test = sent.node(vec![own.at("if")]);
            let (narrow, wide) =
                if branch == "then" { (&test, &own_test) } else { (&own_test, &test) };
            self.holds(mode, narrow, wide)
                && self.holds(mode, &sent.node(vec![own.at(branch)]), &demand)
        })
    }
}
