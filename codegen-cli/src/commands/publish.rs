use semver::Version;
use serde_json::json;
use wireterms_codegen::targets::sdk::options::kebab;
use wireterms_model::{Failure, FailureKind, Outcome};
use wireterms_registry::{Publication, Registry};

use super::{Printing, Verdict};
use crate::arguments::{Format, Publishing};
use crate::console::style::{BAD, Styled};
use crate::console::{self, reports};
use crate::project::Project;

pub(super) fn run(publishing: &Publishing, printing: Printing) -> Outcome<Verdict> {
    if !publishing.selection.plane.is_empty() {
        let message = "a version holds every plane, so `publish` takes no --plane";
        return Err(Failure::new(FailureKind::Usage, message));
    }
    let mut project = Project::load(&publishing.selection)?;
    let (apis, warnings) = project.lower()?;
    console::warnings(&warnings, printing.verbose);
    let (title, own_version) = apis.first().map(|api| (api.title, api.version)).unwrap_or_default();
    let name = publishing.name.clone().unwrap_or_else(|| kebab(title));
    let version = semantic_version(publishing.version.as_deref().unwrap_or(own_version))?;
    for plane in &mut project.planes {
        plane.set_version(&version.to_string());
    }

    let registry =
        Registry::open(project.config.registry(publishing.selection.registry.as_deref()))?;
    let publication = Publication {
        name: &name,
        version: &version,
        planes: &project.planes,
        options: &project.config.diff,
    };
    let verdict = publication.publish(&registry)?;
    let mut text = Styled::default();
    let mut facts = match &verdict {
        wireterms_registry::Verdict::Published { checksum } => {
            text.push(&format!("Published {name}@{version} to {}.\n", registry.place()));
            json!({ "result": "published", "checksum": checksum })
        }
        wireterms_registry::Verdict::Unchanged => {
            text.push(&format!("{name}@{version} is already published, with this content.\n"));
            json!({ "result": "unchanged" })
        }
        wireterms_registry::Verdict::Refused { reason, report, suggested } => {
            text = reports::changes(report);
            text.push_styled(BAD, "Refused");
            text.push(&format!(": {reason}. Publish this as {suggested}.\n"));
            json!({
                "result": "refused",
                "reason": reason,
                "nextVersion": suggested.to_string(),
                "findings": report.findings,
            })
        }
    };
    (facts["name"], facts["version"]) = (name.into(), version.to_string().into());
    if printing.format == Format::Json { console::json(&facts) } else { console::styled(&text) }?;
    Ok(Verdict::of(matches!(verdict, wireterms_registry::Verdict::Refused { .. })))
}

fn semantic_version(text: &str) -> Outcome<Version> {
    // It has to fit in an entry's header.
    const MAX_LENGTH: usize = 200;
    match Version::parse(text) {
        Ok(version) if text.len() <= MAX_LENGTH => Ok(version),
        _ => Err(Failure::new(FailureKind::Usage, format!("`{text}` is not a semantic version"))
            .with_help("pass one, as in --version 1.2.0")),
    }
}
