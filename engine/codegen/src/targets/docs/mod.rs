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
use serde::Serialize;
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
    let site = Site::new(api);
    let mut pages = Pages {
        api,
        renderer: renderer(&site, overrides)?,
        files: Files::new(),
        search_index: Vec::new(),
    };
    pages.add_groups(&site, &samples(api, options))?;
    pages.add_schemas()?;
    pages.finish()
}

fn renderer(site: &Site, overrides: &Overrides) -> Outcome<Renderer> {
    let mut renderer = Renderer::new("docs", overrides)?;
    let environment = &mut renderer.environment;
    environment.set_auto_escape_callback(|path| {
        if path.ends_with(".html.j2") { AutoEscape::Html } else { AutoEscape::None }
    });
    environment.add_filter("html", |text: &str| {
        minijinja::Value::from_safe_string(markdown::to_html(text))
    });
    environment.add_filter("inert", markdown::without_html);
    environment.add_global("site", minijinja::Value::from(minijinja::value::Serde(site)));
    Ok(renderer)
}

/// A site as it is being written.
struct Pages<'a, 'd> {
    api: &'a Api<'d>,
    renderer: Renderer,
    files: Files,
    /// Each entry is a title, a detail, a link and other words to match. They are lists, to keep the file small.
    search_index: Vec<serde_json::Value>,
}

impl Pages<'_, '_> {
    fn add_groups(&mut self, site: &Site, samples: &[Samples]) -> Outcome<()> {
        let mut first_operation = 0;
        for (group, entry) in self.api.groups.iter().zip(&site.groups) {
            let view = Group::new(self.api, group, entry, samples, first_operation);
            first_operation += group.operations.len();
            for endpoint in &view.endpoints {
                let route = format!("{} {}", endpoint.method, endpoint.path);
                let link = format!("{}.html#{}", entry.file, endpoint.anchor);
                self.search_index.push(json!([endpoint.title, route, link, endpoint.id]));
            }
            self.add(format!("{}.html", entry.file), "group.html", &view)?;
            self.add(format!("{}.md", entry.file), "group.md", &view)?;
        }
        Ok(())
    }

    fn add_schemas(&mut self) -> Outcome<()> {
        let mut by_page: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for model in &self.api.models {
            by_page.entry(notation::page_of(&model.name)).or_default().push(model);
        }
        for (page, mut models) in by_page {
            models.sort_by_key(|model| &model.name);
            let mut bodies = BTreeMap::new();
            for model in models {
                let name = &model.name;
                self.search_index.push(json!([name, "schema", format!("{page}.html#{name}"), ""]));
                let view = json!({ "type": Definition::new(self.api, model) });
                bodies.insert(name, self.renderer.render_part("definition.html", &view)?);
            }
            let expansions = format!("Object.assign(globalThis.schemas, {})", json!(bodies));
            self.files.insert(format!("{page}.js"), script(&expansions));
            self.add(
                format!("{page}.html"),
                "schemas.html",
                &json!({ "page": page, "bodies": bodies }),
            )?;
        }
        Ok(())
    }

    fn finish(mut self) -> Outcome<Files> {
        for name in ["index.html", "llms.txt"] {
            self.add(name.to_owned(), name, &json!({}))?;
        }
        let search =
            format!("globalThis.searchIndex = {}", serde_json::Value::from(self.search_index));
        self.files.insert("search.js".to_owned(), script(&search));
        for (name, text) in self.renderer.runtime() {
            self.files.insert(name, format!("/* {BANNER} */\n{text}"));
        }
        Ok(self.files)
    }

    fn add(&mut self, path: String, template: &str, view: &impl Serialize) -> Outcome<()> {
        self.files.insert(path, self.renderer.render(template, view)?);
        Ok(())
    }
}

/// curl's samples, then each language's.
fn samples(api: &Api, options: &Options) -> Vec<Samples> {
    let commands = curl::commands(api).into_iter().map(Some);
    let mut all = vec![Samples { id: "curl", name: "curl", programs: commands.collect() }];
    for language in LANGUAGES {
        let programs = options.samples(language, api);
        all.push(Samples { id: language.id, name: language.about.name, programs });
    }
    all
}

fn script(statement: &str) -> String {
    format!("/* {BANNER} */\n{statement};\n")
}
