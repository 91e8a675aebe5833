//! The findings in order, and as annotations for GitHub Actions or as SARIF.

use std::collections::BTreeSet;
use std::path::Path;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde::Serialize;
use serde_json::{Value, json};

use super::finding::portable;
use super::{Finding, Severity};

const ESCAPED_IN_URI: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');

#[derive(Serialize)]
pub struct Report {
    pub findings: Vec<Finding>,
    /// The command that brings the generated files up to date.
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

    /// One GitHub Actions workflow command for each finding.
    pub fn to_annotations(&self) -> String {
        let mut text = String::new();
        for finding in &self.findings {
            let mut place = String::new();
            if let Some(path) = &finding.path {
                place += &format!("file={},", escape_property(&portable(path)));
            }
            if let Some(position) = &finding.position {
                place += &format!("line={},col={},", position.line, position.column);
            }
            let level = finding.level_name();
            let message = escape_message(&self.message(finding));
            text += &format!("::{level} {place}title={}::{message}\n", finding.kind);
        }
        text
    }

    /// A finding with no file is reported in `default_path`, since code scanning demands a place.
    pub fn to_sarif(&self, default_path: &Path) -> Value {
        let rule_ids: BTreeSet<_> = self.findings.iter().map(|finding| finding.kind).collect();
        let rules: Vec<_> = rule_ids.into_iter().map(|id| json!({ "id": id })).collect();
        let results: Vec<_> =
            self.findings.iter().map(|finding| self.sarif_result(finding, default_path)).collect();
        let driver =
            json!({ "name": "wireterms", "version": env!("CARGO_PKG_VERSION"), "rules": rules });
        json!({
            "version": "2.1.0",
            "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
            "runs": [{
                "tool": { "driver": driver },
                "columnKind": "unicodeCodePoints",
                "results": results,
            }],
        })
    }

    fn sarif_result(&self, finding: &Finding, default_path: &Path) -> Value {
        let path = portable(finding.path.as_deref().unwrap_or(default_path));
        let uri = utf8_percent_encode(&path, ESCAPED_IN_URI).to_string();
        let (line, column) =
            finding.position.as_ref().map_or((1, 1), |each| (each.line, each.column));
        json!({
            "ruleId": finding.kind,
            "level": finding.level_name(),
            "message": { "text": self.message(finding) },
            "locations": [{ "physicalLocation": {
                "artifactLocation": { "uri": uri },
                "region": { "startLine": line, "startColumn": column },
            } }],
        })
    }
}

fn escape_message(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

fn escape_property(text: &str) -> String {
    escape_message(text).replace(':', "%3A").replace(',', "%2C")
}
