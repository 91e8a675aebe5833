//! The planes, and `define_contract!`.

mod auth;

use indexmap::IndexMap;
use wireterms_codegen::output::Files;
use wireterms_codegen::targets::rust::{raw, word};
use wireterms_codegen::targets::sdk::text::enclosed;
use wireterms_model::api::Api;
use wireterms_model::names::{is_version, lettered, pascal, snake};
use wireterms_model::references::resolved;
use wireterms_model::{Json, Object};

use super::PlaneBy;
use super::code::{Tree, block, docs, imported, string};
use super::endpoints::{Endpoints, merged_parameters};
use super::files::module_name;
use super::items::Home;
use super::overlay::Overlay;
use super::schemas::{Slot, Types};

struct Plane<'d> {
    openapi: Tree,
    overlay: Overlay<'d>,
}

pub struct Planes<'d> {
    root: &'d Object,
    rule: Option<PlaneBy>,
    all: IndexMap<String, Plane<'d>>,
}

impl<'d> Planes<'d> {
    pub fn new(root: &'d Object, rule: Option<PlaneBy>) -> Self {
        Self { root, rule, all: IndexMap::new() }
    }

    /// The name of an operation's plane, as Rust spells it.
    pub fn of(&self, path: &str, item: &Json, operation: &Json) -> String {
        let assigned = match self.rule {
            Some(PlaneBy::Tag) => operation.at("tags").items().first().and_then(Json::as_str),
            Some(PlaneBy::Path) => path.split('/').find(|word| {
                !word.is_empty() && !word.contains('{') && !is_version(word) && *word != "api"
            }),
            None => None,
        };
        let given = [operation.at("x-plane"), item.at("x-plane"), self.root.at("x-plane")]
            .into_iter()
            .find_map(Json::as_str);
        raw(match (assigned.filter(|name| !snake(name).is_empty()), given) {
            (None, Some(name)) if can_be_identifier(name) => name.to_owned(),
            (Some(name), _) | (None, Some(name)) => module_name(name),
            (None, None) => "default".to_owned(),
        })
    }

    fn named(&mut self, name: &str) -> &mut Plane<'d> {
        self.all
            .entry(name.to_owned())
            .or_insert_with(|| Plane { openapi: Tree::EMPTY, overlay: Overlay::new(self.root) })
    }

    /// `place` is the section, the path and the method.
    pub fn annotate(&mut self, plane: &str, place: [&str; 3], operation: &'d Json) {
        self.named(plane).overlay.add(place, operation);
    }

    /// Keeps a whole operation as JSON in the plane's `openapi`.
    pub fn carry(&mut self, plane: &str, place: [&str; 3], carried: Tree, operation: &'d Json) {
        self.named(plane).openapi.set(&place, carried);
        self.annotate(plane, place, operation);
    }

    fn webhooks(&mut self, types: &mut Types) {
        for (name, item) in self.root.at("webhooks").entries() {
            for (method, operation) in item.entries() {
                if operation.as_object().is_none() || method.starts_with("x-") {
                    continue;
                }
                let slot = Slot::new(
                    lettered("On", pascal(name)) + "Webhook",
                    Home::Schemas("webhooks".to_owned()),
                );
                let mut own = operation.as_object().cloned().unwrap_or_default();
                own.shift_remove("x-plane");
                if !item.at("parameters").is_null() {
                    let all = merged_parameters(self.root, item, operation);
                    own.set("parameters", all.into_iter().cloned().collect::<Vec<_>>());
                }
                if !item.at("servers").is_null() {
                    own.entry("servers".to_owned()).or_insert_with(|| item.at("servers").clone());
                }
                let carried = types.carried(&own.into(), &slot);
                let plane = self.of("", item, operation);
                self.carry(&plane, ["webhooks", name, method], carried, operation);
            }
        }
    }

    /// The code of `define_contract!`, and the overlays that it includes.
    pub fn declare(
        mut self,
        api: &Api,
        endpoints: &Endpoints,
        types: &mut Types,
    ) -> (String, Files) {
        self.webhooks(types);
        if self.all.is_empty() {
            self.named(&self.of("", &Json::Null, &Json::Null));
        }
        let shared = Shared::of(self.root, types);
        let is_only_plane = self.all.len() == 1;
        let mut planes = Vec::new();
        let mut files = Files::new();
        for (name, Plane { mut openapi, overlay }) in self.all {
            let mut entries = shared.entries.clone();
            for (path, value) in &shared.openapi {
                openapi.set(path, Tree::of(value));
            }
            if !openapi.is_empty() {
                entries.push(format!("openapi: {}", openapi.print()));
            }
            if let Some(text) = overlay.finish(is_only_plane, types.warnings) {
                let path = format!("overlays/{}.json", name.trim_start_matches("r#"));
                entries.push(format!("overlay: include_str!(\"../{path}\")"));
                files.insert(path, text);
            }
            planes.push(format!("{name}: {}", block(entries)));
        }
        let groups: Vec<_> =
            endpoints.groups.iter().map(|group| format!("endpoints::{}", group.name)).collect();
        let entries = [
            format!("{}name: {}", docs(api.description), string(api.title)),
            format!("version: {}", string(api.version)),
            format!("planes: {}", block(planes)),
            format!("groups: {}", enclosed("[", &groups, "]")),
        ];
        (format!("{} {}\n", imported("define_contract!"), block(entries)), files)
    }
}

/// Whether it is an identifier, perhaps after `r#`.
fn can_be_identifier(name: &str) -> bool {
    !name.starts_with(|first: char| !first.is_ascii_alphabetic())
        && name.chars().all(|each| each.is_ascii_alphanumeric() || each == '_')
        && !["self", "Self", "super", "crate"].contains(&name)
}

/// What every plane takes from the top of the document.
#[derive(Default)]
struct Shared<'d> {
    entries: Vec<String>,
    /// What the entries cannot say, each with its path in `openapi`.
    openapi: Vec<(Vec<&'d str>, &'d Json)>,
}

impl<'d> Shared<'d> {
    fn of(root: &'d Object, types: &mut Types) -> Self {
        let mut shared = Self::default();
        shared.add_servers(root.at("servers"));
        let auth = types.auth(root.at("security"), &Json::Null);
        if auth.code != "none" {
            shared.entries.push(format!("auth: {}", auth.code));
        }
        shared.entries.push("built_in_errors: false".to_owned());
        // Without the key, SDKs send any credential that they have.
        if !auth.is_exact || !root.contains_key("security") {
            shared.openapi.push((vec!["security"], root.at("security")));
        }
        for (name, scheme) in root.at("components").at("securitySchemes").entries() {
            shared
                .openapi
                .push((vec!["components", "securitySchemes", name], resolved(root, scheme)));
        }
        shared
    }

    fn add_servers(&mut self, servers: &'d Json) {
        let Some((first, others)) = servers.items().split_first() else { return };
        let is_exact = self.add_server(first);
        if !is_exact || !others.is_empty() {
            self.openapi.push((vec!["servers"], servers));
        }
    }

    /// Adds `server` and `variables`, and returns whether they say all that the document does.
    fn add_server(&mut self, server: &Json) -> bool {
        let url = server.at("url").as_str().unwrap_or_default();
        if url.matches('{').count() != url.matches('}').count() || url.contains(['?', '#', ' ']) {
            return false;
        }
        self.entries.push(format!("server: {}", string(url)));
        let mut is_exact = server.entries().all(|(key, _)| key == "url" || key == "variables");
        let mut defaults = Vec::new();
        for (name, variable) in server.at("variables").entries() {
            if variable.at("x-required").is_true() {
                continue;
            }
            let is_usable = name == word(name) && url.contains(&format!("{{{name}}}"));
            if is_usable {
                let default = variable.at("default").as_str().unwrap_or_default();
                defaults.push(format!("{name}: {}", string(default)));
            }
            is_exact &= is_usable && variable.entries().count() == 1;
        }
        if !defaults.is_empty() {
            self.entries.push(format!("variables: {{ {} }}", defaults.join(", ")));
        }
        is_exact
    }
}
