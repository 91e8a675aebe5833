//! Bytes to JSON. The content decides the syntax, never the file's extension.

mod json;
mod text;
mod yaml;

use std::sync::Arc;

pub(crate) use self::yaml::json_number;
use crate::diagnostic::{Diagnostic, Place, SourceFile};
use crate::json::{Json, Object};

/// Far above any real document, and low enough for every later stage to recurse safely.
pub(crate) const MAX_DEPTH: usize = 200;

pub(crate) fn parse(file: &Arc<SourceFile>) -> Result<Json, Diagnostic> {
    if !file.text().trim_start().starts_with(['{', '[']) {
        return yaml::parse(file);
    }
    json::parse(file).or_else(|error| {
        // YAML's flow style starts the same way. In a file that is named as JSON it is a mistake.
        let is_named_json = file.path().extension().is_some_and(|extension| extension == "json");
        if is_named_json { Err(error) } else { yaml::parse(file).map_err(|_| error) }
    })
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
