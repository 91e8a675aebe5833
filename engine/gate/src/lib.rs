//! What `check` finds beside drift: faults in the contract, and code that goes around it.

#![doc(hidden)]

mod accepted;
mod baseline;
mod finding;
mod lints;
mod report;
mod repository_root;
mod scan;
mod stored;
#[cfg(test)]
mod testing;

use std::path::Path;

use wireterms_model::Plane;
use wireterms_model::api::Api;

pub use self::accepted::Accepted;
pub use self::baseline::Baseline;
pub use self::finding::{Finding, Severity, portable};
pub use self::lints::{Lints, lint};
pub use self::report::Report;
pub use self::repository_root::RepositoryRoot;
pub use self::scan::{Coverage, Scan, ScanOptions, scan};

/// What is checked.
#[derive(Clone, Copy)]
pub struct Contract<'a> {
    pub planes: &'a [Plane],
    /// The model of each plane.
    pub apis: &'a [Api<'a>],
    /// Absent if the source is no contract crate.
    pub crate_folder: Option<&'a Path>,
}
