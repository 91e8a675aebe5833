//! Types, and the named models that they refer to.

use super::Docs;
use crate::json::Json;
use crate::wire::Direction;

/// The position of a model in [`Api::models`](super::Api::models).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ModelId(pub(crate) usize);

impl ModelId {
    /// The position.
    pub fn index(self) -> usize {
        self.0
    }
}

/// The type of a value.
#[derive(Clone, Debug, PartialEq)]
pub enum Type<'d> {
    /// Any JSON.
    Any,
    /// No value at all.
    Never,
    /// Only `null`.
    Null,
    /// `true` or `false`.
    Boolean,
    /// A whole number.
    Integer(IntegerRange),
    /// A float.
    Number,
    /// Text, with its `format`.
    String(Option<&'d str>),
    /// Raw bytes: a whole body, or a part of a multipart one.
    File,
    /// Exactly this string, number or boolean.
    Literal(&'d Json),
    /// An array of any length.
    List(Box<Type<'d>>),
    /// An array of a fixed length.
    Tuple(Vec<Type<'d>>),
    /// An object with any keys.
    Map(Box<Type<'d>>),
    /// The type, or `null`.
    Nullable(Box<Type<'d>>),
    /// A named type.
    Model(ModelId),
}

/// How large an integer can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IntegerRange {
    /// Its format or its bounds keep it within what a float holds exactly.
    Safe,
    /// `format: int64`
    Int64,
    /// `format: uint64`
    Uint64,
    /// The document does not say.
    Unbounded,
}

/// A named type.
#[derive(Clone, Debug)]
pub struct Model<'d> {
    /// A PascalCase ASCII identifier, distinct from the other models'.
    pub name: String,
    /// Whether the document gives it no name, so that this one is made from its position.
    pub is_inline: bool,
    /// Whether only [`Api::for_sdks`](super::Api::for_sdks) has it.
    pub is_for_subtypes: bool,
    /// Its description.
    pub docs: Docs<'d>,
    /// What it is.
    pub kind: ModelKind<'d>,
    /// What it was lowered from.
    pub source: Source<'d>,
}

/// Ends the name of the second form of a type or an operation, which holds subtypes.
pub const WITH_SUBTYPES: &str = "WithSubtypes";

/// The schemas behind a model, for a back end that needs keywords which no type holds.
#[derive(Clone, Debug, Default)]
pub struct Source<'d> {
    /// A value of the model passes them all.
    pub schemas: Vec<&'d Json>,
    /// Where the model is used, if anywhere.
    pub view: Option<View>,
    /// Whether they allow null, which uses of the model add and the model itself does not hold.
    pub is_nullable: bool,
}

/// Where a schema is seen from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum View {
    /// It has no `writeOnly` fields.
    Response,
    /// It has no `readOnly` fields.
    Request,
    /// A request in which binary strings are files.
    Upload,
}

impl View {
    /// The way that its values travel.
    pub fn direction(self) -> Direction {
        if self == Self::Response { Direction::Response } else { Direction::Request }
    }
}

/// What a model is.
#[derive(Clone, Debug)]
pub enum ModelKind<'d> {
    /// An object with known properties.
    Object(Record<'d>),
    /// One of several literals.
    Enum(Vec<EnumValue<'d>>),
    /// One of several types.
    Union(Union<'d>),
    /// An ID that no other may be passed for.
    Brand {
        /// A string or an integer.
        base: Type<'d>,
        /// Whether a plain value may be passed for it.
        is_weak: bool,
    },
    /// Another name for a type.
    Alias(Type<'d>),
}

/// An object with known properties.
#[derive(Clone, Debug, Default)]
pub struct Record<'d> {
    /// In the document's order.
    pub fields: Vec<Field<'d>>,
    /// The type of other keys' values, where the document invites them.
    pub extra: Option<Type<'d>>,
}

/// A property of an object.
#[derive(Clone, Debug)]
pub struct Field<'d> {
    /// Its name on the wire.
    pub name: &'d str,
    /// What the SDKs name it after: its `x-sdk-name`, or else that.
    pub sdk_name: &'d str,
    /// Its type.
    pub ty: Type<'d>,
    /// Whether it is always present.
    pub required: bool,
    /// Its description.
    pub docs: Docs<'d>,
    pub(crate) read_only: bool,
    pub(crate) write_only: bool,
}

/// One literal of an enum.
#[derive(Clone, Debug)]
pub struct EnumValue<'d> {
    /// A PascalCase identifier, distinct within the enum.
    pub name: String,
    /// A string, a number or a boolean.
    pub value: &'d Json,
    /// Markdown.
    pub description: &'d str,
}

/// One of several types.
#[derive(Clone, Debug)]
pub struct Union<'d> {
    /// In the document's order.
    pub variants: Vec<Variant<'d>>,
    /// The property that tells the variants apart. With one, every variant has tags.
    pub discriminator: Option<&'d str>,
    /// A declared discriminator that leaves a further choice, as where a variant is itself a union.
    pub partial_tag: Option<PartialTag<'d>>,
    /// How the document lists the variants.
    pub origin: UnionOrigin,
}

/// A property that narrows a union's variants, and may not decide among them.
#[derive(Clone, Debug)]
pub struct PartialTag<'d> {
    /// Its name on the wire.
    pub property: &'d str,
    /// For each variant, the values that it can have there. Variants may share one.
    pub values: Vec<Vec<&'d str>>,
}

/// What a union was lowered from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnionOrigin {
    /// A `oneOf`, or a list of types.
    OneOf,
    /// An `anyOf`, so a value may be several variants at once.
    AnyOf,
    /// A type and its subtypes.
    Family,
}

/// One member of a union.
#[derive(Clone, Debug)]
pub struct Variant<'d> {
    /// Its type.
    pub ty: Type<'d>,
    /// The values of the discriminator that select it.
    pub tags: Vec<&'d str>,
}

impl<'d> Type<'d> {
    /// The type, or `null`.
    pub fn nullable(self) -> Self {
        match self {
            Self::Any | Self::Null | Self::Nullable(_) => self,
            Self::Never => Self::Null,
            _ => Self::Nullable(Box::new(self)),
        }
    }

    /// The type without `null`.
    pub fn not_null(&self) -> &Self {
        if let Self::Nullable(inner) = self { inner } else { self }
    }

    /// Visits this type and those written inside it, without entering models.
    pub fn visit<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        match self {
            Self::List(inner) | Self::Map(inner) | Self::Nullable(inner) => inner.visit(visit),
            Self::Tuple(items) => items.iter().for_each(|item| item.visit(visit)),
            _ => {}
        }
    }

    /// Visits the models that this type names.
    pub fn each_model(&self, visit: &mut impl FnMut(ModelId)) {
        self.visit(&mut |ty| {
            if let Self::Model(id) = ty {
                visit(*id);
            }
        });
    }

    pub(crate) fn edit(&mut self, edit: &mut impl FnMut(&mut Self)) {
        match self {
            Self::List(inner) | Self::Map(inner) | Self::Nullable(inner) => inner.edit(edit),
            Self::Tuple(items) => items.iter_mut().for_each(|item| item.edit(edit)),
            _ => edit(self),
        }
    }
}

impl<'d> ModelKind<'d> {
    /// The types that the model is made of.
    pub fn types(&self) -> Vec<&Type<'d>> {
        match self {
            Self::Object(record) => {
                record.fields.iter().map(|field| &field.ty).chain(&record.extra).collect()
            }
            Self::Union(union) => union.variants.iter().map(|variant| &variant.ty).collect(),
            Self::Brand { base: ty, .. } | Self::Alias(ty) => vec![ty],
            Self::Enum(_) => Vec::new(),
        }
    }

    pub(crate) fn types_mut(&mut self) -> Vec<&mut Type<'d>> {
        match self {
            Self::Object(record) => record
                .fields
                .iter_mut()
                .map(|field| &mut field.ty)
                .chain(&mut record.extra)
                .collect(),
            Self::Union(union) => {
                union.variants.iter_mut().map(|variant| &mut variant.ty).collect()
            }
            Self::Brand { base: ty, .. } | Self::Alias(ty) => vec![ty],
            Self::Enum(_) => Vec::new(),
        }
    }
}

/// Lowering leaves no cycle of aliases, so this ends.
pub(crate) fn unaliased<'a, 'd>(models: &'a [Model<'d>], mut ty: &'a Type<'d>) -> &'a Type<'d> {
    while let Type::Model(id) = ty
        && let ModelKind::Alias(target) = &models[id.0].kind
    {
        ty = target;
    }
    ty
}

pub(crate) fn record<'a, 'd>(models: &'a [Model<'d>], ty: &'a Type<'d>) -> Option<&'a Record<'d>> {
    let Type::Model(id) = unaliased(models, ty) else { return None };
    if let ModelKind::Object(record) = &models[id.0].kind { Some(record) } else { None }
}

pub(crate) fn reached_from<'a, 'd: 'a>(
    models: &'a [Model<'d>],
    roots: impl IntoIterator<Item = &'a Type<'d>>,
) -> Vec<bool> {
    let mut reached = vec![false; models.len()];
    let mut pending: Vec<_> = roots.into_iter().collect();
    while let Some(ty) = pending.pop() {
        ty.each_model(&mut |id| {
            if !std::mem::replace(&mut reached[id.0], true) {
                pending.extend(models[id.0].kind.types());
            }
        });
    }
    reached
}
