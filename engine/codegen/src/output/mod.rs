//! The output folder. `check` and `generate` share one comparison of what should be there
//! with what is: the first reports it, and the second applies it.
//!
//! A file is ours to delete only if the manifest lists it and it still bears our mark, or is a
//! spare copy of the licence. So neither a copy of a generated file nor a damaged manifest can
//! cost a user a file.

mod apply;
mod disk;
mod license;
mod manifest;

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use wireterms_model::mark::bears_mark;
use wireterms_model::{Failure, FailureKind, Outcome};

use self::disk::Disk;
pub use self::license::LICENSE_FILE;
pub use self::manifest::Manifest;

/// Contents by path. Paths are relative to the output folder, with `/` between their parts.
pub type Files = BTreeMap<String, String>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Drift {
    Missing,
    Stale,
    LeftOver,
}

pub struct Change {
    pub path: String,
    pub drift: Drift,
    /// Empty where the file does not, or should not, exist.
    pub found: String,
    pub wanted: String,
}

pub struct Plan {
    pub folder: PathBuf,
    pub changes: Vec<Change>,
    pub unchanged: usize,
}

impl Plan {
    /// `is_in_scope` says which earlier files this run answers for. The others are left alone.
    pub fn new(
        folder: PathBuf,
        previous: Manifest,
        mut files: Files,
        is_in_scope: impl Fn(&str) -> bool,
    ) -> Outcome<Self> {
        license::yield_to_users(&mut files, &folder, &previous)?;
        let mut disk = Disk::new(&folder);
        let mut changes = Vec::new();
        let mut listed: BTreeSet<_> = files.keys().cloned().collect();
        for path in previous.files.iter().filter(|path| !files.contains_key(*path)) {
            if !is_in_scope(path) {
                listed.insert(path.clone());
            } else if !license::is_replaced(&folder, path)
                && let Some(found) = disk.read(path)?
                && (bears_mark(&found) || license::is_copy(path, &found, &files))
            {
                changes.push(Change {
                    path: path.clone(),
                    drift: Drift::LeftOver,
                    found,
                    wanted: String::new(),
                });
            }
        }
        // With no targets, a project may have no output folder at all.
        if !listed.is_empty() || !previous.files.is_empty() {
            files.insert(manifest::FILE_NAME.to_owned(), Manifest { files: listed }.to_text());
        }

        let mut unchanged = 0;
        for (path, wanted) in files {
            let Some(found) = disk.read(&path)? else {
                changes.push(Change { path, drift: Drift::Missing, found: String::new(), wanted });
                continue;
            };
            if found == wanted {
                unchanged += 1;
                continue;
            }
            let is_ours =
                previous.files.contains(&path) || bears_mark(&found) || path == manifest::FILE_NAME;
            if !is_ours {
                let message =
                    format!("{} was not written by wireterms", folder.join(path).display());
                return Err(Failure::new(FailureKind::Conflict, message)
                    .with_help("move it, or choose another --out"));
            }
            changes.push(Change { path, drift: Drift::Stale, found, wanted });
        }
        Ok(Self { folder, changes, unchanged })
    }
}

#[cfg(test)]
mod tests;
