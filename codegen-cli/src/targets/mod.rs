//! What can be generated, and where each target's files go.

pub mod typescript;

use clap::ValueEnum;
use serde::Deserialize;

use crate::failure::Outcome;
use crate::output::{DOCUMENT_MARK, Files};
use crate::overrides::Overrides;
use crate::project::Project;
use crate::threads;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum, Deserialize)]
#[serde(rename_all = "lowercase")]
#[value(rename_all = "lower")]
pub enum Target {
    /// One OpenAPI 3.1 document for each plane.
    OpenApi,
    /// One TypeScript package for each plane.
    TypeScript,
}

impl Target {
    pub const DEFAULT: [Self; 2] = [Self::OpenApi, Self::TypeScript];

    pub fn name(self) -> &'static str {
        match self {
            Self::OpenApi => "openapi",
            Self::TypeScript => "typescript",
        }
    }

    /// The target and the plane that a generated file belongs to.
    pub fn owner_of(path: &str) -> Option<(Self, &str)> {
        let mut parts = path.split('/');
        let target = Self::from_str(parts.next()?, false).ok()?;
        let plane = parts.next()?;
        Some((target, if target == Self::OpenApi { plane.strip_suffix(".json")? } else { plane }))
    }
}

pub fn generate(project: &mut Project, targets: &[Target]) -> Outcome<Files> {
    let mut files = Files::new();
    let overrides = Overrides::read(project.config.templates.as_deref())?;
    for plane in &mut project.planes {
        plane.set_extension(DOCUMENT_MARK.0, DOCUMENT_MARK.1);
        let plane = &*plane;
        let sdks = || {
            // Lowering finds faults, such as a cycle, that would make even the document useless.
            let api = plane.lower(&mut project.warnings)?;
            if targets.contains(&Target::TypeScript) {
                let package = typescript::generate(
                    &api,
                    &project.config.typescript,
                    &overrides,
                    &mut project.warnings,
                )?;
                files.extend(
                    package
                        .into_iter()
                        .map(|(path, text)| (format!("typescript/{}/{path}", plane.name()), text)),
                );
            }
            Outcome::Ok(())
        };
        let print = || targets.contains(&Target::OpenApi).then(|| plane.root().to_pretty_string());
        let (outcome, document) = threads::both(sdks, print)?;
        outcome?;
        files.extend(document.map(|text| (format!("openapi/{}.json", plane.name()), text)));
    }
    Ok(files)
}
