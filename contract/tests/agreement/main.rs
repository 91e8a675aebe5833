//! Schemas against what serde really does, with the jsonschema crate as the judge.

mod enums;
mod flattening;
mod harness;
mod standard;
mod structs;
mod values;
