//! The findings in order, and as annotations for GitHub Actions or as SARIF.

use std::collections::BTreeSet;
use std::path::Path;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde::Serialize;
use serde_json::{Value, json};

use super::{Finding, RepositoryRoot, Severity};

const ESCAPED_IN_URI: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');

#[derive(Serialize)]
pub struct Report {
    pub findings: Vec<Finding>,
    /// The command that brings the generated files up to date.
    pub fix: Option<String>,
    /// How many findings the baseline holds back.
    pub baselined: usize,
    /// How many breaks have been accepted.
    pub accepted: usize,
    /// The edits behind the findings of `diff`.
    pub causes: Vec<wireterms_diff::Cause>,
}

impl Report {
    pub fn new(mut findings: Vec<Finding>, fix: Option<String>, baselined: usize) -> Self {
        // What fails the run comes last, where a log ends.
        findings.sort_by_key(|finding| (finding.is_drift(), std::cmp::Reverse(finding.level)));
        Self { findings, fix, baselined, accepted: 0, causes: Vec::new() }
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
    pub fn to_annotations(&self, root: &RepositoryRoot) -> String {
        let mut text = String::new();
        for finding in &self.findings {
            let mut place = String::new();
            if let Some(path) = &finding.path {
                place += &format!("file={},", escape_property(&root.path_to(path)));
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
    pub fn to_sarif(&self, default_path: &Path, root: &RepositoryRoot) -> Value {
        let rule_ids: BTreeSet<_> = self.findings.iter().map(|finding| finding.kind).collect();
        let rules: Vec<_> = rule_ids.into_iter().map(|id| json!({ "id": id })).collect();
        let mut results = Vec::new();
        for finding in &self.findings {
            let path = root.path_to(finding.path.as_deref().unwrap_or(default_path));
            results.push(self.sarif_result(finding, &path));
        }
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

    fn sarif_result(&self, finding: &Finding, path: &str) -> Value {
        let uri = utf8_percent_encode(path, ESCAPED_IN_URI).to_string();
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::finding::Position;

    fn warning(message: &str) -> Finding {
        let finding = Finding::new("missing-summary", String::new(), message.to_owned());
        Finding { level: Severity::Warning, ..finding }
    }

    fn error_in(path: &str) -> Finding {
        Finding {
            path: Some(path.into()),
            position: Some(Position::new(7, "  ", "fetch()")),
            ..Finding::new("raw-http-call", String::new(), "by hand".to_owned())
        }
    }

    #[test]
    fn warnings_come_first_and_drift_last() {
        let findings = vec![Finding::missing("a".into()), error_in("b"), warning("c")];
        let report = Report::new(findings, None, 0);
        let kinds: Vec<_> = report.findings.iter().map(|finding| finding.kind).collect();
        assert_eq!(kinds, ["missing-summary", "raw-http-call", "missing"]);
        assert!(report.has_errors());
        assert!(!Report::new(vec![warning("c")], None, 0).has_errors());
    }

    #[test]
    fn annotations_escape_what_would_end_a_command_and_only_drift_gets_the_fix() {
        let findings =
            vec![warning("100%\r\nsure"), error_in("./a,b:c.ts"), Finding::missing("x".into())];
        let report = Report::new(findings, Some("wireterms generate".to_owned()), 0);
        assert_eq!(
            report.to_annotations(&RepositoryRoot::default()),
            "::warning title=missing-summary::100%25%0D%0Asure\n\
             ::error file=a%2Cb%3Ac.ts,line=7,col=3,title=raw-http-call::by hand\n\
             ::error file=x,title=missing::this generated file is missing; run `wireterms generate`\n"
        );
    }

    #[test]
    fn sarif_lists_each_rule_once_and_gives_every_result_a_place() {
        let report =
            Report::new(vec![warning("a"), error_in("my app/é.ts"), warning("b")], None, 0);
        let sarif = report.to_sarif(Path::new("wireterms.toml"), &RepositoryRoot::default());
        let run = &sarif["runs"][0];
        let rules = json!([{ "id": "missing-summary" }, { "id": "raw-http-call" }]);
        assert_eq!(run["tool"]["driver"]["rules"], rules);

        let place = |index: usize| &run["results"][index]["locations"][0]["physicalLocation"];
        assert_eq!(place(0)["artifactLocation"]["uri"], "wireterms.toml");
        assert_eq!(place(0)["region"], json!({ "startLine": 1, "startColumn": 1 }));
        assert_eq!(place(2)["artifactLocation"]["uri"], "my%20app/%C3%A9.ts");
        assert_eq!(place(2)["region"], json!({ "startLine": 7, "startColumn": 3 }));
    }
}
