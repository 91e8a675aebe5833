//! Turns a SOURCE into one OpenAPI 3.1 document for each plane.

#![doc(hidden)]

mod cargo;
mod contract_crate;
mod earlier;
mod export;
mod git;
mod link;
mod recognize;
mod revision;
#[cfg(test)]
mod tests;
mod turn;

use std::path::{Path, PathBuf};

use wireterms_model::{Diagnostic, Document, Outcome, Plane, progress, threads};
use wireterms_registry::Registry;

use self::revision::{Point, Revision};

#[derive(Debug, PartialEq)]
pub enum Source {
    /// A contract crate or an OpenAPI file.
    Path(PathBuf),
    /// `git:REV`, or `git:REV:PATH`.
    Git { revision: String, path: Option<PathBuf> },
    /// `NAME@VERSION`
    Published { name: String, version: String },
}

/// How sources are found and read.
pub struct Options<'a> {
    pub reach: Reach<'a>,
    /// Where `NAME@VERSION` is.
    pub registry: wireterms_registry::Location<'a>,
    /// What `git:REV` is an earlier version of, or why that is unknown.
    pub current: Outcome<PathBuf>,
    /// The folder that holds the project's file.
    pub project: Option<&'a Path>,
    pub tools: ToolOutput,
}

/// What a source was at an earlier point.
pub enum Earlier {
    Found(Vec<Plane>),
    /// It has been added to git since, and nothing has gone that it could have been.
    New,
    /// The same, but git does not track it, so it may be a file that is made anew on each run.
    Untracked,
    /// It was not found, but it may have been one of these paths.
    Uncertain(Vec<PathBuf>),
}

impl Earlier {
    /// Its planes, for a job that needs it to have existed.
    pub fn found(self) -> Outcome<Vec<Plane>> {
        match self {
            Self::Found(planes) => Ok(planes),
            Self::New | Self::Untracked => Err(revision::not_found(&[])),
            Self::Uncertain(paths) => Err(revision::not_found(&paths)),
        }
    }
}

/// The files that a document's references may read: those of its project, and those under
/// `allowed`. The project is its git repository, or else the nearest folder that holds
/// `project_file`, or else its own folder.
#[derive(Clone, Copy)]
pub struct Reach<'a> {
    pub allowed: &'a [PathBuf],
    pub project_file: &'a str,
}

/// How cargo and rustc write.
#[derive(Clone, Copy)]
pub struct ToolOutput {
    pub has_progress: bool,
    pub has_colour: bool,
}

impl Source {
    /// A file that exists is always that file.
    pub fn parse(given: &Path) -> Self {
        if given.exists() {
            return Self::Path(given.to_owned());
        }
        let text = given.to_str().unwrap_or_default();
        if let Some(rest) = text.strip_prefix("git:") {
            let (revision, path) = match rest.split_once(':') {
                Some((revision, path)) => (revision, Some(PathBuf::from(path))),
                None => (rest, None),
            };
            return Self::Git { revision: revision.to_owned(), path };
        }
        if let Some((name, version)) = text.split_once('@')
            && wireterms_registry::is_name(name)
            && !version.contains('/')
        {
            return Self::Published { name: name.to_owned(), version: version.to_owned() };
        }
        Self::Path(given.to_owned())
    }

    pub fn path(&self) -> Option<&Path> {
        if let Self::Path(path) = self { Some(path) } else { None }
    }

    pub fn crate_folder(&self) -> Option<&Path> {
        crate_folder(self.path()?)
    }

    pub fn load(&self, options: &Options, warnings: &mut Vec<Diagnostic>) -> Outcome<Vec<Plane>> {
        self.load_at(Point::Revision, options, warnings)?.found()
    }

    /// The same, but `git:REV` means where this branch left `REV`.
    pub fn load_merge_base(
        &self,
        options: &Options,
        warnings: &mut Vec<Diagnostic>,
    ) -> Outcome<Earlier> {
        self.load_at(Point::MergeBase, options, warnings)
    }

    fn load_at(
        &self,
        point: Point,
        options: &Options,
        warnings: &mut Vec<Diagnostic>,
    ) -> Outcome<Earlier> {
        match self {
            Self::Path(path) => {
                read(path, None, options.reach, options.tools, warnings).map(Earlier::Found)
            }
            Self::Published { name, version } => Registry::open(options.registry)?
                .planes(name, version, warnings)
                .map(Earlier::Found),
            Self::Git { revision, path } => {
                Revision::open(revision, path.as_deref(), point, options)?.load(warnings)
            }
        }
    }
}

fn crate_folder(source: &Path) -> Option<&Path> {
    if source.ends_with("Cargo.toml") {
        source.parent()
    } else if source.is_dir() {
        Some(source)
    } else {
        None
    }
}

/// An OpenAPI file, before it is split into planes.
pub fn read_document(
    file: &Path,
    reach: Reach,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Document> {
    progress::show(&format!("Reading {}", file.file_name().unwrap_or_default().display()));
    let mut folders = Vec::from_iter(project_folder(file, reach.project_file));
    folders.extend_from_slice(reach.allowed);
    Ok(Document::read(file, &folders, warnings)?)
}

fn project_folder(file: &Path, project_file: &str) -> Option<PathBuf> {
    let file = file.canonicalize().unwrap_or_else(|_| file.to_owned());
    let nearest_with =
        |name: &str| file.ancestors().skip(1).find(|folder| folder.join(name).exists());
    let folder = nearest_with(".git").or_else(|| nearest_with(project_file)).or(file.parent());
    folder.map(Path::to_owned)
}

fn read(
    source: &Path,
    target: Option<&Path>,
    reach: Reach,
    tools: ToolOutput,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Vec<Plane>> {
    let Some(folder) = crate_folder(source) else {
        return Ok(read_document(source, reach, warnings)?.into_planes()?);
    };
    let files = contract_crate::describe(&folder.join("."), target, tools)?;
    let planes = threads::try_each(files, warnings, |file, warnings| {
        Ok(Document::parse(&file, warnings)?.into_planes()?)
    })?;
    Ok(planes.into_iter().flatten().collect())
}
