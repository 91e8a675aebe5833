//! The source files under the scanned paths.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use ignore::{DirEntry, Walk, WalkBuilder};
use wireterms_model::text::is_listed;
use wireterms_model::{Diagnostic, Failure, FailureKind, Outcome};

use super::Language;
use super::coverage::{Coverage, Reason};

/// The extensions of code that could call an API, and that the scan cannot read.
const OTHER_LANGUAGES: &str = "c cc clj cljs coffee cpp cs cshtml dart ejs elm erb erl ex exs fs \
    groovy hbs hs htm html ipynb java jsp kt kts lua m mdx mm php pl ps1 r razor rb res scala sh \
    swift vb zig";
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
    fn reason(&self, path: &Path, is_folder: bool) -> Option<Reason> {
        if self.folders.iter().any(|folder| path.starts_with(folder)) {
            return Some(Reason::Contract);
        }
        if let Some(patterns) = &self.patterns
            && path.starts_with(patterns.path())
            && patterns.matched_path_or_any_parents(path, is_folder).is_ignore()
        {
            return Some(Reason::Excluded);
        }
        if is_folder && is_foreign(path) {
            return Some(Reason::Dependencies);
        }
        None
    }
}

/// In order, and each once.
pub fn under(
    roots: &[PathBuf],
    skipped: &Skipped,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Vec<File>> {
    Ok(Listing::of(roots, skipped, warnings)?.files)
}

pub struct Listing {
    /// In order, and each once.
    pub files: Vec<File>,
    /// The real path of each file and folder that the walk came to.
    visited: BTreeSet<PathBuf>,
}

impl Listing {
    pub fn of(
        roots: &[PathBuf],
        skipped: &Skipped,
        warnings: &mut Vec<Diagnostic>,
    ) -> Outcome<Self> {
        let mut by_real_path = BTreeMap::new();
        let mut visited = BTreeSet::new();
        for root in roots {
            let real_root = root.canonicalize().map_err(Failure::io("scan", root))?;
            for entry in walk(&real_root, skipped.clone()) {
                let real_path = match entry {
                    Ok(entry) => entry.into_path(),
                    Err(error) => {
                        let message =
                            format!("a part of {} was not scanned: {error}", root.display());
                        warnings.push(Diagnostic::new(message, None));
                        continue;
                    }
                };
                visited.insert(real_path.clone());
                let Some(language) = Language::of(&real_path) else { continue };
                // The walk never filters its root, which may itself be a skipped file.
                if !real_path.is_file() || skipped.reason(&real_path, false).is_some() {
                    continue;
                }
                let path = match real_path.strip_prefix(&real_root) {
                    Ok(rest) if rest != Path::new("") => root.join(rest),
                    _ => root.clone(),
                };
                by_real_path.insert(real_path, File { path, language });
            }
        }
        Ok(Self { files: by_real_path.into_values().collect(), visited })
    }

    /// Counts the source files and the folders that are not in the listing.
    pub fn count_skipped(&self, skipped: &Skipped, coverage: &mut Coverage) {
        for path in &self.visited {
            if !path.is_dir() {
                let other = Some(Reason::OtherLanguage).filter(|_| Language::of(path).is_none());
                if let Some(reason) = skipped.reason(path, false).or(other)
                    && is_source(path)
                {
                    coverage.skip_file(path, reason);
                }
            } else if path.is_symlink() {
                coverage.skip_folder(path, Reason::Link);
            } else {
                self.count_passed_over(path, skipped, coverage);
            }
        }
    }

    /// The walk does not say what it passes over, so the folder is listed again.
    fn count_passed_over(&self, folder: &Path, skipped: &Skipped, coverage: &mut Coverage) {
        for entry in folder.read_dir().into_iter().flatten().flatten() {
            let (path, name) = (entry.path(), entry.file_name());
            if self.visited.contains(&path) || name == ".git" {
                continue;
            }
            let is_folder = path.is_dir();
            let is_hidden = name.as_encoded_bytes().starts_with(b".");
            let by_walk = if is_hidden { Reason::Hidden } else { Reason::Ignored };
            let reason = skipped.reason(&path, is_folder).unwrap_or(by_walk);
            if is_folder {
                coverage.skip_folder(&path, reason);
            } else if is_source(&path) {
                coverage.skip_file(&path, reason);
            }
        }
    }
}

fn is_source(path: &Path) -> bool {
    let extension = path.extension().and_then(|extension| extension.to_str());
    Language::of(path).is_some() || extension.is_some_and(|it| is_listed(it, OTHER_LANGUAGES))
}

fn walk(root: &Path, skipped: Skipped) -> Walk {
    let is_wanted = move |entry: &DirEntry| {
        let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
        skipped.reason(entry.path(), is_folder).is_none()
    };
    // One person's global ignore file must not change what CI finds.
    WalkBuilder::new(root).require_git(false).git_global(false).filter_entry(is_wanted).build()
}

fn is_foreign(folder: &Path) -> bool {
    FOREIGN.iter().any(|name| folder.ends_with(name))
        || MARKERS.iter().any(|name| folder.join(name).exists())
}
