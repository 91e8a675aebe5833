//! utoipa's types in a contract. Each of its components becomes a named type with a raw schema.

use std::any::TypeId;
use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Mutex, PoisonError};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{COMPONENTS, ToSchema, offer};
use crate::meta::Meta;
use crate::raw::{Raw, Types};
use crate::schema::Schema;
use crate::shape::{Body, Content, Field, Named, Shape};

/// Another crate's type that derives utoipa's `ToSchema`, as a body, a response or a field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Utoipa<T>(pub T);

#[diagnostic::do_not_recommend]
impl<T: ToSchema + 'static> Schema for Utoipa<T> {
    fn shape() -> &'static Shape {
        adopted::<T>()
    }
}

/// By a key of the name and a hash of the schema, so that two types of one name stay two.
static COMPONENT_SHAPES: Mutex<BTreeMap<String, &'static Shape>> = Mutex::new(BTreeMap::new());

fn component(key: &str) -> Option<&'static Shape> {
    COMPONENT_SHAPES.lock().unwrap_or_else(PoisonError::into_inner).get(key).copied()
}

/// Shapes are constants elsewhere. These are built once for each type, and kept.
pub fn adopted<T: ToSchema + 'static>() -> &'static Shape {
    static SHAPES: Mutex<BTreeMap<TypeId, &'static Shape>> = Mutex::new(BTreeMap::new());
    let mut shapes = SHAPES.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(shape) = shapes.get(&TypeId::of::<T>()) {
        return shape;
    }
    // One of our own types inside may hold another adopted one.
    drop(shapes);
    let (components, ours) = offer::noting_own_types(|| {
        let mut components = vec![(T::name().into_owned(), T::schema())];
        T::schemas(&mut components);
        components
    });
    let components: Vec<_> = components
        .into_iter()
        .map(|(name, schema)| (name, serde_json::to_value(schema).unwrap_or_default()))
        .collect();
    let keys: BTreeMap<_, _> =
        components.iter().map(|(name, schema)| (name.clone(), key(name, schema))).collect();
    let root = keys.get(&*T::name()).cloned().unwrap_or_default();

    let mut known = COMPONENT_SHAPES.lock().unwrap_or_else(PoisonError::into_inner);
    for (name, mut schema) in components {
        let key = &keys[&name];
        known.entry(key.clone()).or_insert_with(|| {
            ours.get(&name).copied().unwrap_or_else(|| {
                link(&mut schema, &keys);
                shape(name, key.clone(), &schema)
            })
        });
    }
    let shape = known.get(&root).copied().unwrap_or(&Shape::Any);
    drop(known);
    shapes = SHAPES.lock().unwrap_or_else(PoisonError::into_inner);
    shapes.entry(TypeId::of::<T>()).or_insert(shape)
}

fn key(name: &str, schema: &Value) -> String {
    let mut hasher = DefaultHasher::new();
    schema.to_string().hash(&mut hasher);
    format!("{name} {:x}", hasher.finish())
}

fn link(value: &mut Value, keys: &BTreeMap<String, String>) {
    match value {
        Value::String(text) => {
            if let Some(key) = text.strip_prefix(COMPONENTS).and_then(|name| keys.get(name)) {
                *text = format!("\0{key}");
            }
        }
        Value::Array(items) => items.iter_mut().for_each(|item| link(item, keys)),
        Value::Object(entries) => entries.values_mut().for_each(|inner| link(inner, keys)),
        _ => {}
    }
}

fn shape(name: String, key: String, schema: &Value) -> &'static Shape {
    let raw = Raw { text: schema.to_string().leak(), types: Types::Keys(component) };
    let named = Named {
        name: name.leak(),
        module: key.leak(),
        place: "utoipa",
        meta: Box::leak(Box::new(Meta { raw: vec![raw].leak(), ..Meta::NONE })),
        body: Body::Content(Content::Newtype(&Field::PLAIN)),
        ..Named::PLAIN
    };
    Box::leak(Box::new(Shape::Named(Box::leak(Box::new(named)))))
}
