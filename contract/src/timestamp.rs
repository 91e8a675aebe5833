//! One instant type, so that contracts agree on it without choosing a date library.

use std::fmt;
use std::str::FromStr;
use std::time::{Duration, SystemTime};

use chrono::{DateTime, Datelike, SecondsFormat, TimeDelta, Utc};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::meta::{RangeRule, Takes};
use crate::schema::{Scalar, Schema, shapes};
use crate::shape::{Shape, Text};

/// An instant in the years 0 to 9999. It reads RFC 3339 text with any offset, and writes UTC.
///
/// ```
/// let noon: wireterms::Timestamp = "2026-03-01T13:00:00+01:00".parse()?;
/// assert_eq!(noon.to_string(), "2026-03-01T12:00:00Z");
/// # Ok::<(), wireterms::TimestampError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Timestamp(DateTime<Utc>);

/// Text that is not RFC 3339, or an instant outside the years 0 to 9999.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TimestampError;

impl Timestamp {
    /// The start of 1970, UTC.
    pub const UNIX_EPOCH: Self = Self(DateTime::UNIX_EPOCH);

    /// The system clock's time, or [`Self::UNIX_EPOCH`] if the clock is out of range.
    pub fn now() -> Self {
        Self::try_from(SystemTime::now()).unwrap_or(Self::UNIX_EPOCH)
    }

    /// The instant that many milliseconds after [`Self::UNIX_EPOCH`].
    pub fn from_unix_millis(millis: i64) -> Result<Self, TimestampError> {
        Self::within_range(DateTime::from_timestamp_millis(millis))
    }

    /// Whole milliseconds since [`Self::UNIX_EPOCH`].
    pub fn unix_millis(self) -> i64 {
        self.0.timestamp_millis()
    }

    fn within_range(instant: Option<DateTime<Utc>>) -> Result<Self, TimestampError> {
        instant
            .filter(|instant| (0..=9999).contains(&instant.year()))
            .map(Self)
            .ok_or(TimestampError)
    }
}

impl FromStr for Timestamp {
    type Err = TimestampError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let instant = DateTime::parse_from_rfc3339(text).ok();
        Self::within_range(instant.map(|instant| instant.to_utc()))
    }
}

impl TryFrom<SystemTime> for Timestamp {
    type Error = TimestampError;

    fn try_from(time: SystemTime) -> Result<Self, Self::Error> {
        let since_epoch = match time.duration_since(SystemTime::UNIX_EPOCH) {
            Ok(after) => TimeDelta::from_std(after),
            Err(before) => TimeDelta::from_std(before.duration()).map(|delta| -delta),
        };
        let delta = since_epoch.map_err(|_| TimestampError)?;
        Self::within_range(DateTime::UNIX_EPOCH.checked_add_signed(delta))
    }
}

impl From<Timestamp> for SystemTime {
    fn from(Timestamp(instant): Timestamp) -> Self {
        let seconds = Duration::from_secs(instant.timestamp().unsigned_abs());
        let whole = match instant.timestamp() {
            0.. => Self::UNIX_EPOCH + seconds,
            _ => Self::UNIX_EPOCH - seconds,
        };
        whole + Duration::from_nanos(instant.timestamp_subsec_nanos().into())
    }
}

impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.to_rfc3339_opts(SecondsFormat::AutoSi, true))
    }
}

impl fmt::Debug for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Timestamp({self})")
    }
}

impl Serialize for Timestamp {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Timestamp {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}

shapes! {
    [] Timestamp: Scalar + Takes<RangeRule> => Shape::Text(&Text {
        decodes: Some(|text| text.parse::<Timestamp>().is_ok()),
        ..Text::formatted("Timestamp", "date-time")
    });
}

impl fmt::Display for TimestampError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("expected an RFC 3339 date and time, such as 2026-03-01T12:00:00Z")
    }
}

impl std::error::Error for TimestampError {}
