use std::path::Path;

use serde_json::json;
use wireterms_model::Outcome;

use super::Printing;
use crate::arguments::Format;
use crate::console;

pub(super) fn run(folder: &Path, library: Option<&str>, printing: Printing) -> Outcome<()> {
    let package = wireterms_import::create(folder, library, None)?;
    match printing.format {
        Format::Json => {
            console::json(&json!({ "folder": folder.to_string_lossy(), "package": package }))
        }
        _ => console::result(&format!(
            "Created the contract crate `{package}` in {}\nEdit its src/lib.rs, then run `wireterms generate` there.\n",
            folder.display()
        )),
    }
}
