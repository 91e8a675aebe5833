//! One thing that `check` reports.

use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::{Deserialize, Serialize};
use similar::TextDiff;
use wireterms_model::Excerpt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Severity {
    #[serde(rename = "error")]
    Error,
    #[serde(rename(serialize = "warning", deserialize = "warn"), alias = "warning")]
    Warning,
    #[serde(rename = "off")]
    Off,
}

/// A place in a file, counted from 1 in lines and characters.
#[derive(Clone, Serialize)]
pub struct Position {
    pub line: usize,
    pub column: usize,
    #[serde(skip)]
    pub excerpt: Excerpt,
}

impl Position {
    /// `before` and `after` are the line's text on either side of the place.
    pub(crate) fn new(line: usize, before: &str, after: &str) -> Self {
        const CHARACTERS_EACH_SIDE: usize = 100;
        let excerpt = Excerpt::new(line, before, after, CHARACTERS_EACH_SIDE);
        Self { line, column: excerpt.column, excerpt }
    }
}

#[derive(Serialize)]
pub struct Finding {
    /// The rule's ID.
    pub kind: &'static str,
    pub level: Severity,
    pub message: String,
    #[serde(serialize_with = "as_text")]
    pub path: Option<PathBuf>,
    #[serde(flatten)]
    pub position: Option<Position>,
    /// What it is about, in words that survive a move: a type's name, a route or an endpoint.
    #[serde(skip)]
    pub subject: String,
    /// Whether it is excused before others with its subject, which an older baseline cannot know.
    #[serde(skip)]
    pub is_first_in_baseline: bool,
    /// From the file as it is to the file as it should be.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub diff: Option<String>,
}

/// With `/` on every platform, and no `./`.
pub fn portable(path: &Path) -> String {
    let parts = path.components().filter(|part| *part != std::path::Component::CurDir);
    parts.collect::<PathBuf>().to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

fn as_text<S: serde::Serializer>(path: &Option<PathBuf>, serializer: S) -> Result<S::Ok, S::Error> {
    path.as_deref().map(portable).serialize(serializer)
}

impl Finding {
    pub(crate) fn new(kind: &'static str, subject: String, message: String) -> Self {
        Self {
            kind,
            level: Severity::Error,
            message,
            path: None,
            position: None,
            subject,
            is_first_in_baseline: false,
            diff: None,
        }
    }

    pub fn missing(path: PathBuf) -> Self {
        Self::of_file("missing", path, "this generated file is missing")
    }

    pub fn left_over(path: PathBuf) -> Self {
        Self::of_file("left-over", path, "this file is no longer generated")
    }

    pub fn stale(path: PathBuf, found: &str, wanted: &str) -> Self {
        // After this long, the diff is still right but may not be the shortest.
        const DIFF_TIMEOUT: Duration = Duration::from_millis(200);
        const CONTEXT_LINES: usize = 2;
        let name = path.display().to_string();
        let diff = TextDiff::configure()
            .timeout(DIFF_TIMEOUT)
            .diff_lines(found, wanted)
            .unified_diff()
            .context_radius(CONTEXT_LINES)
            .header(&name, &format!("{name} (generated)"))
            .to_string();
        Self {
            diff: Some(diff),
            ..Self::of_file("stale", path, "this generated file is out of date")
        }
    }

    fn of_file(kind: &'static str, path: PathBuf, message: &str) -> Self {
        let finding = Self::new(kind, portable(&path), message.to_owned());
        Self { path: Some(path), ..finding }
    }

    pub fn level_name(&self) -> &'static str {
        if self.level == Severity::Error { "error" } else { "warning" }
    }

    pub fn is_drift(&self) -> bool {
        matches!(self.kind, "missing" | "stale" | "left-over")
    }

    pub fn of_change(change: &wireterms_diff::Change, fail_on: wireterms_diff::Level) -> Self {
        let level = if change.level <= fail_on { Severity::Error } else { Severity::Warning };
        let subject = change.subject();
        let message = format!("{subject}: {}", change.reason);
        Self { level, ..Self::new(change.rule.id(), subject, message) }
    }

    pub fn of_cause(cause: &wireterms_diff::Cause, fail_on: wireterms_diff::Level) -> Self {
        const MAX_ENDPOINTS: usize = 10;
        let level = if cause.level <= fail_on { Severity::Error } else { Severity::Warning };
        let named: Vec<_> =
            cause.endpoints.iter().take(MAX_ENDPOINTS).map(|each| each.subject()).collect();
        let subject = named.join(", ");
        let message = match cause.endpoints.len() {
            1 => format!("{subject}: {}", cause.reason),
            ..=MAX_ENDPOINTS => format!("{}; this touches {subject}", cause.reason),
            all => {
                format!("{}; this touches {subject} and {} more", cause.reason, all - MAX_ENDPOINTS)
            }
        };
        let position = cause.excerpt.clone().map(|excerpt| Position {
            line: excerpt.line,
            column: excerpt.column,
            excerpt,
        });
        let path = cause.path.as_ref().map(PathBuf::from);
        Self { level, path, position, ..Self::new(cause.rule.id(), subject, message) }
    }
}

#[cfg(test)]
mod tests {
    use wireterms_diff::{Change, Level, Rule};

    use super::*;

    #[test]
    fn a_column_counts_characters_from_one() {
        assert_eq!(Position::new(3, "é = ", "fetch()").column, 5);
    }

    #[test]
    fn a_stale_file_comes_with_the_diff_that_would_fix_it() {
        let finding = Finding::stale("a.ts".into(), "same\nold\n", "same\nnew\n");
        assert!(finding.is_drift());
        let diff = "--- a.ts\n+++ a.ts (generated)\n@@ -1,2 +1,2 @@\n same\n-old\n+new\n";
        assert_eq!(finding.diff.as_deref(), Some(diff));
    }

    #[test]
    fn a_change_is_an_error_only_at_or_above_the_level_that_fails() {
        let change = Change {
            rule: Rule::OperationRenamed,
            level: Level::Sdk,
            plane: "default".to_owned(),
            endpoint: Some("tasks.get".to_owned()),
            route: Some("GET /tasks".to_owned()),
            reason: "it is now `tasks.read`".to_owned(),
        };
        assert_eq!(Finding::of_change(&change, Level::Breaking).level, Severity::Warning);
        let finding = Finding::of_change(&change, Level::Sdk);
        assert_eq!((finding.kind, finding.level), ("operation-renamed", Severity::Error));
        assert_eq!(finding.message, "tasks.get (GET /tasks): it is now `tasks.read`");
    }
}
