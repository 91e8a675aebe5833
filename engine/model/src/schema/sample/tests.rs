//! The validator here accepts everything, so these see each first attempt.

use std::collections::BTreeSet;

use super::*;
use crate::testing::json;

const SEEDS: u64 = 30;

fn sampler(components: &Json) -> Sampler<'_, '_> {
    let direction = Direction::Response;
    Sampler { components, direction, seed: 0, uses_examples: true, accepts: &|_, _| true }
}

/// One for each seed.
fn samples(schema: &str, components: &str) -> Vec<Json> {
    let (schema, components) = (json(schema), json(components));
    let sample = |seed| Sampler { seed, ..sampler(&components) }.sample(&schema).unwrap();
    (0..SEEDS).map(sample).collect()
}

fn keys(value: &Json) -> String {
    value.entries().map(|(key, _)| key).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_value_depends_on_the_seed_alone() {
    let all = samples("format: uuid", "{}");
    assert_eq!(all, samples("format: uuid", "{}"));
    assert_ne!(all[0], all[1]);
}

const VESSELS: &str = "
    Vessel:
      required: [kind]
      properties: { kind: { type: string, examples: [boat] } }
      discriminator: { propertyName: kind, mapping: { barge: ~Barge, tug: ~Tug } }
    Barge: { allOf: [{ $ref: ~Vessel }], discriminator: { propertyName: hull } }
    Lighter: { allOf: [{ $ref: ~Barge }], required: [tonnage] }
    Tug: { allOf: [{ $ref: ~Vessel }], required: [tows], properties: { tows: { $ref: ~Vessel } } }
";

#[test]
fn a_parents_value_is_a_subtypes_with_its_tags() {
    let outline = |value: &Json| format!("{} {}", value.at("kind"), keys(value));
    let outlines = |schema| samples(schema, VESSELS).iter().map(outline).collect::<BTreeSet<_>>();
    let (lighter, tug) = ("\"barge\" kind tonnage hull".to_owned(), "\"tug\" kind tows".to_owned());

    assert_eq!(outlines("$ref: ~Vessel"), BTreeSet::from([lighter.clone(), tug.clone()]));
    assert_eq!(outlines("$ref: ~Lighter"), BTreeSet::from([lighter]));
    assert_eq!(outlines("$ref: ~Tug"), BTreeSet::from([tug]));
}

#[test]
fn a_hidden_property_is_left_out_even_if_it_is_required() {
    let schema = json(
        "
        required: [id, pin]
        properties: { id: { readOnly: true }, pin: { allOf: [{ $ref: ~Pin }] }, never: false }
        ",
    );
    let components = json("Pin: { writeOnly: true }");
    for (direction, wanted) in [(Direction::Response, "id"), (Direction::Request, "pin")] {
        let value = Sampler { direction, ..sampler(&components) }.sample(&schema).unwrap();
        assert_eq!(keys(&value), wanted);
    }
}

#[test]
fn a_member_gets_the_tag_that_selects_it() {
    let all = samples(
        "
        oneOf: [{ $ref: ~Mapped }, { $ref: ~Named }, { $ref: ~Contrary }]
        discriminator: { propertyName: kind, mapping: { a: ~Mapped, wrong: ~Contrary } }
        ",
        "
        Mapped: { properties: { mapped: {}, kind: { enum: [a, b] } } }
        Named: { properties: { named: {} } }
        Contrary: { properties: { contrary: {}, kind: { const: own } } }
        ",
    );
    let found: BTreeSet<_> =
        all.iter().map(|value| format!("{} {}", keys(value), value.at("kind"))).collect();
    let wanted = [r#"contrary kind "own""#, r#"mapped kind "a""#, r#"named kind "Named""#];
    assert_eq!(Vec::from_iter(found), wanted);
}

#[test]
fn a_null_member_comes_last_however_it_is_spelled() {
    let schema = "anyOf: [{ const: null }, { enum: [null] }, { type: ['null'] }, { const: 1 }]";
    assert!(samples(schema, "{}").iter().all(|value| *value == json("1")));
}

#[test]
fn an_implied_type_is_made() {
    assert_eq!(samples("prefixItems: [{ const: 1 }]", "{}")[0], json("[1]"));
    assert_eq!(samples("patternProperties: { a: {} }", "{}")[0], json("{}"));
}

#[test]
fn numbers_and_strings_keep_to_their_rules() {
    for value in samples("{ type: integer, minimum: -15, maximum: 0, multipleOf: 5 }", "{}") {
        assert!(["-15", "-10", "-5", "0"].contains(&value.to_string().as_str()), "{value}");
    }
    for value in samples("{ pattern: '^E[0-9]+$', minLength: 4, maxLength: 9 }", "{}") {
        let digits = value.as_str().unwrap().strip_prefix('E').unwrap();
        assert!((3..=8).contains(&digits.len()) && digits.parse::<u32>().is_ok(), "{value}");
    }
}

#[test]
fn a_recursion_ends_in_null() {
    let node =
        "Node: { type: [object, 'null'], required: [next], properties: { next: { $ref: ~Node } } }";
    let depth = samples("$ref: ~Node", node)[0].to_string().matches("next").count();
    assert_eq!(depth, FULL_DEPTHS[0] + NULL_MARGIN);
}

#[test]
fn the_validator_has_the_last_word() {
    let schema = json("examples: [unfit, fit]");
    let is_fit = |_, value: &Json| value.as_str() == Some("fit");
    let picky = Sampler { accepts: &is_fit, ..sampler(&Json::Null) };

    assert_eq!(picky.sample(&schema), Ok(json("fit")));
    assert!(Sampler { uses_examples: false, ..picky }.sample(&schema).is_err());
}
