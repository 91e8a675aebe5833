//! The findings that a codebase already had. They are identified by rule, file and subject, never
//! by line, so that they survive edits around them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use wireterms_model::Outcome;
use wireterms_model::text::count;

use super::finding::portable;
use super::scan::ALLOW_RULE;
use super::{Finding, stored};

const FORMAT: u32 = 1;

#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Known {
    /// Relative to the baseline's folder.
    path: Option<String>,
    rule: String,
    subject: String,
}

#[derive(Serialize, Deserialize)]
struct Stored<T> {
    format: u32,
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

    fn relative(&self, path: &Path) -> Option<PathBuf> {
        pathdiff::diff_paths(path.canonicalize().ok()?, self.folder().canonicalize().ok()?)
    }

    fn known(&self, finding: &Finding) -> Known {
        let path =
            finding.path.as_ref().map(|path| self.relative(path).unwrap_or_else(|| path.clone()));
        Known {
            path: path.as_deref().map(portable),
            rule: finding.kind.to_owned(),
            subject: finding.subject.clone(),
        }
    }

    /// Returns how many findings it recorded.
    pub fn write(&self, findings: &[Finding]) -> Outcome<usize> {
        // A file that is not a baseline must not be replaced.
        if self.path.exists() {
            self.read()?;
        }
        let mut known: Vec<_> = findings
            .iter()
            .filter(|each| each.kind != ALLOW_RULE)
            .map(|each| self.known(each))
            .collect();
        known.sort();
        stored::write(&self.path, &Stored { format: FORMAT, findings: &known })?;
        Ok(known.len())
    }

    fn read(&self) -> Outcome<Vec<Known>> {
        let help = "delete it, and run with --write-baseline";
        Ok(stored::read::<Stored<Vec<Known>>>(&self.path, FORMAT, help)?.findings)
    }

    /// Returns how many it removed. Each entry excuses one finding.
    pub fn remove_known(&self, findings: &mut Vec<Finding>) -> Outcome<usize> {
        if !self.must_exist && !self.path.exists() {
            return Ok(0);
        }
        let mut unmatched: BTreeMap<Known, usize> = BTreeMap::new();
        for known in self.read()? {
            *unmatched.entry(known).or_default() += 1;
        }
        let before = findings.len();
        for is_first in [true, false] {
            findings.retain(|finding| {
                if finding.is_first_in_baseline != is_first {
                    return true;
                }
                match unmatched.get_mut(&self.known(finding)) {
                    Some(0) | None => true,
                    Some(remaining) => {
                        *remaining -= 1;
                        false
                    }
                }
            });
        }
        let unused: usize = unmatched.values().sum();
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

#[cfg(test)]
mod tests {
    use std::fs;

    use serde_json::json;
    use wireterms_model::FailureKind;

    use super::*;
    use crate::finding::Position;
    use crate::testing::folder_with;

    fn baseline_in(folder: &Path) -> Baseline {
        Baseline { path: folder.join("baseline.json"), must_exist: false }
    }

    fn call(file: &Path, line: usize, endpoint: &str) -> Finding {
        Finding {
            path: Some(file.to_owned()),
            position: Some(Position::new(line, "", "")),
            ..Finding::new("raw-http-call", endpoint.to_owned(), String::new())
        }
    }

    #[test]
    fn it_stores_sorted_findings_with_paths_from_its_own_folder() {
        let folder = folder_with(&[("src/a.ts", "")]);
        let (baseline, file) =
            (baseline_in(&folder.path().join("src")), folder.path().join("src/a.ts"));
        let no_reason = Finding::new(ALLOW_RULE, String::new(), String::new());

        let findings = [call(&file, 1, "tasks.list"), no_reason, call(&file, 2, "tasks.get")];
        assert_eq!(baseline.write(&findings).unwrap(), 2);

        let stored: serde_json::Value =
            serde_json::from_slice(&fs::read(&baseline.path).unwrap()).unwrap();
        let entry =
            |subject| json!({ "path": "a.ts", "rule": "raw-http-call", "subject": subject });
        let findings = [entry("tasks.get"), entry("tasks.list")];
        assert_eq!(stored, json!({ "format": 1, "findings": findings }));
    }

    #[test]
    fn an_entry_excuses_one_finding_on_any_line_of_its_file() {
        let folder = folder_with(&[("a.ts", ""), ("b.ts", "")]);
        let (a, b) = (folder.path().join("a.ts"), folder.path().join("b.ts"));
        let baseline = baseline_in(folder.path());
        baseline.write(&[call(&a, 1, "tasks.get")]).unwrap();

        let mut findings = vec![
            call(&b, 10, "tasks.get"),
            call(&a, 20, "tasks.list"),
            call(&a, 30, "tasks.get"),
            call(&a, 40, "tasks.get"),
        ];
        assert_eq!(baseline.remove_known(&mut findings).unwrap(), 1);
        let lines: Vec<_> =
            findings.iter().map(|each| each.position.as_ref().unwrap().line).collect();
        assert_eq!(lines, [10, 20, 40]);
    }

    #[test]
    fn an_entry_goes_to_the_finding_that_an_older_scan_made() {
        let folder = folder_with(&[("a.ts", "")]);
        let (file, baseline) = (folder.path().join("a.ts"), baseline_in(folder.path()));
        let direct = || Finding { is_first_in_baseline: true, ..call(&file, 2, "tasks.get") };
        baseline.write(&[direct()]).unwrap();

        let mut findings = vec![call(&file, 1, "tasks.get"), direct()];
        assert_eq!(baseline.remove_known(&mut findings).unwrap(), 1);
        assert_eq!(findings[0].position.as_ref().unwrap().line, 1);
    }

    #[test]
    fn a_missing_file_is_empty_unless_it_must_exist() {
        let folder = folder_with(&[]);
        let optional = baseline_in(folder.path());
        assert_eq!(optional.remove_known(&mut Vec::new()).unwrap(), 0);
        let required = Baseline { must_exist: true, ..optional };
        let failure = required.remove_known(&mut Vec::new()).unwrap_err();
        assert!(failure.message.contains("baseline.json"), "{failure}");
    }

    #[test]
    fn a_damaged_or_later_file_is_refused_and_never_replaced() {
        for (text, kind, help) in [
            ("notes", FailureKind::Damaged, Some("delete it, and run with --write-baseline")),
            (r#"{ "format": 2, "findings": "new" }"#, FailureKind::LaterFormat, None),
        ] {
            let folder = folder_with(&[("baseline.json", text)]);
            let baseline = baseline_in(folder.path());
            let failure = baseline.write(&[]).unwrap_err();
            assert_eq!((failure.kind, failure.help.as_deref()), (kind, help));
            assert_eq!(baseline.remove_known(&mut Vec::new()).unwrap_err().kind, kind);
            assert_eq!(fs::read_to_string(&baseline.path).unwrap(), text);
        }
    }
}
