//! Turns a SOURCE into one OpenAPI 3.1 document for each plane.

mod cargo;
mod contract_crate;

use std::path::Path;

use wireterms_model::{Diagnostic, Document, Plane};

pub use self::cargo::command as cargo_command;
use crate::failure::Outcome;

pub fn load(source: &Path, warnings: &mut Vec<Diagnostic>) -> Outcome<Vec<Plane>> {
    let folder = if source.ends_with("Cargo.toml") {
        source.parent()
    } else {
        Some(source).filter(|path| path.is_dir())
    };
    let Some(folder) = folder else { return Ok(Document::read(source, warnings)?.into_planes()?) };

    let mut planes = Vec::new();
    for file in contract_crate::describe(&folder.join("."))? {
        planes.extend(Document::parse(&file, warnings)?.into_planes()?);
    }
    Ok(planes)
}
