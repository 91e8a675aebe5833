use serde_json::json;
use wireterms_codegen::built_in;
use wireterms_model::Outcome;

use super::Printing;
use crate::arguments::Format;
use crate::config::{self, Config};
use crate::console;

const USUAL_FOLDER: &str = "templates";

pub(super) fn run(names: &[String], force: bool, printing: Printing) -> Outcome<()> {
    if names.is_empty() {
        return list(printing);
    }
    let config = Config::find(None)?;
    let folder = config.codegen.templates.clone().unwrap_or_else(|| config.beside(USUAL_FOLDER));
    let written = built_in::copy(names, &folder, force)?;
    if config.codegen.templates.is_none() {
        tracing::info!(
            help = %format!("add `templates = \"{USUAL_FOLDER}\"` to the top of {}", config::FILE_NAME),
            "note: `generate` does not read {} yet", folder.display()
        );
    }
    if printing.format == Format::Json {
        return console::json(&json!({ "folder": folder.to_string_lossy(), "written": written }));
    }
    for path in written {
        console::result(&format!("{}\n", folder.join(path).display()))?;
    }
    Ok(())
}

fn list(printing: Printing) -> Outcome<()> {
    let paths = built_in::paths();
    match printing.format {
        Format::Json => console::json(&json!({ "templates": paths })),
        _ => console::result(&(paths.join("\n") + "\n")),
    }
}
