//! The TypeScript SDK. Each module builds the view that one template prints.

mod errors;
mod group;
mod method;
mod models;
mod names;
mod options;
mod package;
mod plane;
mod sample;
mod shapes;
mod spec;
mod syntax;
mod types;
mod validators;
mod webhooks;

use serde::Serialize;
use serde_json::json;
use wireterms_model::api::{Api, ErrorCase};
use wireterms_model::mark::BANNER;
use wireterms_model::{Diagnostic, Outcome, threads};

use self::names::Names;
pub use self::options::{ABOUT, Options};
use super::sdk::back_end::assemble;
use super::sdk::options::{version, with_user_agent};
use super::sdk::plane::Credential;
use super::sdk::{BackEnd, Sdk};
use crate::output::Files;
use crate::overrides::Overrides;
use crate::render::Renderer;

/// What every part of one package is made from.
struct Context<'a, 'd> {
    sdk: Sdk<'a, 'd>,
    options: &'a Options,
    names: Names,
    credentials: Vec<Credential>,
    /// What is added to the type of the client's options, so that the compiler demands an address.
    demands: String,
    /// The declared errors that have a `_tag` in their bodies.
    tagged_errors: Vec<&'a ErrorCase<'d>>,
    /// For each model, whether a caller ever has to write one.
    is_sent: Vec<bool>,
}

impl<'a, 'd> Context<'a, 'd> {
    fn new(sdk: Sdk<'a, 'd>, options: &'a Options) -> Self {
        let api = sdk.api;
        let errors = api.operations().flat_map(|operation| &operation.errors);
        Self {
            options,
            names: Names::new(&sdk, options),
            credentials: sdk.credential_settings(str::to_owned),
            demands: plane::demands(api),
            tagged_errors: errors.filter(|case| case.is_tagged).collect(),
            is_sent: api.reached_from(api.operations().flat_map(|each| each.input_types())),
            sdk,
        }
    }

    /// ` = {}`, unless the caller has to say where the server is.
    fn options_default(&self) -> &'static str {
        if self.demands.is_empty() { " = {}" } else { "" }
    }
}

/// A member of an interface or of an object literal.
#[derive(Serialize)]
struct Member {
    key: String,
    #[serde(rename = "type")]
    ty: String,
    doc: String,
}

impl BackEnd for Options {
    fn generate(
        &self,
        sdk: Sdk,
        overrides: &Overrides,
        warnings: &mut Vec<Diagnostic>,
    ) -> Outcome<Files> {
        let context = Context::new(sdk, self);
        let mut renderer = Renderer::new("typescript", overrides)?;
        renderer.environment.add_filter("jsdoc", |text: &str, indent: Option<usize>| {
            syntax::jsdoc(text, indent.unwrap_or(0))
        });
        assemble(&context, &renderer, &[&schema_files, &model_files, &client_files], warnings)
    }

    fn samples(&self, sdk: Sdk) -> Vec<Option<String>> {
        let context = Context::new(sdk, self);
        context.sdk.samples().map(|each| Some(sample::program(&context, &each?))).collect()
    }

    fn model_names(&self, api: &Api) -> Vec<String> {
        api.models.iter().map(|model| model.name.clone()).collect()
    }
}

fn schema_files(
    context: &Context,
    renderer: &Renderer,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Files> {
    let validators::Files { index, checks, warnings: found } = validators::files(context);
    warnings.extend(found);
    let (checks, index) = threads::both(
        || renderer.render_into(Vec::with_capacity(checks.size()), "checks.ts", &checks),
        || renderer.render("schemas.ts", &index),
    );
    Ok(Files::from([
        ("src/schemas/index.ts".to_owned(), index?),
        ("src/schemas/checks.ts".to_owned(), checks?),
    ]))
}

fn model_files(
    context: &Context,
    renderer: &Renderer,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Files> {
    let homes = models::layout(context);
    let mut files = threads::try_each(&homes, warnings, |(name, ids), _| {
        Ok((
            format!("src/models/{name}.ts"),
            renderer.render("models.ts", &models::file(context, ids))?,
        ))
    })?;
    let index = json!({ "files": homes.iter().map(|(name, _)| name).collect::<Vec<_>>() });
    files.push(("src/models/index.ts".to_owned(), renderer.render("models-index.ts", &index)?));
    files.push(("src/shapes.ts".to_owned(), renderer.render("shapes.ts", &shapes::file(context))?));
    Ok(Files::from_iter(files))
}

fn client_files(
    context: &Context,
    renderer: &Renderer,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Files> {
    let made = threads::try_each(0..context.names.groups.len(), warnings, |index, _| {
        let group = group::Group::new(context, index);
        Ok(((format!("src/groups/{}.ts", group.file), renderer.render("group.ts", &group)?), group))
    })?;
    let (mut files, groups): (Files, Vec<_>) = made.into_iter().unzip();
    let version = version(context.options.version.as_ref(), context.sdk.api);
    for (name, text) in renderer.runtime() {
        let text = with_user_agent(&text, &context.names.package, &version, ABOUT.name);
        files.insert(format!("src/runtime/{name}"), format!("// {BANNER}\n\n{text}"));
    }
    files.insert("src/plane.ts".to_owned(), renderer.render("plane.ts", &plane::file(context))?);
    if let Some(file) = webhooks::file(context) {
        files.insert("src/webhooks.ts".to_owned(), renderer.render("webhooks.ts", &file)?);
    }
    let of_package = [
        ("src/client.ts", "client.ts"),
        ("src/endpoints.ts", "endpoints.ts"),
        ("src/index.ts", "index.ts"),
        ("package.json", "package.json"),
        ("tsconfig.json", "tsconfig.json"),
        ("tsconfig.require.json", "tsconfig.require.json"),
        ("README.md", "README.md"),
        (".gitignore", "gitignore"),
    ];
    files.extend(renderer.render_all(&of_package, &package::Package::new(context, &groups))?);
    Ok(files)
}
