use crate::testing::{json_content, report};
use crate::{Level, Rule};

/// A document whose one endpoint takes and returns `schema`. Components may follow a `;`.
fn document(schema: &str) -> String {
    let (schema, components) = schema.split_once(';').unwrap_or((schema, ""));
    let content = json_content(schema);
    format!(
        "paths: {{ /a: {{ put: {{ requestBody: {{ {content} }}, responses: {{ 200: {{ {content} }} }} }} }} }}
components: {{ schemas: {{ {components} }} }}"
    )
}

/// The rule and the reason of each change that breaks running clients.
fn breaks(old: &str, new: &str) -> Vec<(Rule, String)> {
    let report = report(&document(old), &document(new));
    report.failures(Level::Breaking).map(|change| (change.rule, change.reason.clone())).collect()
}

fn broken_rules(old: &str, new: &str) -> Vec<Rule> {
    breaks(old, new).into_iter().map(|(rule, _)| rule).collect()
}

/// The rules for narrowing a request and for widening a response.
type Family = (Rule, Rule);

const TYPE: Family = (Rule::RequestTypeChanged, Rule::ResponseTypeChanged);
const NULL: Family = (Rule::RequestNullRefused, Rule::ResponseNullAdded);
const ENUM: Family = (Rule::RequestEnumValueRemoved, Rule::ResponseEnumValueAdded);
const VARIANT: Family = (Rule::RequestVariantRemoved, Rule::ResponseVariantAdded);
const REQUIRED: Family = (Rule::RequestPropertyRequired, Rule::ResponsePropertyOptional);
const REFUSED: Family = (Rule::RequestPropertyRefused, Rule::ResponsePropertyUnexpected);
const RULE: Family = (Rule::RequestRuleTightened, Rule::ResponseRuleLoosened);

/// `wide` allows `values` and `narrow` does not, so narrowing breaks only requests, and widening
/// only responses. Both for one reason.
#[track_caller]
fn assert_wider(wide: &str, narrow: &str, (in_requests, in_responses): Family, values: &str) {
    let (path, values) = values
        .split_once(" is ")
        .filter(|(path, _)| path.starts_with('`'))
        .map_or((String::new(), values), |(path, values)| (format!("{path} in "), values));
    assert_eq!(
        breaks(wide, narrow),
        [(in_requests, format!("{path}the body can no longer be {values}"))]
    );
    assert_eq!(
        breaks(narrow, wide),
        [(in_responses, format!("{path}the 200 response can now be {values}"))]
    );
}

#[track_caller]
fn assert_equivalent(one: &str, other: &str) {
    assert_eq!(breaks(one, other), []);
    assert_eq!(breaks(other, one), []);
}

#[test]
fn types_and_null() {
    assert_wider("{ type: [string, boolean] }", "{ type: string }", TYPE, "a boolean");
    assert_wider("{ type: [string, 'null'] }", "{ type: string }", NULL, "null");
    assert_equivalent(
        "{ type: [string, 'null'] }",
        "{ anyOf: [{ type: string }, { type: 'null' }] }",
    );
    assert_equivalent("{ type: object, properties: { a: {} } }", "{ properties: { a: {} } }");
}

#[test]
fn annotations_references_and_all_of_change_nothing() {
    let plain = "{ type: string, maxLength: 3 }";
    assert_equivalent(plain, "{ type: string, maxLength: 3, title: T, example: a, x-note: 1 }");
    assert_equivalent(plain, &format!("@Code@; Code: {plain}"));
    assert_equivalent(plain, "{ allOf: [{ type: string, maxLength: 9 }, { maxLength: 3 }] }");
}

#[test]
fn listed_values() {
    assert_wider("{ enum: [a, b] }", "{ const: a }", ENUM, "`b`");
    assert_wider("{ type: boolean }", "{ const: true }", ENUM, "`false`");
    assert_wider("{ type: string }", "{ enum: [a] }", ENUM, "a string outside the listed values");
    assert_equivalent("{ enum: [a, bb], maxLength: 1 }", "{ const: a }");
    assert_equivalent("{ enum: [1, 2] }", "{ oneOf: [{ const: 2.0 }, { const: 1 }] }");
}

#[test]
fn integers() {
    let integer = |rules: &str| format!("{{ type: integer, {rules} }}");
    assert_wider(&integer("minimum: 0"), &integer("exclusiveMinimum: 0"), RULE, "below 1");
    assert_wider(&integer("minimum: 0"), &integer("format: uint8"), RULE, "above 255");
    assert_wider(
        &integer("multipleOf: 2"),
        &integer("multipleOf: 4"),
        RULE,
        "other than a multiple of 4",
    );
    // These two are the same `f64`.
    let (wide, narrow) =
        (integer("maximum: 9007199254740993"), integer("maximum: 9007199254740992"));
    assert_wider(&wide, &narrow, RULE, "above 9007199254740992");
    assert_equivalent(&integer("maximum: 9.5"), &integer("exclusiveMaximum: 10"));
    assert_equivalent(&integer(""), &integer("format: int64, multipleOf: 0.5"));
}

#[test]
fn fractions() {
    let number = |rules: &str| format!("{{ type: number, {rules} }}");
    assert_wider(&number("maximum: 0.5"), &number("exclusiveMaximum: 0.5"), RULE, "0.5 or above");
    assert_wider(
        &number("multipleOf: 0.1"),
        &number("multipleOf: 0.3"),
        RULE,
        "other than a multiple of 0.3",
    );
    let small = "minimum: 0, maximum: 9";
    assert_wider(&number(small), &format!("{{ type: integer, {small} }}"), TYPE, "a fraction");
}

#[test]
fn strings() {
    let string = |rules: &str| format!("{{ type: string, {rules} }}");
    assert_wider(&string(""), &string("maxLength: 8"), RULE, "longer than 8 characters");
    assert_wider(&string(""), &string("format: email"), RULE, "text that is not `email`");
    assert_wider(&string(""), &string("pattern: ^a"), RULE, "text outside the pattern `^a`");
    let two_bounds = string("x-minBytes: 2, allOf: [{ x-minBytes: 4 }]");
    assert_wider(&string("x-minBytes: 3"), &two_bounds, RULE, "shorter than 4 bytes");
    assert_equivalent(&string(""), &string("format: password, pattern: '.*'"));
    assert_equivalent(&string("format: byte"), &string("contentEncoding: base64"));
}

#[test]
fn arrays() {
    let list = |rules: &str| format!("{{ type: array, {rules} }}");
    assert_wider(&list(""), &list("minItems: 1"), RULE, "shorter than 1 items");
    assert_wider(&list(""), &list("uniqueItems: true"), RULE, "a list with repeats");
    assert_wider(
        &list("items: { enum: [a, b] }"),
        &list("items: { const: a }"),
        ENUM,
        "`[]` is `b`",
    );
    let (open, closed) = (list("prefixItems: [{}]"), list("prefixItems: [{}], items: false"));
    assert_wider(&open, &closed, RULE, "longer than 1 items");
    let (some, two) =
        (list("contains: { const: a }"), list("contains: { const: a }, minContains: 2"));
    assert_wider(&some, &two, RULE, "a list with fewer than 2 items that match `contains`");
    assert_equivalent(&list("maxItems: 1"), &list("maxItems: 1, uniqueItems: true"));
}

#[test]
fn objects() {
    let object = |rules: &str| format!("{{ properties: {{ a: {{}}, b: {{}} }}, {rules} }}");
    assert_wider(&object(""), &object("required: [a]"), REQUIRED, "`a` is absent");
    let dependent = object("dependentRequired: { a: [b] }");
    assert_wider(&object(""), &dependent, REQUIRED, "`b` is absent beside `a`");
    let closed = object("additionalProperties: false");
    assert_wider(&object(""), &closed, REFUSED, "an object with undeclared properties");
    assert_wider(&closed, &closed.replace(", b: {}", ""), REFUSED, "`b` is present");
    assert_wider(
        &object(""),
        &object("maxProperties: 1"),
        RULE,
        "an object of more than 1 properties",
    );
}

#[test]
fn maps() {
    let map = |rules: &str| format!("{{ type: object, {rules} }}");
    for keyword in ["additionalProperties: VALUES", "patternProperties: { ^a: VALUES }"] {
        let with = |values| map(&keyword.replace("VALUES", values));
        assert_wider(&with("{ enum: [a, b] }"), &with("{ const: a }"), ENUM, "`*` is `b`");
    }
    let short_keys = map("propertyNames: { maxLength: 2 }");
    assert_wider(
        &map(""),
        &short_keys,
        RULE,
        "an object with a key that is longer than 2 characters",
    );
}

#[test]
fn an_undeclared_property_is_taken_not_to_be_sent_except_by_a_map() {
    assert_equivalent(
        "{ properties: { a: {} } }",
        "{ properties: { a: {}, b: { type: string } } }",
    );
    let map = "{ additionalProperties: { enum: [x, y] } }";
    let with_b = "{ additionalProperties: { enum: [x, y] }, properties: { b: { const: x } } }";
    assert_wider(map, with_b, ENUM, "`b` is `y`");
}

#[test]
fn a_read_only_property_is_not_demanded_of_requests() {
    let optional = "{ properties: { id: @Id@ } }; Id: { type: string, readOnly: true }";
    let required = optional.replace("properties", "required: [id], properties");
    assert_eq!(broken_rules(optional, &required), []);
    assert_eq!(broken_rules(&required, optional), [Rule::ResponsePropertyOptional]);
}

const PETS: &str = "
    Cat: { required: [kind], properties: { kind: { const: cat } } },
    Dog: { required: [kind], properties: { kind: { const: dog } } },
    Eel: { required: [kind], properties: { kind: { const: eel } } }";

#[test]
fn unions() {
    for rest in ["", "discriminator: { propertyName: kind }"] {
        let union = |members: &str| format!("{{ oneOf: [{members}], {rest} }}; {PETS}");
        assert_wider(&union("@Cat@, @Dog@, @Eel@"), &union("@Cat@, @Dog@"), VARIANT, "a `Eel`");
        assert_equivalent(&union("@Cat@, @Dog@"), &union("@Dog@, @Cat@"));
    }
}

#[test]
fn a_new_member_of_one_of_must_not_overlap_the_others() {
    let low = "{ type: integer, maximum: 5 }";
    let with = |min: u8| format!("{{ oneOf: [{low}, {{ type: integer, minimum: {min} }}] }}");
    assert!(!broken_rules(low, &with(6)).contains(&Rule::RequestUnproven));
    assert!(broken_rules(low, &with(5)).contains(&Rule::RequestUnproven));
}

#[test]
fn what_cannot_be_proven_is_a_break() {
    let both = [Rule::RequestUnproven, Rule::ResponseUnproven];
    let string = |rules: &str| format!("{{ type: string, {rules} }}");
    for rules in ["pattern: ^N", "minItems: N", "x-minimum: N"] {
        let (old, new) = (string(&rules.replace('N', "1")), string(&rules.replace('N', "2")));
        assert_eq!(broken_rules(&old, &new), both, "{rules}");
    }
    for rules in
        ["not: { const: a }", "if: { minLength: 2 }, then: { pattern: ^a }", "x-refinements: [a]"]
    {
        assert_eq!(broken_rules(&string(""), &string(rules)), [Rule::RequestUnproven], "{rules}");
    }
    assert_equivalent(&string(""), &string("not: { type: integer }"));
}

#[test]
fn a_cycle_is_assumed_to_hold_and_a_fault_in_it_is_given_once() {
    let tree = |values: &str| {
        format!(
            "@Node@; Node: {{ properties: {{ left: @Link@, right: @Link@, mark: {{ enum: [{values}] }} }} }},
             Link: {{ properties: {{ to: @Node@ }} }}"
        )
    };
    assert_wider(&tree("a, b"), &tree("a"), ENUM, "`mark` is `b`");
    assert_equivalent(&tree("a"), &tree("a").replace("Node", "Branch"));
}

#[test]
fn what_rested_on_a_failed_assumption_is_compared_again() {
    let document = |values: &str| {
        let body =
            |name: &str| format!("{{ put: {{ requestBody: {{ {} }} }} }}", json_content(name));
        format!(
            "paths: {{ /node: {}, /link: {} }}
components:
  schemas:
    Node: {{ properties: {{ link: @Link@, mark: {{ enum: [{values}] }} }} }}
    Link: {{ properties: {{ to: @Node@ }} }}",
            body("@Node@"),
            body("@Link@")
        )
    };
    let report = report(&document("a, b"), &document("a"));
    let reasons: Vec<_> = report.failures(Level::Breaking).map(|change| &change.reason).collect();
    assert_eq!(
        reasons,
        ["`mark` in the body can no longer be `b`", "`to.mark` in the body can no longer be `b`"]
    );
}

#[test]
fn unions_that_multiply_are_given_up_on() {
    let union =
        "{ anyOf: [{ minLength: 1 }, { minLength: 2 }, { minLength: 3 }, { minLength: 4 }] }";
    let product = format!("{{ type: string, allOf: [{}] }}", [union; 7].join(", "));
    assert_eq!(
        broken_rules("{ type: string }", &product),
        [Rule::RequestUnproven, Rule::ResponseUnproven]
    );
}

const VESSELS: &str = "@Vessel@;
    Vessel: { required: [kind], properties: { kind: { type: string } },
              discriminator: { propertyName: kind, mapping: { barge: Barge } } },
    Barge: { allOf: [@Vessel@, { properties: { tons: { type: integer } } }] },
    Yawl: { allOf: [@Vessel@, { properties: { sails: { type: integer } } }] }";

#[test]
fn a_parent_stands_for_its_subtypes() {
    let after = |old, new| broken_rules(VESSELS, &VESSELS.replace(old, new));
    assert_eq!(after("barge:", "lighter:"), [ENUM.0, ENUM.1]);
    assert_eq!(after("tons: { type: integer", "tons: { type: string"), [TYPE.0, TYPE.1]);
    assert_eq!(after("sails: { type: integer", "sails: { type: [integer, 'null']"), [NULL.1]);
    assert_eq!(after("Yawl: {", "Tug: { allOf: [@Vessel@] }, Yawl: {"), [VARIANT.1]);
    assert_eq!(after("Yawl: { allOf: [@Vessel@,", "Yawl: { allOf: ["), [VARIANT.0]);
    assert_eq!(after("barge: Barge", "barge: Barge, Yawl: Yawl"), []);
    // Without a mapping, a subtype's name is its tag.
    assert_eq!(after("Yawl", "Ketch"), [VARIANT.0, VARIANT.1]);
    assert_eq!(after("Barge", "Lighter"), []);
}

#[test]
fn a_subtype_that_is_named_itself_does_not_stand_for_its_siblings() {
    let barge = VESSELS.replacen("Vessel", "Barge", 1);
    assert_equivalent(&barge, &barge.replace("sails: { type: integer", "sails: { type: string"));
}

#[test]
fn a_property_that_a_subtype_loses_is_reported() {
    let new = VESSELS.replace("tons: { type: integer }", "");
    let findings = report(&document(VESSELS), &document(&new)).findings;
    assert_eq!(findings[0].reason, "`Barge` no longer has the property `tons`");
}

#[test]
fn a_default_counts_where_the_property_may_be_absent() {
    let old = "{ items: @Trip@ }; Trip: { properties: { unit: @Unit@ } }, Unit: { default: m }";
    let reasons = breaks(old, &old.replace(": m", ": ft"));
    let expected = |place| {
        (Rule::DefaultChanged, format!(r#"`[].unit` in {place} now defaults to `"ft"`, not `"m"`"#))
    };
    assert_eq!(reasons, [expected("the body"), expected("the 200 response")]);

    let required = old.replace("properties", "required: [unit], properties");
    assert_equivalent(&required, &required.replace(": m", ": ft"));
    let member = "{ anyOf: [{ type: string }, { properties: { a: { type: integer } } }] }";
    assert_eq!(breaks(member, &member.replace("integer", "integer, default: 1")), []);
}

#[test]
fn an_optional_property_with_a_new_twin_is_renamed() {
    let old = "{ properties: { peakHeat: { type: integer } } }";
    let after = |new| broken_rules(old, &old.replace("peakHeat: { type: integer } }", new));
    assert_eq!(after("top: { type: integer } }"), [Rule::PropertyRenamed; 2]);
    assert_eq!(after("peak_heat: { type: number } }"), [Rule::PropertyRenamed; 2]);
    assert_eq!(after("glaze: { type: string } }"), []);
    assert_eq!(
        after("top: { type: integer } }, x-aliases: { peakHeat: top }"),
        [Rule::PropertyRenamed]
    );
    assert_eq!(
        after("top: { type: integer } }, required: [top]"),
        [REQUIRED.0, Rule::PropertyRenamed]
    );
}
