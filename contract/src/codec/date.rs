use std::fmt;
use std::str::FromStr;

use chrono::{Datelike, NaiveDate};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::meta::{RangeRule, Takes};
use crate::schema::{Scalar, Schema, shapes};
use crate::shape::{Shape, Text};

/// A day in the years 0 to 9999, sent as `2026-03-01`. It takes the rules `min` and `max`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date(NaiveDate);

/// A day that is not in the calendar, or text that is not `YYYY-MM-DD`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DateError;

impl Date {
    /// Months and days count from 1.
    pub fn new(year: u16, month: u8, day: u8) -> Result<Self, DateError> {
        let date = NaiveDate::from_ymd_opt(year.into(), month.into(), day.into());
        date.filter(|_| year <= 9999).map(Self).ok_or(DateError)
    }

    /// The year, the month and the day.
    pub fn to_parts(self) -> (u16, u8, u8) {
        (self.0.year() as u16, self.0.month() as u8, self.0.day() as u8)
    }
}

impl FromStr for Date {
    type Err = DateError;

    fn from_str(text: &str) -> Result<Self, DateError> {
        let is_in_place = |(index, byte): (usize, u8)| {
            if index == 4 || index == 7 { byte == b'-' } else { byte.is_ascii_digit() }
        };
        let is_well_formed = text.len() == 10 && text.bytes().enumerate().all(is_in_place);
        text.parse().ok().filter(|_| is_well_formed).map(Self).ok_or(DateError)
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Serialize for Date {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Date {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}

shapes! {
    [] Date: Scalar + Takes<RangeRule> => Shape::Text(&Text::formatted("Date", "date"));
}

impl fmt::Display for DateError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("expected a date, such as 2026-03-01")
    }
}

impl std::error::Error for DateError {}
