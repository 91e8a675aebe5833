//! The built-in templates, as starting points for a user's own.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use wireterms_model::text::suggestion;
use wireterms_model::{Failure, FailureKind, Outcome};

/// Every path that can be overridden, in order.
pub fn paths() -> Vec<String> {
    // `init` reads no config, so its templates cannot be replaced.
    let mut paths: Vec<_> =
        wireterms_templates::paths().filter(|path| !path.starts_with("init/")).collect();
    paths.sort();
    paths
}

/// Copies each template that `names` gives by its path or by a folder, and returns their paths.
/// If a name is unknown, or a file is in the way, nothing is copied.
pub fn copy(names: &[String], folder: &Path, may_replace: bool) -> Outcome<BTreeSet<String>> {
    let chosen = choose(names)?;
    for path in &chosen {
        let file = folder.join(path);
        if !may_replace && file.symlink_metadata().is_ok() {
            let message = format!("{} is already there", file.display());
            return Err(Failure::new(FailureKind::Conflict, message)
                .with_help("give --force to replace it"));
        }
    }
    for path in &chosen {
        let file = folder.join(path);
        let parent = file.parent().unwrap_or(folder);
        fs::create_dir_all(parent).map_err(Failure::io("create", parent))?;
        let text = wireterms_templates::template(path).unwrap_or_default();
        fs::write(&file, text).map_err(Failure::io("write", &file))?;
    }
    Ok(chosen)
}

fn choose(names: &[String]) -> Outcome<BTreeSet<String>> {
    let known = paths();
    let mut chosen = BTreeSet::new();
    for name in names {
        let found: Vec<_> = known.iter().filter(|path| Path::new(path).starts_with(name)).collect();
        if name.is_empty() || found.is_empty() {
            let message = format!("there is no template `{name}`");
            return Err(
                Failure::new(FailureKind::NotFound, message).with_help(suggestion(name, &known))
            );
        }
        chosen.extend(found.into_iter().cloned());
    }
    Ok(chosen)
}
