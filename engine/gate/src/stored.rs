//! The gate's files: JSON with a format number.

use std::io::Write;
use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wireterms_model::{Failure, FailureKind, Outcome, SourceFile};

#[derive(Deserialize)]
struct Header {
    format: u32,
}

/// `help` is what to do about a damaged file.
pub fn read<T: DeserializeOwned>(path: &Path, format: u32, help: &str) -> Outcome<T> {
    let damaged = |error| {
        Failure::new(FailureKind::Damaged, format!("{} is damaged ({error})", path.display()))
            .with_help(help)
    };
    let file = SourceFile::read(path)?;
    // A later format may have any other shape.
    let header: Header = serde_json::from_str(file.text()).map_err(damaged)?;
    if header.format != format {
        return Err(Failure::later_format(path, header.format));
    }
    serde_json::from_str(file.text()).map_err(damaged)
}

/// Goes through a temporary file, so that `path` is never half-written.
pub fn write(path: &Path, content: &impl Serialize) -> Outcome<()> {
    let replace = || -> std::io::Result<()> {
        let text = serde_json::to_string_pretty(content)?;
        let folder = path.parent().unwrap_or(Path::new("")).join(".");
        std::fs::create_dir_all(&folder)?;
        let mut file =
            tempfile::Builder::new().make_in(&folder, |path| std::fs::File::create_new(path))?;
        writeln!(file, "{text}")?;
        file.as_file().sync_all()?;
        file.persist(path)?;
        Ok(())
    };
    replace().map_err(Failure::io("write", path))
}
