//! Days, for `x-sunset`.

use std::fmt;
use std::time::SystemTime;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Date {
    year: u16,
    month: u8,
    day: u8,
}

fn days_in(year: u16, month: u8) -> u8 {
    let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    match month {
        2 => 28 + u8::from(is_leap),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

impl Date {
    /// `2027-06-30`, or a timestamp that starts so.
    pub fn parse(text: &str) -> Option<Self> {
        let mut parts = text.split(['T', ' ']).next()?.split('-');
        let year = parts.next().filter(|digits| digits.len() == 4)?.parse().ok()?;
        let (month, day) = (parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
        let is_valid = parts.next().is_none()
            && (1..=12).contains(&month)
            && (1..=days_in(year, month)).contains(&day);
        is_valid.then_some(Self { year, month, day })
    }

    /// In UTC.
    pub fn of(time: SystemTime) -> Self {
        const SECONDS_A_DAY: u64 = 86_400;
        let elapsed = time.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default();
        let mut days = elapsed.as_secs() / SECONDS_A_DAY;
        let (mut year, mut month) = (1970_u16, 1);
        while let Some(rest) = days.checked_sub(days_in(year, month).into()) {
            days = rest;
            (year, month) =
                if month == 12 { (year.saturating_add(1), 1) } else { (year, month + 1) };
        }
        Self { year, month, day: days as u8 + 1 }
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn a_time_falls_on_its_day_in_utc() {
        for (seconds, day) in
            [(0, "1970-01-01"), (951_868_799, "2000-02-29"), (1_704_067_200, "2024-01-01")]
        {
            let time = SystemTime::UNIX_EPOCH + Duration::from_secs(seconds);
            assert_eq!(Date::of(time).to_string(), day);
        }
    }

    #[test]
    fn only_a_real_day_is_read() {
        assert_eq!(Date::parse("2028-02-29T10:00:00Z").unwrap().to_string(), "2028-02-29");
        for text in ["", "soon", "2027-02-29", "2027-13-01", "27-06-30", "2027-06", "2027-06-30-1"]
        {
            assert_eq!(Date::parse(text), None, "{text}");
        }
    }
}
