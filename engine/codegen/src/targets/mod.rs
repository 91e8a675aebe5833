//! What can be generated, and where each target's files go.

pub mod docs;
pub mod go;
mod mcp;
pub mod openapi;
pub mod python;
pub mod rust;
pub mod sdk;
pub mod typescript;

use std::path::PathBuf;

use serde::Deserialize;
use wireterms_model::api::Api;
use wireterms_model::{Diagnostic, Outcome, Plane, progress, threads};

use self::sdk::BackEnd;
use crate::output::Files;
use crate::overrides::Overrides;

/// How the targets are written.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Options {
    /// A folder of templates that replace the built-in ones.
    pub templates: Option<PathBuf>,
    pub openapi: openapi::Options,
    typescript: typescript::Options,
    python: python::Options,
    go: go::Options,
    rust: rust::Options,
}

impl Options {
    /// What the SDK in a language calls each model.
    pub fn model_names(&self, language: &str, api: &Api) -> Option<Vec<String>> {
        match Target::named(language)? {
            Target::TypeScript => Some(self.typescript.model_names(api)),
            Target::Python => Some(self.python.model_names(api)),
            Target::Go => Some(self.go.model_names(api)),
            Target::Rust => Some(self.rust.model_names(api)),
            Target::OpenApi | Target::Mcp | Target::Docs => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Target {
    OpenApi,
    TypeScript,
    Python,
    Go,
    Rust,
    Mcp,
    Docs,
}

impl Target {
    pub const DEFAULT: [Self; 2] = [Self::OpenApi, Self::TypeScript];

    pub fn all() -> impl Iterator<Item = Self> {
        [Self::OpenApi, Self::TypeScript, Self::Python, Self::Go, Self::Rust, Self::Mcp, Self::Docs]
            .into_iter()
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|target| target.name() == name)
    }

    /// What it writes.
    pub fn summary(self) -> &'static str {
        match self {
            Self::OpenApi => "One OpenAPI 3.1 document for each plane",
            Self::TypeScript => "One TypeScript package for each plane",
            Self::Python => "One Python package for each plane",
            Self::Go => "One Go module for each plane",
            Self::Rust => "One Rust crate for each plane",
            Self::Mcp => "The definitions of each plane's MCP tools",
            Self::Docs => "A reference site for each plane",
        }
    }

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
        options: &Options,
        overrides: &Overrides,
        warnings: &mut Vec<Diagnostic>,
    ) -> Outcome<Files> {
        let place = format!("{}/{}", self.name(), plane.name());
        let package = match self {
            Self::OpenApi => {
                let (extension, text) = openapi::generate(plane, options.openapi, warnings)?;
                return Ok(Files::from([(format!("{place}.{extension}"), text)]));
            }
            Self::TypeScript => options.typescript.generate(api, overrides, warnings),
            Self::Python => options.python.generate(api, overrides, warnings),
            Self::Go => options.go.generate(api, overrides, warnings),
            Self::Rust => options.rust.generate(api, overrides, warnings),
            Self::Mcp => Ok(mcp::generate(plane, api)),
            Self::Docs => docs::generate(api, options, overrides),
        };
        Ok(package?.into_iter().map(|(path, text)| (format!("{place}/{path}"), text)).collect())
    }

    /// The target and the plane that a generated file belongs to.
    pub fn owner_of(path: &str) -> Option<(Self, &str)> {
        let mut parts = path.split('/');
        let target = Self::named(parts.next()?)?;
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
    planes: &[Plane],
    apis: &[Api],
    targets: &[Target],
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Files> {
    let overrides = Overrides::read(options.templates.as_deref())?;
    let planes = planes.iter().zip(apis);
    let jobs = planes.flat_map(|(plane, api)| targets.iter().map(move |each| (each, plane, api)));
    let made = threads::try_each(jobs, warnings, |(target, plane, api), warnings| {
        progress::show(&format!("Generating {}/{}", target.name(), plane.name()));
        target.files(plane, api, options, &overrides, warnings)
    })?;
    Ok(made.into_iter().flatten().collect())
}
