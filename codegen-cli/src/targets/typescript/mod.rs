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
use wireterms_model::Diagnostic;
use wireterms_model::api::Api;

use self::names::Names;
pub use self::options::Options;
use self::plane::Plane;
use crate::failure::Outcome;
use crate::output::{BANNER, Files};
use crate::overrides::Overrides;
use crate::render::Renderer;

/// What every part of one package is made from.
struct Context<'a, 'd> {
    api: &'a Api<'d>,
    options: &'a Options,
}

/// A member of an interface or of an object literal.
#[derive(Serialize)]
struct Member {
    key: String,
    #[serde(rename = "type")]
    ty: String,
    doc: String,
}

/// A program for each operation.
pub fn samples(api: &Api, options: &Options) -> Vec<Option<String>> {
    let context = &Context { api, options };
    let (mut names, plane) = (Names::new(api, options), Plane::new(context));
    let groups: Vec<_> = api
        .groups
        .iter()
        .map(|group| group::Group::new(context, &plane, group, &mut names))
        .collect();
    let package = super::sdk::options::package_name(
        options.package.as_ref().map(|name| name.0.as_str()),
        api,
    );
    super::sdk::index::all_samples(api, |group, position| {
        let sample = sample::Sample::new(context, &plane, &groups, &names.client, group, position)?;
        Some(sample.program(&package, &names.client))
    })
}

pub fn generate(
    api: &Api,
    options: &Options,
    overrides: &Overrides,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Files> {
    let mut renderer = Renderer::new("typescript", overrides)?;
    renderer.environment.add_filter("jsdoc", |text: &str, indent: Option<usize>| {
        syntax::jsdoc(text, indent.unwrap_or(0))
    });
    let context = Context { api, options };
    let (client, schemas) = crate::threads::both(
        || client_files(&context, &renderer),
        || schema_files(&context, &renderer),
    )?;
    let (mut files, (schemas, found)) = (client?, schemas?);
    files.extend(schemas);
    warnings.extend(found);
    Ok(files)
}

fn schema_files(context: &Context, renderer: &Renderer) -> Outcome<(Files, Vec<Diagnostic>)> {
    let view = validators::files(context);
    let files = Files::from([
        ("src/schemas/index.ts".to_owned(), renderer.render("schemas.ts", &view.index)?),
        ("src/schemas/checks.ts".to_owned(), renderer.render("checks.ts", &view.checks)?),
    ]);
    Ok((files, view.warnings))
}

fn client_files(context: &Context, renderer: &Renderer) -> Outcome<Files> {
    let Context { api, options } = *context;
    let mut names = Names::new(api, options);
    let plane = Plane::new(context);
    let groups: Vec<_> = api
        .groups
        .iter()
        .map(|group| group::Group::new(context, &plane, group, &mut names))
        .collect();

    let mut files = Files::new();
    for (name, text) in renderer.runtime() {
        files.insert(format!("src/runtime/{name}"), format!("// {BANNER}\n\n{text}"));
    }
    for group in &groups {
        files.insert(format!("src/groups/{}.ts", group.file), renderer.render("group.ts", group)?);
    }
    let model_files = models::files(context, &groups);
    for file in &model_files {
        files.insert(format!("src/models/{}.ts", file.name), renderer.render("models.ts", file)?);
    }
    let index = json!({ "files": model_files.iter().map(|file| &file.name).collect::<Vec<_>>() });
    files.insert("src/models/index.ts".to_owned(), renderer.render("models-index.ts", &index)?);
    files.insert("src/shapes.ts".to_owned(), renderer.render("shapes.ts", &shapes::file(context))?);
    files.insert("src/plane.ts".to_owned(), renderer.render("plane.ts", &plane.view)?);

    if let Some(file) = webhooks::file(context, &mut names) {
        files.insert("src/webhooks.ts".to_owned(), renderer.render("webhooks.ts", &file)?);
    }

    let package = package::Package::new(context, &plane, &groups, &names);
    for (path, template) in [
        ("src/client.ts", "client.ts"),
        ("src/endpoints.ts", "endpoints.ts"),
        ("src/index.ts", "index.ts"),
        ("package.json", "package.json"),
        ("tsconfig.json", "tsconfig.json"),
        ("README.md", "README.md"),
        (".gitignore", "gitignore"),
    ] {
        files.insert(path.to_owned(), renderer.render(template, &package)?);
    }
    Ok(files)
}
