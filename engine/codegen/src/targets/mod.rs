//! Makes each target's files, and says where they go.

pub mod docs;
mod go;
mod languages;
mod mcp;
pub mod openapi;
mod page_notes;
mod python;
pub mod rust;
pub mod sdk;
mod target;
mod typescript;

use wireterms_model::api::Api;
use wireterms_model::{Diagnostic, Outcome, Plane, progress, threads};

pub use self::languages::{LANGUAGES, Language, Options};
pub use self::target::Target;
use crate::output::{Files, LICENSE_FILE};
use crate::overrides::Overrides;

pub fn generate(
    planes: &[Plane],
    apis: &[Api],
    targets: &[Target],
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Files> {
    let overrides = Overrides::read(options.templates.as_deref())?;
    crate::outdated::note(&overrides);
    let mut jobs = Vec::new();
    for (plane, api) in planes.iter().zip(apis) {
        if targets.iter().any(|target| matches!(target, Target::Sdk(_))) {
            page_notes::show(plane, api);
        }
        for target in targets {
            jobs.push((*target, plane, api));
        }
    }
    let made = threads::try_each(jobs, warnings, |(target, plane, api), warnings| {
        progress::show(&format!("Generating {}/{}", target.name(), plane.name()));
        files(target, plane, api, options, &overrides, warnings)
    })?;
    Ok(made.into_iter().flatten().collect())
}

/// One target's files for one plane.
fn files(
    target: Target,
    plane: &Plane,
    api: &Api,
    options: &Options,
    overrides: &Overrides,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Files> {
    let place = format!("{}/{}", target.name(), plane.name());
    let package = match target {
        Target::OpenApi => {
            let (extension, text) = openapi::generate(plane, api, options, warnings)?;
            return Ok(Files::from([(format!("{place}.{extension}"), text)]));
        }
        Target::Sdk(language) => {
            let plan = options.plan(api.for_sdks());
            let mut files = language.back_end(options).generate(plan, overrides, warnings)?;
            if let Some(path) = &options.sdk.license_file {
                files.insert(LICENSE_FILE.to_owned(), sdk::license::read(path)?);
            }
            if options.sdk.helpers
                && let Some(helpers) = &language.about.helpers
            {
                helpers.export(&mut files, &options.out.join(&place));
            }
            files
        }
        Target::Mcp => mcp::generate(plane, api),
        Target::Docs => docs::generate(api, options, overrides)?,
    };
    Ok(package.into_iter().map(|(path, text)| (format!("{place}/{path}"), text)).collect())
}
