//! Turns each plane's model into files.
//!
//! `targets` makes the files, through `render` and the user's `overrides`, and `output` compares
//! them with the disk.

#![doc(hidden)]

pub mod built_in;
mod outdated;
pub mod output;
mod overrides;
pub mod render;
pub mod targets;
#[cfg(test)]
mod testing;
