//! JSON that a contract writes out, for what no Rust type or option says.

use serde_json::Value;

use crate::shape::{Shape, ShapeFn};

/// JSON text in which a string that starts with NUL stands for a type.
#[derive(Clone, Copy, Debug)]
pub struct Raw {
    pub(crate) text: &'static str,
    pub(crate) types: Types,
}

/// What the rest of such a string means.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Types {
    Positions(&'static [ShapeFn]),
    #[cfg_attr(not(feature = "utoipa"), allow(dead_code))]
    Keys(fn(&str) -> Option<&'static Shape>),
}

impl Raw {
    /// With the types that its text numbers.
    pub const fn new(text: &'static str, types: &'static [ShapeFn]) -> Self {
        Self { text, types: Types::Positions(types) }
    }

    pub(crate) fn shape(&self, text: &str) -> Option<&'static Shape> {
        let key = text.strip_prefix('\0')?;
        match self.types {
            Types::Positions(types) => Some(types.get(key.parse::<usize>().ok()?)?()),
            Types::Keys(find) => find(key),
        }
    }
}

/// Reads text that a macro wrote.
pub fn parse_json(text: &str) -> Value {
    serde_json::from_str(text).unwrap_or_default()
}
