//! Shapes in the position of a value, as opposed to merged into an object.

use super::objects::Forms;
use super::{Describer, Direction, Extra, Kind, Node, ObjectNode, Property, Subject, integer_keys};
use crate::id::IdForm;
use crate::meta::Meta;
use crate::shape::{Body, Content, Field, Named, Shape, ShapeFn, Text};

impl Describer {
    pub fn value(&mut self, shape: ShapeFn, direction: Direction) -> Node {
        self.shape_value(shape(), direction)
    }

    pub(super) fn shape_value(&mut self, shape: &'static Shape, direction: Direction) -> Node {
        let mut list = |item: &ShapeFn, unique, length| Kind::List {
            item: Box::new(self.value(*item, direction)),
            unique,
            length,
        };
        let kind = match shape {
            Shape::Any => Kind::Any,
            Shape::Null => Kind::Null,
            Shape::Bool => Kind::Bool,
            Shape::Integer(integer) => Kind::Integer(integer),
            Shape::Float { format } => Kind::Float { format },
            Shape::Text(text) => Kind::Text(text),
            Shape::IntegerText(inner) => match inner() {
                Shape::Integer(integer) => Kind::IntegerText(integer),
                _ => Kind::Text(&Text::PLAIN),
            },
            Shape::Base64(inner) => {
                Kind::Base64(inner.map(|inner| Box::new(self.value(inner, direction))))
            }
            Shape::JsonText(inner) => Kind::JsonText(Box::new(self.value(*inner, direction))),
            Shape::File => Kind::Text(const { &Text::formatted("File", "binary") }),
            Shape::Secret(inner) => Kind::Secret(Box::new(self.value(*inner, direction))),
            Shape::List(item) => list(item, false, None),
            Shape::Set(item) => list(item, true, None),
            Shape::Array(item, length) => list(item, false, Some(*length)),
            Shape::Option(inner) => Kind::Nullable(Box::new(self.value(*inner, direction))),
            Shape::Tuple(items) => {
                Kind::Tuple(items.iter().map(|item| self.value(*item, direction)).collect())
            }
            Shape::Map { key, value } => {
                Kind::Object(ObjectNode::map(self.entries(*key, *value, direction)))
            }
            Shape::Named(named) => return self.reference(named, direction),
        };
        kind.into()
    }

    pub(super) fn definition(&mut self, named: &'static Named, direction: Direction) -> Node {
        let node = match named.proxy(direction) {
            Some(proxy) => self.value(proxy, direction),
            None => self.body(named, direction),
        };
        self.annotated(
            node,
            named.meta,
            named.own_shape.map_or(&Shape::Any, |shape| shape()),
            named.name,
            direction,
        )
    }

    fn annotated(
        &mut self,
        node: Node,
        meta: &'static Meta,
        shape: &'static Shape,
        name: &str,
        direction: Direction,
    ) -> Node {
        let mut node = node.with_rules(meta, Subject::of(shape, direction));
        node.raw.extend(meta.raw.iter().map(|raw| self.link(raw, direction)));
        self.review(meta, &node, shape, name, direction);
        node
    }

    fn body(&mut self, named: &'static Named, direction: Direction) -> Node {
        let branded = |keyword, inner| {
            Kind::Branded { keyword, brand: named.name, inner: Box::new(inner) }.into()
        };
        match &named.body {
            Body::Content(content) => self.content(content, direction),
            Body::Transparent(field) => self.field_value(field, direction),
            Body::TaggedStruct { .. } | Body::Error { .. } => {
                self.named_forms(named, direction).into_node()
            }
            Body::Enum { tagging, variants, closed } => {
                let node = self.enumeration(tagging, variants, *closed, direction);
                match node.kind {
                    _ if !named.meta.is_exclusive => node,
                    Kind::Union { members, .. } => Kind::Union { members, disjoint: true }.into(),
                    _ => Kind::Union { members: vec![node], disjoint: true }.into(),
                }
            }
            Body::Id(form) => {
                if matches!(form, IdForm::Pattern(pattern) if pattern().regex().is_none()) {
                    self.refuse("its pattern is too large".to_owned(), "lower the repeat counts");
                }
                branded("x-brand", Kind::Id(form).into())
            }
            Body::Branded { inner, is_weak } => branded(
                if *is_weak { "x-flavour" } else { "x-brand" },
                self.value(*inner, direction),
            ),
            Body::Intersection(sides) => {
                Kind::All(sides.map(|side| self.value(side, direction)).into()).into()
            }
            Body::Migration { new, old } => {
                let legacy = &Meta {
                    docs: "A legacy form, which is upgraded when it is read.",
                    deprecated: true,
                    ..Meta::NONE
                };
                Node::union(
                    vec![self.value(*new, direction), self.value(*old, direction).with(legacy)],
                    false,
                )
            }
            Body::Errors(variants) => {
                let members =
                    variants.iter().map(|variant| self.reference(variant.body, direction));
                Node::union(members.collect(), true)
            }
        }
    }

    pub(super) fn content(&mut self, content: &'static Content, direction: Direction) -> Node {
        match content {
            Content::Unit => Kind::Null.into(),
            Content::Newtype(field) => self.field_value(field, direction),
            Content::Tuple(fields) => {
                let present = fields.iter().filter(|field| field.is_present(direction));
                Kind::Tuple(present.map(|field| self.field_value(field, direction)).collect())
                    .into()
            }
            Content::Struct(fields) => self.struct_forms(fields, direction).into_node(),
        }
    }

    pub(super) fn field_value(&mut self, field: &'static Field, direction: Direction) -> Node {
        let node = self.value(field.shape(direction), direction);
        let node = if field.meta.not_null && direction == Direction::Read {
            node.not_null()
        } else {
            node
        };
        let name = if field.name.is_empty() { "its value" } else { field.name };
        self.annotated(node, &field.meta, field.shape(direction)(), name, direction)
    }

    pub(super) fn entries(&mut self, key: ShapeFn, value: ShapeFn, direction: Direction) -> Extra {
        let key_text = |pattern: String| Some(Node::from(Kind::KeyText { pattern }));
        let key = match underlying(key(), direction) {
            Shape::Text(text) if text.format.is_none() && !text.single_character => {
                matches!(key(), Shape::Named(_)).then(|| self.value(key, direction))
            }
            Shape::Integer(integer) => key_text(integer_keys::pattern(integer)),
            Shape::Bool => key_text("^(true|false)$".to_owned()),
            Shape::Float { .. } => key_text(Text::NUMBER_PATTERN.to_owned()),
            _ => Some(self.value(key, direction)),
        };
        Extra::Collected { key: key.map(Box::new), value: Box::new(self.value(value, direction)) }
    }
}

impl Forms {
    /// An object that holds `node` under `name`, and nothing else.
    pub(super) fn wrapping(name: &'static str, node: Node) -> Self {
        Self::one(ObjectNode {
            properties: vec![Property::required(name, node)],
            extra: Extra::Refused,
            ..ObjectNode::default()
        })
    }
}

/// How deep wrappers may nest. Only a newtype that holds itself goes further.
const MAX_WRAPPERS: usize = 32;

/// The shape under any newtypes, proxies, secrets and IDs without a form.
pub(super) fn underlying(mut shape: &'static Shape, direction: Direction) -> &'static Shape {
    for _ in 0..MAX_WRAPPERS {
        shape = match shape {
            Shape::Secret(inner) => inner(),
            Shape::Named(named) => match (named.proxy(direction), &named.body) {
                (Some(inner), _) | (None, &Body::Branded { inner, .. }) => inner(),
                (None, Body::Transparent(field) | Body::Content(Content::Newtype(field))) => {
                    field.shape(direction)()
                }
                _ => break,
            },
            _ => break,
        };
    }
    shape
}

/// The same, and under any `Option`: the shape that rules are about.
pub(super) fn present(shape: &'static Shape, direction: Direction) -> &'static Shape {
    (0..MAX_WRAPPERS).fold(shape, |shape, _| match underlying(shape, direction) {
        Shape::Option(inner) => inner(),
        other => other,
    })
}

/// Whether serde reads a missing field of this shape as `None`.
pub(super) fn reads_missing_as_none(shape: ShapeFn) -> bool {
    let mut shape = shape();
    for _ in 0..MAX_WRAPPERS {
        let Shape::Named(named) = shape else { break };
        shape = match (named.read_as, &named.body) {
            (Some(inner), _) => inner(),
            (None, Body::Transparent(field)) => field.shape(Direction::Read)(),
            _ => break,
        };
    }
    matches!(shape, Shape::Option(_))
}

impl Named {
    pub(super) fn proxy(&self, direction: Direction) -> Option<ShapeFn> {
        match direction {
            Direction::Read => self.read_as,
            Direction::Write => self.written_as,
        }
    }
}

impl Field {
    pub(super) fn is_present(&self, direction: Direction) -> bool {
        match direction {
            Direction::Read => self.is_read,
            Direction::Write => self.is_written,
        }
    }

    pub(super) fn shape(&self, direction: Direction) -> ShapeFn {
        self.read_shape.filter(|_| direction == Direction::Read).unwrap_or(self.shape)
    }
}
