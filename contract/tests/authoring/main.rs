//! The macros and the run-time registry, as an author uses them.

mod consistency;
mod document;
mod errors;
mod ids;
mod registry;
mod values;
