//! The rules of lowering, on documents of a few lines.

use crate::api::{Api, IntegerRange, Model, ModelKind, Naming, Type};
use crate::testing::json;

/// Lowers a document with these `paths` and `components.schemas`, and gives its warnings.
fn lowered(paths: &str, schemas: &str, inspect: impl FnOnce(&Api)) -> Vec<String> {
    let root =
        json(&format!("{{ paths: {{ {paths} }}, components: {{ schemas: {{ {schemas} }} }} }}"));
    let mut warnings = Vec::new();
    inspect(
        &super::lower("default", root.as_object().unwrap(), Naming::Ids, &mut warnings).unwrap(),
    );
    warnings.into_iter().map(|warning| warning.message).collect()
}

fn kind<'a>(api: &'a Api, name: &str) -> &'a ModelKind<'a> {
    &api.models.iter().find(|model| model.name == name).unwrap().kind
}

fn field_names<'a>(api: &'a Api, name: &str) -> Vec<&'a str> {
    let ModelKind::Object(record) = kind(api, name) else { panic!("{name} is no object") };
    record.fields.iter().map(|field| field.name).collect()
}

fn content(schema: &str) -> String {
    format!("{{ content: {{ application/json: {{ schema: {schema} }} }} }}")
}

#[test]
fn all_of_is_merged_with_the_base_first() {
    let schemas = "Base: { properties: { id: {} } }, Cat: { properties: { lives: {} }, allOf: [{ $ref: ~Base }] }";
    lowered("", schemas, |api| assert_eq!(field_names(api, "Cat"), ["id", "lives"]));
}

#[test]
fn a_type_that_is_sent_and_received_gets_a_view_for_each() {
    let task = content("{ $ref: ~Task }");
    let paths = format!("/a: {{ put: {{ requestBody: {task}, responses: {{ '200': {task} }} }} }}");
    let schemas =
        "Task: { properties: { id: { readOnly: true }, name: {}, key: { writeOnly: true } } }";
    lowered(&paths, schemas, |api| {
        assert_eq!(field_names(api, "Task"), ["id", "name"]);
        assert_eq!(field_names(api, "TaskInput"), ["name", "key"]);
    });
}

#[test]
fn a_required_constant_tells_members_apart_without_a_discriminator() {
    let member =
        |tag: &str| format!("{{ required: [op], properties: {{ op: {{ const: {tag} }} }} }}");
    let schemas = format!("Edit: {{ oneOf: [{}, {}] }}", member("add"), member("drop"));
    lowered("", &schemas, |api| {
        let ModelKind::Union(union) = kind(api, "Edit") else { panic!("Edit is no union") };
        let tags: Vec<_> = union.variants.iter().map(|variant| variant.tags.join(" ")).collect();
        assert_eq!(union.discriminator, Some("op"));
        assert_eq!(tags, ["add", "drop"]);
        assert_eq!(field_names(api, "EditAdd"), ["op"]);
    });
}

#[test]
fn a_union_of_constants_is_an_enum_named_by_its_titles() {
    lowered("", "Level: { oneOf: [{ const: 1, title: low }, { const: 2, title: high }] }", |api| {
        let ModelKind::Enum(values) = kind(api, "Level") else { panic!("Level is no enum") };
        assert_eq!(
            values.iter().map(|each| each.name.as_str()).collect::<Vec<_>>(),
            ["Low", "High"]
        );
    });
}

#[test]
fn an_integer_is_safe_by_its_format_or_by_both_bounds() {
    for (rules, wanted) in [
        ("format: int32", IntegerRange::Safe),
        ("minimum: 0, maximum: 9", IntegerRange::Safe),
        ("minimum: 0", IntegerRange::Unbounded),
        ("format: int64, minimum: 0, maximum: 9", IntegerRange::Int64),
    ] {
        lowered("", &format!("Count: {{ type: integer, {rules} }}"), |api| {
            let ModelKind::Alias(ty) = kind(api, "Count") else { panic!("Count is no alias") };
            assert_eq!(*ty, Type::Integer(wanted), "{rules}");
        });
    }
}

#[test]
fn an_operation_is_named_by_its_id_its_tag_or_its_route() {
    let paths = "
        /a: { get: { operationId: v1/tasks/list }, put: { operationId: saveAll, tags: [Bulk] } },
        '/api/v2/users/{id}': { get: {} }";
    lowered(paths, "", |api| {
        let ids: Vec<_> = api.operations().map(|operation| operation.id.as_str()).collect();
        assert_eq!(ids, ["tasks.list", "Bulk.saveAll", "users.getApiV2UsersById"]);
    });
}

#[test]
fn a_default_response_succeeds_only_where_nothing_else_does() {
    let paths = "/a: { get: { responses: { default: {} } }, put: { responses: { '204': {}, default: {} } } }";
    lowered(paths, "", |api| {
        let counts: Vec<_> =
            api.operations().map(|each| (each.successes.len(), each.errors.len())).collect();
        assert_eq!(counts, [(1, 0), (1, 1)]);
    });
}

#[test]
fn a_union_that_lists_itself_is_any_json_with_a_warning() {
    let warnings = lowered("", "Heat: { oneOf: [{ $ref: ~Heat }, { type: string }] }", |api| {
        assert!(matches!(kind(api, "Heat"), ModelKind::Alias(Type::Any)));
    });
    assert_eq!(warnings, ["this schema becomes \"any JSON\": it is one of its own members"]);
}

const VESSELS: &str = "
    Vessel: { properties: { kind: {}, id: { readOnly: true } }, discriminator: { propertyName: kind } },
    Barge: { allOf: [$ref: ~Vessel], properties: { tonnage: {} } },
    Tug: { allOf: [$ref: ~Vessel], properties: { tows: { $ref: ~Vessel } } },
    Yacht: { allOf: [$ref: ~Vessel], properties: { key: { writeOnly: true } } },
    Fleet: { properties: { all: { items: { $ref: ~Vessel } } } },
    AnyVessel: { properties: { own: {} } }";

fn member_names<'a>(api: &'a Api, name: &str) -> Vec<&'a str> {
    let mut names = Vec::new();
    for ty in kind(api, name).types() {
        ty.each_model(&mut |id| names.push(api.model(id).name.as_str()));
    }
    names
}

#[test]
fn an_operation_that_holds_a_parent_gets_a_second_form_with_its_subtypes() {
    let (fleet, barge) = (content("{ $ref: ~Fleet }"), content("{ $ref: ~Barge }"));
    let paths = format!(
        "/a: {{ get: {{ operationId: a.get, responses: {{ '200': {fleet} }} }},
                put: {{ operationId: a.put, requestBody: {barge} }} }}"
    );
    lowered(&paths, VESSELS, |api| {
        let api = api.for_sdks();
        let ids: Vec<_> = api.operations().map(|each| each.id.as_str()).collect();
        assert_eq!(ids, ["a.get", "a.put", "a.getWithSubtypes"]);
        assert_eq!(member_names(api, "FleetWithSubtypes"), ["AnyVessel2"]);
        assert_eq!(
            member_names(api, "AnyVessel2"),
            ["Vessel", "BargeOutput", "TugWithSubtypes", "YachtOutput"]
        );
        assert_eq!(member_names(api, "TugWithSubtypes"), ["AnyVessel2"]);
        assert_eq!(field_names(api, "BargeOutput"), ["kind", "id", "tonnage"]);
        assert_eq!(field_names(api, "YachtOutput"), ["kind", "id"]);
    });
}

#[test]
fn subtypes_change_no_type_that_is_there_without_them() {
    let uses = |name: &str| {
        let body = content(&format!("{{ $ref: ~{name} }}"));
        [format!("requestBody: {body}"), format!("responses: {{ '200': {body} }}")]
    };
    let all = ["Vessel", "Barge", "Tug", "Yacht", "Fleet"].map(uses).concat();
    for (first, second) in all.iter().flat_map(|one| all.iter().map(move |other| (one, other))) {
        let paths = format!("/a: {{ put: {{ {first} }}, post: {{ {second} }} }}");
        lowered(&paths, VESSELS, |api| {
            let wider = api.for_sdks();
            for Model { name, kind, .. } in &api.models {
                if matches!(kind, ModelKind::Object(_)) {
                    assert_eq!(field_names(api, name), field_names(wider, name), "{paths}");
                }
                assert_eq!(member_names(api, name), member_names(wider, name), "{paths}");
            }
        });
    }
}

#[test]
fn parents_that_map_to_each_other_hold_no_union() {
    let schemas = "
        A: { properties: { a: {} }, discriminator: { propertyName: a, mapping: { x: ~B } } },
        B: { properties: { b: {} }, discriminator: { propertyName: b, mapping: { x: ~A } } }";
    lowered("", schemas, |api| assert_eq!(member_names(api.for_sdks(), "AnyA"), ["A", "B"]));
}
