//! The breaks that a team has decided to make. Each entry excuses one finding of `diff`, by its
//! rule, its endpoint and its words, so that any other break still fails.

use std::collections::HashSet;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use wireterms_diff::{Change, Level, Report};
use wireterms_model::{Failure, FailureKind, Outcome};

use super::stored;

const FORMAT: u32 = 1;

#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct Break {
    rule: String,
    plane: String,
    endpoint: Option<String>,
    route: Option<String>,
    change: String,
}

impl Break {
    fn of(change: &Change) -> Self {
        Self {
            rule: change.rule.id().to_owned(),
            plane: change.plane.clone(),
            endpoint: change.endpoint.clone(),
            route: change.route.clone(),
            change: change.reason.clone(),
        }
    }
}

#[derive(Serialize, Deserialize)]
struct Entry {
    #[serde(flatten)]
    what: Break,
    reason: String,
    /// What people have added, such as a ticket.
    #[serde(flatten)]
    other: serde_json::Map<String, serde_json::Value>,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    format: u32,
    accepted: Vec<Entry>,
    #[serde(flatten)]
    other: serde_json::Map<String, serde_json::Value>,
}

pub struct Accepted {
    path: PathBuf,
    stored: Stored,
}

impl Accepted {
    pub const FILE_NAME: &str = "wireterms-accepted.json";

    /// A missing file accepts nothing.
    pub fn read(path: PathBuf) -> Outcome<Self> {
        let stored = if path.exists() {
            stored::read(&path, FORMAT, "mend it, or restore it from version control")?
        } else {
            Stored { format: FORMAT, accepted: Vec::new(), other: serde_json::Map::new() }
        };
        Ok(Self { path, stored })
    }

    fn breaks(&self) -> HashSet<Break> {
        self.stored.accepted.iter().map(|entry| entry.what.clone()).collect()
    }

    /// Adds each change that fails and is not yet in the file. Returns how many those are.
    pub fn record(&mut self, report: &Report, fail_on: Level, reason: &str) -> Outcome<usize> {
        if reason.trim().is_empty() {
            return Err(Failure::new(
                FailureKind::Usage,
                "a break cannot be accepted without a reason",
            ));
        }
        let known = self.breaks();
        let added: Vec<_> =
            report.failures(fail_on).map(Break::of).filter(|each| !known.contains(each)).collect();
        let count = added.len();
        for what in added {
            self.stored.accepted.push(Entry {
                what,
                reason: reason.to_owned(),
                other: serde_json::Map::new(),
            });
        }
        if count > 0 {
            stored::write(&self.path, &self.stored)?;
        }
        Ok(count)
    }

    /// Describes each entry for one of the checked planes that excuses nothing.
    pub fn stale(&self, report: &Report, has_plane: impl Fn(&str) -> bool) -> Vec<String> {
        let found: HashSet<_> = report.findings.iter().map(Break::of).collect();
        let mut stale = Vec::new();
        for Entry { what, .. } in &self.stored.accepted {
            if has_plane(&what.plane) && !found.contains(what) {
                let subject = what.endpoint.as_ref().unwrap_or(&what.plane);
                stale.push(format!("{subject}: {} [{}]", what.change, what.rule));
            }
        }
        stale
    }

    /// Returns how many findings it removed.
    pub fn remove_from(&self, report: &mut Report) -> usize {
        let (known, before) = (self.breaks(), report.findings.len());
        report.retain(|change| !known.contains(&Break::of(change)));
        before - report.findings.len()
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use serde_json::{Value, json};
    use wireterms_model::{Document, SourceFile};

    use super::*;
    use crate::testing::folder_with;

    /// Of an API that had `/a`, `/b` and `/c`, and keeps these.
    fn report(kept: &str) -> Report {
        let planes = |names: &str| {
            let paths: Vec<_> = names
                .chars()
                .map(|name| format!("/{name}: {{ get: {{ operationId: x.{name} }} }}"))
                .collect();
            let text = format!(
                "openapi: 3.1.0\ninfo: {{ title: A, version: '1' }}\npaths: {{ {} }}",
                paths.join(", ")
            );
            let document = Document::parse(&SourceFile::new("api.yaml", text), &mut Vec::new());
            document.unwrap().into_planes().unwrap()
        };
        wireterms_diff::compare(&planes("abc"), &planes(kept), &Default::default(), &mut Vec::new())
            .unwrap()
    }

    #[test]
    fn a_later_acceptance_keeps_the_earlier_reasons_and_what_people_added() {
        let folder = folder_with(&[]);
        let path = folder.path().join(Accepted::FILE_NAME);
        let record = |kept, reason| {
            Accepted::read(path.clone()).unwrap().record(&report(kept), Level::Breaking, reason)
        };
        assert_eq!(record("abc", "nothing").unwrap(), 0);
        assert_eq!(record("bc", " ").unwrap_err().kind, FailureKind::Usage);
        assert!(!path.exists());

        assert_eq!(record("bc", "unused").unwrap(), 1);
        let text = fs::read_to_string(&path).unwrap();
        fs::write(&path, text.replace("\"reason\"", "\"ticket\": 7, \"reason\"")).unwrap();
        assert_eq!(record("c", "replaced").unwrap(), 1);

        let stored: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
        let first = json!({
            "rule": "endpoint-removed", "plane": "default", "endpoint": "x.a", "route": "GET /a",
            "change": "it was removed", "reason": "unused", "ticket": 7,
        });
        assert_eq!((&stored["format"], &stored["accepted"][0]), (&json!(1), &first));
        assert_eq!(stored["accepted"][1]["reason"], "replaced");
    }

    #[test]
    fn an_entry_excuses_only_its_own_break_and_is_stale_without_it() {
        let folder = folder_with(&[]);
        let mut accepted = Accepted::read(folder.path().join(Accepted::FILE_NAME)).unwrap();
        accepted.record(&report("bc"), Level::Breaking, "unused").unwrap();

        let mut both = report("c");
        assert!(accepted.stale(&both, |_| true).is_empty());
        assert_eq!(accepted.remove_from(&mut both), 1);
        assert_eq!(both.findings[0].endpoint.as_deref(), Some("x.b"));

        assert_eq!(
            accepted.stale(&report("ac"), |_| true),
            ["x.a: it was removed [endpoint-removed]"]
        );
        assert!(accepted.stale(&report("ac"), |plane| plane == "admin").is_empty());
    }

    #[test]
    fn a_damaged_or_later_file_is_refused() {
        for (text, kind) in [
            ("<<<<<<< ours", FailureKind::Damaged),
            (r#"{ "format": 1 }"#, FailureKind::Damaged),
            (r#"{ "format": 1, "accepted": [{ "rule": "auth-changed" }] }"#, FailureKind::Damaged),
            (r#"{ "format": 2, "accepted": "new" }"#, FailureKind::LaterFormat),
        ] {
            let folder = folder_with(&[("accepted.json", text)]);
            let failure = Accepted::read(folder.path().join("accepted.json")).err().unwrap();
            assert_eq!(failure.kind, kind, "{text}");
        }
    }
}
