//! Code hosts place a finding by its path from the repository's root.

use std::path::{Path, PathBuf};

use super::finding::portable;

/// Outside a repository there is none, and paths stay as they are.
#[derive(Default)]
pub struct RepositoryRoot(Option<PathBuf>);

impl RepositoryRoot {
    /// That of the `current` folder, unless `project` is outside it and in another repository.
    pub fn find(current: &Path, project: &Path) -> Self {
        let project = real_path(project);
        match root_of(&real_path(current)) {
            Some(root) if project.starts_with(&root) => Self(Some(root)),
            other => Self(root_of(&project).or(other)),
        }
    }

    /// A file outside the repository gets its absolute path.
    pub(crate) fn path_to(&self, file: &Path) -> String {
        let Some(root) = &self.0 else { return portable(file) };
        let real = real_path(file);
        portable(real.strip_prefix(root).unwrap_or(&real))
    }
}

/// In a linked worktree or a submodule, `.git` is a file.
fn root_of(path: &Path) -> Option<PathBuf> {
    path.ancestors().find(|folder| folder.join(".git").exists()).map(Path::to_owned)
}

/// Absolute, and without `..` or links in its folders as far as they exist.
fn real_path(path: &Path) -> PathBuf {
    let absolute = std::env::current_dir().unwrap_or_default().join(path);
    for folder in absolute.ancestors().filter(|each| each.is_dir()) {
        if let (Ok(real), Ok(rest)) = (folder.canonicalize(), absolute.strip_prefix(folder)) {
            return real.join(rest);
        }
    }
    absolute
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn a_path_is_from_the_root_wherever_the_command_runs() {
        let outside = tempfile::tempdir().unwrap();
        let at = |path: &str| outside.path().join(path);
        for folder in ["repo/.git", "repo/api", "repo/module/.git"] {
            fs::create_dir_all(at(folder)).unwrap();
        }
        for (current, project, wanted) in [
            ("repo/api", "repo/api", "module/missing/a.ts"),
            ("", "repo/api", "module/missing/a.ts"),
            ("repo", "repo/module", "module/missing/a.ts"),
            ("repo/module", "repo", "module/missing/a.ts"),
            ("repo/module", "repo/module", "missing/a.ts"),
        ] {
            let root = RepositoryRoot::find(&at(current), &at(project));
            assert_eq!(root.path_to(&at("repo/api/../module/missing/a.ts")), wanted, "{current}");
        }
    }
}
