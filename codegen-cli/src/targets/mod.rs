//! What can be generated, and where each target's files go.

pub mod docs;
pub mod go;
mod mcp;
pub mod openapi;
pub mod python;
pub mod rust;
pub mod sdk;
pub mod typescript;

use clap::ValueEnum;
use serde::Deserialize;
use wireterms_model::api::Api;
use wireterms_model::{Diagnostic, Outcome, Plane, progress, threads};

use self::sdk::BackEnd;
use crate::config::Config;
use crate::output::Files;
use crate::overrides::Overrides;
use crate::project::Project;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum, Deserialize)]
#[serde(rename_all = "lowercase")]
#[value(rename_all = "lower")]
pub enum Target {
    /// One OpenAPI 3.1 document for each plane.
    OpenApi,
    /// One TypeScript package for each plane.
    TypeScript,
    /// One Python package for each plane.
    Python,
    /// One Go module for each plane.
    Go,
    /// One Rust crate for each plane.
    Rust,
    /// The definitions of each plane's MCP tools.
    Mcp,
    /// A reference site for each plane.
    Docs,
}

impl Target {
    pub const DEFAULT: [Self; 2] = [Self::OpenApi, Self::TypeScript];

    pub fn name(self) -> &'static str {
        match self {
            Self::OpenApi => "openapi",
            Self::TypeScript => "typescript",
            Self::Python => "python",
            Self::Go => "go",
            Self::Rust => "rust",
            Self::Mcp => "mcp",
            Self::Docs => "docs",
        }
    }

    fn files(
        self,
        plane: &Plane,
        api: &Api,
        config: &Config,
        overrides: &Overrides,
        warnings: &mut Vec<Diagnostic>,
    ) -> Outcome<Files> {
        let place = format!("{}/{}", self.name(), plane.name());
        let package = match self {
            Self::OpenApi => {
                let (extension, text) = openapi::generate(plane, config.openapi, warnings)?;
                return Ok(Files::from([(format!("{place}.{extension}"), text)]));
            }
            Self::TypeScript => config.typescript.generate(api, overrides, warnings),
            Self::Python => config.python.generate(api, overrides, warnings),
            Self::Go => config.go.generate(api, overrides, warnings),
            Self::Rust => config.rust.generate(api, overrides, warnings),
            Self::Mcp => Ok(mcp::generate(plane, api)),
            Self::Docs => docs::generate(api, config, overrides),
        };
        Ok(package?.into_iter().map(|(path, text)| (format!("{place}/{path}"), text)).collect())
    }

    /// The target and the plane that a generated file belongs to.
    pub fn owner_of(path: &str) -> Option<(Self, &str)> {
        let mut parts = path.split('/');
        let target = Self::from_str(parts.next()?, false).ok()?;
        let plane = parts.next()?;
        Some((
            target,
            if target == Self::OpenApi {
                plane.strip_suffix(".json").or(plane.strip_suffix(".yaml"))?
            } else {
                plane
            },
        ))
    }
}

pub fn generate(
    project: &Project,
    apis: &[Api],
    targets: &[Target],
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Files> {
    let config = &project.config;
    let overrides = Overrides::read(config.templates.as_deref())?;
    let planes = project.planes.iter().zip(apis);
    let jobs = planes.flat_map(|(plane, api)| targets.iter().map(move |each| (each, plane, api)));
    let made = threads::try_each(jobs, warnings, |(target, plane, api), warnings| {
        progress::show(&format!("Generating {}/{}", target.name(), plane.name()));
        target.files(plane, api, config, &overrides, warnings)
    })?;
    Ok(made.into_iter().flatten().collect())
}
