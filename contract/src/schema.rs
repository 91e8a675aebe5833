//! The traits that decide, at compile time, which types can go where.

use serde_json::Value;

use crate::describe::Direction;
use crate::json_schema::standalone;
use crate::metadata::Metadata;
use crate::shape::{Shape, ShapeFn};
use crate::validate::Inspector;

/// A type whose JSON form is known. Implement it with [`#[schema]`](macro@crate::schema).
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be described in a contract",
    label = "its JSON form is not known",
    note = "put `#[schema]` on a type of your own; for any other, name its JSON form with `#[field(as = Type)]`",
    note = "`Patch<T>` can only be the type of a named field, and a 128-bit integer must travel as a string"
)]
pub trait Schema {
    #[doc(hidden)]
    fn shape() -> &'static Shape;

    #[doc(hidden)]
    fn inspect(&self, _: &mut Inspector) {}

    /// The title, description, examples and other metadata of the type and its fields.
    fn metadata() -> Metadata {
        Metadata::of(Self::shape())
    }

    /// The JSON Schema of what the type accepts, with the types that it holds under `$defs`.
    fn request_schema() -> Value {
        standalone(Self::shape, Direction::Read, false).0
    }

    /// The JSON Schema of what the type writes.
    fn response_schema() -> Value {
        standalone(Self::shape, Direction::Write, false).0
    }
}

/// Implements `Schema`: `[generics] Type: Markers => shape, |value, inspector| walk;`
macro_rules! shapes {
    ($([$($generics:tt)*] $type:ty $(: $first:ident $(<$first_kind:ident>)? $(+ $marker:ident<$kind:ident>)*)? => $shape:expr
        $(, |$value:ident, $inspector:ident| $walk:expr)?;)*) => {$(
        // The compiler would otherwise list these under every type that has no schema.
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Schema for $type {
            fn shape() -> &'static Shape {
                const { &$shape }
            }

            $(fn inspect(&self, $inspector: &mut $crate::validate::Inspector) {
                let $value = self;
                $walk
            })?
        }
        shapes!(@markers [$($generics)*] $type; $($first $(<$first_kind>)?, $($marker<$kind>,)*)?);
    )*};
    (@markers [$($generics:tt)*] $type:ty; $marker:path, $($rest:tt)*) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $marker for $type {}
        shapes!(@markers [$($generics)*] $type; $($rest)*);
    };
    (@markers [$($generics:tt)*] $type:ty;) => {};
}
pub(crate) use shapes;

/// A type that is always a JSON object, so that it can be flattened or given a tag.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a JSON object",
    label = "serde can only merge the properties of an object here",
    note = "hold it in a named field instead, as in `Variant {{ value: {Self} }}`"
)]
pub trait Object: Schema {}

/// A type that is one piece of text, so that it can be a map key or a path parameter.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a map key or a path parameter",
    label = "it is not a single piece of text",
    note = "use a string, a number, an ID, or an enum without data"
)]
pub trait Scalar: Schema {}

/// The shape of `T`, which must be an object.
pub const fn object<T: Object + ?Sized>() -> ShapeFn {
    T::shape
}

/// The shape of `Option<T>`, where `T` must be an object.
pub const fn optional_object<T: Object>() -> ShapeFn {
    Option::<T>::shape
}

/// Compiles only if `T` is a scalar.
pub const fn scalar<T: Scalar + ?Sized>() {}

/// What `serialize` returns.
pub type Serialized<S> = Result<<S as serde::Serializer>::Ok, <S as serde::Serializer>::Error>;

const STAND_IN: &str = "this build only describes the contract";

/// The body of `serialize` in the build that only describes a contract.
pub fn cannot_serialize<T, E: serde::ser::Error>() -> Result<T, E> {
    Err(E::custom(STAND_IN))
}

/// The body of `deserialize` in the build that only describes a contract.
pub fn cannot_deserialize<T, E: serde::de::Error>() -> Result<T, E> {
    Err(E::custom(STAND_IN))
}
