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

use serde::Serialize;
use serde_json::{Map, Number, Value};

use crate::meta::{CountRule, Meta, MultipleRule, RangeRule, Takes, TextRule, UniqueRule};
use crate::schema::{Object, Scalar, Schema, shapes};
use crate::shape::{Body, Content, Field, Fields, Integer, Named, Shape, Tagging, Text, Variant};
use crate::validate::Inspector;

macro_rules! integers {
    ($($type:ident as $range:ident: $name:literal, $format:literal;)*) => {$(
        shapes! {
            [] $type: Scalar + Takes<RangeRule> + Takes<MultipleRule> => Shape::Integer(&Integer {
                name: $name,
                format: $format,
                min: $range::MIN as i128,
                max: $range::MAX as i128,
                nonzero: false,
            });
            [] NonZero<$type>: Scalar + Takes<RangeRule> + Takes<MultipleRule> => Shape::Integer(&Integer {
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

macro_rules! variant {
    ($name:literal, $type:ty) => {
        Variant {
            read_names: &[$name],
            written_name: Some($name),
            meta: &Meta::NONE,
            untagged: false,
            content: Content::Newtype(&Field { shape: <$type>::shape, ..Field::PLAIN }),
        }
    };
}

shapes! {
    [] (): Object => Shape::Null;
    [T: ?Sized] PhantomData<T> => Shape::Null;
    [] bool: Scalar => Shape::Bool;
    [] f32: Scalar + Takes<RangeRule> + Takes<MultipleRule> => Shape::Float { format: "float" },
        |number, inspector| inspector.finite(number.is_finite());
    [] f64: Scalar + Takes<RangeRule> + Takes<MultipleRule> => Shape::Float { format: "double" },
        |number, inspector| inspector.finite(number.is_finite());
    [] Number: Takes<RangeRule> + Takes<MultipleRule> => Shape::Float { format: "double" };
    [] Value: Object => Shape::Any;

    [] str: Scalar + Takes<TextRule> => Shape::Text(&Text::PLAIN);
    [] String: Scalar + Takes<TextRule> => Shape::Text(&Text::PLAIN);
    [] PathBuf: Scalar + Takes<TextRule> => Shape::Text(&Text::PLAIN);
    [] Ipv4Addr: Scalar => Shape::Text(&Text::formatted("Ipv4", "ipv4"));
    [] Ipv6Addr: Scalar => Shape::Text(&Text::formatted("Ipv6", "ipv6"));
    [] char: Scalar + Takes<TextRule> => Shape::Text(&Text { name: "Char", single_character: true, ..Text::PLAIN });

    [T: Schema] Option<T> => Shape::Option(T::shape),
        |option, inspector| option.iter().for_each(|value| value.inspect(inspector));
    [T: Schema] [T]: Takes<CountRule> + Takes<UniqueRule> => Shape::List(T::shape),
        |items, inspector| inspector.items(items);
    [T: Schema] Vec<T>: Takes<CountRule> + Takes<UniqueRule> => Shape::List(T::shape),
        |items, inspector| inspector.items(items);
    [T: Schema] VecDeque<T>: Takes<CountRule> + Takes<UniqueRule> => Shape::List(T::shape),
        |items, inspector| inspector.items(items);
    [T: Schema] LinkedList<T>: Takes<CountRule> + Takes<UniqueRule> => Shape::List(T::shape),
        |items, inspector| inspector.items(items);
    [T: Schema] BTreeSet<T>: Takes<CountRule> => Shape::Set(T::shape),
        |items, inspector| inspector.items(items);
    [T: Schema, H] HashSet<T, H>: Takes<CountRule> => Shape::Set(T::shape),
        |items, inspector| inspector.items(items);
    [T: Schema, const N: usize] [T; N]: Takes<UniqueRule> => Shape::Array(T::shape, N),
        |items, inspector| inspector.items(items);

    [K: Scalar + Serialize, V: Schema] BTreeMap<K, V>: Object + Takes<CountRule>
        => Shape::Map { key: K::shape, value: V::shape }, |map, inspector| inspector.entries(map);
    [K: Scalar + Serialize, V: Schema, H] HashMap<K, V, H>: Object + Takes<CountRule>
        => Shape::Map { key: K::shape, value: V::shape }, |map, inspector| inspector.entries(map);
    [] Map<String, Value>: Object + Takes<CountRule> => Shape::Map { key: String::shape, value: Value::shape };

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
    }), |result, inspector| match result {
        Ok(value) => inspector.at("Ok", |inspector| value.inspect(inspector)),
        Err(error) => inspector.at("Err", |inspector| error.inspect(inspector)),
    };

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

#[diagnostic::do_not_recommend]
impl<T: Takes<Kind>, Kind> Takes<Kind> for Option<T> {}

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
    ([$($done:tt)*]) => {};
    ([$(($type:ident $index:tt))*] ($next:ident $next_index:tt) $($rest:tt)*) => {
        shapes! {
            [$($type: Schema,)* $next: Schema] ($($type,)* $next,) => Shape::Tuple(&[$($type::shape,)* $next::shape]),
                |tuple, inspector| {
                    $(inspector.at($index, |inspector| tuple.$index.inspect(inspector));)*
                    inspector.at($next_index, |inspector| tuple.$next_index.inspect(inspector));
                };
        }
        tuples!([$(($type $index))* ($next $next_index)] $($rest)*);
    };
}

tuples!([] (A 0) (B 1) (C 2) (D 3) (E 4) (F 5) (G 6) (H 7) (I 8) (J 9) (K 10) (L 11) (M 12) (N 13) (O 14) (P 15));

macro_rules! pointers {
    ($($type:ty $(where $bound:ident)?;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Schema + ?Sized $(+ $bound)?> Schema for $type {
            fn shape() -> &'static Shape {
                T::shape()
            }

            fn inspect(&self, inspector: &mut Inspector) {
                T::inspect(self, inspector);
            }
        }
        #[diagnostic::do_not_recommend]
        impl<T: Object + ?Sized $(+ $bound)?> Object for $type {}
        #[diagnostic::do_not_recommend]
        impl<T: Scalar + ?Sized $(+ $bound)?> Scalar for $type {}
        #[diagnostic::do_not_recommend]
        impl<Kind, T: Takes<Kind> + ?Sized $(+ $bound)?> Takes<Kind> for $type {}
    )*};
}

pointers! {
    Box<T>;
    Rc<T>;
    Arc<T>;
    Cow<'_, T> where ToOwned;
}
