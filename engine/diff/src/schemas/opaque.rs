//! Keywords that make one rule depend on another. The sender must have had them too.

use wireterms_model::Json;

use super::cases::{Case, ValueType};
use super::{Comparer, Direction, Gap, Kind, Mode};

/// A rule for a type that the schema does not have does nothing, so it is a slip. What was meant,
/// and what the server checks, is not known.
pub fn misplaced(sent: &Case, accepted: &Case) -> Option<Gap> {
    const RULES: [(ValueType, &[&str]); 4] = [
        (ValueType::Integer, &["minimum", "maximum"]),
        (ValueType::String, &["minLength", "maxLength", "pattern"]),
        (ValueType::Array, &["minItems", "maxItems"]),
        (ValueType::Object, &["required"]),
    ];
    let mut idle = accepted.all.parts().flat_map(|part| {
        let rules = RULES
            .into_iter()
            .filter(|(kind, _)| part.get("type").is_some_and(|given| !kind.is_among(given)));
        rules
            .flat_map(|(_, keywords)| keywords)
            .filter_map(|keyword| Some((keyword, part.get(keyword)?)))
    });
    let (changed, _) =
        idle.find(|(keyword, wanted)| sent.values(keyword).all(|own| own != *wanted))?;
    Some(Gap::new(
        Kind::Unproven,
        format!("`{changed}` changed, though it does not apply to this type"),
    ))
}

impl<'a> Comparer<'a> {
    pub(super) fn conditions(
        &mut self,
        mode: Mode,
        kind: ValueType,
        sent: &Case<'a>,
        accepted: &Case<'a>,
    ) -> Vec<Gap> {
        let strict = Mode { is_strict: true, ..mode };
        let mut changed = Vec::new();
        for refused in accepted.values("not").map(|schema| accepted.node(vec![schema])) {
            let was_refused =
                sent.values("not").any(|own| self.holds(strict, &refused, &sent.node(vec![own])));
            changed.extend(
                (!was_refused && !self.avoids(strict, kind, sent, &refused)).then_some("not"),
            );
        }
        for part in accepted.all.parts().filter(|part| part.contains_key("if")) {
            let test = accepted.node(vec![part.at("if")]);
            for branch in ["then", "else"] {
                let demand = accepted.node(vec![part.at(branch)]);
                let mut own = sent.all.parts().filter(|own| own.contains_key("if"));
                let is_met = demand.schemas.is_empty()
                    || own.any(|own| {
                        let own_test = sent.node(vec![own.at("if")]);
                        let (narrow, wide) =
                            if branch == "then" { (&test, &own_test) } else { (&own_test, &test) };
                        self.holds(strict, narrow, wide)
                            && self.holds(strict, &sent.node(vec![own.at(branch)]), &demand)
                    });
                changed.extend((!is_met).then_some("if"));
            }
        }
        // What counts as evaluated would depend on the value.
        let is_conditional = |case: &Case| {
            ["if", "dependentSchemas", "contains", "anyOf"]
                .into_iter()
                .any(|keyword| case.has(keyword))
        };
        for (keyword, applies_to) in
            [("unevaluatedProperties", ValueType::Object), ("unevaluatedItems", ValueType::Array)]
        {
            changed.extend(
                (kind == applies_to
                    && accepted.has(keyword)
                    && (is_conditional(sent) || is_conditional(accepted)))
                .then_some(keyword),
            );
        }
        let server_only = (mode.direction == Direction::Request).then_some("x-refinements");
        for keyword in [
            "$dynamicRef",
            "dependencies",
            "x-minimum",
            "x-maximum",
            "x-exclusiveMinimum",
            "x-exclusiveMaximum",
        ]
        .into_iter()
        .chain(server_only)
        {
            let covers = |own: &Json, wanted: &Json| {
                own == wanted
                    || (matches!(wanted, Json::Array(all) if all.iter().all(|each| own.items().contains(each))))
            };
            changed.extend(
                accepted
                    .values(keyword)
                    .any(|wanted| !sent.values(keyword).any(|own| covers(own, wanted)))
                    .then_some(keyword),
            );
        }
        changed
            .into_iter()
            .map(|keyword| {
                Gap::new(Kind::Unproven, format!("what `{keyword}` demands has changed"))
            })
            .collect()
    }
}
