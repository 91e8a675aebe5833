//! Writes a user's project: `convert` makes a contract's source of a document, and `scaffold` puts
//! a crate around it, or around a small example.

#![doc(hidden)]

mod convert;
mod scaffold;

pub use self::convert::{Imported, Options, PlaneBy, convert};
pub use self::scaffold::create;
