//! Shapes of other crates' types, each behind the feature of that crate's name.

#![allow(unused_imports)]

use crate::meta::{RangeRule, Takes, TextRule};
use crate::schema::{Scalar, Schema, shapes};
use crate::shape::{Shape, Text};

/// Text in a format, of which the crate may accept a little less than the format allows.
#[allow(unused_macros)]
macro_rules! parsed {
    ($type:ty, $name:literal, $format:literal) => {
        Shape::Text(&Text {
            decodes: Some(|text| text.parse::<$type>().is_ok()),
            ..Text::formatted($name, $format)
        })
    };
}

#[cfg(feature = "uuid")]
shapes! {
    [] uuid::Uuid: Scalar => parsed!(uuid::Uuid, "Uuid", "uuid");
}

#[cfg(feature = "url")]
shapes! {
    [] url::Url: Scalar + Takes<TextRule> => parsed!(url::Url, "Url", "uri");
}

#[cfg(feature = "chrono")]
shapes! {
    [] chrono::DateTime<chrono::Utc>: Scalar + Takes<RangeRule>
        => parsed!(chrono::DateTime<chrono::Utc>, "Timestamp", "date-time");
    [] chrono::DateTime<chrono::FixedOffset>: Scalar + Takes<RangeRule>
        => parsed!(chrono::DateTime<chrono::FixedOffset>, "Timestamp", "date-time");
    [] chrono::NaiveDate: Scalar + Takes<RangeRule> => parsed!(chrono::NaiveDate, "Date", "date");
}

#[cfg(feature = "jiff")]
shapes! {
    [] jiff::Timestamp: Scalar + Takes<RangeRule> => parsed!(jiff::Timestamp, "Timestamp", "date-time");
    [] jiff::civil::Date: Scalar + Takes<RangeRule> => parsed!(jiff::civil::Date, "Date", "date");
}

#[cfg(feature = "time")]
shapes! {
    [] time::Date: Scalar + Takes<RangeRule> => Shape::Text(&Text::formatted("Date", "date"));
    [] Rfc3339: Scalar + Takes<RangeRule> => Shape::Text(&Text {
        decodes: Some(|text| time::OffsetDateTime::parse(text, &time::format_description::well_known::Rfc3339).is_ok()),
        ..Text::formatted("Timestamp", "date-time")
    });
}

/// The time crate's date and time, which on its own does not write RFC 3339.
#[cfg(feature = "time")]
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize,
)]
#[serde(transparent)]
pub struct Rfc3339(#[serde(with = "time::serde::rfc3339")] pub time::OffsetDateTime);

#[cfg(feature = "rust_decimal")]
shapes! {
    [] rust_decimal::Decimal: Scalar + Takes<RangeRule> => Shape::Text(&Text {
        pattern: Some((r"^-?[0-9]{1,29}(\.[0-9]{1,28})?$", "Must be a decimal number in a string")),
        // `from_str` would round the digits that do not fit.
        decodes: Some(|text| rust_decimal::Decimal::from_str_exact(text).is_ok()),
        ..Text::formatted("Decimal", "decimal")
    });
}
