//! A plane's reference site, with `llms.txt` and a Markdown page for each group.
//!
//! Pages are whole without scripts. The search index and the schemas that can be expanded in place
//! are scripts of their own, loaded on first use, because a page at a file URL cannot fetch.

mod curl;
mod markdown;
pub mod notation;
mod views;

use std::collections::BTreeMap;

use minijinja::AutoEscape;
use serde_json::json;
use wireterms_model::Outcome;
use wireterms_model::api::Api;
use wireterms_model::mark::BANNER;

use self::views::{Definition, Group, Samples, Site};
use super::{LANGUAGES, Options};
use crate::output::Files;
use crate::overrides::Overrides;
use crate::render::Renderer;

pub fn generate(api: &Api, options: &Options, overrides: &Overrides) -> Outcome<Files> {
    let mut renderer = Renderer::new("docs", overrides)?;
    let environment = &mut renderer.environment;
    environment.set_auto_escape_callback(|path| {
        if path.ends_with(".html.j2") { AutoEscape::Html } else { AutoEscape::None }
    });
    environment.add_filter("html", |text: &str| {
        minijinja::Value::from_safe_string(markdown::to_html(text))
    });
    environment.add_filter("inert", markdown::without_html);
    let site = Site::new(api);
    environment.add_global("site", minijinja::Value::from(minijinja::value::Serde(&site)));

    let samples = samples(api, options);
    let mut files = Files::new();
    let (mut first, mut index) = (0, Vec::new());
    for (group, entry) in api.groups.iter().zip(&site.groups) {
        let view = Group::new(api, group, entry, &samples, first);
        first += group.operations.len();
        index.extend(view.endpoints.iter().map(|each| {
            json!([
                each.title,
                format!("{} {}", each.method, each.path),
                format!("{}.html#{}", entry.file, each.anchor),
                each.id
            ])
        }));
        files.insert(format!("{}.html", entry.file), renderer.render("group.html", &view)?);
        files.insert(format!("{}.md", entry.file), renderer.render("group.md", &view)?);
    }

    let mut by_page: BTreeMap<_, Vec<_>> = BTreeMap::new();
    api.models.iter().for_each(|model| {
        by_page.entry(notation::page_of(&model.name)).or_default().push(Definition::new(api, model))
    });
    for (page, mut types) in by_page {
        types.sort_by_key(|definition| definition.name);
        index.extend(
            types
                .iter()
                .map(|each| json!([each.name, "schema", format!("{page}.html#{}", each.name), ""])),
        );
        let bodies = types.iter().map(|each| {
            Ok((each.name, renderer.render("definition.html", &json!({ "type": each }))?))
        });
        let bodies: BTreeMap<_, _> = bodies.collect::<Outcome<_>>()?;
        files.insert(
            format!("{page}.js"),
            script("Object.assign(globalThis.schemas, ", &json!(bodies), ")"),
        );
        files.insert(
            format!("{page}.html"),
            renderer.render("schemas.html", &json!({ "page": page, "bodies": bodies }))?,
        );
    }
    files.insert("search.js".to_owned(), script("globalThis.searchIndex = ", &index.into(), ""));
    for name in ["index.html", "llms.txt"] {
        files.insert(name.to_owned(), renderer.render(name, &json!({}))?);
    }
    files.extend(renderer.runtime().map(|(name, text)| (name, format!("/* {BANNER} */\n{text}"))));
    Ok(files)
}

/// curl's samples, then each language's.
fn samples(api: &Api, options: &Options) -> Vec<Samples> {
    let commands = curl::commands(api).into_iter().map(Some);
    let mut all = vec![Samples { id: "curl", name: "curl", programs: commands.collect() }];
    for language in LANGUAGES {
        let programs = language.back_end(options).samples(api);
        all.push(Samples { id: language.id, name: language.about.name, programs });
    }
    all
}

fn script(before: &str, data: &serde_json::Value, after: &str) -> String {
    format!("/* {BANNER} */\n{before}{data}{after};\n")
}
