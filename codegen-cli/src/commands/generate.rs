use std::time::Instant;

use serde_json::json;
use wireterms_codegen::output::{Drift, Manifest, Plan};
use wireterms_codegen::targets;
use wireterms_codegen::targets::Target;
use wireterms_model::api::Api;
use wireterms_model::text::count;
use wireterms_model::{Diagnostic, Failure, FailureKind, Outcome};

use super::Printing;
use crate::arguments::{Format, Outputs};
use crate::console;
use crate::project::Project;
use crate::watch::Watch;

pub(super) fn watch(outputs: &Outputs, printing: Printing) -> Outcome<()> {
    let (mut config, mut source) = Project::locate(&outputs.selection)?;
    loop {
        let path = source.path().ok_or_else(|| {
            Failure::new(FailureKind::Usage, "only a contract crate or a file can be watched")
        })?;
        let folder = source.crate_folder().or(path.parent()).unwrap_or(path);
        let trees: Vec<_> =
            [folder].into_iter().chain(config.codegen.templates.as_deref()).collect();
        // It starts first, so that a save during the run is not missed.
        let watch = Watch::start(
            &trees,
            &config.beside(""),
            &config.output_folder(outputs.out.as_deref()),
        )?;
        console::start_over();
        if let Err(failure) = run(outputs, printing, false) {
            console::failure(&failure, printing.format);
        }
        tracing::info!("Waiting for a change.");
        watch.wait(path);
        // A faulty config is the next run's to report.
        (config, source) = Project::locate(&outputs.selection).unwrap_or((config, source));
    }
}

pub(super) fn run(outputs: &Outputs, printing: Printing, is_last: bool) -> Outcome<()> {
    let project = Project::load_for(outputs)?;
    let (apis, warnings) = project.lower()?;
    let plan = plan(&project, &apis, warnings, outputs, printing, |_| Target::DEFAULT.to_vec())?;
    // Freeing a large document takes longer than ending the process does.
    if is_last {
        std::mem::forget(apis);
        std::mem::forget(project);
    }
    plan.apply()?;
    let (removed, written): (Vec<_>, Vec<_>) =
        plan.changes.iter().partition(|change| change.drift == Drift::LeftOver);
    match printing.format {
        Format::Json => console::json(&json!({
            "out": plan.folder.to_string_lossy(),
            "written": written.iter().map(|change| &change.path).collect::<Vec<_>>(),
            "removed": removed.iter().map(|change| &change.path).collect::<Vec<_>>(),
            "unchanged": plan.unchanged,
        })),
        _ => console::result(&format!(
            "{}: {} written, {} removed, {} unchanged\n",
            plan.folder.display(),
            count(written.len(), "file"),
            removed.len(),
            plan.unchanged
        )),
    }
}

/// `implied_targets` decides when neither a flag nor the config names any.
pub(super) fn plan(
    project: &Project,
    apis: &[Api],
    mut warnings: Vec<Diagnostic>,
    outputs: &Outputs,
    printing: Printing,
    implied_targets: impl FnOnce(&Manifest) -> Vec<Target>,
) -> Outcome<Plan> {
    let folder = project.config.output_folder(outputs.out.as_deref());
    let previous = Manifest::read(&folder)?;
    // The config lists all that there should be. A flag only narrows this run.
    let (targets, owns_all_targets) = match (outputs.target.as_slice(), &project.config.targets) {
        ([], Some(configured)) => (configured.clone(), true),
        ([], None) => (implied_targets(&previous), false),
        (flagged, _) => (flagged.to_vec(), false),
    };

    let started = Instant::now();
    let files =
        targets::generate(&project.planes, apis, &targets, &project.config.codegen, &mut warnings);
    console::warnings(&warnings, printing.verbose);
    let files = files?;
    tracing::debug!(
        files = files.len(),
        millis = started.elapsed().as_millis() as u64,
        "generated"
    );
    if outputs.strict {
        refuse_warnings(&warnings)?;
    }

    Plan::new(folder, previous, files, |path| {
        Target::owner_of(path).is_some_and(|(target, plane)| {
            (owns_all_targets || targets.contains(&target)) && outputs.selection.has(plane)
        })
    })
}

pub(super) fn refuse_warnings(warnings: &[Diagnostic]) -> Outcome<()> {
    match warnings.len() {
        0 => Ok(()),
        number => {
            let message = format!("--strict does not allow {}", count(number, "warning"));
            Err(Failure::new(FailureKind::Strict, message))
        }
    }
}
