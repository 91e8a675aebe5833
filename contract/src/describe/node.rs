//! A JSON schema as typed data, with serde's attributes already applied.

use super::TypeKey;
use crate::id::IdForm;
use crate::shape::{Integer, Meta, Text};

#[derive(Clone)]
pub(crate) struct Node {
    pub kind: Kind,
    pub meta: &'static Meta,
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
    Id {
        brand: &'static str,
        form: &'static IdForm,
    },
    IntegerId {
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
    Reference(TypeKey),
}

#[derive(Clone, Default)]
pub(crate) struct ObjectNode {
    pub properties: Vec<Property>,
    /// Keys that serde would act on, though they are not properties.
    pub forbidden: Vec<&'static str>,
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
        Self { kind, meta: &Meta::NONE }
    }
}

impl Node {
    pub fn with(self, meta: &'static Meta) -> Self {
        let says_nothing = meta.docs.is_empty() && !meta.deprecated;
        if says_nothing { self } else { Self { meta, ..self } }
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
            Kind::Nullable(inner) => inner.with(self.meta),
            _ => self,
        }
    }
}
