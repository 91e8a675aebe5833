use super::*;
use crate::targets::{LANGUAGES, Options};
use crate::testing::{document, with_body};

/// The tree on one line.
fn outline(value: &Value) -> String {
    match &value.kind {
        Kind::Null => "null".to_owned(),
        Kind::Text => "text".to_owned(),
        Kind::Date => "date".to_owned(),
        Kind::Integer(_) => "integer".to_owned(),
        Kind::EmptyList => "[]".to_owned(),
        Kind::Literal(constant) => constant.to_string(),
        Kind::Enum { values, .. } => values[0].value.to_string(),
        Kind::Tuple(items) => {
            format!("({})", items.iter().map(outline).collect::<Vec<_>>().join(" "))
        }
        Kind::Alias { target: inner, .. } | Kind::Union { first: inner, .. } => outline(inner),
        Kind::Object(object) => {
            let fields = object
                .fields
                .iter()
                .map(|field| format!("{}:{}", field.name, outline(&field.value)));
            format!("{{{}}}", fields.collect::<Vec<_>>().join(" "))
        }
        _ => "other".to_owned(),
    }
}

fn body(schema: &str, components: &str) -> Option<String> {
    let document = with_body(schema, components);
    let api = document.lower(&mut Vec::new()).unwrap();
    let sdk = Sdk::new(&api);
    let sample = sdk.first_sample()?;
    sample.body().map(outline)
}

const PETS: &str = "
  Cat: { type: object, required: [lives], properties: { lives: { type: integer } } },
  Dog: { type: object, properties: { name: { type: string } } },
  Pet: {
    oneOf: [{ $ref: '#/components/schemas/Cat' }, { $ref: '#/components/schemas/Dog' }],
    discriminator: { propertyName: kind }
  }";

#[test]
fn an_object_has_only_its_required_fields() {
    let schema = "{ type: object, required: [day, size, tags, version], properties: {
        day: { type: string, format: date }, note: { type: string }, size: { enum: [s, m] },
        tags: { type: array, items: { type: string } }, version: { const: 2 } } }";
    assert_eq!(body(schema, "").unwrap(), r#"{day:date size:"s" tags:[] version:2}"#);
}

#[test]
fn a_nullable_field_or_item_is_null_but_an_argument_is_not() {
    let text = "{ type: [string, 'null'] }";
    assert_eq!(body(text, "").unwrap(), "text");
    let object = format!("{{ type: object, required: [note], properties: {{ note: {text} }} }}");
    assert_eq!(body(&object, "").unwrap(), "{note:null}");
    let pair = format!(
        "{{ type: array, prefixItems: [{{ type: integer }}, {text}], minItems: 2, maxItems: 2 }}"
    );
    assert_eq!(body(&pair, "").unwrap(), "(integer null)");
}

#[test]
fn an_undeclared_tag_is_given_only_inside_its_union() {
    let of = |name| body(&format!("{{ $ref: '#/components/schemas/{name}' }}"), PETS).unwrap();
    assert_eq!(of("Pet"), r#"{kind:"Cat" lives:integer}"#);
    assert_eq!(of("Cat"), "{lives:integer}");
}

#[test]
fn a_required_cycle_has_no_sample_in_any_language() {
    let reference = "{ $ref: '#/components/schemas/Node' }";
    let node =
        format!("Node: {{ type: object, required: [next], properties: {{ next: {reference} }} }}");
    let document = with_body(reference, &node);
    let api = document.lower(&mut Vec::new()).unwrap();
    for language in LANGUAGES {
        assert_eq!(
            language.back_end(&Options::default()).samples(Sdk::new(&api)),
            [None],
            "{}",
            language.id
        );
    }
}

#[test]
fn the_first_call_is_the_get_with_the_fewest_inputs_that_is_not_deprecated() {
    let document = document(
        "
paths:
  /a: { post: { operationId: create } }
  /b: { get: { operationId: old, deprecated: true } }
  /c:
    get:
      operationId: search
      parameters: [{ name: q, in: query, required: true, schema: { type: string } }]
  /d:
    get:
      operationId: list
      parameters: [{ name: limit, in: query, schema: { type: integer } }]
",
    );
    let api = document.lower(&mut Vec::new()).unwrap();
    let sdk = Sdk::new(&api);
    let first = sdk.first_sample().unwrap();
    assert_eq!(first.call.operation.path, "/d");
    assert!(first.arguments.is_empty());
}
