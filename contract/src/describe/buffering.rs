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
use crate::shape::{Body, Named, Shape, ShapeFn, Tagging};

pub(super) fn unreadable_keys(named: &'static Named) -> Option<Problem> {
    let mut pending = children(named, true);
    let mut seen = HashSet::new();
    while let Some(shape) = pending.pop() {
        match shape() {
            Shape::Map { key, value } => match underlying(key(), Read) {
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
            | Shape::Secret(inner)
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
    let buffers = matches!(&named.body, Body::Enum { tagging, variants, .. }
        if !matches!(tagging, Tagging::External) || variants.iter().any(|variant| variant.untagged));
    let fields = named.body.fields().into_iter();
    let read = fields.filter(|field| field.is_read && (buffers || field.flatten || !only_buffered));
    read.map(|field| field.shape(Read)).collect()
}
