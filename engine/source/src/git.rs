//! What is asked of git. The user's index and work tree are never touched.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use wireterms_model::{Failure, FailureKind, Outcome};

/// git sets these for a hook. They describe the hook's repository as seen from the hook's folder,
/// so they mislead a git that runs anywhere else.
const LOCATION_VARIABLES: [&str; 6] = [
    "GIT_COMMON_DIR",
    "GIT_DIR",
    "GIT_IMPLICIT_WORK_TREE",
    "GIT_INDEX_FILE",
    "GIT_PREFIX",
    "GIT_WORK_TREE",
];

const SHALLOW_HELP: &str = "this is a shallow clone, so fetch the whole history: `git fetch --unshallow`, \
                            or `fetch-depth: 0` in GitHub Actions";

fn git_in(folder: &Path) -> Command {
    let mut command = Command::new("git");
    command.current_dir(folder);
    for name in LOCATION_VARIABLES {
        command.env_remove(name);
    }
    command
}

pub fn output(command: &mut Command) -> Outcome<String> {
    let output = command
        .stdin(Stdio::null())
        .output()
        .map_err(|error| Failure::new(FailureKind::Io, format!("cannot run git: {error}")))?;
    if !output.status.success() {
        let stderr = String::from_utf8_lossy(&output.stderr);
        let cause = stderr.trim().trim_start_matches("fatal: ");
        return Err(Failure::new(FailureKind::Io, format!("git failed: {cause}")));
    }
    Ok(String::from_utf8_lossy(&output.stdout).trim_end().to_owned())
}

/// Absolute, and without links in its folders as far as they exist.
pub fn real_path(path: &Path) -> Outcome<PathBuf> {
    let absolute = std::path::absolute(path).map_err(Failure::io("find", path))?;
    let folder = nearest_folder(&absolute);
    let mut real = folder.canonicalize().map_err(Failure::io("find", folder))?;
    real.extend(absolute.strip_prefix(folder).unwrap_or(Path::new("")));
    Ok(real)
}

fn nearest_folder(path: &Path) -> &Path {
    path.ancestors().find(|each| each.is_dir()).unwrap_or(path)
}

#[derive(Clone)]
pub struct Repository {
    /// The root of its work tree.
    pub top: PathBuf,
    pub git_folder: PathBuf,
}

impl Repository {
    /// The nearest that holds `path`, which is absolute and need not exist any more.
    pub fn holding(path: &Path) -> Outcome<Self> {
        let discovered = Self::seen_by(git_in(nearest_folder(path)));
        // A work tree with no `.git` of its own is known only through the environment.
        if discovered.is_err()
            && std::env::var_os("GIT_DIR").is_some()
            && let Ok(named) = Self::seen_by(Command::new("git"))
            && path.starts_with(&named.top)
        {
            return Ok(named);
        }
        discovered
    }

    fn seen_by(mut git: Command) -> Outcome<Self> {
        let lines = output(git.args(["rev-parse", "--show-toplevel", "--absolute-git-dir"]))?;
        let (top, git_folder) = lines.split_once('\n').unwrap_or_default();
        Ok(Self { top: real_path(Path::new(top))?, git_folder: git_folder.into() })
    }

    /// The repository of which this one is a submodule.
    pub fn superproject(&self) -> Option<Self> {
        let top = output(git_in(&self.top).args(["rev-parse", "--show-superproject-working-tree"]));
        let top = top.ok().filter(|top| !top.is_empty())?;
        Self::seen_by(git_in(Path::new(&top))).ok()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = git_in(&self.top);
        command.arg("--git-dir").arg(&self.git_folder).arg("--work-tree=.").args(arguments);
        command
    }

    fn run(&self, arguments: &[&str]) -> Outcome<String> {
        output(&mut self.command(arguments))
    }

    /// An absolute path, from the root.
    pub fn relative(&self, path: &Path) -> Option<PathBuf> {
        Some(path.strip_prefix(&self.top).ok()?.components().collect())
    }

    fn is_shallow(&self) -> bool {
        self.run(&["rev-parse", "--is-shallow-repository"]).is_ok_and(|answer| answer == "true")
    }

    pub fn commit(&self, revision: &str) -> Outcome<String> {
        let commit = format!("{revision}^{{commit}}");
        self.run(&["rev-parse", "--verify", "--quiet", "--end-of-options", &commit]).map_err(|_| {
            let help = if self.is_shallow() {
                SHALLOW_HELP.to_owned()
            } else if revision.starts_with("origin/") {
                "in CI, fetch it first".to_owned()
            } else {
                format!("in CI, fetch it first, or name it as `origin/{revision}`")
            };
            Failure::new(FailureKind::NotFound, format!("git has no revision `{revision}`"))
                .with_help(help)
        })
    }

    /// Whether `revision` is one of its tags or hashes. A branch's name could be any repository's.
    pub fn has_tag_or_hash(&self, revision: &str) -> bool {
        self.commit(&format!("refs/tags/{revision}")).is_ok()
            || self.commit(revision).is_ok_and(|hash| hash.starts_with(revision))
    }

    /// Where the current branch left `commit`'s.
    pub fn merge_base(&self, commit: &str) -> Outcome<String> {
        self.run(&["merge-base", "HEAD", commit]).map_err(|_| {
            let message = format!("HEAD and {commit} have no common commit");
            let failure = Failure::new(FailureKind::NotFound, message);
            if self.is_shallow() { failure.with_help(SHALLOW_HELP) } else { failure }
        })
    }

    /// Fails if a shallow clone lacks commits between `base` and either branch, since a later merge
    /// base may be among them.
    pub fn check_history_since(&self, base: &str, commit: &str) -> Outcome<()> {
        let without_parents = ["rev-list", "--max-parents=0", "HEAD", commit, "--not", base, "--"];
        if self.is_shallow() && !self.run(&without_parents)?.is_empty() {
            let message = "the source is not at the merge base, but commits since then are missing";
            return Err(Failure::new(FailureKind::NotFound, message).with_help(SHALLOW_HELP));
        }
        Ok(())
    }

    /// The old and new path of each tracked file that has moved since `commit`.
    pub fn renames_since(&self, commit: &str) -> Outcome<Vec<(PathBuf, PathBuf)>> {
        let options = ["--find-renames", "--diff-filter=R", "--name-status", "-z", commit, "--"];
        let listing = output(self.command(&["diff-index"]).args(options))?;
        let fields: Vec<_> = listing.split('\0').collect();
        let (records, _) = fields.as_chunks();
        Ok(records.iter().map(|[_status, old, new]| (old.into(), new.into())).collect())
    }

    pub fn ignores(&self, path: &Path) -> bool {
        output(self.command(&["check-ignore", "--quiet", "--"]).arg(Path::new(".").join(path)))
            .is_ok()
    }

    pub fn tracks(&self, path: &Path) -> bool {
        let mut list = self.command(&["--literal-pathspecs", "ls-files", "--error-unmatch", "--"]);
        output(list.arg(Path::new(".").join(path))).is_ok()
    }
}
