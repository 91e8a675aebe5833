//! Bytes to JSON. The content decides the syntax, never the file's extension.

mod json;
mod slips;
mod text;
mod yaml;

use std::sync::Arc;

pub(crate) use self::slips::near_no_break_space;
pub(crate) use self::yaml::json_number;
use crate::diagnostic::{Diagnostic, Place, SourceFile};
use crate::json::{Json, Object};

/// Far above any real document, and low enough for every later stage to recurse safely.
pub(crate) const MAX_DEPTH: usize = 200;
/// A value takes a hundred times more memory than the two bytes that can spell it.
const MAX_VALUES: usize = 5_000_000;

pub(crate) fn parse(file: &Arc<SourceFile>) -> Result<Json, Diagnostic> {
    if let Some(fault) = slips::wrapping(file) {
        return Err(fault);
    }
    if !file.text().trim_start().starts_with(['{', '[']) {
        return yaml::parse(file);
    }
    json::parse(file).or_else(|fault| {
        if let Some(slip) = slips::in_json(&fault) {
            return Err(slip);
        }
        // YAML's flow style starts the same way. In a file that is named as JSON it is a mistake.
        let is_named_json = file.path().extension().is_some_and(|extension| extension == "json");
        if is_named_json { Err(fault) } else { yaml::parse(file).map_err(|_| fault) }
    })
}

/// Counts one more value, which starts at `offset`, and refuses it if it is beyond the limits.
#[inline]
fn admit(
    count: &mut usize,
    depth: usize,
    file: &Arc<SourceFile>,
    offset: usize,
) -> Result<(), Diagnostic> {
    *count += 1;
    if depth > MAX_DEPTH {
        return Err(too_deep(file, offset));
    }
    if *count > MAX_VALUES {
        let message = format!("the file holds more than {MAX_VALUES} values");
        return Err(Diagnostic::new(message, Some(Place::new(file, offset))));
    }
    Ok(())
}

fn too_deep(file: &Arc<SourceFile>, offset: usize) -> Diagnostic {
    Diagnostic::new(
        format!("values are nested more than {MAX_DEPTH} deep"),
        Some(Place::new(file, offset)),
    )
}

/// A key that is repeated with the same value is harmless. With another, either could be meant.
fn insert(
    object: &mut Object,
    key: String,
    value: Json,
    place: impl FnOnce() -> Place,
) -> Result<(), Diagnostic> {
    match object.entry(key) {
        indexmap::map::Entry::Vacant(slot) => drop(slot.insert(value)),
        indexmap::map::Entry::Occupied(slot) if *slot.get() == value => {}
        indexmap::map::Entry::Occupied(slot) => {
            let message = format!("the key `{}` is repeated with another value", slot.key());
            return Err(Diagnostic::new(message, Some(place())).with_help("keep one"));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_number_of_values_is_limited() {
        let file = SourceFile::new("a.json", "[1]".to_owned());
        let mut count = MAX_VALUES - 1;
        assert!(admit(&mut count, 0, &file, 0).is_ok());
        let refusal = admit(&mut count, 1, &file, 1).unwrap_err();
        assert_eq!(refusal.message, "the file holds more than 5000000 values");
    }
}
