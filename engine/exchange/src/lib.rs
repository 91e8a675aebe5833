//! Values to a request and back, and whether they keep to the document.
//!
//! A [`Draft`] writes a request as the SDKs do. [`judge_request`] reads one, and a [`Judge`] holds
//! any value to its schema. Nothing here sends or serves.
//!
//! Only wireterms's own crates use this one, and its API can change in any release.

#![doc(hidden)]

mod charset;
mod issue;
mod judge;
mod operation;
mod read;
#[cfg(test)]
mod round_trip;
#[cfg(test)]
mod testing;
mod write;

pub use self::charset::{as_utf8, ascii_json, labelled_utf8};
pub use self::issue::Issue;
pub use self::judge::Judge;
pub use self::operation::{Operation, Parameter};
pub use self::read::{Received, Refusal, judge_request};
pub use self::write::{Draft, EncodeError, percent_encode, plain_text};
