//! What stands in place of a status, for a response that the API declares for a range of them.

pub(crate) const ANY: u16 = 0;

// A class is its first digit.
pub(crate) const ANY_2XX: u16 = 2;
pub(crate) const ANY_3XX: u16 = 3;
pub(crate) const ANY_4XX: u16 = 4;
pub(crate) const ANY_5XX: u16 = 5;
