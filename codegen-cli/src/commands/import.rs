use std::path::Path;

use serde_json::json;
use wireterms_model::text::count;
use wireterms_model::{Failure, FailureKind, Outcome, progress};

use super::Printing;
use crate::arguments::{Format, Importing};
use crate::console;
use crate::project::reach;

pub(super) fn run(importing: &Importing, printing: Printing) -> Outcome<()> {
    let Importing { file, out, .. } = importing;
    if !is_new_or_empty(out) {
        return Err(Failure::new(FailureKind::Conflict, format!("{} is not empty", out.display()))
            .with_help("choose a new or empty folder"));
    }
    let mut warnings = Vec::new();
    let document =
        wireterms_source::read_document(file, reach(&importing.allow_refs), &mut warnings)?;
    progress::show("Converting");
    let options = wireterms_import::Options {
        brand_ids: importing.brand_ids,
        plane_by: importing.plane_by.map(Into::into),
    };
    let imported = wireterms_import::convert(&document, &options, &mut warnings)?;
    console::warnings(&warnings, printing.verbose);
    progress::show("Writing and formatting the crate");
    let package =
        wireterms_import::create(out, importing.library.as_deref(), Some(imported.files))?;
    let wireterms_import::Imported { endpoints, schemas, raw_schemas, brands, .. } = imported;
    if printing.format == Format::Json {
        return console::json(&json!({
            "folder": out.to_string_lossy(),
            "package": package,
            "endpoints": endpoints,
            "schemas": schemas,
            "rawSchemas": raw_schemas,
            "brands": brands,
        }));
    }
    let brands = if brands.is_empty() {
        String::new()
    } else {
        format!("Review the {} in src/schemas/ids.rs.\n", count(brands.len(), "branded ID"))
    };
    console::result(&format!(
        "Created the contract crate `{package}` in {}: {} and {}, {raw_schemas} of them raw.\n{brands}To confirm that the wire is unchanged, run:\n  wireterms diff {} {}\n",
        out.display(),
        count(endpoints, "endpoint"),
        count(schemas, "schema"),
        file.display(),
        out.display(),
    ))
}

/// A repository with nothing in it yet counts as empty.
fn is_new_or_empty(folder: &Path) -> bool {
    match folder.read_dir() {
        Ok(entries) => entries.flatten().all(|entry| entry.file_name() == ".git"),
        Err(_) => !folder.exists(),
    }
}
