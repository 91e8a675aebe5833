//! A JSON schema as typed data, with serde's attributes already applied.

use super::values::present;
use super::{Direction, TypeKey};
use crate::id::IdForm;
use crate::meta::{Meta, Refinement};
use crate::shape::{Integer, Shape, Text};

#[derive(Clone)]
pub(crate) struct Node {
    pub kind: Kind,
    /// From the innermost out: a newtype's field, then the newtype.
    pub metas: Vec<(&'static Meta, Subject)>,
    pub raw: Vec<super::Linked>,
}

/// What rules are about, where that changes their keywords.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Subject {
    Text,
    Map,
    Other,
}

impl Subject {
    pub fn of(shape: &'static Shape, direction: Direction) -> Self {
        match present(shape, direction) {
            Shape::Text(_) | Shape::IntegerText(_) | Shape::Base64(_) | Shape::JsonText(_) => {
                Self::Text
            }
            Shape::Map { .. } => Self::Map,
            _ => Self::Other,
        }
    }
}

#[derive(Clone)]
pub(crate) enum Kind {
    Any,
    Null,
    Bool,
    Integer(&'static Integer),
    Float {
        format: &'static str,
    },
    Text(&'static Text),
    /// A number or a boolean as the key of a map.
    KeyText {
        pattern: String,
    },
    IntegerText(&'static Integer),
    Base64(Option<Box<Node>>),
    JsonText(Box<Node>),
    Secret(Box<Node>),
    Id(&'static IdForm),
    /// `keyword` is `x-brand`, or `x-flavour` for a weak one.
    Branded {
        keyword: &'static str,
        brand: &'static str,
        inner: Box<Node>,
    },
    /// One of these strings.
    Words(Vec<(&'static str, &'static Meta)>),
    /// Exactly this string.
    Tag(&'static str),
    Nullable(Box<Node>),
    List {
        item: Box<Node>,
        unique: bool,
        length: Option<usize>,
    },
    Tuple(Vec<Node>),
    Object(ObjectNode),
    /// `disjoint` when no value can match two members.
    Union {
        members: Vec<Node>,
        disjoint: bool,
    },
    All(Vec<Node>),
    Reference(TypeKey),
}

#[derive(Clone, Default)]
pub(crate) struct ObjectNode {
    pub properties: Vec<Property>,
    /// Keys that serde would act on, though they are not properties.
    pub forbidden: Vec<&'static str>,
    /// Other names for properties, each with the property's own.
    pub aliases: Vec<(&'static str, &'static str)>,
    /// Those of the types that are merged into it.
    pub refinements: Vec<&'static Refinement>,
    pub extra: Extra,
    /// When flattened, serde shows it every key still left, and leaves them for the next field.
    pub sees_all_keys: bool,
}

impl ObjectNode {
    pub fn map(extra: Extra) -> Self {
        Self { extra, sees_all_keys: true, ..Self::default() }
    }

    /// Whether a key that is not a property can make the object invalid.
    pub fn minds_other_keys(&self) -> bool {
        match &self.extra {
            Extra::Ignored => false,
            Extra::Refused => true,
            Extra::Collected { key, value } => key.is_some() || !matches!(value.kind, Kind::Any),
        }
    }
}

/// What becomes of keys that are not properties.
#[derive(Clone, Default)]
pub(crate) enum Extra {
    #[default]
    Ignored,
    Refused,
    Collected {
        key: Option<Box<Node>>,
        value: Box<Node>,
    },
}

#[derive(Clone)]
pub(crate) struct Property {
    pub name: &'static str,
    pub node: Node,
    pub required: bool,
}

impl Property {
    pub fn required(name: &'static str, node: impl Into<Node>) -> Self {
        Self { name, node: node.into(), required: true }
    }
}

impl From<Kind> for Node {
    fn from(kind: Kind) -> Self {
        Self { kind, metas: Vec::new(), raw: Vec::new() }
    }
}

impl Node {
    pub fn with(self, meta: &'static Meta) -> Self {
        self.with_rules(meta, Subject::Other)
    }

    pub fn with_rules(mut self, meta: &'static Meta, subject: Subject) -> Self {
        self.metas.push((meta, subject));
        self
    }

    /// A choice of `members`, or the only one.
    pub fn union(members: Vec<Self>, disjoint: bool) -> Self {
        match <[Self; 1]>::try_from(members) {
            Ok([only]) => only,
            Err(members) => Kind::Union { members, disjoint }.into(),
        }
    }

    /// The node without its outermost `Option`.
    pub fn not_null(self) -> Self {
        match self.kind {
            Kind::Nullable(inner) => Self {
                kind: inner.kind,
                metas: [inner.metas, self.metas].concat(),
                raw: [inner.raw, self.raw].concat(),
            },
            _ => self,
        }
    }
}
