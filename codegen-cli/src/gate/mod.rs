//! What `check` finds beside drift: faults in the contract, and code that goes around it.

mod baseline;
mod finding;
mod lints;
mod report;
pub mod scan;

use std::path::PathBuf;

use serde::Deserialize;

pub use self::baseline::Baseline;
pub use self::finding::{Finding, Severity, portable};
pub use self::lints::{Lints, lint};
pub use self::report::Report;
pub use self::scan::scan;

/// The `[check]` table of `wireterms.toml`.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Options {
    pub scan: Vec<PathBuf>,
    /// Patterns as in `.gitignore`.
    pub exclude: Vec<String>,
    pub baseline: Option<PathBuf>,
}
