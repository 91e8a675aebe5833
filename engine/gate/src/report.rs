//! The findings in order, and as annotations for GitHub Actions or as SARIF.

use std::collections::BTreeSet;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde::Serialize;
use serde_json::{Value, json};

use super::finding::portable;
use super::{Finding, Severity};

const IN_URI: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');

#[derive(Serialize)]
pub struct Report {
    pub findings: Vec<Finding>,
    /// The command that ends the drift.
    pub fix: Option<String>,
    /// How many findings the baseline holds back.
    pub baselined: usize,
}

impl Report {
    pub fn new(mut findings: Vec<Finding>, fix: Option<String>, baselined: usize) -> Self {
        // What fails the run comes last, where a log ends.
        findings.sort_by_key(|finding| (finding.is_drift(), std::cmp::Reverse(finding.level)));
        Self { findings, fix, baselined }
    }

    pub fn has_errors(&self) -> bool {
        self.findings.iter().any(|finding| finding.level == Severity::Error)
    }

    fn message(&self, finding: &Finding) -> String {
        match &self.fix {
            Some(fix) if finding.is_drift() => format!("{}; run `{fix}`", finding.message),
            _ => finding.message.clone(),
        }
    }

    pub fn to_annotations(&self) -> String {
        let data = |text: &str| text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
        let lines = self.findings.iter().map(|finding| {
            let file = finding.path.iter().map(|path| {
                format!("file={},", data(&portable(path)).replace(':', "%3A").replace(',', "%2C"))
            });
            let position = finding
                .position
                .iter()
                .map(|each| format!("line={},col={},", each.line, each.column));
            let place: String = file.chain(position).collect();
            format!(
                "::{} {place}title={}::{}\n",
                finding.level_name(),
                finding.kind,
                data(&self.message(finding))
            )
        });
        lines.collect()
    }

    /// `home` stands for the place of a finding that has none, since code scanning demands one.
    pub fn to_sarif(&self, home: &std::path::Path) -> Value {
        let rules: BTreeSet<_> = self.findings.iter().map(|finding| finding.kind).collect();
        let results = self.findings.iter().map(|finding| {
            let path = portable(finding.path.as_deref().unwrap_or(home));
            let (line, column) =
                finding.position.as_ref().map_or((1, 1), |each| (each.line, each.column));
            json!({
                "ruleId": finding.kind,
                "level": finding.level_name(),
                "message": { "text": self.message(finding) },
                "locations": [{ "physicalLocation": {
                    "artifactLocation": { "uri": utf8_percent_encode(&path, IN_URI).to_string() },
                    "region": { "startLine": line, "startColumn": column },
                } }],
            })
        });
        let rules: Vec<_> = rules.into_iter().map(|id| json!({ "id": id })).collect();
        json!({
            "version": "2.1.0",
            "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
            "runs": [{
                "tool": { "driver": { "name": "wireterms", "version": env!("CARGO_PKG_VERSION"), "rules": rules } },
                "columnKind": "unicodeCodePoints",
                "results": results.collect::<Vec<_>>(),
            }],
        })
    }
}
