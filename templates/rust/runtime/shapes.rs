//! The outline of each type, by which an answer is mended before serde reads it.

use std::collections::BTreeMap;

use chrono::{DateTime, NaiveDate, Utc};
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::{Base64, Clue, File, Patch};

/// A function, so that a shape can be recursive.
pub(crate) type Lazy = fn() -> Shape;

#[derive(Clone, Copy)]
pub(crate) enum Shape {
    Any,
    Scalar { name: &'static str, fits: fn(&Value) -> bool, empty: fn() -> Value },
    Nullable(Lazy),
    List(Lazy),
    Map(Lazy),
    Tuple(&'static [Lazy]),
    Object(&'static [Field]),
    Union { tag: Option<&'static str>, members: &'static [(Clue, Lazy)] },
}

pub(crate) struct Field {
    /// The map of all other keys has none.
    pub key: Option<&'static str>,
    pub is_required: bool,
    pub shape: Lazy,
}

impl Field {
    pub const fn required(key: &'static str, shape: Lazy) -> Self {
        Self { key: Some(key), is_required: true, shape }
    }

    pub const fn optional(key: &'static str, shape: Lazy) -> Self {
        Self { key: Some(key), is_required: false, shape }
    }

    pub const fn others(shape: Lazy) -> Self {
        Self { key: None, is_required: false, shape }
    }
}

pub(crate) trait Shaped: DeserializeOwned {
    fn shape() -> Shape;
}

macro_rules! shaped {
    ($ty:ty $([$($param:ident),+])? => $shape:expr) => {
        impl$(<$($param: Shaped),+>)? $crate::runtime::shapes::Shaped for $ty {
            fn shape() -> $crate::runtime::shapes::Shape {
                $shape
            }
        }
    };
}

/// The shape of a struct.
macro_rules! object {
    ($name:ident { $($presence:ident($($key:literal)?): $ty:ty,)* }) => {
        $crate::runtime::shapes::shaped!($name => $crate::runtime::shapes::Shape::Object(const {
            &[$($crate::runtime::shapes::Field::$presence($($key,)? <$ty as $crate::runtime::shapes::Shaped>::shape),)*]
        }));
    };
}

/// The shape of a union.
macro_rules! one_of {
    ($name:ident, $tag:expr, { $($ty:ty => $clue:expr,)* }) => {
        $crate::runtime::shapes::shaped!($name => $crate::runtime::shapes::Shape::Union {
            tag: $tag,
            members: const { &[$(($clue, <$ty as $crate::runtime::shapes::Shaped>::shape),)*] },
        });
    };
}

/// The shape of a type that is read as another is.
macro_rules! same {
    ($name:ident, $base:ty) => {
        $crate::runtime::shapes::shaped!($name => <$base as $crate::runtime::shapes::Shaped>::shape());
    };
}

pub(crate) use {object, one_of, same, shaped};

fn scalar<T: DeserializeOwned>(name: &'static str, empty: fn() -> Value) -> Shape {
    Shape::Scalar { name, fits: |value| T::deserialize(value).is_ok(), empty }
}

shaped!(Value => Shape::Any);
shaped!(() => scalar::<Self>("null", || Value::Null));
shaped!(bool => scalar::<Self>("a boolean", || false.into()));
shaped!(i64 => scalar::<Self>("an integer that fits i64", || 0.into()));
shaped!(u64 => scalar::<Self>("an integer that fits u64", || 0.into()));
shaped!(f64 => scalar::<Self>("a number", || 0.into()));
shaped!(String => Shape::Scalar { name: "a string", fits: Value::is_string, empty: || "".into() });
shaped!(DateTime<Utc> => scalar::<Self>("a date and time", || "1970-01-01T00:00:00Z".into()));
shaped!(NaiveDate => scalar::<Self>("a date", || "1970-01-01".into()));
shaped!(Base64 => scalar::<Self>("base64", || "".into()));
shaped!(File => scalar::<Self>("a file", || "".into()));
shaped!(Box<T> [T] => T::shape());
shaped!(Option<T> [T] => Shape::Nullable(T::shape));
shaped!(Patch<T> [T] => Shape::Nullable(T::shape));
shaped!(Vec<T> [T] => Shape::List(T::shape));
shaped!(BTreeMap<String, T> [T] => Shape::Map(T::shape));
shaped!([(); 0] => Shape::Tuple(&[]));

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        shaped!(($first, $($rest,)*) [$first $(, $rest)*] => Shape::Tuple(const {
            &[$first::shape $(, $rest::shape)*]
        }));
        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H I J K L);
