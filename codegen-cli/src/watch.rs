//! Waits for a project's files to change.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use notify::{Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use crate::failure::Outcome;

/// An editor's save is several events.
const QUIET: Duration = Duration::from_millis(80);

pub struct Watch {
    events: Receiver<notify::Result<Event>>,
    out: PathBuf,
    _watcher: RecommendedWatcher,
}

fn real(path: &Path) -> PathBuf {
    let absolute =
        std::path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.to_owned());
    let mut existing = absolute.ancestors().filter_map(|start| {
        Some(start.canonicalize().ok()?.join(absolute.strip_prefix(start).ok()?))
    });
    existing.next().unwrap_or_else(|| absolute.clone())
}

impl Watch {
    /// Watches `trees` with all that is under them, and the files in `home`. Folders are watched, not
    /// files, because editors save by replacing a file.
    pub fn start(trees: &[&Path], home: &Path, out: &Path) -> Outcome<Self> {
        let ((sender, events), out) = (channel(), real(out));
        let mut watcher = notify::recommended_watcher(sender)
            .map_err(|error| format!("cannot watch files: {error}"))?;
        let walks = trees.iter().flat_map(|tree| {
            let out = out.clone();
            let is_source = move |entry: &ignore::DirEntry| {
                entry.path() != out
                    && !["target", "node_modules"].iter().any(|name| entry.file_name() == *name)
            };
            ignore::WalkBuilder::new(real(tree)).filter_entry(is_source).build().flatten()
        });
        for folder in
            walks.map(ignore::DirEntry::into_path).chain([real(home)]).filter(|path| path.is_dir())
        {
            watcher
                .watch(&folder, RecursiveMode::NonRecursive)
                .map_err(|error| format!("cannot watch {}: {error}", folder.display()))?;
        }
        Ok(Self { events, out, _watcher: watcher })
    }

    /// Returns once a source has changed since the watch started, and all is quiet again.
    pub fn wait(&self) {
        let is_source = |path: &PathBuf| {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            !path.starts_with(&self.out)
                && !name.starts_with(['.', '#'])
                && !name.starts_with("target")
                && !name.ends_with('~')
                && name != "Cargo.lock"
                && !name.ends_with(".log")
        };
        let mut events = self.events.iter().flatten();
        events.find(|event| {
            !matches!(event.kind, EventKind::Access(_)) && event.paths.iter().any(is_source)
        });
        while self.events.recv_timeout(QUIET).is_ok() {}
    }
}
