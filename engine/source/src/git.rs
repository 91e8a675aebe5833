//! A source as it was at a revision. The user's index and work tree are never touched.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;
use wireterms_model::{Failure, FailureKind, Outcome};

fn run(folder: &Path, arguments: &[&str], index: Option<&Path>) -> Outcome<String> {
    let mut command = Command::new("git");
    command.current_dir(folder).args(arguments).stdin(Stdio::null());
    if let Some(index) = index {
        command.env("GIT_INDEX_FILE", index);
    }
    let output = command
        .output()
        .map_err(|error| Failure::new(FailureKind::Io, format!("cannot run git: {error}")))?;
    if !output.status.success() {
        let stderr = String::from_utf8_lossy(&output.stderr);
        let cause = stderr.trim().trim_start_matches("fatal: ");
        return Err(Failure::new(FailureKind::Io, format!("git failed: {cause}")));
    }
    Ok(String::from_utf8_lossy(&output.stdout).trim_end().to_owned())
}

pub struct Repository {
    top: PathBuf,
    /// The source's path from there.
    relative: PathBuf,
}

/// A revision's files in a temporary folder, which is removed when this is dropped.
pub struct Export {
    pub scratch: TempDir,
    /// Where the source is in it, if it existed then.
    pub source: PathBuf,
}

impl Repository {
    /// The one that holds `source`, which need not exist any more.
    pub fn of(source: &Path) -> Outcome<Self> {
        let absolute = std::path::absolute(source).map_err(Failure::io("find", source))?;
        let folder = absolute.ancestors().find(|each| each.is_dir()).unwrap_or(&absolute);
        let real = |path: &Path| path.canonicalize().map_err(Failure::io("find", path));
        let top = real(Path::new(&run(folder, &["rev-parse", "--show-toplevel"], None)?))?;
        let whole = real(folder)?.join(absolute.strip_prefix(folder).unwrap_or(Path::new("")));
        let relative = whole.strip_prefix(&top).map_err(|_| {
            let message = format!("{} is outside {}", source.display(), top.display());
            Failure::new(FailureKind::Usage, message)
        })?;
        Ok(Self { relative: relative.components().collect(), top })
    }

    pub fn commit(&self, revision: &str) -> Outcome<String> {
        let commit = format!("{revision}^{{commit}}");
        let arguments = ["rev-parse", "--verify", "--quiet", "--end-of-options", &commit];
        run(&self.top, &arguments, None).map_err(|_| {
            Failure::new(FailureKind::NotFound, format!("git has no revision `{revision}`"))
                .with_help(format!("in CI, fetch it first, or name it as `origin/{revision}`"))
        })
    }

    /// Where the current branch left `commit`'s.
    pub fn merge_base(&self, commit: &str) -> Outcome<String> {
        let found = run(&self.top, &["merge-base", "HEAD", commit], None);
        found.map_err(|_| {
            Failure::new(FailureKind::NotFound, format!("HEAD and {commit} have no common commit"))
                .with_help("in a shallow clone, fetch the whole history")
        })
    }

    /// Writes the whole tree out, since a source may refer to any of it.
    pub fn export(&self, commit: &str) -> Outcome<Export> {
        let scratch =
            tempfile::Builder::new().prefix("wireterms-git-").tempdir().map_err(|error| {
                Failure::new(FailureKind::Io, format!("cannot make a temporary folder: {error}"))
            })?;
        let (index, tree) = (scratch.path().join("index"), scratch.path().join("tree"));
        run(&self.top, &["-c", "core.sparseCheckout=false", "read-tree", commit], Some(&index))?;
        let prefix = format!("--prefix={}/", tree.display());
        run(&self.top, &["checkout-index", "--all", &prefix], Some(&index))?;
        Ok(Export { scratch, source: tree.join(&self.relative) })
    }
}
