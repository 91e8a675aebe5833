use std::path::Path;
use std::time::Duration;

use serde::Serialize;
use serde_json::json;
use similar::TextDiff;

use super::{Printing, Verdict, generate};
use crate::arguments::{Format, Outputs};
use crate::console::{self, count};
use crate::failure::Outcome;
use crate::output::{Change, Drift, Manifest};
use crate::targets::Target;

const MAX_DIFF_LINES: usize = 40;

#[derive(Serialize)]
struct Finding {
    kind: Drift,
    path: String,
    /// From the file as it is to the file as it should be.
    #[serde(skip_serializing_if = "Option::is_none")]
    diff: Option<String>,
}

pub(super) fn run(outputs: &Outputs, printing: Printing) -> Outcome<Verdict> {
    let plan = generate::plan(outputs, printing, generated_targets)?;
    let findings: Vec<_> =
        plan.changes.iter().map(|change| finding(&plan.folder, change)).collect();
    let fix = fix_command(outputs);
    match printing.format {
        Format::Json => console::json(
            &json!({ "findings": findings, "fix": (!findings.is_empty()).then_some(fix) }),
        )?,
        Format::Text if findings.is_empty() => {
            console::result(&format!(
                "{}: {} up to date\n",
                plan.folder.display(),
                count(plan.unchanged, "file")
            ))?;
        }
        Format::Text => {
            let report: String =
                findings.iter().map(|finding| describe(finding, printing.verbose)).collect();
            console::result(&format!(
                "{report}\n{} out of date. To fix, run:\n  {fix}\n",
                count(findings.len(), "file")
            ))?;
        }
    }
    Ok(if findings.is_empty() { Verdict::Fine } else { Verdict::Findings })
}

/// With nothing else to go by, what was generated is what is checked.
fn generated_targets(manifest: &Manifest) -> Vec<Target> {
    let mut targets: Vec<_> =
        manifest.files.iter().filter_map(|path| Some(Target::owner_of(path)?.0)).collect();
    targets.dedup();
    if targets.is_empty() { Target::DEFAULT.to_vec() } else { targets }
}

fn finding(folder: &Path, change: &Change) -> Finding {
    let path = folder.join(&change.path).display().to_string();
    let diff = (change.drift == Drift::Stale).then(|| {
        let diff = TextDiff::configure()
            .timeout(Duration::from_millis(200))
            .diff_lines(&change.found, &change.wanted);
        diff.unified_diff()
            .context_radius(2)
            .header(&path, &format!("{path} (generated)"))
            .to_string()
    });
    Finding { kind: change.drift, path, diff }
}

fn describe(finding: &Finding, in_full: bool) -> String {
    let kind = match finding.kind {
        Drift::Missing => "missing",
        Drift::Stale => "stale",
        Drift::LeftOver => "left over",
    };
    let mut text = format!("{kind}: {}\n", finding.path);
    let lines: Vec<_> = finding.diff.iter().flat_map(|diff| diff.lines()).collect();
    let shown = if in_full { lines.len() } else { lines.len().min(MAX_DIFF_LINES) };
    text.extend(lines[..shown].iter().map(|line| format!("  {line}\n")));
    if shown < lines.len() {
        text +=
            &format!("  … {} more; --verbose shows them all\n", count(lines.len() - shown, "line"));
    }
    text
}

/// `generate` with the same arguments.
fn fix_command(outputs: &Outputs) -> String {
    let mut words = vec!["wireterms".to_owned(), "generate".to_owned()];
    words.extend(outputs.selection.source.iter().map(|source| source.display().to_string()));
    let targets: Vec<_> = outputs.target.iter().map(|target| target.name()).collect();
    let out = outputs.out.as_ref().map(|out| out.display().to_string()).unwrap_or_default();
    for (flag, value) in [
        ("--target", targets.join(",")),
        ("--plane", outputs.selection.plane.join(",")),
        ("--out", out),
    ] {
        if !value.is_empty() {
            words.extend([flag.to_owned(), value]);
        }
    }
    let is_plain =
        |word: &str| word.chars().all(|each| each.is_alphanumeric() || "-_./,:@".contains(each));
    let quoted = words.into_iter().map(|word| {
        if is_plain(&word) { word } else { format!("'{}'", word.replace('\'', r"'\''")) }
    });
    quoted.collect::<Vec<_>>().join(" ")
}
