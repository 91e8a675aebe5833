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

use serde_json::json;
use wireterms_model::api::Api;

use self::names::Names;
pub use self::names::model_name;
pub use self::options::Options;
use super::sdk::Sdk;
use crate::failure::Outcome;
use crate::output::{BANNER, Files};
use crate::overrides::Overrides;
use crate::render::Renderer;

/// What every part of one package is made from.
struct Context<'a, 'd> {
    sdk: Sdk<'a, 'd>,
    names: Names,
}

impl<'a, 'd> Context<'a, 'd> {
    fn new(api: &'a Api<'d>, options: &Options) -> Self {
        let sdk = Sdk::new(api);
        Self { names: Names::new(&sdk, options), sdk }
    }
}

/// A program for each operation.
pub fn samples(api: &Api, options: &Options) -> Vec<Option<String>> {
    let context = Context::new(api, options);
    super::sdk::index::all_samples(api, |group, position| {
        sample::program(&context, group, position)
    })
}

pub fn generate(api: &Api, options: &Options, overrides: &Overrides) -> Outcome<Files> {
    let mut renderer = Renderer::new("python", overrides)?;
    renderer.environment.add_filter("docstring", |text: &str, indent: Option<usize>| {
        syntax::docstring(text, indent.unwrap_or(0))
    });
    let context = Context::new(api, options);
    let mut sources = Files::new();
    for (name, text) in renderer.runtime() {
        sources.insert(format!("_runtime/{name}"), format!("# {BANNER}\n{text}"));
    }
    let modules = models::modules(&context);
    for module in &modules {
        sources.insert(format!("models/{}.py", module.name), renderer.render("models.py", module)?);
    }
    let index = models::index(&modules);
    sources.insert("models/__init__.py".to_owned(), renderer.render("models-init.py", &index)?);
    sources.insert("models/__init__.pyi".to_owned(), renderer.render("models-init.pyi", &index)?);
    let groups: Vec<_> =
        (0..api.groups.len()).map(|index| group::Group::new(&context, index)).collect();
    for group in &groups {
        sources.insert(format!("groups/{}.py", group.file), renderer.render("group.py", group)?);
    }
    sources.insert("groups/__init__.py".to_owned(), renderer.render("groups-init.py", &json!({}))?);
    sources.insert("errors.py".to_owned(), renderer.render("errors.py", &errors::file(&context))?);
    sources.insert("_plane.py".to_owned(), renderer.render("plane.py", &spec::plane(&context))?);
    if let Some(file) = package::webhooks(&context) {
        sources.insert("webhooks.py".to_owned(), renderer.render("webhooks.py", &file)?);
    }

    let package = package::Package::new(&context, options, &groups);
    for (path, template) in
        [("__init__.py", "init.py"), ("_client.py", "client.py"), ("py.typed", "py.typed")]
    {
        sources.insert(path.to_owned(), renderer.render(template, &package)?);
    }
    let in_package = |(path, text)| (format!("src/{}/{path}", context.names.module), text);
    let mut files: Files = sources.into_iter().map(in_package).collect();
    for (path, template) in [
        ("pyproject.toml", "pyproject.toml"),
        ("README.md", "README.md"),
        (".gitignore", "gitignore"),
    ] {
        files.insert(path.to_owned(), renderer.render(template, &package)?);
    }
    Ok(files)
}
