//! Applies a plan whole or not at all: every file is staged first, then moved into place,
//! and a move that fails undoes the ones before it.

use std::fs;
use std::path::{Path, PathBuf};

use wireterms_model::text::count;
use wireterms_model::{Failure, FailureKind, Outcome, progress, threads};

use super::{Drift, Plan, manifest};

struct Move {
    from: PathBuf,
    to: PathBuf,
}

impl Plan {
    pub fn apply(&self) -> Outcome<()> {
        if self.changes.is_empty() {
            return Ok(());
        }
        progress::show(&format!("Writing {}", count(self.changes.len(), "file")));
        fs::create_dir_all(&self.folder).map_err(Failure::io("create", &self.folder))?;
        let staging = tempfile::Builder::new().prefix(".wireterms-").tempdir_in(&self.folder);
        let staging = staging.map_err(Failure::io("write in", &self.folder))?;

        let moves = self.stage(staging.path())?;
        let outcome = move_all(&moves, &self.folder);
        drop(staging);
        for change in self.changes.iter().filter(|change| change.drift != Drift::Stale) {
            remove_empty_parents(&self.folder, &change.path);
        }
        outcome
    }

    /// Writes each new file in `staging`. Gives the moves that take the old files out of the
    /// output folder, and put the new ones in.
    fn stage(&self, staging: &Path) -> Outcome<Vec<Move>> {
        // The manifest goes last: if the run is killed, it still lists what is left to delete.
        let mut changes: Vec<_> = self.changes.iter().collect();
        changes.sort_by_key(|change| change.path == manifest::FILE_NAME);

        let mut moves = Vec::new();
        let mut writes = Vec::new();
        for (index, change) in changes.into_iter().enumerate() {
            let path = self.folder.join(&change.path);
            if change.drift != Drift::Missing {
                moves.push(Move { from: path.clone(), to: staging.join(format!("old-{index}")) });
            }
            if change.drift != Drift::LeftOver {
                let staged = staging.join(format!("new-{index}"));
                writes.push((staged.clone(), change));
                moves.push(Move { from: staged, to: path });
            }
        }
        let written = threads::each(writes, |(staged, change)| {
            let path = self.folder.join(&change.path);
            fs::write(staged, &change.wanted).map_err(Failure::io("write", &path))
        });
        written.into_iter().collect::<Outcome<()>>()?;
        Ok(moves)
    }
}

fn move_all(moves: &[Move], folder: &Path) -> Outcome<()> {
    for (done, Move { from, to }) in moves.iter().enumerate() {
        let moved =
            fs::create_dir_all(to.parent().unwrap_or(folder)).and_then(|()| fs::rename(from, to));
        if let Err(error) = moved {
            let mut is_restored = true;
            for Move { from, to } in moves[..done].iter().rev() {
                is_restored &= fs::rename(to, from).is_ok();
            }
            let state = if is_restored {
                "nothing was changed"
            } else {
                "run generate again to repair the output"
            };
            let message = format!("cannot move {} to {}: {error}", from.display(), to.display());
            return Err(Failure::new(FailureKind::Io, message).with_help(state));
        }
    }
    Ok(())
}

fn remove_empty_parents(folder: &Path, relative: &str) {
    for parent in Path::new(relative).ancestors().skip(1) {
        // `remove_dir` fails on a folder that is not empty.
        if parent.as_os_str().is_empty() || fs::remove_dir(folder.join(parent)).is_err() {
            break;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::output::Change;

    #[test]
    fn a_failed_move_undoes_the_others() {
        let folder = tempfile::tempdir().unwrap();
        for name in ["stale", "left-over", "blocker"] {
            fs::write(folder.path().join(name), "old").unwrap();
        }
        let change = |path: &str, drift| Change {
            path: path.into(),
            drift,
            found: String::new(),
            wanted: "new".into(),
        };
        let changes = vec![
            change("stale", Drift::Stale),
            change("left-over", Drift::LeftOver),
            change("new/file", Drift::Missing),
            change("blocker/file", Drift::Missing),
        ];

        let error =
            Plan { folder: folder.path().into(), changes, unchanged: 0 }.apply().unwrap_err();

        assert!(error.to_string().ends_with("nothing was changed"), "{error}");
        let entries = fs::read_dir(folder.path())
            .unwrap()
            .map(|entry| fs::read_to_string(entry.unwrap().path()).unwrap());
        assert_eq!(entries.collect::<Vec<_>>(), ["old"; 3]);
    }
}
