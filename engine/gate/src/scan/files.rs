//! The source files under the scanned paths.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use ignore::{DirEntry, Walk, WalkBuilder};
use wireterms_model::{Diagnostic, Failure, FailureKind, Outcome};

use super::Language;

/// What holds other people's code or build output, whether or not git ignores it.
const FOREIGN: [&str; 3] = ["node_modules", "__pycache__", "site-packages"];
/// What cargo and Python leave in the folders that they own.
const MARKERS: [&str; 2] = ["CACHEDIR.TAG", "pyvenv.cfg"];

pub struct File {
    /// Starts with the scanned path as the user wrote it.
    pub path: PathBuf,
    pub language: Language,
}

#[derive(Clone, Default)]
pub struct Skipped {
    folders: Vec<PathBuf>,
    patterns: Option<Gitignore>,
}

impl Skipped {
    /// `exclude` has patterns as in a `.gitignore` in `home`.
    pub fn new(home: &Path, exclude: &[String], folders: &[PathBuf]) -> Outcome<Self> {
        let mut patterns =
            GitignoreBuilder::new(home.canonicalize().map_err(Failure::io("find", home))?);
        let failure = |error| {
            Failure::new(
                FailureKind::Config,
                format!("`check.exclude` has a pattern that is not valid: {error}"),
            )
        };
        for line in exclude {
            patterns.add_line(None, line).map_err(failure)?;
        }
        let folders = folders.iter().filter_map(|folder| folder.canonicalize().ok()).collect();
        Ok(Self { folders, patterns: Some(patterns.build().map_err(failure)?) })
    }

    /// `path` is absolute.
    fn has(&self, path: &Path, is_folder: bool) -> bool {
        if self.folders.iter().any(|folder| path.starts_with(folder)) {
            return true;
        }
        self.patterns.as_ref().is_some_and(|patterns| {
            path.starts_with(patterns.path())
                && patterns.matched_path_or_any_parents(path, is_folder).is_ignore()
        })
    }
}

/// In order, and each once.
pub fn under(
    roots: &[PathBuf],
    skipped: &Skipped,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Vec<File>> {
    let mut by_real_path = BTreeMap::new();
    for root in roots {
        let real_root = root.canonicalize().map_err(Failure::io("scan", root))?;
        for entry in walk(&real_root, skipped.clone()) {
            let real_path = match entry {
                Ok(entry) => entry.into_path(),
                Err(error) => {
                    let message = format!("a part of {} was not scanned: {error}", root.display());
                    warnings.push(Diagnostic::new(message, None));
                    continue;
                }
            };
            let Some(language) = Language::of(&real_path) else { continue };
            // The walk never filters its root, which may itself be a skipped file.
            if !real_path.is_file() || skipped.has(&real_path, false) {
                continue;
            }
            let path = match real_path.strip_prefix(&real_root) {
                Ok(rest) if rest != Path::new("") => root.join(rest),
                _ => root.clone(),
            };
            by_real_path.insert(real_path, File { path, language });
        }
    }
    Ok(by_real_path.into_values().collect())
}

fn walk(root: &Path, skipped: Skipped) -> Walk {
    let is_wanted = move |entry: &DirEntry| {
        let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
        let is_skipped = skipped.has(entry.path(), is_folder) || (is_folder && is_foreign(entry));
        !is_skipped
    };
    // One person's global ignore file must not change what CI finds.
    WalkBuilder::new(root).require_git(false).git_global(false).filter_entry(is_wanted).build()
}

fn is_foreign(folder: &DirEntry) -> bool {
    FOREIGN.iter().any(|name| folder.file_name() == *name)
        || MARKERS.iter().any(|name| folder.path().join(name).exists())
}
