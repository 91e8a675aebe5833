//! The output folder. `check` and `generate` share one comparison of what should be there
//! with what is: the first reports it, and the second applies it.
//!
//! A file is ours to delete only if the manifest lists it and it still bears our mark. So
//! neither a copy of a generated file nor a damaged manifest can cost a user a file.

mod apply;
mod manifest;

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

use wireterms_model::mark::bears_mark;
use wireterms_model::{Failure, FailureKind, Outcome};

pub use self::manifest::Manifest;

/// Contents by path. Paths are relative to the output folder, with `/` between their parts.
pub type Files = BTreeMap<String, String>;

#[derive(Clone, Copy, PartialEq)]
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
        let mut disk = Disk { folder: &folder, checked: HashSet::new() };
        let mut changes = Vec::new();
        let mut listed: BTreeSet<_> = files.keys().cloned().collect();
        for path in previous.files.iter().filter(|path| !files.contains_key(*path)) {
            if !is_in_scope(path) {
                listed.insert(path.clone());
            } else if let Some(found) = disk.read(path)?.filter(|text| bears_mark(text)) {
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
            match disk.read(&path)? {
                None => changes.push(Change {
                    path,
                    drift: Drift::Missing,
                    found: String::new(),
                    wanted,
                }),
                Some(found) if found == wanted => unchanged += 1,
                Some(found)
                    if previous.files.contains(&path)
                        || bears_mark(&found)
                        || path == manifest::FILE_NAME =>
                {
                    changes.push(Change { path, drift: Drift::Stale, found, wanted });
                }
                Some(_) => {
                    let message =
                        format!("{} was not written by wireterms", folder.join(path).display());
                    return Err(Failure::new(FailureKind::Conflict, message)
                        .with_help("move it, or choose another --out"));
                }
            }
        }
        Ok(Self { folder, changes, unchanged })
    }
}

struct Disk<'a> {
    folder: &'a Path,
    checked: HashSet<PathBuf>,
}

impl Disk<'_> {
    /// Line ends are read as `\n`, so that a checkout with `\r\n` shows no drift.
    fn read(&mut self, relative: &str) -> Outcome<Option<String>> {
        let mut path = self.folder.to_owned();
        for part in relative.split('/') {
            if !is_plain_name(part) {
                let message =
                    format!("`{relative}` is not a path inside {}", self.folder.display());
                return Err(Failure::new(FailureKind::Damaged, message));
            }
            path.push(part);
            if self.checked.insert(path.clone()) && path.is_symlink() {
                let message = format!(
                    "{} is a link, which could lead out of the output folder",
                    path.display()
                );
                return Err(Failure::new(FailureKind::Conflict, message));
            }
        }
        match fs::read(&path) {
            Ok(bytes) => {
                let text = String::from_utf8(bytes)
                    .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
                Ok(Some(if text.contains('\r') { text.replace("\r\n", "\n") } else { text }))
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
            Err(error) => Err(Failure::io("read", &path)(error)),
        }
    }
}

fn is_plain_name(part: &str) -> bool {
    !matches!(part, "" | "." | "..") && !part.contains(['\\', ':', '\0'])
}
