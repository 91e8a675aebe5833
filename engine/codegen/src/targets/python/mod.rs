//! The Python SDK. Each module builds the view that one template prints.

mod arguments;
mod errors;
mod group;
mod imports;
mod layout;
mod method;
mod models;
mod names;
mod options;
mod package;
mod sample;
mod spec;
mod syntax;
mod types;
mod webhooks;

use serde_json::json;
use wireterms_model::api::Api;
use wireterms_model::mark::BANNER;
use wireterms_model::{Diagnostic, Outcome, threads};

use self::names::Names;
pub use self::options::{ABOUT, Options};
use super::sdk::back_end::{assemble, declare_modules};
use super::sdk::options::{version, with_user_agent};
use super::sdk::{BackEnd, Sdk};
use crate::output::Files;
use crate::overrides::Overrides;
use crate::render::Renderer;

/// What every part of one package is made from.
struct Context<'a, 'd> {
    sdk: Sdk<'a, 'd>,
    options: &'a Options,
    names: Names,
}

impl<'a, 'd> Context<'a, 'd> {
    fn new(sdk: Sdk<'a, 'd>, options: &'a Options) -> Self {
        Self { names: Names::new(&sdk, options), sdk, options }
    }

    /// Where a file of the importable package goes.
    fn source(&self, path: &str) -> String {
        format!("src/{}/{path}", self.names.module)
    }
}

impl BackEnd for Options {
    fn generate(
        &self,
        sdk: Sdk,
        overrides: &Overrides,
        warnings: &mut Vec<Diagnostic>,
    ) -> Outcome<Files> {
        let context = Context::new(sdk, self);
        let mut renderer = Renderer::new("python", overrides)?;
        renderer.environment.add_filter("docstring", |text: &str, indent: Option<usize>| {
            syntax::docstring(text, indent.unwrap_or(0))
        });
        assemble(&context, &renderer, &[&model_files, &client_files], warnings)
    }

    fn samples(&self, sdk: Sdk) -> Vec<Option<String>> {
        let context = Context::new(sdk, self);
        context.sdk.samples().map(|each| Some(sample::program(&context, &each?))).collect()
    }

    fn model_names(&self, api: &Api) -> Vec<String> {
        Names::new(&Sdk::new(api), self).models
    }
}

fn model_files(
    context: &Context,
    renderer: &Renderer,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Files> {
    let layout = layout::layout(context.sdk.api);
    let made = threads::try_each(0..layout.modules.len(), warnings, |position, _| {
        let module = models::module(context, &layout, position);
        let path = context.source(&format!("models/{}.py", module.name));
        Ok(((path, renderer.render("models.py", &module)?), models::Exports::of(module)))
    })?;
    let (mut files, mut modules): (Files, Vec<_>) = made.into_iter().unzip();
    modules.sort_by_cached_key(|module| imports::module_order(&module.name));
    let of_index = [
        (context.source("models/__init__.py"), "models-init.py"),
        (context.source("models/__init__.pyi"), "models-init.pyi"),
    ];
    files.extend(renderer.render_all(&of_index, &json!({ "modules": modules }))?);
    Ok(files)
}

fn client_files(
    context: &Context,
    renderer: &Renderer,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Files> {
    let made = threads::try_each(0..context.names.groups.len(), warnings, |index, _| {
        let group = group::Group::new(context, index);
        let path = context.source(&format!("groups/{}.py", group.file));
        Ok(((path, renderer.render("group.py", &group)?), group))
    })?;
    let (mut files, groups): (Files, Vec<_>) = made.into_iter().unzip();
    let version =
        options::pypi_version(&version(context.options.version.as_ref(), context.sdk.api));
    for (name, text) in renderer.runtime() {
        let mut text = with_user_agent(&text, &context.names.package, &version, ABOUT.name);
        if name == "__init__.py" {
            let is_declaration = |line: &str| line.starts_with("from . import ");
            declare_modules(&mut text, "python/runtime/__init__.py", is_declaration);
        }
        files.insert(context.source(&format!("_runtime/{name}")), format!("# {BANNER}\n{text}"));
    }
    files
        .insert(context.source("errors.py"), renderer.render("errors.py", &errors::file(context))?);
    files.insert(context.source("_plane.py"), renderer.render("plane.py", &spec::plane(context))?);
    if let Some(file) = webhooks::file(context) {
        files.insert(context.source("webhooks.py"), renderer.render("webhooks.py", &file)?);
    }
    let of_package = [
        (context.source("__init__.py"), "init.py"),
        (context.source("_client.py"), "client.py"),
        (context.source("groups/__init__.py"), "groups-init.py"),
        (context.source("py.typed"), "py.typed"),
        ("pyproject.toml".to_owned(), "pyproject.toml"),
        ("README.md".to_owned(), "README.md"),
        (".gitignore".to_owned(), "gitignore"),
    ];
    files.extend(renderer.render_all(&of_package, &package::Package::new(context, &groups))?);
    Ok(files)
}
