use std::fmt::Display;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::holds;
use crate::meta::{RangeRule, Takes};
use crate::schema::{Scalar, Schema, shapes};
use crate::shape::{Shape, Text};

/// An integer, sent as its digits in a string, which every language reads exactly.
///
/// `T` is any integer type up to 64 bits. It takes the rules `min` and `max`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct IntString<T = i64>(pub T);

/// A finite float, sent in a string as JSON would spell it. It takes the rules `min` and `max`.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct FloatString(pub f64);

holds!([T] IntString<T> => T);
holds!([] FloatString => f64);

impl<T: Display> Serialize for IntString<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl<'de, T: FromStr> Deserialize<'de> for IntString<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let number = String::deserialize(deserializer)?.parse();
        number.map(Self).map_err(|_| de::Error::custom("expected an integer in range, in a string"))
    }
}

impl Serialize for FloatString {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let number = serde_json::Number::from_f64(self.0)
            .ok_or_else(|| ser::Error::custom("the number is not finite"))?;
        serializer.collect_str(&number)
    }
}

impl<'de> Deserialize<'de> for FloatString {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let number = finite(&String::deserialize(deserializer)?);
        number.map(Self).ok_or_else(|| de::Error::custom("expected a finite number in a string"))
    }
}

fn finite(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

macro_rules! integer_strings {
    ($($type:ty),*) => {
        shapes! { $([] IntString<$type>: Scalar + Takes<RangeRule> => Shape::IntegerText(<$type>::shape);)* }
    };
}

integer_strings!(i8, i16, i32, i64, isize, u8, u16, u32, u64, usize);

shapes! {
    [] FloatString: Scalar + Takes<RangeRule> => Shape::Text(&Text {
        pattern: Some((Text::NUMBER_PATTERN, "Must be a number in a string")),
        decodes: Some(|text| finite(text).is_some()),
        ..Text::formatted("FloatString", "double")
    }), |number, inspector| inspector.finite(number.is_finite());
}
