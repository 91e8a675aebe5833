//! Prints nodes as JSON Schema 2020-12.
//!
//! Validation compiles this same output, so what Rust enforces is what the document says.

mod objects;
mod raw;
mod rules;
mod text;

use std::cell::RefCell;

use serde_json::{Map, Value, json};

use crate::describe::{Describer, Direction, Kind, Node, TypeKey};
use crate::meta::{Mirror, Refinement};
use crate::pattern::Pattern;
use crate::shape::{Integer, ShapeFn};

/// What a schema cannot hold, but Rust can run.
#[derive(Clone, Copy)]
pub(crate) enum Hook {
    Pattern(&'static Pattern),
    Decodes(fn(&str) -> bool),
    Mirror(Mirror),
    Refine(&'static Refinement),
    /// The refinement of a type whose properties are merged into this object.
    RefinePart(&'static Refinement),
}

/// Under this key, a schema that is printed for validation lists the positions of its hooks.
pub(crate) const HOOKS: &str = "$hooks";

pub(crate) struct Printer<'a> {
    reference: &'a dyn Fn(&TypeKey) -> String,
    hooks: Option<RefCell<Vec<Hook>>>,
}

/// A schema whose references all lead into its own `$defs`.
pub(crate) fn standalone(
    shape: ShapeFn,
    direction: Direction,
    with_hooks: bool,
) -> (Value, Vec<Hook>) {
    let mut describer = Describer::default();
    let root = describer.value(shape, direction);
    let printer = Printer::local(with_hooks);
    let mut schema = printer.print(&root);
    let definitions = describer.finish().definitions;
    let definitions: Map<_, _> = definitions
        .iter()
        .map(|(key, each)| (key.name.clone(), printer.print(&each.node)))
        .collect();
    if !definitions.is_empty() {
        schema["$defs"] = definitions.into();
    }
    (schema, printer.into_hooks())
}

impl<'a> Printer<'a> {
    pub fn new(reference: &'a dyn Fn(&TypeKey) -> String) -> Self {
        Self { reference, hooks: None }
    }

    /// Refers to each type as `#/$defs/NAME`, alike in both directions.
    pub fn local(with_hooks: bool) -> Self {
        Self {
            reference: &|key| format!("#/$defs/{}", key.name),
            hooks: with_hooks.then(RefCell::default),
        }
    }

    pub fn into_hooks(self) -> Vec<Hook> {
        self.hooks.map(RefCell::into_inner).unwrap_or_default()
    }

    pub fn print(&self, node: &Node) -> Value {
        let mut schema = match &node.kind {
            // Rules are about the value, and would refuse null if they stood outside.
            Kind::Nullable(inner) => {
                let mut schema = self.print(inner);
                self.add_rules(&mut schema, node);
                if node.raw.is_empty() { nullable(schema, &inner.kind) } else { or_null(schema) }
            }
            kind => {
                let mut schema = self.kind(kind);
                self.add_rules(&mut schema, node);
                schema
            }
        };
        rules::add_annotations(&mut schema, node);
        schema
    }

    fn add_hook(&self, schema: &mut Value, hook: Hook) {
        if let Some(hooks) = &self.hooks {
            push(schema, HOOKS, hooks.borrow().len().into());
            hooks.borrow_mut().push(hook);
        }
    }

    fn kind(&self, kind: &Kind) -> Value {
        let all = |nodes: &[Node]| nodes.iter().map(|node| self.print(node)).collect::<Value>();
        match kind {
            Kind::Any => json!({}),
            Kind::Null => json!({ "type": "null" }),
            Kind::Bool => json!({ "type": "boolean" }),
            Kind::Integer(shape) => integer(shape),
            Kind::Float { format } => json!({ "type": "number", "format": format }),
            Kind::Text(text) => self.text(text),
            Kind::KeyText { pattern } => json!({ "type": "string", "pattern": pattern }),
            Kind::IntegerText(shape) => text::integer(shape),
            Kind::Base64(content) => self.base64(content.as_deref()),
            Kind::JsonText(content) => self.json_text(content),
            Kind::Id(form) => self.id(form),
            Kind::Branded { keyword, brand, inner } => {
                let mut schema = self.print(inner);
                schema[keyword] = json!(brand);
                schema
            }
            Kind::Secret(inner) => text::secret(self.print(inner)),
            Kind::Words(list) => text::words(list),
            Kind::Tag(value) => json!({ "type": "string", "const": value }),
            Kind::Nullable(inner) => nullable(self.print(inner), &inner.kind),
            Kind::List { item, unique, length } => {
                let mut schema = json!({ "type": "array", "items": self.print(item) });
                if *unique {
                    schema["uniqueItems"] = true.into();
                }
                if let Some(length) = length {
                    schema["minItems"] = json!(length);
                    schema["maxItems"] = json!(length);
                }
                schema
            }
            Kind::Tuple(items) if items.is_empty() => json!({ "type": "array", "maxItems": 0 }),
            Kind::Tuple(items) => {
                json!({ "type": "array", "prefixItems": all(items), "minItems": items.len(), "maxItems": items.len() })
            }
            Kind::Object(node) => self.object(node),
            Kind::Union { members, .. } if members.is_empty() => json!({ "not": {} }),
            Kind::Union { members, disjoint: true } => json!({ "oneOf": all(members) }),
            Kind::Union { members, disjoint: false } => json!({ "anyOf": all(members) }),
            Kind::All(members) => json!({ "allOf": all(members) }),
            Kind::Reference(key) => json!({ "$ref": (self.reference)(key) }),
        }
    }
}

fn integer(shape: &Integer) -> Value {
    let mut schema = json!({ "type": "integer", "format": shape.format, "minimum": shape.min, "maximum": shape.max });
    if shape.nonzero {
        schema["not"] = json!({ "const": 0 });
    }
    schema
}

fn nullable(mut schema: Value, inner: &Kind) -> Value {
    let lists_values = ["const", "enum", "allOf"].iter().any(|key| schema.get(key).is_some());
    match (inner, schema.get("type")) {
        (Kind::Any | Kind::Null | Kind::Nullable(_), _) if !lists_values => schema,
        (_, Some(Value::String(name))) if !lists_values => {
            schema["type"] = json!([name, "null"]);
            schema
        }
        _ => or_null(schema),
    }
}

fn or_null(schema: Value) -> Value {
    json!({ "anyOf": [schema, { "type": "null" }] })
}

fn push(schema: &mut Value, key: &str, item: Value) {
    match &mut schema[key] {
        Value::Array(items) => items.push(item),
        slot => *slot = json!([item]),
    }
}

pub(crate) fn set_text(object: &mut Value, key: &str, text: &str) {
    if !text.is_empty() {
        object[key] = text.into();
    }
}
