//! Finds types that serde can write but never read back.
//!
//! To read a flattened field or an enum that is not externally tagged, serde first
//! buffers the input. A buffered key stays a string, so a map with number or boolean
//! keys fails anywhere below.

use std::collections::HashSet;

use super::Direction::Read;
use super::naming::full_name;
use super::values::underlying;
use crate::problem::Problem;
use crate::shape::{Body, Content, Field, Named, Shape, ShapeFn, Tagging};

pub(super) fn unreadable_keys(named: &'static Named) -> Option<Problem> {
    let mut pending = children(named, true);
    let mut seen = HashSet::new();
    while let Some(shape) = pending.pop() {
        match shape() {
            Shape::Map { key, value } => match underlying(*key, Read) {
                Shape::Integer(_) | Shape::Float { .. } | Shape::Bool => {
                    return Some(
                        Problem::new(format!("`{}` cannot be read by serde", named.name))
                            .at(named.place, "it buffers a map whose keys are not strings")
                            .help("use string keys, or an externally tagged enum and no `flatten`"),
                    );
                }
                _ => pending.push(*value),
            },
            Shape::Option(inner)
            | Shape::List(inner)
            | Shape::Set(inner)
            | Shape::Array(inner, _) => {
                pending.push(*inner);
            }
            Shape::Tuple(items) => pending.extend(*items),
            Shape::Named(inner) if seen.insert(full_name(inner)) => {
                pending.extend(children(inner, false));
            }
            _ => {}
        }
    }
    None
}

/// The shapes that reading `named` reads, or only those that it reads from a buffer.
fn children(named: &'static Named, only_buffered: bool) -> Vec<ShapeFn> {
    if let Some(proxy) = named.read_as {
        return if only_buffered { Vec::new() } else { vec![proxy] };
    }
    let lists: Vec<(&[Field], bool)> = match &named.body {
        Body::Content(content) => vec![(content.fields(), false)],
        Body::Transparent(field) => vec![(std::slice::from_ref(field), false)],
        Body::TaggedStruct { fields, .. } => vec![(fields.list, false)],
        Body::Enum { tagging, variants, .. } => {
            let buffers = !matches!(tagging, Tagging::External)
                || variants.iter().any(|variant| variant.untagged);
            let read = variants.iter().filter(|variant| variant.read_name.is_some());
            read.map(|variant| (variant.content.fields(), buffers)).collect()
        }
        Body::Id(_) | Body::IntegerId(_) | Body::Errors(_) | Body::Error { .. } => Vec::new(),
    };
    let fields = lists.into_iter().flat_map(|(fields, buffers)| {
        fields
            .iter()
            .filter(move |field| field.is_read && (buffers || field.flatten || !only_buffered))
    });
    fields.map(|field| field.shape(Read)).collect()
}

impl Content {
    fn fields(&'static self) -> &'static [Field] {
        match self {
            Self::Unit => &[],
            Self::Newtype(field) => std::slice::from_ref(field),
            Self::Tuple(fields) => fields,
            Self::Struct(fields) => fields.list,
        }
    }
}
