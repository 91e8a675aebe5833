//! The findings that a codebase already had. They are held by rule, file and subject, never by line.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use wireterms_model::text::count;
use wireterms_model::{Failure, FailureKind, Outcome, SourceFile};

use super::Finding;
use super::finding::portable;
use super::scan::ALLOW_RULE;

const FORMAT: u32 = 1;

#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Known {
    /// From the baseline's folder.
    path: Option<String>,
    rule: String,
    subject: String,
}

#[derive(Serialize, Deserialize)]
struct Stored<T> {
    format: u32,
    #[serde(default)]
    findings: T,
}

pub struct Baseline {
    pub path: PathBuf,
    /// Otherwise a missing file holds no findings.
    pub must_exist: bool,
}

impl Baseline {
    fn folder(&self) -> PathBuf {
        self.path.parent().unwrap_or(Path::new("")).join(".")
    }

    fn known(&self, finding: &Finding) -> Known {
        let relative = |path: &PathBuf| {
            pathdiff::diff_paths(path.canonicalize().ok()?, self.folder().canonicalize().ok()?)
        };
        let path = finding
            .path
            .as_ref()
            .map(|path| portable(&relative(path).unwrap_or_else(|| path.clone())));
        Known { path, rule: finding.kind.to_owned(), subject: finding.subject.clone() }
    }

    /// Gives how many it holds.
    pub fn write(&self, findings: &[Finding]) -> Outcome<usize> {
        // A file that is no baseline of ours must not be replaced.
        self.path.exists().then(|| self.read()).transpose()?;
        let mut known: Vec<_> = findings
            .iter()
            .filter(|each| each.kind != ALLOW_RULE)
            .map(|each| self.known(each))
            .collect();
        known.sort();
        let written = std::fs::create_dir_all(self.folder()).and_then(|()| {
            let mut file = tempfile::Builder::new()
                .make_in(self.folder(), |path| std::fs::File::create_new(path))?;
            writeln!(
                file,
                "{}",
                serde_json::to_string_pretty(&Stored { format: FORMAT, findings: &known })?
            )?;
            Ok(file.persist(&self.path)?)
        });
        written.map_err(Failure::io("write", &self.path))?;
        Ok(known.len())
    }

    fn read(&self) -> Outcome<Vec<Known>> {
        let path = self.path.display();
        let damaged = |error| {
            Failure::new(FailureKind::Damaged, format!("{path} is damaged ({error})"))
                .with_help("delete it, and run with --write-baseline")
        };
        let stored: Stored<serde_json::Value> =
            serde_json::from_str(SourceFile::read(&self.path)?.text()).map_err(damaged)?;
        if stored.format != FORMAT {
            return Err(Failure::later_format(&self.path, stored.format));
        }
        serde_json::from_value(stored.findings).map_err(damaged)
    }

    /// Gives how many it removed. Each entry excuses one finding.
    pub fn remove_known(&self, findings: &mut Vec<Finding>) -> Outcome<usize> {
        if !self.must_exist && !self.path.exists() {
            return Ok(0);
        }
        let mut left: BTreeMap<Known, usize> = BTreeMap::new();
        self.read()?.into_iter().for_each(|known| *left.entry(known).or_default() += 1);
        let before = findings.len();
        findings.retain(|finding| {
            left.get_mut(&self.known(finding))
                .filter(|count| **count > 0)
                .map(|count| *count -= 1)
                .is_none()
        });
        let unused: usize = left.values().sum();
        if unused > 0 {
            tracing::info!(
                "{} in {} did not come up; --write-baseline drops what is fixed",
                count(unused, "finding"),
                self.path.display()
            );
        }
        Ok(before - findings.len())
    }
}
