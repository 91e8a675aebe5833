//! Errors and warnings, with their kind, help and place each in a field of its own.

use std::collections::HashSet;

use serde::Serialize;
use serde_json::json;
use tracing::Level;
use tracing::field::display;
use wireterms_model::{Diagnostic, Failure};

use crate::arguments::Format;

const MAX_WARNINGS: usize = 20;

#[derive(Serialize)]
struct Problem<'p> {
    kind: &'static str,
    message: &'p str,
    help: Option<&'p str>,
    path: Option<String>,
    line: Option<usize>,
    column: Option<usize>,
    #[serde(skip)]
    excerpt: Option<String>,
}

impl<'p> Problem<'p> {
    fn new(failure: &'p Failure) -> Self {
        let path = failure.place.as_ref().map(|place| place.path().display().to_string());
        let excerpt = failure.place.as_ref().map(|place| place.excerpt());
        Self {
            kind: failure.kind.id(),
            message: &failure.message,
            help: failure.help.as_deref(),
            line: excerpt.as_ref().map(|excerpt| excerpt.line),
            column: excerpt.as_ref().map(|excerpt| excerpt.column),
            excerpt: excerpt.zip(path.as_ref()).map(|(excerpt, path)| excerpt.to_text(path)),
            path,
        }
    }
}

/// A macro, because `tracing` needs an event's level as a constant.
macro_rules! log {
    ($level:expr, $problem:expr) => {{
        let Problem { kind, message, help, path, line, column, excerpt } = $problem;
        let (help, excerpt) = (help.map(display), excerpt.map(display));
        tracing::event!($level, kind, help, path, line, column, excerpt, "{message}")
    }};
}

/// An error after which the command goes on.
pub fn error(failure: &Failure) {
    log!(Level::ERROR, Problem::new(failure));
}

/// The error that ends a run. With `--format json` it stands in for the result too.
pub fn failure(failure: &Failure, format: Format) {
    error(failure);
    if format == Format::Json && !super::has_printed_a_result() {
        // It is in the log already, should this fail.
        drop(super::json(&json!({ "error": Problem::new(failure) })));
    }
}

pub fn warnings(warnings: &[Diagnostic], show_all: bool) {
    let mut seen = HashSet::new();
    for (index, warning) in warnings.iter().enumerate() {
        if seen.len() == MAX_WARNINGS && !show_all {
            tracing::warn!("{} more; --verbose shows them all", warnings.len() - index);
            return;
        }
        let warning = Failure::from(warning.clone());
        let problem = Problem::new(&warning);
        if seen.insert((warning.message.clone(), problem.excerpt.clone())) {
            log!(Level::WARN, problem);
        }
    }
}
