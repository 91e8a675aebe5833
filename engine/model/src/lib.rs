//! Reads API descriptions, and lowers them to the one model that every back end prints from.
//!
//! The modules are the stages, in the order that data flows: `read` parses a file,
//! `bundle` pulls in what it refers to, `upgrade` makes it valid OpenAPI 3.1, `planes`
//! splits it, and `lower` turns a plane into an [`api::Api`].
//!
//! Only wireterms's own crates use this one, and its API can change in any release.

#![doc(hidden)]

pub mod api;
mod bundle;
mod diagnostic;
mod document;
mod json;
mod lower;
pub mod names;
mod planes;
mod read;
mod upgrade;
mod walk;

pub use diagnostic::{Diagnostic, Place, SourceFile};
pub use document::{Document, Plane};
pub use json::{Json, Number, Object, quote};
pub use walk::{Holds, Part, edit_parts};
