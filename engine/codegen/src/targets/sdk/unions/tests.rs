use super::*;
use crate::testing::document;

/// The union's tag, whether its members overlap, and each member with its tags.
fn choice_of(name: &str, schemas: &str) -> (Option<String>, bool, Vec<String>) {
    let schemas = schemas.replace('~', "#/components/schemas/");
    let document = document(&format!("paths: {{}}\ncomponents:\n  schemas: {{ {schemas} }}"));
    let api = document.lower(&mut Vec::new()).unwrap();
    let sdk = Sdk::new(&api);
    let model = api.models.iter().find(|model| model.name == name).unwrap();
    let ModelKind::Union(union) = &model.kind else { panic!("{name} is no union") };
    let choice = sdk.choice(model, union);
    let describe = |member: &Member| {
        let tags = member.tags.iter().map(|(name, values)| format!(" {name}={}", values.join("|")));
        member.name.clone() + &tags.collect::<String>()
    };
    (
        choice.tag.map(str::to_owned),
        choice.can_overlap,
        choice.members.iter().map(describe).collect(),
    )
}

const LEAVES: &str = "
    Cat: { properties: { lives: {} } }, Dog: { properties: { tricks: {} } }, Fern: { properties: { fronds: {} } },
    Animal: { oneOf: [$ref: '~Cat', $ref: '~Dog'], discriminator: { propertyName: species } }";

#[test]
fn an_inner_unions_members_have_both_tags() {
    let outer = "Life: { oneOf: [$ref: '~Animal', $ref: '~Fern'], discriminator: { propertyName: kingdom, mapping: { a: '~Animal' } } }";
    let (tag, _, members) = choice_of("Life", &format!("{outer}, {LEAVES}"));
    assert_eq!(tag.as_deref(), Some("kingdom"));
    assert_eq!(
        members,
        ["Cat kingdom=a species=Cat", "Dog kingdom=a species=Dog", "Fern kingdom=Fern"]
    );
}

#[test]
fn the_inner_values_hold_where_both_unions_have_one_tag() {
    let outer = "Life: { oneOf: [$ref: '~Animal', $ref: '~Fern'], discriminator: { propertyName: species } }";
    let (tag, _, members) = choice_of("Life", &format!("{outer}, {LEAVES}"));
    assert_eq!(tag.as_deref(), Some("species"));
    assert_eq!(members, ["Cat species=Cat", "Dog species=Dog", "Fern species=Fern"]);
}

#[test]
fn an_inner_tag_counts_in_a_union_without_one() {
    let outer = "Life: { oneOf: [$ref: '~Animal', type: string] }";
    let (tag, _, members) = choice_of("Life", &format!("{outer}, {LEAVES}"));
    assert_eq!(tag, None);
    assert_eq!(members, ["Cat species=Cat", "Dog species=Dog", "String"]);
}

#[test]
fn an_outer_tag_only_narrows_an_inner_union_without_one() {
    for beside in ["", "properties: { id: {} },"] {
        let outer = format!(
            "Life: {{ {beside} oneOf: [$ref: '~Pet', $ref: '~Fern'], discriminator: {{ propertyName: kingdom }} }},
             Pet: {{ oneOf: [$ref: '~Cat', $ref: '~Dog'] }}"
        );
        let (tag, _, members) = choice_of("Life", &format!("{outer}, {LEAVES}"));
        let tags: Vec<_> = members.iter().map(|each| each.split_once(' ').unwrap().1).collect();
        assert_eq!(tag, None);
        assert_eq!(tags, ["kingdom=Pet", "kingdom=Pet", "kingdom=Fern"], "{beside}");
    }
}

#[test]
fn a_member_that_is_reached_twice_keeps_both_tags() {
    let outer = "Life: { oneOf: [$ref: '~Animal', $ref: '~Cat'], discriminator: { propertyName: kingdom } }";
    let (_, _, members) = choice_of("Life", &format!("{outer}, {LEAVES}"));
    assert_eq!(members, ["Cat kingdom=Animal|Cat", "Dog kingdom=Animal species=Dog"]);
}

#[test]
fn only_the_objects_of_an_any_of_that_can_agree_overlap() {
    for (union, overlaps) in [
        ("anyOf: [$ref: '~Cat', $ref: '~Fern']", true),
        ("oneOf: [$ref: '~Cat', $ref: '~Fern']", false),
        ("anyOf: [$ref: '~Cat', type: string]", false),
        ("anyOf: [$ref: '~Animal', type: string]", false),
        (
            "anyOf: [properties: { a: {}, op: { const: a } }, properties: { b: {}, op: { const: b } }]",
            false,
        ),
    ] {
        assert_eq!(
            choice_of("Life", &format!("Life: {{ {union} }}, {LEAVES}")).1,
            overlaps,
            "{union}"
        );
    }
}
