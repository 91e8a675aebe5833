//! Shapes of the standard library's and serde_json's types.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, LinkedList, VecDeque};
use std::marker::PhantomData;
use std::net::{Ipv4Addr, Ipv6Addr};
use std::num::NonZero;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use serde_json::{Map, Number, Value};

use crate::schema::{Object, Scalar, Schema};
use crate::shape::{
    Body, Content, Field, Fields, Integer, Meta, Named, Shape, Tagging, Text, Variant,
};

macro_rules! shapes {
    ($([$($generics:tt)*] $type:ty $(: $marker:ident)? => $shape:expr;)*) => {$(
        impl<$($generics)*> Schema for $type {
            fn shape() -> &'static Shape {
                const { &$shape }
            }
        }
        shapes!(@marker [$($generics)*] $type $(: $marker)?);
    )*};
    (@marker [$($generics:tt)*] $type:ty : $marker:ident) => {
        impl<$($generics)*> $marker for $type {}
    };
    (@marker [$($generics:tt)*] $type:ty) => {};
}

macro_rules! text {
    ($name:literal, $format:expr) => {
        Shape::Text(&Text { name: $name, format: $format, single_character: false })
    };
}

macro_rules! integers {
    ($($type:ident as $range:ident: $name:literal, $format:literal;)*) => {$(
        shapes! {
            [] $type: Scalar => Shape::Integer(&Integer {
                name: $name,
                format: $format,
                min: $range::MIN as i128,
                max: $range::MAX as i128,
                nonzero: false,
            });
            [] NonZero<$type>: Scalar => Shape::Integer(&Integer {
                name: concat!("NonZero", $name),
                format: $format,
                min: if $range::MIN == 0 { 1 } else { $range::MIN as i128 },
                max: $range::MAX as i128,
                nonzero: $range::MIN != 0,
            });
        }
    )*};
}

// `usize` and `isize` count as 64 bits, so that a document is the same on every machine.
integers! {
    i8 as i8: "Int8", "int8";
    i16 as i16: "Int16", "int16";
    i32 as i32: "Int32", "int32";
    i64 as i64: "Int64", "int64";
    isize as i64: "Int64", "int64";
    u8 as u8: "Uint8", "uint8";
    u16 as u16: "Uint16", "uint16";
    u32 as u32: "Uint32", "uint32";
    u64 as u64: "Uint64", "uint64";
    usize as u64: "Uint64", "uint64";
}

shapes! {
    [] (): Object => Shape::Null;
    [T: ?Sized] PhantomData<T> => Shape::Null;
    [] bool: Scalar => Shape::Bool;
    [] f32: Scalar => Shape::Float { format: "float" };
    [] f64: Scalar => Shape::Float { format: "double" };
    [] Number => Shape::Float { format: "double" };
    [] Value: Object => Shape::Any;

    [] str: Scalar => text!("String", None);
    [] String: Scalar => text!("String", None);
    [] PathBuf: Scalar => text!("String", None);
    [] Ipv4Addr: Scalar => text!("Ipv4", Some("ipv4"));
    [] Ipv6Addr: Scalar => text!("Ipv6", Some("ipv6"));
    [] char: Scalar => Shape::Text(&Text { name: "Char", format: None, single_character: true });

    [T: Schema] Option<T> => Shape::Option(T::shape);
    [T: Schema] [T] => Shape::List(T::shape);
    [T: Schema] Vec<T> => Shape::List(T::shape);
    [T: Schema] VecDeque<T> => Shape::List(T::shape);
    [T: Schema] LinkedList<T> => Shape::List(T::shape);
    [T: Schema] BTreeSet<T> => Shape::Set(T::shape);
    [T: Schema, H] HashSet<T, H> => Shape::Set(T::shape);
    [T: Schema, const N: usize] [T; N] => Shape::Array(T::shape, N);

    [K: Scalar, V: Schema] BTreeMap<K, V>: Object => Shape::Map { key: K::shape, value: V::shape };
    [K: Scalar, V: Schema, H] HashMap<K, V, H>: Object => Shape::Map { key: K::shape, value: V::shape };
    [] Map<String, Value>: Object => Shape::Map { key: String::shape, value: Value::shape };

    [] std::net::IpAddr: Scalar => Shape::Named(&Named {
        name: "IpAddr",
        place: "std::net::IpAddr",
        body: Body::Enum {
            tagging: Tagging::Untagged,
            variants: &[variant!("V4", Ipv4Addr), variant!("V6", Ipv6Addr)],
            closed: false,
        },
        ..Named::PLAIN
    });

    [T: Schema, E: Schema] Result<T, E>: Object => Shape::Named(&Named {
        name: "Result",
        place: "std::result::Result",
        type_arguments: &[T::shape, E::shape],
        body: Body::Enum {
            tagging: Tagging::External,
            variants: &[variant!("Ok", T), variant!("Err", E)],
            closed: false,
        },
        ..Named::PLAIN
    });

    [] Duration: Object => Shape::Named(&Named {
        name: "Duration",
        place: "std::time::Duration",
        body: Body::Content(Content::Struct(Fields {
            list: &[
                Field { name: "secs", shape: u64::shape, ..Field::PLAIN },
                Field { name: "nanos", shape: nanoseconds, ..Field::PLAIN },
            ],
            closed: true,
        })),
        ..Named::PLAIN
    });
}

macro_rules! variant {
    ($name:literal, $type:ty) => {
        Variant {
            read_name: Some($name),
            written_name: Some($name),
            meta: &Meta::NONE,
            untagged: false,
            content: Content::Newtype(&Field { shape: <$type>::shape, ..Field::PLAIN }),
        }
    };
}
use variant;

fn nanoseconds() -> &'static Shape {
    &Shape::Integer(&Integer {
        name: "Uint32",
        format: "uint32",
        min: 0,
        max: 999_999_999,
        nonzero: false,
    })
}

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        shapes! {
            [$first: Schema, $($rest: Schema),*] ($first, $($rest),*)
                => Shape::Tuple(&[$first::shape, $($rest::shape),*]);
        }
        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H I J K L M N O P);

macro_rules! pointers {
    ($($type:ty $(where $bound:ident)?;)*) => {$(
        impl<T: Schema + ?Sized $(+ $bound)?> Schema for $type {
            fn shape() -> &'static Shape {
                T::shape()
            }
        }
        impl<T: Object + ?Sized $(+ $bound)?> Object for $type {}
        impl<T: Scalar + ?Sized $(+ $bound)?> Scalar for $type {}
    )*};
}

pointers! {
    Box<T>;
    Rc<T>;
    Arc<T>;
    Cow<'_, T> where ToOwned;
}
