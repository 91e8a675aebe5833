//! The traits that decide, at compile time, which types can go where.

use crate::shape::{Shape, ShapeFn};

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
}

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

const STAND_IN: &str = "this build only describes the contract";

/// The body of `serialize` in the build that only describes a contract.
pub fn cannot_serialize<T, E: serde::ser::Error>() -> Result<T, E> {
    Err(E::custom(STAND_IN))
}

/// The body of `deserialize` in the build that only describes a contract.
pub fn cannot_deserialize<T, E: serde::de::Error>() -> Result<T, E> {
    Err(E::custom(STAND_IN))
}
