//! What each language's folder offers.

use wireterms_model::api::Api;
use wireterms_model::{Diagnostic, Outcome, threads};

use crate::output::Files;
use crate::overrides::Overrides;
use crate::render::Renderer;

/// What the table of languages knows about one. Its folder declares this as `ABOUT`.
#[derive(Debug)]
pub struct About {
    /// As people write it, such as `TypeScript`.
    pub name: &'static str,
    /// Its word for a package, such as `crate`.
    pub unit: &'static str,
    /// The fields of its `Options`.
    pub keys: &'static [&'static str],
}

/// A language's `Options` implement it.
pub trait BackEnd {
    /// One plane's package.
    fn generate(
        &self,
        api: &Api,
        overrides: &Overrides,
        warnings: &mut Vec<Diagnostic>,
    ) -> Outcome<Files>;

    /// The program that spells each of `Sdk::samples`.
    fn samples(&self, api: &Api) -> Vec<Option<String>>;

    /// What each model is called, which can depend on all the others.
    fn model_names(&self, api: &Api) -> Vec<String>;
}

/// Makes some of a package's files.
type Part<'p, Context> =
    &'p (dyn Fn(&Context, &Renderer, &mut Vec<Diagnostic>) -> Outcome<Files> + Sync);

/// Makes the parts side by side.
pub fn assemble<Context: Sync>(
    context: &Context,
    renderer: &Renderer,
    parts: &[Part<Context>],
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Files> {
    let made =
        threads::try_each(parts, warnings, |part, warnings| part(context, renderer, warnings))?;
    Ok(made.into_iter().flatten().collect())
}

/// Adds a line to the index of a runtime's modules, unless it is there. A user's own copy of the
/// index may be older than a module that generated code now needs.
pub fn require_line(index: &mut String, line: &str) {
    if !index.lines().any(|other| other == line) {
        index.push_str(&format!("\n{line}\n"));
    }
}
