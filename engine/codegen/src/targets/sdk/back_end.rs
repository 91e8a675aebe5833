//! What each language's folder offers.

use wireterms_model::api::Api;
use wireterms_model::{Diagnostic, Outcome, threads};

use super::Sdk;
use super::helpers::Helpers;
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
    /// None where every file in the folder is part of the package anyway.
    pub helpers: Option<Helpers>,
}

/// A language's `Options` implement it.
pub trait BackEnd {
    /// One plane's package.
    fn generate(
        &self,
        sdk: Sdk,
        overrides: &Overrides,
        warnings: &mut Vec<Diagnostic>,
    ) -> Outcome<Files>;

    /// The program that spells each of `Sdk::samples`.
    fn samples(&self, sdk: Sdk) -> Vec<Option<String>>;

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

/// Adds each line of the built-in index at `path` that declares a module and that `index` lacks. A user's
/// own copy of a runtime's index may be older than a module that generated code needs.
pub fn declare_modules(index: &mut String, path: &str, is_declaration: impl Fn(&str) -> bool) {
    let built_in = wireterms_templates::template(path).unwrap_or_default();
    for line in built_in.lines().filter(|line| is_declaration(line)) {
        if !index.lines().any(|other| other.ends_with(line)) {
            index.push_str(&format!("\n{line}\n"));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_older_index_gains_only_the_modules_that_it_lacks() {
        let mut index = "pub mod auth;\n".to_owned();
        declare_modules(&mut index, "rust/runtime/mod.rs", |line| line.starts_with("mod "));
        assert_eq!(index.matches("mod auth;").count(), 1);
        assert_eq!(index.matches("mod retry;").count(), 1);
    }
}
