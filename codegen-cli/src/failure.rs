//! Why a job could not be done.

use std::path::Path;
use std::{fmt, io};

use wireterms_model::Diagnostic;

pub type Outcome<T> = Result<T, Failure>;

/// A message for the user, complete with its place.
#[derive(Debug)]
pub struct Failure(String);

impl Failure {
    /// For `map_err`: "cannot ACTION PATH: cause".
    pub fn io(action: &str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |error| Self(format!("cannot {action} {}: {error}", path.display()))
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self(message)
    }
}

impl From<&str> for Failure {
    fn from(message: &str) -> Self {
        Self(message.to_owned())
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(diagnostic.to_string())
    }
}

/// The end of a message about a word that is not among `known`.
pub fn suggestion(word: &str, known: &[impl AsRef<str>]) -> String {
    const MAX_LISTED: usize = 12;
    let known: Vec<_> = known.iter().map(AsRef::as_ref).collect();
    // `int64` is near to `typescript.int64`.
    let last = |text: &str| text.rsplit('.').next().unwrap_or(text).to_lowercase();
    let likeness = |other: &str| {
        let whole =
            strsim::normalized_damerau_levenshtein(&word.to_lowercase(), &other.to_lowercase());
        whole.max(0.9 * strsim::jaro_winkler(&last(word), &last(other)) - 0.15)
    };
    match known.iter().max_by(|left, right| likeness(left).total_cmp(&likeness(right))) {
        None => "there are none".to_owned(),
        Some(nearest) if likeness(nearest) >= 0.55 || known.len() > MAX_LISTED => {
            format!("did you mean `{nearest}`?")
        }
        Some(_) => format!("expected one of {}", known.join(", ")),
    }
}
