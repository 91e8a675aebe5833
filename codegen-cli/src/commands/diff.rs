use wireterms_model::{Outcome, threads};
use wireterms_source::Source;

use super::{Printing, Verdict};
use crate::arguments::{Comparison, Format};
use crate::console::{self, reports};
use crate::project::{Project, source_options};

pub(super) fn run(comparison: &Comparison, printing: Printing) -> Outcome<Verdict> {
    let selection = &comparison.new;
    let (config, source) = Project::locate(selection)?;
    let earlier = Source::parse(&comparison.old);
    let options = source_options(&config, selection, source.path().or(earlier.path()));
    let mut warnings = Vec::new();
    let (new, old) = threads::both(
        || source.load(&options, &mut warnings),
        || earlier.load(&options, &mut Vec::new()),
    );
    let (old, new) = (old?, new?);
    selection.check_planes(old.iter().chain(&new))?;

    let mut report = wireterms_diff::compare(&old, &new, &config.diff_options(), &mut warnings)?;
    report.narrow(|plane| selection.has(plane));
    console::warnings(&warnings, printing.verbose);
    match printing.format {
        Format::Json => console::json(&report)?,
        Format::Markdown => console::result(&report.to_markdown())?,
        _ => {
            let mut text = reports::changes(&report);
            text.push(&format!("{}\n", report.advice()));
            console::styled(&text)?
        }
    }
    // Freeing large documents takes longer than ending the process does.
    std::mem::forget((old, new));
    Ok(Verdict::of(report.failures(comparison.fail_on.into()).next().is_some()))
}
