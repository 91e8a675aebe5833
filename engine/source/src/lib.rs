//! Turns a SOURCE into one OpenAPI 3.1 document for each plane.

#![doc(hidden)]

mod cargo;
mod contract_crate;
mod git;
mod link;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use wireterms_model::{
    Diagnostic, Document, Failure, FailureKind, Outcome, Plane, progress, threads,
};
use wireterms_registry::Registry;

use self::git::{Export, Repository};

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
    pub tools: ToolOutput,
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
        self.load_at(Point::Revision, options, warnings)?.ok_or_else(|| {
            Failure::new(FailureKind::NotFound, "the source does not exist at that revision")
                .with_help("name it as git:REV:PATH")
        })
    }

    /// The same, but `git:REV` means where this branch left `REV`. `None` if the source did not
    /// exist then.
    pub fn load_merge_base(
        &self,
        options: &Options,
        warnings: &mut Vec<Diagnostic>,
    ) -> Outcome<Option<Vec<Plane>>> {
        self.load_at(Point::MergeBase, options, warnings)
    }

    fn load_at(
        &self,
        point: Point,
        options: &Options,
        warnings: &mut Vec<Diagnostic>,
    ) -> Outcome<Option<Vec<Plane>>> {
        match self {
            Self::Path(path) => read(path, None, options.reach, options.tools, warnings).map(Some),
            Self::Published { name, version } => {
                Registry::open(options.registry)?.planes(name, version, warnings).map(Some)
            }
            Self::Git { revision, path } => {
                let path = match path {
                    Some(path) => path.clone(),
                    None => options.current.clone()?,
                };
                read_in_git(&path, revision, point, options, warnings)
            }
        }
    }
}

/// The commit that `git:REV` stands for.
#[derive(Clone, Copy, PartialEq)]
enum Point {
    Revision,
    MergeBase,
}

fn read_in_git(
    path: &Path,
    revision: &str,
    point: Point,
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Option<Vec<Plane>>> {
    let repository = Repository::of(path)?;
    let mut commit = repository.commit(revision)?;
    if point == Point::MergeBase {
        commit = repository.merge_base(&commit)?;
    }
    let Export { scratch, source: earlier } = repository.export(&commit)?;
    let existed = match crate_folder(&earlier) {
        Some(folder) => folder.join("Cargo.toml").exists(),
        None => earlier.exists(),
    };
    if !existed {
        return Ok(None);
    }
    let allowed = [options.reach.allowed, &[scratch.path().to_owned()]].concat();
    let reach = Reach { allowed: &allowed, ..options.reach };
    // In a shared target folder, cargo would take one version's build for the other's.
    let target = scratch.path().join("target");
    let planes = read(&earlier, Some(&target), reach, options.tools, warnings);
    planes.map(Some).map_err(|failure| failure.about(&format!("at git:{revision}")))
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
