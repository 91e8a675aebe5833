//! Values to a request and back.

#![doc(hidden)]

mod operation;
mod write;

pub use self::operation::{Operation, Parameter};
pub use self::write::{Draft, EncodeError, percent_encode, plain_text};
