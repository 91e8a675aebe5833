//! A commit's files in a temporary folder, with those of its submodules.

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;
use wireterms_model::{Failure, FailureKind, Outcome};

use super::git::{Repository, output};

const SUBMODULE_MODE: &str = "160000";

/// The folder is removed when this is dropped.
pub struct Export {
    pub scratch: TempDir,
    /// Where the files are.
    pub tree: PathBuf,
    /// Each file, from the root of the tree.
    pub files: Vec<PathBuf>,
    /// The submodules whose commit this clone lacks, from the root of the tree.
    pub missing: Vec<PathBuf>,
}

impl Export {
    /// Writes the whole tree out, since a source may refer to any of it.
    pub fn of(repository: &Repository, commit: &str) -> Outcome<Self> {
        let scratch =
            tempfile::Builder::new().prefix("wireterms-git-").tempdir().map_err(|error| {
                Failure::new(FailureKind::Io, format!("cannot make a temporary folder: {error}"))
            })?;
        let tree = super::git::real_path(scratch.path())?.join("tree");
        let mut export = Self { scratch, tree, files: Vec::new(), missing: Vec::new() };
        export.add(repository, commit, Path::new(""))?;
        Ok(export)
    }

    /// `place` is where the repository's root goes in the tree.
    fn add(&mut self, repository: &Repository, commit: &str, place: &Path) -> Outcome<()> {
        let (index, folder) = (self.tree.with_file_name("index"), self.tree.join(place));
        fs::create_dir_all(&folder).map_err(Failure::io("create", &folder))?;
        let run = |arguments: &[&str]| {
            let mut git = repository.command(&["-c", "core.sparseCheckout=false"]);
            output(git.args(arguments).env("GIT_INDEX_FILE", &index))
        };
        run(&["read-tree", "--no-recurse-submodules", commit])?;
        run(&["checkout-index", "--all", &format!("--prefix={}/", folder.display())])?;
        let listing = run(&["ls-files", "--stage", "-z"])?;
        fs::remove_file(&index).map_err(Failure::io("remove", &index))?;

        for (entry, path) in listing.split('\0').filter_map(|line| line.split_once('\t')) {
            let fields: Vec<_> = entry.split(' ').collect();
            let [SUBMODULE_MODE, pinned, ..] = fields[..] else {
                self.files.push(place.join(path));
                continue;
            };
            match submodule(repository, &folder, path, pinned) {
                Some(submodule) => self.add(&submodule, pinned, &place.join(path))?,
                None => self.missing.push(place.join(path)),
            }
        }
        Ok(())
    }

    /// Whether `path` is there, and is no link out of the tree, which would lead to today's file.
    pub fn has(&self, path: &Path) -> bool {
        self.tree.join(path).canonicalize().is_ok_and(|real| real.starts_with(&self.tree))
    }

    /// Fails if `path` is in a submodule that could not be written out.
    pub fn check_submodule_of(&self, path: &Path) -> Outcome<()> {
        let Some(submodule) = self.missing.iter().find(|each| path.starts_with(each)) else {
            return Ok(());
        };
        let submodule = submodule.display();
        let message = format!("this clone lacks the commit that the submodule {submodule} was at");
        Err(Failure::new(FailureKind::NotFound, message).with_help(format!(
            "check the submodule out with its history: `git submodule update --init`, and then \
             `git -C {submodule} fetch --unshallow` if it is shallow"
        )))
    }
}

/// The submodule that was at `path`, if it has `commit`. `exported` holds its parent's old files.
fn submodule(parent: &Repository, exported: &Path, path: &str, commit: &str) -> Option<Repository> {
    let mut candidates = Vec::new();
    let checked_out = parent.top.join(path);
    if checked_out.join(".git").exists() {
        candidates.extend(Repository::holding(&checked_out).ok());
    }
    // One that has since been moved or removed is still kept under its name.
    if let Some(name) = submodule_name(parent, &exported.join(".gitmodules"), path) {
        let git_folder = parent.git_folder.join("modules").join(name);
        candidates.push(Repository { top: exported.join(path), git_folder });
    }
    candidates.into_iter().find(|candidate| candidate.commit(commit).is_ok())
}

fn submodule_name(parent: &Repository, gitmodules: &Path, path: &str) -> Option<String> {
    let mut list = parent.command(&["config", "--list", "-z", "--file"]);
    let settings = output(list.arg(gitmodules)).ok()?;
    let ending = format!(".path\n{path}");
    let mut settings = settings.split('\0');
    let name = settings.find_map(|each| each.strip_prefix("submodule.")?.strip_suffix(&ending))?;
    Some(name.to_owned())
}
