//! Checks what an author wrote beside a type against that type: its bounds, default and examples.

use serde_json::Value;

use super::Direction::{Read, Write};
use super::values::present;
use super::{Definition, Describer, Direction, Node};
use crate::meta::{Meta, RuleValue};
use crate::problem::Problem;
use crate::shape::Shape;
use crate::validate::{Validator, compare_texts};

/// A default or an example, and the schema that it must pass.
pub(crate) struct Sample {
    pub node: Node,
    pub value: Value,
    /// Such as "the default of `limit`".
    pub label: String,
    pub owner: (&'static str, &'static str),
    pub direction: Direction,
}

impl Describer {
    /// `node` is the type's schema with `meta` applied, and `shape` the type, where it has one.
    pub(super) fn review(
        &mut self,
        meta: &'static Meta,
        node: &Node,
        shape: &'static Shape,
        name: &str,
        direction: Direction,
    ) {
        let Some(owner) = self.merging.last().map(|named| (named.name, named.place)) else {
            return;
        };
        let mut values = Vec::new();
        match meta.default.map(|default| default()) {
            Some(Ok(value)) => values.push((value, format!("the default of `{name}`"))),
            Some(Err(_)) => self.refuse(
                format!("the default of `{name}` cannot be written as JSON"),
                "add `#[derive(serde::Serialize)]` below `#[schema]` on its type, so that it can be when only describing",
            ),
            None => {}
        }
        let examples = meta.examples.map(|examples| examples()).unwrap_or_default();
        values.extend(
            examples
                .as_array()
                .into_iter()
                .flatten()
                .map(|value| (value.clone(), format!("an example of `{name}`"))),
        );
        if !values.is_empty() && shape.holds(|shape| matches!(shape, Shape::Secret(_))) {
            let cause =
                format!("`{name}` holds a secret, which its default or example would publish");
            return self.refuse(cause, "put examples on the other fields");
        }
        self.samples.extend(values.into_iter().map(|(value, label)| Sample {
            node: node.clone(),
            value,
            label,
            owner,
            direction,
        }));

        if let Some(mirror) = meta.mirror {
            for value in super::mirrors::examples(meta, shape, 0) {
                let label = format!("`{name}`");
                self.mirrored
                    .push((Sample { node: node.clone(), value, label, owner, direction }, mirror));
            }
        }
        if let Some(fault) = faulty_rule(meta, present(shape, direction)) {
            self.refuse(format!("on `{name}`, {fault}"), "correct the rule");
        }
    }
}

fn faulty_rule(meta: &Meta, shape: &'static Shape) -> Option<String> {
    let value_of = |keyword: &str| {
        meta.rules.iter().find_map(|rule| match rule.value {
            RuleValue::Whole(number) if rule.keyword == keyword => Some(number.into()),
            RuleValue::Json(value) if rule.keyword == keyword => Some(value()),
            _ => None,
        })
    };
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    // What a bound of this type must be comparable with.
    let like = match shape {
        Shape::Text(text) if text.format == Some("date") => "2026-03-01",
        Shape::Text(text) if text.format == Some("date-time") => "2026-03-01T12:00:00Z",
        _ => "1",
    };
    for bound in ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"]
        .into_iter()
        .filter_map(value_of)
    {
        let needs_number = matches!(shape, Shape::Integer(_) | Shape::Float { .. });
        if compare_texts(&text(&bound), like).is_none() || (needs_number && !bound.is_number()) {
            return Some(format!("the bound {bound} is not like {like}"));
        }
    }
    for (lower, upper) in [
        ("minimum", "maximum"),
        ("minLength", "maxLength"),
        ("minItems", "maxItems"),
        ("x-minBytes", "x-maxBytes"),
    ] {
        if let (Some(lower), Some(upper)) = (value_of(lower), value_of(upper))
            && compare_texts(&text(&lower), &text(&upper)).is_some_and(|order| order.is_gt())
        {
            return Some(format!("nothing is at least {lower} and at most {upper}"));
        }
    }
    if value_of("multipleOf").is_some_and(|step| step.as_f64().is_none_or(|step| step <= 0.0)) {
        return Some("`multiple_of` is not above 0".to_owned());
    }
    let is_too_large = |rule: &crate::meta::Rule| matches!(rule.value, RuleValue::Pattern(pattern) if pattern().regex().is_none());
    meta.rules.iter().any(is_too_large).then(|| "the pattern is too large".to_owned())
}

/// A type that differs by direction may have examples of either, so one must pass in only one.
pub(crate) fn failed_samples<'a>(
    samples: &[Sample],
    definitions: impl Iterator<Item = (&'a super::TypeKey, &'a Definition)> + Clone,
) -> Vec<Problem> {
    if samples.is_empty() {
        return Vec::new();
    }
    let mut verdicts: Vec<(&Sample, Option<String>)> = Vec::new();
    for direction in [Read, Write] {
        let own: Vec<_> = samples.iter().filter(|sample| sample.direction == direction).collect();
        let definitions = definitions.clone().filter(|(key, _)| key.direction == direction);
        let validator = Validator::for_nodes(
            own.iter().map(|sample| &sample.node),
            definitions.map(|(key, each)| (key.name.as_str(), &each.node)),
        );
        for (index, sample) in own.into_iter().enumerate() {
            verdicts.push((
                sample,
                validator
                    .check_root(index, &mut sample.value.clone())
                    .err()
                    .map(|issues| issues.to_string()),
            ));
        }
    }
    let passes_elsewhere = |sample: &Sample| {
        verdicts.iter().any(|(other, fault)| {
            fault.is_none()
                && (other.owner, &other.label, &other.value)
                    == (sample.owner, &sample.label, &sample.value)
        })
    };
    let failed = verdicts
        .iter()
        .filter_map(|(sample, fault)| Some((sample, fault.as_ref()?)))
        .filter(|(sample, _)| !passes_elsewhere(sample));
    let problems = failed.map(|(sample, fault)| {
        Problem::new(format!("{} does not pass its own schema", sample.label))
            .at(sample.owner.1, format!("in `{}`, {} gives: {fault}", sample.owner.0, sample.value))
    });
    problems.collect()
}
