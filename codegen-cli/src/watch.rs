//! Waits for a project's files to change.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use notify::{Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher};
use wireterms_model::{Failure, FailureKind, Outcome};

/// An editor's save is several events.
const QUIET: Duration = Duration::from_millis(80);

/// Other files do not count, so that a log of this very command can be kept beside the source.
const EXTENSIONS: [&str; 11] =
    ["css", "go", "j2", "js", "json", "py", "rs", "toml", "ts", "yaml", "yml"];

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
        let mut watcher = notify::recommended_watcher(sender).map_err(|error| {
            Failure::new(FailureKind::Io, format!("cannot watch files: {error}"))
        })?;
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
            watcher.watch(&folder, RecursiveMode::NonRecursive).map_err(|error| {
                Failure::new(FailureKind::Io, format!("cannot watch {}: {error}", folder.display()))
            })?;
        }
        Ok(Self { events, out, _watcher: watcher })
    }

    /// Returns once `source` or a file like it has changed since the watch started, and all is quiet again.
    pub fn wait(&self, source: &Path) {
        let is_source = |path: &PathBuf| {
            let extension = path.extension().and_then(|text| text.to_str()).unwrap_or_default();
            let is_like = EXTENSIONS.contains(&extension) || path.file_name() == source.file_name();
            let is_new_folder = path.is_dir() && !path.ends_with("target");
            (is_like || is_new_folder) && !path.starts_with(&self.out)
        };
        let mut events = self.events.iter().flatten();
        events.find(|event| {
            !matches!(event.kind, EventKind::Access(_)) && event.paths.iter().any(is_source)
        });
        while self.events.recv_timeout(QUIET).is_ok() {}
    }
}
