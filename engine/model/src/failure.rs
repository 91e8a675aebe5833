//! Why a job could not be done. The parts stay apart until the console prints them.

use std::path::Path;
use std::{fmt, io};

use crate::diagnostic::{Diagnostic, Place, write_problem};

/// The result of a job.
pub type Outcome<T> = Result<T, Failure>;

/// What stopped a job.
#[derive(Clone, Debug)]
pub struct Failure {
    /// What sort of thing went wrong.
    pub kind: FailureKind,
    /// The cause. It has several lines if it quotes another program.
    pub message: String,
    /// Absent for what has no position in a file.
    pub place: Option<Place>,
    /// What the user can do about it.
    pub help: Option<String>,
}

/// The sorts of failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FailureKind {
    /// An API description cannot be read, or cannot be used for the job.
    Document,
    /// A setting is missing or wrong.
    Config,
    /// An argument is missing or wrong.
    Usage,
    /// No endpoint, plane, version or revision has that name.
    NotFound,
    /// Something that is not ours to replace is in the way.
    Conflict,
    /// Stored data has been altered or cut short.
    Damaged,
    /// Stored data was written by a later release.
    LaterFormat,
    /// A contract crate does not build, or does not describe itself.
    Build,
    /// A template is unknown, or fails.
    Template,
    /// The file system, the network or another program failed.
    Io,
    /// Warnings were made errors.
    Strict,
    /// A fault in wireterms itself.
    Bug,
}

impl FailureKind {
    /// Its stable name in JSON.
    pub fn id(self) -> &'static str {
        match self {
            Self::Document => "document",
            Self::Config => "config",
            Self::Usage => "usage",
            Self::NotFound => "not-found",
            Self::Conflict => "conflict",
            Self::Damaged => "damaged",
            Self::LaterFormat => "later-format",
            Self::Build => "build",
            Self::Template => "template",
            Self::Io => "io",
            Self::Strict => "strict",
            Self::Bug => "bug",
        }
    }
}

impl Failure {
    /// One without a place or help.
    pub fn new(kind: FailureKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), place: None, help: None }
    }

    /// A diagnostic about an input that is no API description.
    pub fn of(kind: FailureKind, diagnostic: Diagnostic) -> Self {
        let Diagnostic { message, place, help } = diagnostic;
        Self { kind, message: message.replace('\n', " "), place, help }
    }

    /// For `map_err`: "cannot ACTION PATH: cause".
    pub fn io(action: &str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |error| {
            Self::new(FailureKind::Io, format!("cannot {action} {}: {error}", path.display()))
        }
    }

    /// For a stored file whose format number is above ours.
    pub fn later_format(path: &Path, format: u32) -> Self {
        let message =
            format!("{} has format {format}, which needs a later wireterms", path.display());
        Self::new(FailureKind::LaterFormat, message)
    }

    /// Says what the user can do.
    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Starts the message with what was being worked on.
    pub fn about(self, subject: &str) -> Self {
        Self { message: format!("{subject}: {}", self.message), ..self }
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::of(FailureKind::Document, diagnostic)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_problem(f, &self.message, self.help.as_deref(), self.place.as_ref())
    }
}

impl std::error::Error for Failure {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SourceFile;

    #[test]
    fn context_leaves_the_kind_the_place_and_the_help_alone() {
        let file = SourceFile::new("api.yaml", "a: 1\nb: [".to_owned());
        let diagnostic = Diagnostic::new("it is open", Some(Place::new(&file, 8)));
        let failure = Failure::from(diagnostic.with_help("close it")).about("at git:main");

        assert_eq!(failure.kind, FailureKind::Document);
        assert_eq!(failure.message, "at git:main: it is open");
        assert_eq!(failure.help.as_deref(), Some("close it"));
        assert_eq!(
            failure.to_string(),
            "at git:main: it is open; close it\n --> api.yaml:2:4\n2 | b: [\n  |    ^"
        );
    }
}
