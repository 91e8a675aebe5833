use crate::convert::testing::Output;

fn components(schemas: &str) -> Output {
    Output::of(&format!("components: {{ schemas: {{ {schemas} }} }}"))
}

/// Each case is the schema of a required property, and the options and the type of its field.
#[track_caller]
fn assert_fields(cases: &[(&str, &str, &str)]) {
    for (schema, options, ty) in cases {
        let output =
            components(&format!("A: {{ required: [a], properties: {{ a: {{ {schema} }} }} }}"));
        let attribute =
            if options.is_empty() { String::new() } else { format!("#[field({options})]") };
        output.assert_has(&[&format!("pub struct A {{ {attribute} pub a: {ty} }}")]);
    }
}

#[test]
fn strings_get_a_type_of_their_own_only_if_they_have_no_other_rule() {
    assert_fields(&[
        ("type: string, format: date-time", "", "Timestamp"),
        (
            "type: string, format: date, maxLength: 10",
            r#"max_length = 10, format = "date""#,
            "String",
        ),
        ("type: string, format: uri", "url", "String"),
        ("type: string, contentEncoding: base64", r#"format = "byte""#, "String"),
        (r"type: string, pattern: '^\d+$'", r#"pattern = r"^\d+$""#, "String"),
    ]);
}

#[test]
fn numbers_get_the_type_of_their_format_or_one_that_holds_their_bounds() {
    assert_fields(&[
        ("type: integer", "", "i64"),
        ("type: integer, format: uint8, minimum: 0, maximum: 100", "max = 100", "u8"),
        ("type: integer, minimum: 1, maximum: 18446744073709551615", "min = 1", "u64"),
        ("type: integer, format: unix-time", r#"format = "unix-time""#, "i64"),
        ("type: number, format: float, exclusiveMinimum: 0.5", "exclusive_min = 0.5", "f32"),
        ("enum: [1, 2]", "one_of = [1, 2]", "i64"),
        ("const: true", "literal = true", "bool"),
    ]);
}

#[test]
fn arrays_maps_and_tuples() {
    assert_fields(&[
        (
            "items: { type: string }, minItems: 1, uniqueItems: true",
            "min_items = 1, unique",
            "Vec<String>",
        ),
        (
            "additionalProperties: { type: boolean }, maxProperties: 3",
            "max_items = 3",
            "BTreeMap<String, bool>",
        ),
        (
            "prefixItems: [{ type: string }, { type: boolean }], minItems: 2, items: false",
            "",
            "(String, bool)",
        ),
    ]);
    components("A: { items: { type: string, minLength: 1 } }")
        .assert_has(&["pub struct A(pub Vec<AItem>);", "#[schema(min_length = 1)]"]);
}

#[test]
fn what_no_option_says_is_carried_as_raw_with_a_warning() {
    assert_fields(&[
        ("type: string, pattern: '(?=a)'", r#"raw = { "pattern": "(?=a)" }"#, "String"),
        (
            "type: string, minLength: 2, maxLength: 1",
            r#"raw = { "minLength": 2, "maxLength": 1 }"#,
            "String",
        ),
        ("not: { type: string }", r#"raw = { "not": { "type": "string" } }"#, "Value"),
    ]);
    let output = components("A: { type: string, not: @B@ }, B: { const: b }");
    output.assert_has(&[r#"raw = { "not": { "$ref": B } }"#]);
    assert_eq!(output.imported.raw_schemas, 1);
    assert!(output.warnings.last().unwrap().starts_with("no option says what `not` does here"));
}

#[test]
fn a_keyword_for_another_type_is_carried_without_a_warning() {
    let output = components("A: { type: string, minimum: 1 }");
    output.assert_has(&[r#"raw = { "minimum": 1 }"#]);
    assert_eq!(output.warnings, [""; 0]);
}

#[test]
fn an_example_that_breaks_its_schema_stays_an_annotation() {
    assert_fields(&[
        ("type: string, examples: [a]", r#"example = "a""#, "String"),
        ("type: integer, examples: [a]", r#"annotations = { "examples": ["a"] }"#, "i64"),
    ]);
}

#[test]
fn absent_and_null_are_kept_apart() {
    let (plain, nullable) = ("{ type: boolean }", "{ type: [boolean, 'null'] }");
    let properties = format!("a: {plain}, b: {nullable}, c: {plain}, d: {nullable}");
    components(&format!("A: {{ required: [a, b], properties: {{ {properties} }} }}")).assert_has(&[
        "#[schema(not_null)]",
        "{ pub a: bool, #[field(required)] pub b: Option<bool>, pub c: Option<bool>, pub d: Patch<bool> }",
    ]);
}

#[test]
fn a_nullable_component_is_optional_where_it_is_used() {
    components("A: { items: @B@ }, B: { type: [string, 'null'] }")
        .assert_has(&["pub struct A(pub Vec<Option<B>>);", "pub struct B(pub String);"]);
}

#[test]
fn a_base_is_flattened_only_if_it_is_taken_over_unchanged() {
    let output = components(
        "Base: { properties: { a: { type: boolean } } },
         Same: { allOf: [@Base@, { properties: { b: { type: boolean } } }] },
         Stricter: { allOf: [@Base@, { required: [a] }] }",
    );
    output.assert_has(&[
        "pub struct Same { #[serde(flatten)] pub base: Base, pub b: Option<bool> }",
        "pub struct Stricter { pub a: bool }",
    ]);
}

#[test]
fn only_a_cycle_that_is_not_on_the_heap_already_is_boxed() {
    components(
        "A: { properties: { next: @A@, all: { items: @A@ }, b: @B@ } }, B: { type: string }",
    )
    .assert_has(&["{ pub next: Option<Box<A>>, pub all: Option<Vec<A>>, pub b: Option<B> }"]);
}

#[test]
fn names_become_legal_and_keep_their_spelling_on_the_wire() {
    let output = components(
        "task: { required: [dueAt, ownerId, type], properties: { dueAt: {}, ownerId: {}, type: {} } },
         Task: { type: string },
         Option: { enum: [in_progress, not_yet, C, C++, ''] }",
    );
    output.assert_has(&[
        r#"#[schema(name = "task")] #[derive(Clone, Debug)] #[serde(rename_all = "camelCase")]
           pub struct TaskModel { pub due_at: Value, pub owner_id: Value, pub r#type: Value }"#,
        "pub struct Task(pub String);",
        r#"#[serde(rename_all = "snake_case")] pub enum OptionModel { InProgress, NotYet,"#,
        r#"#[serde(rename = "C++")] CPlusPlus, #[serde(rename = "")] Empty"#,
    ]);
}

#[test]
fn a_union_of_constants_is_an_enum_of_strings() {
    components("A: { oneOf: [{ const: r, title: Red }, { const: g, title: Green }] }").assert_has(
        &[
            r#"extensions = { "x-enum-varnames": ["Red", "Green"] }"#,
            r#"pub enum A { #[serde(rename = "r")] Red, #[serde(rename = "g")] Green }"#,
        ],
    );
}

#[test]
fn union_members_are_named_by_tag_component_or_type() {
    components("A: { type: [string, integer] }")
        .assert_has(&["#[schema(union = any_of)]", "pub enum A { String(String), Integer(i64) }"]);
    let pets = "PetCat: { properties: { kind: { type: string } } }, Dog: { properties: { kind: { type: string } } }";
    components(&format!("Pet: {{ oneOf: [@PetCat@, @Dog@] }}, {pets}"))
        .assert_has(&["pub enum Pet { Cat(PetCat), Dog(Dog) }"]);
    let mapping = "{ cat: '#/components/schemas/PetCat', kitten: '#/components/schemas/PetCat' }";
    let discriminator = format!("discriminator: {{ propertyName: kind, mapping: {mapping} }}");
    components(&format!("Pet: {{ oneOf: [@PetCat@, @Dog@], {discriminator} }}, {pets}")).assert_has(&[
        r#"#[schema(union = one_of, discriminator = "kind")]"#,
        r#"#[serde(rename = "cat", alias = "kitten")] Cat(PetCat), #[serde(rename = "Dog")] Dog(Dog)"#,
    ]);
}

#[test]
fn a_union_that_only_adds_rules_stays_beside_its_struct() {
    let union = "oneOf: [{ required: [a] }, { required: [b] }]";
    components(&format!("A: {{ properties: {{ a: {{}}, b: {{}} }}, {union} }}"))
        .assert_has(&[r#"raw = { "oneOf": [{ "required": ["a"] },"#, "pub struct A { pub a:"]);
}
