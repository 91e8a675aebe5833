//! Our types in utoipa's documents. utoipa has one schema for a type, so it gets the request's.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{COMPONENTS, ComposeSchema, Described, ToSchema};
use crate::describe::{Describer, Direction, Kind};
use crate::json_schema::Printer;
use crate::shape::{Shape, ShapeFn};
use crate::{Schema, Timestamp};

type OwnTypes = BTreeMap<String, &'static Shape>;

thread_local! {
    static NOTED: RefCell<Option<OwnTypes>> = const { RefCell::new(None) };
}

/// Also gives the types of ours that utoipa asked about meanwhile, so that they stay themselves.
pub(super) fn noting_own_types<T>(work: impl FnOnce() -> T) -> (T, OwnTypes) {
    let outer = NOTED.replace(Some(OwnTypes::new()));
    let result = work();
    (result, NOTED.replace(outer).unwrap_or_default())
}

/// Says whether it was noted, so that no schema is needed. Describing it then could recurse for ever.
fn note(shape: ShapeFn) -> bool {
    let (Shape::Named(named), true) = (shape(), NOTED.with_borrow(Option::is_some)) else {
        return false;
    };
    NOTED.with_borrow_mut(|noted| {
        noted.as_mut().map(|noted| noted.insert(named.name.to_owned(), shape()))
    });
    true
}

/// The type's name, without any type arguments, which utoipa adds.
pub fn own_name(shape: ShapeFn) -> Cow<'static, str> {
    match shape() {
        Shape::Named(named) => named.name.into(),
        Shape::Text(text) => text.name.into(),
        _ => "Json".into(),
    }
}

/// The type's own schema.
pub fn own_schema(shape: ShapeFn) -> Described {
    if note(shape) { convert(json!({})) } else { describe(shape).0 }
}

/// The schemas of all the named types in it.
pub fn held_schemas(shape: ShapeFn, all: &mut Vec<(String, Described)>) {
    if !note(shape) {
        all.extend(describe(shape).1);
    }
}

fn describe(shape: ShapeFn) -> (Described, Vec<(String, Described)>) {
    let mut describer = Describer::default();
    let root = describer.value(shape, Direction::Read);
    let definitions = describer.finish().definitions;
    let print =
        |node| convert(Printer::new(&|key| format!("{COMPONENTS}{}", key.name)).print(node));
    let own = if let Kind::Reference(key) = &root.kind { definitions.get(key) } else { None };
    let held =
        definitions.iter().filter(|(_, each)| !own.is_some_and(|own| std::ptr::eq(own, *each)));
    (
        print(own.map_or(&root, |own| &own.node)),
        held.map(|(key, each)| (key.name.clone(), print(&each.node))).collect(),
    )
}

fn convert(mut schema: Value) -> Described {
    adapt(&mut schema);
    serde_json::from_value(schema).unwrap_or_else(|_| {
        let any = ::utoipa::openapi::schema::SchemaType::AnyValue;
        ::utoipa::openapi::Object::with_type(any).into()
    })
}

/// Respells what utoipa's model has no field for, or cannot read without.
fn adapt(schema: &mut Value) {
    let Value::Object(keywords) = schema else { return };
    if let Some(only) = keywords.shift_remove("const") {
        keywords.insert("enum".to_owned(), json!([only]));
    }
    if keywords.contains_key("prefixItems") {
        keywords.entry("items").or_insert(false.into());
    }
    if keywords.get("propertyNames").is_some_and(|names| names.get("$ref").is_some()) {
        keywords.shift_remove("propertyNames");
    }
    if ["type", "$ref", "oneOf", "anyOf", "allOf"].iter().all(|key| !keywords.contains_key(*key)) {
        keywords.insert("type".to_owned(), Value::Null);
    }
    for (keyword, value) in keywords {
        match (keyword.as_str(), value) {
            ("properties", Value::Object(all)) => all.values_mut().for_each(adapt),
            ("oneOf" | "anyOf" | "allOf" | "prefixItems", Value::Array(all)) => {
                all.iter_mut().for_each(adapt)
            }
            ("items" | "additionalProperties" | "propertyNames" | "contentSchema", inner) => {
                adapt(inner)
            }
            _ => {}
        }
    }
}

impl ComposeSchema for Timestamp {
    fn compose(_: Vec<Described>) -> Described {
        own_schema(Self::shape)
    }
}

impl ToSchema for Timestamp {}
