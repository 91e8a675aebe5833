//! Findings, for a person, for GitHub Actions and as SARIF.

use std::collections::BTreeSet;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde::Serialize;
use serde_json::{Value, json};

use super::finding::{Position, portable};
use super::{Finding, Severity};
use crate::console::count;

const MAX_DIFF_LINES: usize = 40;
const MAX_WARNINGS: usize = 20;
const IN_URI: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');

#[derive(Serialize)]
pub struct Report {
    findings: Vec<Finding>,
    /// The command that ends the drift.
    fix: Option<String>,
    /// How many findings the baseline holds back.
    baselined: usize,
    #[serde(skip)]
    without_drift: String,
}

impl Finding {
    fn level_name(&self) -> &'static str {
        if self.level == Severity::Error { "error" } else { "warning" }
    }

    fn to_text(&self, in_full: bool) -> String {
        if self.is_drift() {
            let path = self.path.clone().unwrap_or_default();
            let mut text = format!("{}: {}\n", self.kind.replace('-', " "), path.display());
            let lines: Vec<_> = self.diff.iter().flat_map(|diff| diff.lines()).collect();
            let shown = if in_full { lines.len() } else { lines.len().min(MAX_DIFF_LINES) };
            text.extend(lines[..shown].iter().map(|line| format!("  {line}\n")));
            text.extend((shown < lines.len()).then(|| {
                format!(
                    "  … {} more; --verbose shows them all\n",
                    count(lines.len() - shown, "line")
                )
            }));
            return text;
        }
        let place = match (self.path.as_deref().map(portable), &self.position) {
            (Some(path), Some(Position { line, column, excerpt, indent })) => {
                let gutter = " ".repeat(line.to_string().len());
                format!(
                    "{gutter}--> {path}:{line}:{column}\n{line} | {excerpt}\n{gutter} | {}^\n",
                    " ".repeat(*indent)
                )
            }
            _ => String::new(),
        };
        format!("{}[{}]: {}\n{place}\n", self.level_name(), self.kind, self.message)
    }
}

impl Report {
    pub fn new(
        mut findings: Vec<Finding>,
        fix: Option<String>,
        baselined: usize,
        without_drift: String,
    ) -> Self {
        // What fails the run comes last, where a log ends.
        findings.sort_by_key(|finding| (finding.is_drift(), std::cmp::Reverse(finding.level)));
        Self { findings, fix, baselined, without_drift }
    }

    pub fn has_errors(&self) -> bool {
        self.findings.iter().any(|finding| finding.level == Severity::Error)
    }

    pub fn to_text(&self, in_full: bool) -> String {
        let number =
            |test: fn(&Finding) -> bool| self.findings.iter().filter(|each| test(each)).count();
        let (drift, warnings) =
            (number(Finding::is_drift), number(|each| each.level == Severity::Warning));
        let hidden = if in_full { 0 } else { warnings.saturating_sub(MAX_WARNINGS) };
        let shown = self.findings[..warnings - hidden].iter().chain(&self.findings[warnings..]);
        let mut text: String = shown.map(|finding| finding.to_text(in_full)).collect();
        text += &match &self.fix {
            Some(fix) => format!("\n{} out of date. To fix, run:\n  {fix}\n", count(drift, "file")),
            None => format!("{}\n", self.without_drift),
        };
        let errors = self.findings.len() - drift - warnings;
        let totals = [
            (errors > 0).then(|| count(errors, "error")),
            (warnings > 0).then(|| {
                count(warnings, "warning")
                    + if hidden > 0 { " (--verbose shows them all)" } else { "" }
            }),
            (self.baselined > 0).then(|| format!("{} in the baseline", self.baselined)),
        ];
        let totals: Vec<_> = totals.into_iter().flatten().collect();
        text.extend((!totals.is_empty()).then(|| totals.join(", ") + "\n"));
        text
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
