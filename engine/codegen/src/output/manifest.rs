//! The list of files that wireterms wrote in an output folder.
//!
//! It holds no checksums, so it changes only when a file comes or goes, and two branches
//! that both change the API rarely conflict in it.

use std::collections::BTreeSet;
use std::path::Path;

use serde::Deserialize;
use serde_json::json;
use wireterms_model::mark::BANNER;
use wireterms_model::{Failure, FailureKind, Outcome, SourceFile};

pub const FILE_NAME: &str = ".wireterms.json";
const FORMAT: u32 = 1;

#[derive(Default)]
pub struct Manifest {
    pub files: BTreeSet<String>,
}

#[derive(Deserialize)]
struct Stored {
    format: u32,
    #[serde(default)]
    files: serde_json::Value,
}

impl Manifest {
    pub fn read(folder: &Path) -> Outcome<Self> {
        let path = folder.join(FILE_NAME);
        if !path.exists() {
            return Ok(Self::default());
        }
        let damaged = |error| {
            Failure::new(FailureKind::Damaged, format!("{} is damaged ({error})", path.display()))
                .with_help("delete it and generate again")
        };
        let stored: Stored =
            serde_json::from_str(SourceFile::read(&path)?.text()).map_err(damaged)?;
        if stored.format != FORMAT {
            return Err(Failure::later_format(&path, stored.format));
        }
        Ok(Self { files: serde_json::from_value(stored.files).map_err(damaged)? })
    }

    pub fn to_text(&self) -> String {
        format!("{:#}\n", json!({ "//": BANNER, "format": FORMAT, "files": self.files }))
    }
}
