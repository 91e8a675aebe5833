//! An author's metadata, at run time.

use serde_json::{Map, Value};

use crate::meta::Meta;
use crate::shape::{Body, Content, Shape};

/// What the author says about a type or a field. [`Schema::metadata`](crate::Schema::metadata) gives it.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Metadata {
    /// The type's name in the document, or the field's on the wire.
    pub name: &'static str,
    /// A short label.
    pub title: Option<&'static str>,
    /// The doc comment.
    pub description: Option<&'static str>,
    /// Sample values.
    pub examples: Vec<Value>,
    /// The value of `#[field(default = …)]`.
    pub default: Option<Value>,
    /// Whether callers should move off it.
    pub deprecated: bool,
    /// Whether only the server sets it.
    pub read_only: bool,
    /// Whether it is never sent back.
    pub write_only: bool,
    /// The `x-` extensions.
    pub extensions: Map<String, Value>,
    /// A struct's fields, with those of the structs that it flattens.
    pub fields: Vec<Metadata>,
}

impl Metadata {
    /// The field with this name on the wire.
    pub fn field(&self, name: &str) -> Option<&Self> {
        self.fields.iter().find(|field| field.name == name)
    }

    pub(crate) fn of(shape: &'static Shape) -> Self {
        Self::within(shape, &mut Vec::new())
    }

    /// `outer` keeps a type that flattens itself from recursing for ever.
    fn within(shape: &'static Shape, outer: &mut Vec<&'static str>) -> Self {
        let named = match shape {
            Shape::Option(inner) | Shape::Secret(inner) => return Self::within(inner(), outer),
            Shape::Named(named)
                if outer.iter().filter(|place| **place == named.place).count() < 8 =>
            {
                named
            }
            _ => return Self::default(),
        };
        let mut metadata = Self::new(named.name, named.meta);
        if let Body::Content(Content::Struct(fields)) | Body::TaggedStruct { fields, .. } =
            &named.body
        {
            outer.push(named.place);
            for field in fields.list.iter().filter(|field| field.is_read || field.is_written) {
                if field.flatten {
                    metadata.fields.extend(Self::within((field.shape)(), outer).fields);
                } else {
                    metadata.fields.push(Self::new(field.name, &field.meta));
                }
            }
            outer.pop();
        }
        metadata
    }

    pub(crate) fn new(name: &'static str, meta: &Meta) -> Self {
        let text = |text: &'static str| Some(text).filter(|text| !text.is_empty());
        Self {
            name,
            title: text(meta.title),
            description: text(meta.docs),
            examples: meta
                .examples
                .and_then(|examples| examples().as_array().cloned())
                .unwrap_or_default(),
            default: meta.default.and_then(|default| default().ok()),
            deprecated: meta.deprecated,
            read_only: meta.read_only,
            write_only: meta.write_only,
            extensions: meta
                .extensions
                .and_then(|extensions| extensions().as_object().cloned())
                .unwrap_or_default(),
            fields: Vec::new(),
        }
    }
}
