//! The macros and the run-time registry, as an author uses them.

mod codecs;
mod composition;
mod consistency;
mod document;
mod errors;
mod ids;
mod limits;
mod metadata;
mod mirrors;
mod refinements;
mod registry;
mod text_input;
mod values;
mod webhooks;
