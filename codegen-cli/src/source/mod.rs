//! Turns a SOURCE into one OpenAPI 3.1 document for each plane.

mod cargo;
mod contract_crate;
mod git;
mod link;

use std::path::{Path, PathBuf};

use wireterms_model::{
    Diagnostic, Document, Failure, FailureKind, Outcome, Plane, progress, threads,
};

pub use self::cargo::command as cargo_command;
use self::git::Repository;
use crate::config::Config;
use crate::registry;
use crate::registry::Registry;

pub enum Source {
    /// A contract crate or an OpenAPI file.
    Path(PathBuf),
    /// `git:REV`, or `git:REV:PATH`.
    Git { revision: String, path: Option<PathBuf> },
    /// `NAME@VERSION`
    Published { name: String, version: String },
}

/// What a source that is no plain path is found by.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    pub config: &'a Config,
    pub registry: Option<&'a str>,
    /// What `git:REV` is an earlier version of, if not the configured source.
    pub current: Option<&'a Path>,
}

impl Source {
    /// A file that exists is always that file.
    pub fn parse(given: &Path) -> Self {
        let text = given.to_str().filter(|_| !given.exists()).unwrap_or_default();
        if let Some(rest) = text.strip_prefix("git:") {
            let (revision, path) = rest
                .split_once(':')
                .map_or((rest, None), |(revision, path)| (revision, Some(path.into())));
            return Self::Git { revision: revision.to_owned(), path };
        }
        match text
            .split_once('@')
            .filter(|(name, version)| registry::is_name(name) && !version.contains('/'))
        {
            Some((name, version)) => {
                Self::Published { name: name.to_owned(), version: version.to_owned() }
            }
            None => Self::Path(given.to_owned()),
        }
    }

    pub fn path(&self) -> Option<&Path> {
        if let Self::Path(path) = self { Some(path) } else { None }
    }

    pub fn crate_folder(&self) -> Option<&Path> {
        crate_folder(self.path()?)
    }

    pub fn load(
        &self,
        around: Surroundings,
        warnings: &mut Vec<Diagnostic>,
    ) -> Outcome<Vec<Plane>> {
        let planes = self.load_earlier(around, false, warnings)?;
        planes.ok_or_else(|| {
            Failure::new(FailureKind::NotFound, "the source does not exist at that revision")
                .with_help("name it as git:REV:PATH")
        })
    }

    /// `None` if the source was not in git then. With `at_merge_base`, "then" is where this branch began.
    pub fn load_earlier(
        &self,
        around: Surroundings,
        at_merge_base: bool,
        warnings: &mut Vec<Diagnostic>,
    ) -> Outcome<Option<Vec<Plane>>> {
        match self {
            Self::Path(path) => read(path, None, &around.config.allow_refs, warnings).map(Some),
            Self::Published { name, version } => Registry::open(around.registry, around.config)?
                .planes(name, version, warnings)
                .map(Some),
            Self::Git { revision, path } => {
                let path = path
                    .as_deref()
                    .or(around.current)
                    .map_or_else(|| around.config.source_path(), |path| Ok(path.to_owned()))?;
                let repository = Repository::of(&path)?;
                let commit = repository.commit(revision)?;
                let (scratch, earlier) = repository.export(&if at_merge_base {
                    repository.merge_base(&commit)?
                } else {
                    commit
                })?;
                if !crate_folder(&earlier)
                    .map_or(earlier.exists(), |folder| folder.join("Cargo.toml").exists())
                {
                    return Ok(None);
                }
                // In a shared target folder, cargo would take one version's build for the other's.
                let allowed =
                    [&around.config.allow_refs[..], &[scratch.path().to_owned()]].concat();
                let planes =
                    read(&earlier, Some(&scratch.path().join("target")), &allowed, warnings);
                planes.map(Some).map_err(|failure| failure.about(&format!("at git:{revision}")))
            }
        }
    }
}

fn crate_folder(source: &Path) -> Option<&Path> {
    if source.ends_with("Cargo.toml") {
        source.parent()
    } else {
        Some(source).filter(|path| path.is_dir())
    }
}

/// Its references may read the files of its project, and those under `allowed`. The project is its
/// git repository, or else the nearest folder with a `wireterms.toml`, or else its own folder.
pub fn read_document(
    file: &Path,
    allowed: &[PathBuf],
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Document> {
    progress::show(&format!("Reading {}", file.file_name().unwrap_or_default().display()));
    let real = file.canonicalize().unwrap_or_else(|_| file.to_owned());
    let marked = |name: &str| real.ancestors().skip(1).find(|folder| folder.join(name).exists());
    let project = marked(".git").or_else(|| marked(crate::config::FILE_NAME)).or(real.parent());
    let folders: Vec<_> =
        project.map(Path::to_owned).into_iter().chain(allowed.iter().cloned()).collect();
    Ok(Document::read(file, &folders, warnings)?)
}

fn read(
    source: &Path,
    target: Option<&Path>,
    allowed: &[PathBuf],
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Vec<Plane>> {
    let Some(folder) = crate_folder(source) else {
        return Ok(read_document(source, allowed, warnings)?.into_planes()?);
    };
    let files = contract_crate::describe(&folder.join("."), target)?;
    let planes = threads::try_each(files, warnings, |file, warnings| {
        Ok(Document::parse(&file, warnings)?.into_planes()?)
    })?;
    Ok(planes.into_iter().flatten().collect())
}
