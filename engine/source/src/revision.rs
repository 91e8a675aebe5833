//! Reads `git:REV` and `git:REV:PATH`.

use std::path::{Path, PathBuf};

use wireterms_model::{Diagnostic, Failure, FailureKind, Outcome, Plane};

use super::earlier::{Search, Whereabouts, configured_source, real_source};
use super::export::Export;
use super::git::{Repository, real_path};
use super::{Earlier, Options, Reach};

const NAME_IT: &str = "name it as git:REV:PATH";

/// The commit that `git:REV` stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Point {
    Revision,
    MergeBase,
}

/// A revision, written out.
pub struct Revision<'a> {
    name: &'a str,
    options: &'a Options<'a>,
    repository: Repository,
    /// What the name stands for.
    tip: String,
    /// That commit or the merge base, whichever is read.
    commit: String,
    export: Export,
    /// Absolute.
    source: PathBuf,
    /// Whether the user wrote the source's path after the revision.
    is_path_given: bool,
}

impl<'a> Revision<'a> {
    pub fn open(
        name: &'a str,
        path: Option<&Path>,
        point: Point,
        options: &'a Options,
    ) -> Outcome<Self> {
        let source = match path {
            Some(path) => real_source(path)?,
            None => real_source(&options.current.clone()?)?,
        };
        let repository = repository_for(&source, name, options)?;
        let tip = repository.commit(name)?;
        let commit = match point {
            Point::Revision => tip.clone(),
            Point::MergeBase => repository.merge_base(&tip)?,
        };
        let export = Export::of(&repository, &commit)?;
        let is_path_given = path.is_some();
        Ok(Self { name, options, repository, tip, commit, export, source, is_path_given })
    }

    pub fn load(&self, warnings: &mut Vec<Diagnostic>) -> Outcome<Earlier> {
        let Some(source) = self.repository.relative(&self.source) else {
            let (source, top) = (self.source.display(), self.repository.top.display());
            return Err(Failure::new(FailureKind::Usage, format!("{source} is outside {top}")));
        };
        match self.whereabouts(&source)? {
            Whereabouts::At(path) => {
                if path != source {
                    let shown = if path == Path::new("") { Path::new(".") } else { &path };
                    tracing::info!("at git:{}, the source is {}", self.name, shown.display());
                }
                self.read(&path, warnings).map(Earlier::Found)
            }
            Whereabouts::Published(source) => {
                source.load(self.options, warnings).map(Earlier::Found)
            }
            Whereabouts::Among(paths) => Ok(Earlier::Uncertain(paths)),
            Whereabouts::Nowhere => self.absent(&source),
        }
    }

    fn whereabouts(&self, source: &Path) -> Outcome<Whereabouts> {
        let Self { repository, commit, export, .. } = self;
        let project_file = if self.is_path_given { None } else { self.project_file() };
        let search = Search { repository, commit, export, source, project_file };
        let is_current = |current: &PathBuf| real_source(current).is_ok_and(|it| it == self.source);
        if self.options.current.as_ref().is_ok_and(is_current) {
            return search.run();
        }
        if search.was_at(source)? {
            return Ok(Whereabouts::At(source.to_owned()));
        }
        let message = format!("{} does not exist at git:{}", source.display(), self.name);
        Err(Failure::new(FailureKind::NotFound, message))
    }

    /// From the repository's root, if it names the source.
    fn project_file(&self) -> Option<PathBuf> {
        let file = real_path(&self.options.project?.join(self.options.reach.project_file)).ok()?;
        let configured = real_source(configured_source(&file)?.path()?).ok()?;
        if configured == self.source { self.repository.relative(&file) } else { None }
    }

    /// A source that git does not keep is absent from every revision, however old it is.
    fn absent(&self, source: &Path) -> Outcome<Earlier> {
        self.repository.check_history_since(&self.commit, &self.tip)?;
        let nearest = Repository::holding(&self.source)?;
        let path = nearest.relative(&self.source).unwrap_or_default();
        if nearest.ignores(&path) {
            let message = format!("git ignores {}, so no revision has it", source.display());
            return Err(Failure::new(FailureKind::NotFound, message)
                .with_help("commit it, or compare with a file or a published version"));
        }
        Ok(if nearest.tracks(&path) { Earlier::New } else { Earlier::Untracked })
    }

    fn read(&self, path: &Path, warnings: &mut Vec<Diagnostic>) -> Outcome<Vec<Plane>> {
        let Self { export, options, .. } = self;
        let allowed = [options.reach.allowed, &[export.scratch.path().to_owned()]].concat();
        let reach = Reach { allowed: &allowed, ..options.reach };
        // In a shared target folder, cargo would take one version's build for the other's.
        let target = export.scratch.path().join("target");
        let source = export.tree.join(path);
        super::read(&source, Some(&target), reach, options.tools, warnings).map_err(|failure| {
            let mut failure = failure.about(&format!("at git:{}", self.name));
            if let Some(submodule) = export.missing.first()
                && let Err(lack) = export.check_submodule_of(submodule)
            {
                failure.help.get_or_insert(lack.message);
            }
            failure
        })
    }
}

/// The failure for a command that needs the source to have existed.
pub fn not_found(candidates: &[PathBuf]) -> Failure {
    let mut message = "the source does not exist at that revision".to_owned();
    if !candidates.is_empty() {
        let names: Vec<_> = candidates.iter().map(|path| path.display().to_string()).collect();
        message += &format!(", but it may have been {}", names.join(" or "));
    }
    Failure::new(FailureKind::NotFound, message).with_help(NAME_IT)
}

/// A submodule has branches of the same names as its superproject. The user means those of the
/// repository that they work in: the one that holds the current folder and the project's file.
fn repository_for(source: &Path, revision: &str, options: &Options) -> Outcome<Repository> {
    let own = Repository::holding(source)?;
    let mut places = vec![real_path(Path::new("."))?];
    if let Some(project) = options.project {
        places.push(real_path(&project.join("."))?);
    }
    let mut chosen = own.clone();
    let mut inner = own.clone();
    while let Some(outer) = inner.superproject() {
        let is_between = |at: &PathBuf| at.starts_with(&outer.top) && !at.starts_with(&inner.top);
        if places.iter().any(is_between) {
            chosen = outer.clone();
        }
        inner = outer;
    }
    if chosen.top != own.top && chosen.commit(revision).is_err() && own.has_tag_or_hash(revision) {
        return Ok(own);
    }
    Ok(chosen)
}
