//! A plane's document, in the version and the syntax that the user wants.

mod downgrade;
mod yaml;

use serde::Deserialize;
use wireterms_model::{Diagnostic, Outcome, Plane};

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(default)]
pub struct Options {
    pub version: Version,
    pub format: Syntax,
}

#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
pub enum Version {
    #[default]
    #[serde(rename = "3.1")]
    Current,
    #[serde(rename = "3.0")]
    Earlier,
}

#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Syntax {
    #[default]
    Json,
    Yaml,
}

/// The file's extension and its text.
pub fn generate(
    plane: &Plane,
    options: Options,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<(&'static str, String)> {
    let downgraded;
    let root = match options.version {
        Version::Current => plane.root(),
        Version::Earlier => {
            downgraded = downgrade::to_3_0(plane.root(), warnings)?;
            &downgraded
        }
    };
    Ok(match options.format {
        Syntax::Json => ("json", root.to_pretty_string()),
        Syntax::Yaml => ("yaml", yaml::print(root)),
    })
}
