//! A plane's document, in the version and the syntax that the user wants.

mod code_samples;
mod downgrade;
mod yaml;

use std::borrow::Cow;

use serde::Deserialize;
use wireterms_model::api::Api;
use wireterms_model::{Diagnostic, Outcome, Plane};

use self::code_samples::SampleLanguage;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Options {
    pub version: Version,
    pub format: Syntax,
    /// The languages whose samples go into each operation.
    code_samples: Vec<SampleLanguage>,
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
    api: &Api,
    options: &super::Options,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<(&'static str, String)> {
    let mut root = Cow::Borrowed(plane.root());
    for language in &options.openapi.code_samples {
        code_samples::add(root.to_mut(), api, language, options);
    }
    if options.openapi.version == Version::Earlier {
        root = Cow::Owned(downgrade::to_3_0(&root, warnings)?);
    }
    Ok(match options.openapi.format {
        Syntax::Json => ("json", root.to_pretty_string()),
        Syntax::Yaml => ("yaml", yaml::print(&root)),
    })
}
