//! The constant data that the macros emit.
//!
//! A shape records what serde was told, and no more. Constants compile an order of
//! magnitude faster than code, so all the reasoning happens later, in `describe`.

#![allow(missing_docs)]

use crate::id::IdForm;
use crate::meta::Meta;

/// A link to another type's shape. It is a function so that types can be recursive.
pub type ShapeFn = fn() -> &'static Shape;

pub enum Shape {
    Any,
    Null,
    Bool,
    Integer(&'static Integer),
    Float {
        format: &'static str,
    },
    Text(&'static Text),
    /// An integer in a string.
    IntegerText(ShapeFn),
    /// Base64 of some text, or of raw bytes.
    Base64(Option<ShapeFn>),
    /// JSON in a string.
    JsonText(ShapeFn),
    Secret(ShapeFn),
    File,
    Option(ShapeFn),
    List(ShapeFn),
    Set(ShapeFn),
    Array(ShapeFn, usize),
    Tuple(&'static [ShapeFn]),
    Map {
        key: ShapeFn,
        value: ShapeFn,
    },
    Named(&'static Named),
}

pub struct Integer {
    /// How the type reads in the name of a generic, as in `PageOfUint8`.
    pub name: &'static str,
    pub format: &'static str,
    pub min: i128,
    pub max: i128,
    pub nonzero: bool,
}

pub struct Text {
    pub name: &'static str,
    pub format: Option<&'static str>,
    pub single_character: bool,
    /// A pattern that means the same to JavaScript and the regex crate, and its message.
    pub pattern: Option<(&'static str, &'static str)>,
    /// Set where the type accepts less than its format and pattern can say.
    pub decodes: Option<fn(&str) -> bool>,
}

impl Text {
    pub const PLAIN: Self = Self {
        name: "String",
        format: None,
        single_character: false,
        pattern: None,
        decodes: None,
    };
    pub const NUMBER_PATTERN: &str = r"^-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?$";

    pub const fn formatted(name: &'static str, format: &'static str) -> Self {
        Self { name, format: Some(format), ..Self::PLAIN }
    }
}

/// A type with a name of its own in the document.
pub struct Named {
    pub name: &'static str,
    pub module: &'static str,
    /// `file:line:column` of the declaration.
    pub place: &'static str,
    pub meta: &'static Meta,
    pub type_arguments: &'static [ShapeFn],
    pub const_arguments: &'static [i128],
    pub body: Body,
    /// The type itself, for checks of its metadata that look inside it.
    pub own_shape: Option<ShapeFn>,
    /// Set by `#[serde(from)]` and `#[serde(try_from)]`.
    pub read_as: Option<ShapeFn>,
    /// Set by `#[serde(into)]`.
    pub written_as: Option<ShapeFn>,
}

impl Named {
    pub const PLAIN: Self = Self {
        name: "",
        module: "",
        place: "",
        meta: &Meta::NONE,
        type_arguments: &[],
        const_arguments: &[],
        body: Body::Content(Content::Unit),
        own_shape: None,
        read_as: None,
        written_as: None,
    };
}

pub enum Body {
    Content(Content),
    Transparent(&'static Field),
    /// A struct under `#[serde(tag)]`, which writes its own name as a property.
    TaggedStruct {
        tag: &'static str,
        value: &'static str,
        fields: Fields,
    },
    Enum {
        tagging: Tagging,
        variants: &'static [Variant],
        closed: bool,
    },
    Id(&'static IdForm),
    /// An ID with no form but its type's.
    Branded {
        inner: ShapeFn,
        is_weak: bool,
    },
    Intersection([ShapeFn; 2]),
    Migration {
        new: ShapeFn,
        old: ShapeFn,
    },
    Errors(&'static [ErrorVariant]),
    /// The body of one variant of the error enum `parent`.
    Error {
        parent: &'static str,
        fields: Fields,
    },
}

/// What a struct or a variant holds.
pub enum Content {
    Unit,
    Newtype(&'static Field),
    Tuple(&'static [Field]),
    Struct(Fields),
}

pub struct Fields {
    pub list: &'static [Field],
    /// Set by `#[serde(deny_unknown_fields)]`.
    pub closed: bool,
}

pub struct Field {
    pub name: &'static str,
    pub shape: ShapeFn,
    pub meta: Meta,
    /// Set where reading differs from writing.
    pub read_name: Option<&'static str>,
    pub read_shape: Option<ShapeFn>,
    pub aliases: &'static [&'static str],
    pub is_read: bool,
    pub is_written: bool,
    pub when_missing: Missing,
    pub omitted: Omitted,
    pub flatten: bool,
}

impl Field {
    pub const PLAIN: Self = Self {
        name: "",
        shape: || &Shape::Any,
        meta: Meta::NONE,
        read_name: None,
        read_shape: None,
        aliases: &[],
        is_read: true,
        is_written: true,
        when_missing: Missing::NoneIfOption,
        omitted: Omitted::Never,
        flatten: false,
    };

    /// The `message` of an error variant that has no field of that name.
    pub const MESSAGE: Self = property(
        "message",
        "What went wrong, for a person to read.",
        <String as crate::Schema>::shape,
    );
}

/// A field with nothing special about it. A call is a third as much to compile as the struct.
pub const fn property(name: &'static str, docs: &'static str, shape: ShapeFn) -> Field {
    Field { name, shape, meta: Meta { docs, ..Meta::NONE }, ..Field::PLAIN }
}

/// What serde does about a field that the input lacks.
pub enum Missing {
    NoneIfOption,
    Default,
    Error,
}

/// When serde leaves a field out of its output.
pub enum Omitted {
    Never,
    WhenNone,
    Sometimes,
}

pub enum Tagging {
    External,
    Internal { tag: &'static str },
    Adjacent { tag: &'static str, content: &'static str },
    Untagged,
}

pub struct Variant {
    /// The name, then its aliases. There are none if the variant is never read.
    pub read_names: &'static [&'static str],
    pub written_name: Option<&'static str>,
    pub meta: &'static Meta,
    pub untagged: bool,
    pub content: Content,
}

pub struct ErrorVariant {
    pub status: u16,
    /// Named after the variant's tag.
    pub body: &'static Named,
}
