use std::path::{Path, PathBuf};

use wireterms_codegen::output::{Change, Drift, Manifest};
use wireterms_codegen::targets::Target;
use wireterms_diff::Level;
use wireterms_gate::{
    Accepted, Baseline, Coverage, Finding, Report, RepositoryRoot, Scan, Severity,
};
use wireterms_model::api::Api;
use wireterms_model::text::count;
use wireterms_model::{Diagnostic, Outcome, Plane};
use wireterms_source::{Earlier, Source};

use super::{Printing, Verdict, generate};
use crate::arguments::{Checking, Format, Outputs};
use crate::config;
use crate::console::{self, reports};
use crate::project::{Project, source_options};

pub(super) fn run(checking: &Checking, printing: Printing) -> Outcome<Verdict> {
    let outputs = &checking.outputs;
    let project = Project::load_for(outputs)?;
    let (apis, warnings) = project.lower()?;
    let plan = generate::plan(&project, &apis, warnings, outputs, printing, generated_targets)?;

    let mut warnings = Vec::new();
    let Scan { mut findings, coverage } =
        lint_and_scan(&project, &apis, checking, &plan.folder, &mut warnings)?;
    let baseline = Baseline {
        path: project.config.baseline_path(checking.baseline.as_deref()),
        must_exist: checking.baseline.is_some(),
    };
    if checking.write_baseline {
        tracing::info!(
            "{} recorded in {}",
            count(baseline.write(&findings)?, "finding"),
            baseline.path.display()
        );
    }
    let known = baseline.remove_known(&mut findings)?;
    findings.extend(plan.changes.iter().map(|change| drift(&plan.folder, change)));
    let breaks = breaks(&project, checking, &mut warnings)?;
    let fail_on = checking.fail_on.into();
    // JSON has both. The other formats are for people, who want each edit once.
    if matches!(printing.format, Format::Json) {
        findings.extend(breaks.changes.iter().map(|change| Finding::of_change(change, fail_on)));
    } else {
        findings.extend(breaks.causes.iter().map(|cause| Finding::of_cause(cause, fail_on)));
    }

    console::warnings(&warnings, printing.verbose);
    if outputs.strict {
        generate::refuse_warnings(&warnings)?;
        for finding in &mut findings {
            finding.level = Severity::Error;
        }
    }
    let fix = if plan.changes.is_empty() { None } else { Some(fix_command(outputs)) };
    let report = Report {
        accepted: breaks.accepted,
        causes: breaks.causes,
        ..Report::new(findings, fix, known)
    };
    if let (Some(coverage), Format::Sarif | Format::Github) = (&coverage, printing.format) {
        tracing::info!("{coverage}");
    }
    match printing.format {
        Format::Json => console::json(&JsonReport { report: &report, scan: coverage }),
        Format::Sarif => console::json(&report.to_sarif(&home(&project), &root(&project))),
        Format::Github => console::result(&report.to_annotations(&root(&project))),
        _ => {
            let up_to_date =
                format!("{}: {} up to date", plan.folder.display(), count(plan.unchanged, "file"));
            console::styled(&reports::findings(
                &report,
                coverage.as_ref(),
                &up_to_date,
                printing.verbose,
            ))
        }
    }?;
    Ok(Verdict::of(report.has_errors()))
}

#[derive(serde::Serialize)]
struct JsonReport<'a> {
    #[serde(flatten)]
    report: &'a Report,
    scan: Option<Coverage>,
}

/// The file that stands for the whole project.
fn home(project: &Project) -> PathBuf {
    match project.source.path() {
        Some(path) if path.is_file() => path.to_owned(),
        _ => project.config.beside(config::FILE_NAME),
    }
}

fn root(project: &Project) -> RepositoryRoot {
    let folder = project.config.folder.as_deref().or(project.source.path());
    RepositoryRoot::find(Path::new("."), folder.unwrap_or(Path::new(".")))
}

fn lint_and_scan(
    project: &Project,
    apis: &[Api],
    checking: &Checking,
    out: &Path,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Scan> {
    let config = &project.config;
    let contract = wireterms_gate::Contract {
        planes: &project.planes,
        apis,
        crate_folder: project.source.crate_folder(),
    };
    let options = wireterms_gate::ScanOptions {
        roots: if checking.scan.is_empty() { &config.check.scan } else { &checking.scan },
        exclude: &config.check.exclude,
        home: &config.beside("."),
        out,
        sdk_names: &|language, api| config.codegen.model_names(language, api),
    };
    let mut findings = wireterms_gate::lint(contract, &config.lint, warnings)?;
    let scan = wireterms_gate::scan(contract, &options, warnings)?;
    findings.extend(scan.findings);
    Ok(Scan { findings, ..scan })
}

fn drift(folder: &Path, change: &Change) -> Finding {
    let path = folder.join(&change.path);
    match change.drift {
        Drift::Missing => Finding::missing(path),
        Drift::Stale => Finding::stale(path, &change.found, &change.wanted),
        Drift::LeftOver => Finding::left_over(path),
    }
}

/// What has broken since `--against`, for running clients or in the SDKs.
#[derive(Default)]
struct Breaks {
    changes: Vec<wireterms_diff::Change>,
    causes: Vec<wireterms_diff::Cause>,
    /// How many more there are, which have been accepted.
    accepted: usize,
}

fn breaks(
    project: &Project,
    checking: &Checking,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Breaks> {
    let Some(against) = &checking.against else { return Ok(Breaks::default()) };
    let selection = &checking.outputs.selection;
    let Some(mut old) = earlier_planes(project, checking, against, warnings)? else {
        return Ok(Breaks::default());
    };
    old.retain(|plane| selection.has(plane.name()));
    let options = project.config.diff_options();
    let mut report = wireterms_diff::compare(&old, &project.planes, &options, &mut Vec::new())?;
    let accepted = remove_accepted(project, checking, &mut report)?;
    report.retain(|change| change.level <= Level::Sdk);
    Ok(Breaks { changes: report.findings, causes: report.causes, accepted })
}

/// `None` for a new API, after saying so.
fn earlier_planes(
    project: &Project,
    checking: &Checking,
    against: &Path,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Option<Vec<Plane>>> {
    let selection = &checking.outputs.selection;
    let options = source_options(&project.config, selection, project.source.path());
    let absent = format!("the source is not in {}", against.display());
    match Source::parse(against).load_merge_base(&options, &mut Vec::new())? {
        Earlier::Found(planes) => return Ok(Some(planes)),
        uncertain @ Earlier::Uncertain(_) if !checking.new_api => {
            let help = "name the old one as git:REV:PATH, or give --new-api if this API is new";
            return uncertain.found().map(Some).map_err(|failure| failure.with_help(help));
        }
        Earlier::Untracked if !checking.new_api => {
            let message = format!("{absent}, and git does not track it, so nothing was compared");
            warnings.push(Diagnostic::new(message, None).with_help("add it to git"));
        }
        _ => tracing::info!("{absent}, so it is a new API and nothing can have broken"),
    }
    Ok(None)
}

/// Returns how many changes it removed, with those that `--accept` has just recorded.
fn remove_accepted(
    project: &Project,
    checking: &Checking,
    report: &mut wireterms_diff::Report,
) -> Outcome<usize> {
    let path = project.config.beside(Accepted::FILE_NAME);
    let mut accepted = Accepted::read(path.clone())?;
    if let Some(reason) = &checking.accept {
        let fail_on = if checking.outputs.strict { Level::Sdk } else { checking.fail_on.into() };
        let added = accepted.record(report, fail_on, reason)?;
        tracing::info!("{} recorded in {}", count(added, "break"), path.display());
    }
    for entry in accepted.stale(report, |plane| checking.outputs.selection.has(plane)) {
        tracing::info!("an entry of {} is stale, and can be deleted: {entry}", path.display());
    }
    Ok(accepted.remove_from(report))
}

/// With nothing else to go by, what was generated is what is checked.
fn generated_targets(manifest: &Manifest) -> Vec<Target> {
    let mut targets: Vec<_> =
        manifest.files.iter().filter_map(|path| Some(Target::owner_of(path)?.0)).collect();
    targets.dedup();
    if targets.is_empty() { Target::DEFAULT.to_vec() } else { targets }
}

fn flag_value(value: Option<impl clap::ValueEnum>) -> String {
    value
        .and_then(|value| Some(value.to_possible_value()?.get_name().to_owned()))
        .unwrap_or_default()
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
        ("--openapi-version", flag_value(outputs.openapi_version)),
        ("--openapi-format", flag_value(outputs.openapi_format)),
        ("--registry", outputs.selection.registry.clone().unwrap_or_default()),
    ] {
        if !value.is_empty() {
            words.extend([flag.to_owned(), value]);
        }
    }
    words.extend(
        outputs
            .selection
            .allow_refs
            .iter()
            .flat_map(|folder| ["--allow-refs".to_owned(), folder.display().to_string()]),
    );
    let is_plain =
        |word: &str| word.chars().all(|each| each.is_alphanumeric() || "-_./,:@".contains(each));
    let quoted = words.into_iter().map(|word| {
        if is_plain(&word) { word } else { format!("'{}'", word.replace('\'', r"'\''")) }
    });
    quoted.collect::<Vec<_>>().join(" ")
}
