//! The reports of `check` and `diff`, for a person.

use wireterms_diff::Level;
use wireterms_gate::{Finding, Severity, portable};
use wireterms_model::text::count;

use super::style::{ADDED, BAD, DOUBTFUL, PLAIN, REMOVED, Styled};

const MAX_DIFF_LINES: usize = 40;
const MAX_WARNINGS: usize = 20;

/// Each section of changes, under its heading.
pub fn changes(report: &wireterms_diff::Report) -> Styled {
    let mut text = Styled::default();
    for section in report.causes.chunk_by(|one, next| one.level == next.level) {
        let level = section[0].level;
        text.push_styled(if level == Level::Compatible { PLAIN } else { BAD }, level.heading());
        text.push(":\n");
        for cause in section {
            text.push(&format!("  {} [{}]\n", cause.reason, cause.rule.id()));
            if let (Some(path), Some(line), Some(column)) = (&cause.path, cause.line, cause.column)
            {
                text.push(&format!("    at {path}:{line}:{column}\n"));
            }
            for endpoint in &cause.endpoints {
                text.push(&format!("    in {}\n", endpoint.subject()));
            }
        }
        text.push("\n");
    }
    text
}

/// `without_drift` is what to say of the output folder if it is up to date.
pub fn findings(
    report: &wireterms_gate::Report,
    coverage: Option<&wireterms_gate::Coverage>,
    without_drift: &str,
    in_full: bool,
) -> Styled {
    let mut text = Styled::default();
    let (mut drifts, mut warnings, mut errors) = (0, 0, 0);
    for finding in &report.findings {
        if finding.is_drift() {
            drifts += 1;
            push_drift(&mut text, finding, in_full);
        } else if finding.level == Severity::Warning {
            warnings += 1;
            if in_full || warnings <= MAX_WARNINGS {
                push_finding(&mut text, finding);
            }
        } else {
            errors += 1;
            push_finding(&mut text, finding);
        }
    }
    if let Some(coverage) = coverage {
        text.push(&format!("{coverage}\n"));
    }
    match &report.fix {
        Some(fix) => {
            text.push(&format!("\n{} out of date. To fix, run:\n  {fix}\n", count(drifts, "file")))
        }
        None => text.push(&format!("{without_drift}\n")),
    }

    let mut totals = Vec::new();
    if errors > 0 {
        totals.push(count(errors, "error"));
    }
    if warnings > MAX_WARNINGS && !in_full {
        totals.push(count(warnings, "warning") + " (--verbose shows them all)");
    } else if warnings > 0 {
        totals.push(count(warnings, "warning"));
    }
    if report.baselined > 0 {
        totals.push(format!("{} in the baseline", report.baselined));
    }
    if report.accepted > 0 {
        totals.push(count(report.accepted, "accepted break"));
    }
    if !totals.is_empty() {
        text.push(&(totals.join(", ") + "\n"));
    }
    text
}

fn push_finding(text: &mut Styled, finding: &Finding) {
    let style = if finding.level == Severity::Error { BAD } else { DOUBTFUL };
    text.push_styled(style, &format!("{}[{}]", finding.level_name(), finding.kind));
    text.push(&format!(": {}\n", finding.message));
    if let (Some(path), Some(position)) = (&finding.path, &finding.position) {
        text.push(&position.excerpt.to_text(portable(path)));
        text.push("\n");
    }
    text.push("\n");
}

fn push_drift(text: &mut Styled, finding: &Finding, in_full: bool) {
    text.push_styled(BAD, &finding.kind.replace('-', " "));
    text.push(&format!(": {}\n", finding.path.clone().unwrap_or_default().display()));
    let lines: Vec<_> = finding.diff.iter().flat_map(|diff| diff.lines()).collect();
    let shown = if in_full { lines.len() } else { lines.len().min(MAX_DIFF_LINES) };
    for line in &lines[..shown] {
        // In a unified diff, the first character is the line's kind.
        let style = match line.chars().next() {
            Some('-') => REMOVED,
            Some('+') => ADDED,
            _ => PLAIN,
        };
        text.push_styled(style, &format!("  {line}"));
        text.push("\n");
    }
    if shown < lines.len() {
        let hidden = count(lines.len() - shown, "line");
        text.push(&format!("  … {hidden} more; --verbose shows them all\n"));
    }
}
