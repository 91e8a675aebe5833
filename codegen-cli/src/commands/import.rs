use serde_json::json;
use wireterms_model::text::count;
use wireterms_model::{Failure, FailureKind, Outcome, progress};

use super::Printing;
use crate::arguments::{Format, Importing};
use crate::console;
use crate::project::reach;

pub(super) fn run(importing: &Importing, printing: Printing) -> Outcome<()> {
    let Importing { file, out, .. } = importing;
    if out.read_dir().map_or(out.exists(), |mut entries| {
        entries.any(|entry| entry.is_ok_and(|entry| entry.file_name() != ".git"))
    }) {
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
        let folder = out.to_string_lossy();
        return console::json(
            &json!({ "folder": folder, "package": package, "endpoints": endpoints, "schemas": schemas, "rawSchemas": raw_schemas, "brands": brands }),
        );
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
