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
mod webhooks;

use serde_json::json;
use wireterms_model::api::{Api, ModelKind};
use wireterms_model::mark::BANNER;
use wireterms_model::{Diagnostic, Outcome, threads};

use self::names::Names;
pub use self::names::{raw, word};
pub use self::options::{ABOUT, Options};
use super::sdk::back_end::{assemble, declare_modules};
use super::sdk::graph::Cycles;
use super::sdk::homes::by_home;
use super::sdk::{BackEnd, Sdk};
use crate::output::Files;
use crate::overrides::Overrides;
use crate::render::Renderer;

/// What every part of one crate is made from.
struct Context<'a, 'd> {
    sdk: Sdk<'a, 'd>,
    options: &'a Options,
    names: Names,
    by_value: Cycles,
    aliases: Cycles,
    /// For each model, whether a caller can send it.
    is_sent: Vec<bool>,
}

impl<'a, 'd> Context<'a, 'd> {
    fn new(sdk: Sdk<'a, 'd>, options: &'a Options) -> Self {
        let api = sdk.api;
        let by_value = Cycles::by_value(api, |kind| match kind {
            ModelKind::Object(record) => record.fields.iter().map(|field| &field.ty).collect(),
            _ => kind.types(),
        });
        let is_sent = api.reached_from(api.operations().flat_map(|each| each.input_types()));
        Self {
            names: Names::new(&sdk, options),
            sdk,
            options,
            by_value,
            aliases: Cycles::of_aliases(api),
            is_sent,
        }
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
        let mut renderer = Renderer::new("rust", overrides)?;
        renderer.environment.add_filter("comment", |text: &str, start: Option<&str>| {
            syntax::comment(text, start.unwrap_or("///"))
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
    let stems = context.names.groups.iter().map(|group| format!("{}_models", group.stem));
    let names = std::iter::once("shared".to_owned()).chain(stems);
    let homes: Vec<_> =
        names.zip(by_home(context.sdk.api)).filter(|(_, ids)| !ids.is_empty()).collect();
    let mut files = threads::try_each(&homes, warnings, |(name, ids), warnings| {
        let view = models::file(context, ids, warnings);
        Ok((format!("src/models/{name}.rs"), renderer.render("models.rs", &view)?))
    })?;
    let index = json!({ "files": homes.iter().map(|(name, _)| name).collect::<Vec<_>>() });
    files.push(("src/models/mod.rs".to_owned(), renderer.render("models-index.rs", &index)?));
    Ok(Files::from_iter(files))
}

fn client_files(
    context: &Context,
    renderer: &Renderer,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Files> {
    let made = threads::try_each(0..context.names.groups.len(), warnings, |index, warnings| {
        let group = group::Group::new(context, index, warnings);
        Ok(((format!("src/{}.rs", group.file), renderer.render("group.rs", &group)?), group))
    })?;
    let (mut files, groups): (Files, Vec<_>) = made.into_iter().unzip();
    for (name, mut text) in renderer.runtime() {
        if name == "mod.rs" {
            let is_declaration =
                |line: &str| line.trim_start_matches("pub(crate) ").starts_with("mod ");
            declare_modules(&mut text, "rust/runtime/mod.rs", is_declaration);
        }
        files.insert(format!("src/runtime/{name}"), format!("// {BANNER}\n\n{text}"));
    }
    if let Some(file) = webhooks::file(context) {
        files.insert("src/webhooks.rs".to_owned(), renderer.render("webhooks.rs", &file)?);
    }
    let of_package = [
        ("src/lib.rs", "lib.rs"),
        ("src/client.rs", "client.rs"),
        ("Cargo.toml", "Cargo.toml"),
        ("rustfmt.toml", "rustfmt.toml"),
        ("README.md", "README.md"),
        (".gitignore", "gitignore"),
    ];
    files.extend(renderer.render_all(&of_package, &package::Package::new(context, &groups))?);
    if let Some(manifest) = files.get_mut("Cargo.toml") {
        require_dependency(manifest, "encoding_rs", "0.8");
    }
    Ok(files)
}

/// A user's own copy of the manifest may be older than a dependency of the runtime.
fn require_dependency(manifest: &mut String, name: &str, version: &str) {
    if !manifest.contains(name) {
        manifest.push_str(&format!("\n[dependencies.{name}]\nversion = \"{version}\"\n"));
    }
}
