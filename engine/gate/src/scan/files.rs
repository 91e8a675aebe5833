//! The source files under the scanned paths.

use std::path::{Path, PathBuf};

use ignore::WalkBuilder;
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use wireterms_model::{Diagnostic, Failure, FailureKind, Outcome};

use super::Language;

/// What holds other people's code or build output, whether or not git ignores it.
const FOREIGN: [&str; 3] = ["node_modules", "__pycache__", "site-packages"];
/// What cargo and Python leave in the folders that they own.
const MARKERS: [&str; 2] = ["CACHEDIR.TAG", "pyvenv.cfg"];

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
        let patterns = self.patterns.as_ref().filter(|patterns| path.starts_with(patterns.path()));
        self.folders.iter().any(|folder| path.starts_with(folder))
            || patterns.is_some_and(|patterns| {
                patterns.matched_path_or_any_parents(path, is_folder).is_ignore()
            })
    }
}

/// In order, and each once.
pub fn under(
    roots: &[PathBuf],
    skipped: &Skipped,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Vec<(PathBuf, Language)>> {
    let mut files = std::collections::BTreeMap::new();
    for root in roots {
        let real = root.canonicalize().map_err(Failure::io("scan", root))?;
        let own = skipped.clone();
        let is_wanted = move |entry: &ignore::DirEntry| {
            let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
            let is_foreign = || {
                FOREIGN.iter().any(|name| entry.file_name() == *name)
                    || MARKERS.iter().any(|name| entry.path().join(name).exists())
            };
            !(own.has(entry.path(), is_folder) || (is_folder && is_foreign()))
        };
        // One person's global ignore file must not change what CI finds.
        for entry in WalkBuilder::new(&real)
            .require_git(false)
            .git_global(false)
            .filter_entry(is_wanted)
            .build()
        {
            match entry.map(ignore::DirEntry::into_path) {
                Ok(path) => {
                    let shown = path
                        .strip_prefix(&real)
                        .ok()
                        .filter(|rest| *rest != Path::new(""))
                        .map_or_else(|| root.clone(), |rest| root.join(rest));
                    let language = Language::of(&path)
                        .filter(|_| path.is_file() && !skipped.has(&path, false));
                    files.extend(language.map(|language| (path, (shown, language))));
                }
                Err(error) => warnings.push(Diagnostic::new(
                    format!("a part of {} was not scanned: {error}", root.display()),
                    None,
                )),
            }
        }
    }
    Ok(files.into_values().collect())
}
