//! Reads API descriptions, and lowers them to the one model that every back end prints from.
//!
//! The modules are the stages, in the order that data flows: `read` parses a file,
//! `bundle` pulls in what it refers to, `upgrade` makes it valid OpenAPI 3.1, `planes`
//! splits it, and `lower` turns a plane into an [`api::Api`]. [`schema`] and [`wire`]
//! say what a document's parts mean, to `lower` and to every other job. The rest is what jobs share.
//!
//! Only wireterms's own crates use this one, and its API can change in any release.

#![doc(hidden)]

pub mod api;
mod bundle;
mod diagnostic;
mod document;
mod failure;
mod json;
mod lower;
pub mod mark;
pub mod names;
pub mod paging;
mod planes;
pub mod progress;
mod read;
pub mod references;
pub mod schema;
#[cfg(test)]
mod testing;
pub mod text;
pub mod threads;
mod upgrade;
mod walk;
pub mod wire;

pub use diagnostic::{Diagnostic, Excerpt, Place, SourceFile};
pub use document::{Document, Plane};
pub use failure::{Failure, FailureKind, Outcome};
pub use json::{Json, Number, Object, quote};
pub use walk::{Holds, Part, edit_parts};
