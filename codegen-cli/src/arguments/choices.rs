//! The words that flags take, and what each means to the crate that does the job.

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use wireterms_codegen::targets::{Target, openapi};
use wireterms_diff::Level;
use wireterms_mcp::Tools;
use wireterms_model::api::Naming;

pub fn target() -> impl TypedValueParser<Value = Target> {
    let names =
        Target::all().map(|target| PossibleValue::new(target.name()).help(target.summary()));
    PossibleValuesParser::new(names).try_map(|name| Target::named(&name).ok_or("no such target"))
}

#[derive(Clone, Copy, ValueEnum)]
pub enum OpenApiVersion {
    #[value(name = "3.1")]
    Current,
    #[value(name = "3.0")]
    Earlier,
}

impl From<OpenApiVersion> for openapi::Version {
    fn from(choice: OpenApiVersion) -> Self {
        match choice {
            OpenApiVersion::Current => Self::Current,
            OpenApiVersion::Earlier => Self::Earlier,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Names {
    /// By each operation's ID and tag, as they are.
    Ids,
    /// Without what those repeat, and by the path where there is no ID.
    Tidy,
}

impl From<Names> for Naming {
    fn from(choice: Names) -> Self {
        match choice {
            Names::Ids => Self::Ids,
            Names::Tidy => Self::Tidy,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum OpenApiFormat {
    Json,
    Yaml,
}

impl From<OpenApiFormat> for openapi::Syntax {
    fn from(choice: OpenApiFormat) -> Self {
        match choice {
            OpenApiFormat::Json => Self::Json,
            OpenApiFormat::Yaml => Self::Yaml,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum FailOn {
    /// A change that breaks running clients.
    Breaking,
    /// That, or one that breaks code written against the SDKs.
    Sdk,
}

impl From<FailOn> for Level {
    fn from(choice: FailOn) -> Self {
        match choice {
            FailOn::Breaking => Self::Breaking,
            FailOn::Sdk => Self::Sdk,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum PlaneBy {
    /// An operation's first tag.
    Tag,
    /// The first word of its path.
    Path,
}

impl From<PlaneBy> for wireterms_import::PlaneBy {
    fn from(choice: PlaneBy) -> Self {
        match choice {
            PlaneBy::Tag => Self::Tag,
            PlaneBy::Path => Self::Path,
        }
    }
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum ToolMode {
    /// `each` for up to 40 endpoints, and `search` for more.
    #[default]
    Auto,
    /// A tool for each endpoint.
    Each,
    /// Three tools: search, describe and call.
    Search,
}

impl From<ToolMode> for Tools {
    fn from(choice: ToolMode) -> Self {
        match choice {
            ToolMode::Auto => Self::Auto,
            ToolMode::Each => Self::Each,
            ToolMode::Search => Self::Search,
        }
    }
}
