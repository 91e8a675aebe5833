//! Finds where a source was at a revision. It is called new only if nothing there could be it.

use std::fs;
use std::path::{Path, PathBuf};

use wireterms_model::{Failure, FailureKind, Outcome};

use super::Source;
use super::export::Export;
use super::git::{Repository, real_path};
use super::recognize::api_name;

/// Its paths are from the root of the repository.
pub enum Whereabouts {
    At(PathBuf),
    /// The project's file named a version in the registry.
    Published(Source),
    /// It was not found, but these API descriptions have gone since, and it may be one of them.
    Among(Vec<PathBuf>),
    Nowhere,
}

/// Its paths are from the root of the repository, and a crate's is its folder.
pub struct Search<'a> {
    pub repository: &'a Repository,
    pub commit: &'a str,
    pub export: &'a Export,
    /// Where the source is today.
    pub source: &'a Path,
    /// The project's file, if that is what names the source.
    pub project_file: Option<PathBuf>,
}

impl Search<'_> {
    pub fn run(&self) -> Outcome<Whereabouts> {
        if let Some(configured) = self.as_configured()? {
            return Ok(configured);
        }
        if self.was_at(self.source)? {
            return Ok(Whereabouts::At(self.source.to_owned()));
        }
        if self.export.tree.join(self.source).exists() && !self.export.has(self.source) {
            let message = format!("{} was a link out of the repository", self.source.display());
            return Err(Failure::new(FailureKind::NotFound, message));
        }
        self.among_those_gone()
    }

    pub fn was_at(&self, path: &Path) -> Outcome<bool> {
        self.export.check_submodule_of(path)?;
        let earlier = self.export.tree.join(path);
        if !self.export.has(path) || !earlier.is_dir() {
            return Ok(self.export.has(path));
        }
        // A crate may be older than its contract.
        let (top, tree) = (&self.repository.top, &self.export.tree);
        let has_gained_contract = path == self.source
            && api_name(&earlier, tree).is_none()
            && api_name(&top.join(path), top).is_some();
        Ok(earlier.join("Cargo.toml").exists() && !has_gained_contract)
    }

    /// What the project's file named then, if that was another source.
    fn as_configured(&self) -> Outcome<Option<Whereabouts>> {
        let Some(mut file) = self.project_file.clone() else { return Ok(None) };
        if !self.export.has(&file) {
            let renames = self.repository.renames_since(self.commit)?;
            let Some((old, _)) = renames.into_iter().find(|(_, new)| *new == file) else {
                return Ok(None);
            };
            file = old;
        }
        let path = match configured_source(&self.export.tree.join(&file)) {
            Some(Source::Path(path)) => real_source(&path)?,
            Some(published @ Source::Published { .. }) => {
                return Ok(Some(Whereabouts::Published(published)));
            }
            Some(Source::Git { .. }) | None => return Ok(None),
        };
        match path.strip_prefix(&self.export.tree) {
            Ok(path) if path != self.source && self.was_at(path)? => {
                Ok(Some(Whereabouts::At(path.to_owned())))
            }
            Ok(path) if path == self.source => Ok(None),
            _ if self.was_at(self.source)? => Ok(None),
            _ => {
                let name = path.strip_prefix(&self.export.tree).unwrap_or(&path);
                Ok(Some(Whereabouts::Among(vec![name.to_owned()])))
            }
        }
    }

    /// git knows a tracked file that has changed little. Any other is known by the API's name.
    fn among_those_gone(&self) -> Outcome<Whereabouts> {
        let (top, tree) = (&self.repository.top, &self.export.tree);
        let renames = self.repository.renames_since(self.commit)?;
        let own_name = api_name(&top.join(self.source), top).filter(|name| !name.is_empty());
        let mut gone = Vec::new();
        let mut namesakes = Vec::new();
        for file in self.export.files.iter().filter(|file| !top.join(file).exists()) {
            let old = without_manifest(file);
            let new = renames.iter().find(|(from, _)| from == file);
            let new = new.map(|(_, to)| without_manifest(to));
            if new == Some(self.source) && self.was_at(old)? {
                return Ok(Whereabouts::At(old.to_owned()));
            }
            let Some(name) = api_name(&tree.join(old), tree) else { continue };
            if Some(name) == own_name {
                namesakes.push(old.to_owned());
            } else if new.is_none() {
                gone.push(old.to_owned());
            }
        }
        if let [only] = &namesakes[..] {
            return Ok(Whereabouts::At(only.clone()));
        }
        gone.extend(namesakes);
        // Nothing is known of what these held.
        let removed = self.export.missing.iter().filter(|each| !top.join(each).exists());
        gone.extend(removed.cloned());
        Ok(if gone.is_empty() { Whereabouts::Nowhere } else { Whereabouts::Among(gone) })
    }
}

fn without_manifest(source: &Path) -> &Path {
    if source.ends_with("Cargo.toml") { source.parent().unwrap_or(source) } else { source }
}

/// One spelling for each source: absolute, and a crate by its folder.
pub fn real_source(source: &Path) -> Outcome<PathBuf> {
    Ok(without_manifest(&real_path(source)?).to_owned())
}

/// A project file's `source`, or else the crate beside it. Its other keys may be another release's.
pub fn configured_source(project_file: &Path) -> Option<Source> {
    let settings: toml::Table = fs::read_to_string(project_file).ok()?.parse().ok()?;
    let folder = project_file.parent()?;
    let Some(source) = settings.get("source").and_then(toml::Value::as_str) else {
        let has_crate = folder.join("Cargo.toml").is_file();
        return if has_crate { Some(Source::Path(folder.to_owned())) } else { None };
    };
    let path = folder.join(source);
    match Source::parse(Path::new(source)) {
        Source::Path(_) => Some(Source::Path(path)),
        _ if path.exists() => Some(Source::Path(path)),
        other => Some(other),
    }
}
