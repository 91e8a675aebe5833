//! The Rust SDK. Each module builds the view that one template prints.

mod errors;
mod group;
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
use wireterms_model::Diagnostic;
use wireterms_model::api::{Api, ModelKind};

use self::names::Names;
pub use self::names::{model_name, raw, word};
pub use self::options::Options;
use super::sdk::Sdk;
use super::sdk::graph::{Cycles, by_home};
use crate::failure::Outcome;
use crate::output::{BANNER, Files};
use crate::overrides::Overrides;
use crate::render::Renderer;

/// What every part of one crate is made from.
struct Context<'a, 'd> {
    sdk: Sdk<'a, 'd>,
    names: Names,
    by_value: Cycles,
    aliases: Cycles,
    /// For each model, whether a caller can send it.
    is_sent: Vec<bool>,
}

impl<'a, 'd> Context<'a, 'd> {
    fn new(api: &'a Api<'d>, options: &Options) -> Self {
        let sdk = Sdk::new(api);
        let by_value = Cycles::by_value(api, |kind| match kind {
            ModelKind::Object(record) => record.fields.iter().map(|field| &field.ty).collect(),
            _ => kind.types(),
        });
        let is_sent = api.reached_from(api.operations().flat_map(|each| each.input_types()));
        Self {
            names: Names::new(&sdk, options),
            sdk,
            by_value,
            aliases: Cycles::of_aliases(api),
            is_sent,
        }
    }
}

/// A program for each operation.
pub fn samples(api: &Api, options: &Options) -> Vec<Option<String>> {
    let context = Context::new(api, options);
    super::sdk::index::all_samples(api, |group, position| {
        sample::program(&context, group, position)
    })
}

pub fn generate(
    api: &Api,
    options: &Options,
    overrides: &Overrides,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Files> {
    let mut renderer = Renderer::new("rust", overrides)?;
    renderer.environment.add_filter("comment", |text: &str, start: Option<&str>| {
        syntax::comment(text, start.unwrap_or("///"))
    });
    let context = Context::new(api, options);

    let mut files = Files::new();
    for (name, text) in renderer.runtime() {
        files.insert(format!("src/runtime/{name}"), format!("// {BANNER}\n\n{text}"));
    }
    let stems = context.names.groups.iter().map(|group| format!("{}_models", group.stem));
    let mut modules = Vec::new();
    for (name, ids) in std::iter::once("shared".to_owned()).chain(stems).zip(by_home(api)) {
        if !ids.is_empty() {
            files.insert(
                format!("src/models/{name}.rs"),
                renderer.render("models.rs", &models::file(&context, &ids, warnings))?,
            );
            modules.push(name);
        }
    }
    files.insert(
        "src/models/mod.rs".to_owned(),
        renderer.render("models-index.rs", &json!({ "files": modules }))?,
    );
    let groups: Vec<_> =
        (0..api.groups.len()).map(|index| group::Group::new(&context, index, warnings)).collect();
    for group in &groups {
        files.insert(format!("src/{}.rs", group.file), renderer.render("group.rs", group)?);
    }
    if let Some(file) = models::webhooks(&context) {
        files.insert("src/webhooks.rs".to_owned(), renderer.render("webhooks.rs", &file)?);
    }
    let package = package::Package::new(&context, options, &groups);
    for (path, template) in [
        ("src/lib.rs", "lib.rs"),
        ("src/client.rs", "client.rs"),
        ("Cargo.toml", "Cargo.toml"),
        ("rustfmt.toml", "rustfmt.toml"),
        ("README.md", "README.md"),
        (".gitignore", "gitignore"),
    ] {
        files.insert(path.to_owned(), renderer.render(template, &package)?);
    }
    Ok(files)
}
