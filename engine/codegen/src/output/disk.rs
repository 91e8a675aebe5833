//! Reads files in the output folder, and never outside it.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use wireterms_model::{Failure, FailureKind, Outcome};

pub struct Disk<'a> {
    folder: &'a Path,
    /// The paths that are known not to be links.
    checked: HashSet<PathBuf>,
}

impl<'a> Disk<'a> {
    pub fn new(folder: &'a Path) -> Self {
        Self { folder, checked: HashSet::new() }
    }

    /// Line ends are read as `\n`, so that a checkout with `\r\n` shows no drift.
    pub fn read(&mut self, relative: &str) -> Outcome<Option<String>> {
        let path = self.locate(relative)?;
        let bytes = match fs::read(&path) {
            Ok(bytes) => bytes,
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            Err(error) => return Err(Failure::io("read", &path)(error)),
        };
        let mut text = String::from_utf8(bytes)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
        if text.contains('\r') {
            text = text.replace("\r\n", "\n");
        }
        Ok(Some(text))
    }

    fn locate(&mut self, relative: &str) -> Outcome<PathBuf> {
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
        Ok(path)
    }
}

fn is_plain_name(part: &str) -> bool {
    !matches!(part, "" | "." | "..") && !part.contains(['\\', ':', '\0'])
}
