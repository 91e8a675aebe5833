//! The planes, and `define_contract!`.

mod auth;

use indexmap::IndexMap;
use wireterms_codegen::output::Files;
use wireterms_codegen::targets::rust::{raw, word};
use wireterms_model::api::Api;
use wireterms_model::names::{is_version, lettered, pascal, snake};
use wireterms_model::{Json, Object};

use super::PlaneBy;
use super::code::{Tree, block, docs, imported, string};
use super::endpoints::Endpoints;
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
        let is_identifier = |name: &&str| {
            !name.starts_with(|first: char| !first.is_ascii_alphabetic())
                && !name.contains(|each: char| !each.is_ascii_alphanumeric() && each != '_')
        };
        raw(match (assigned.filter(|name| !snake(name).is_empty()), given) {
            (None, Some(name))
                if is_identifier(&name) && !["self", "Self", "super", "crate"].contains(&name) =>
            {
                name.to_owned()
            }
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

    pub fn carry(&mut self, plane: &str, place: [&str; 3], carried: Tree, operation: &'d Json) {
        self.named(plane).openapi.set(&place, carried);
        self.annotate(plane, place, operation);
    }

    fn webhooks(&mut self, types: &mut Types) {
        for (name, item) in self.root.at("webhooks").entries() {
            for (method, operation) in item
                .entries()
                .filter(|(key, value)| value.as_object().is_some() && !key.starts_with("x-"))
            {
                let slot = Slot::new(
                    lettered("On", pascal(name)) + "Webhook",
                    Home::Schemas("webhooks".to_owned()),
                );
                let mut own = operation.as_object().cloned().unwrap_or_default();
                own.shift_remove("x-plane");
                let carried = types.carried(&own.into(), &slot);
                self.carry(
                    &self.of("", item, operation),
                    ["webhooks", name, method],
                    carried,
                    operation,
                );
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
        let (root, is_alone, mut files) = (self.root, self.all.len() == 1, Files::new());
        let (auth, is_exact) = types.auth(root.at("security"), &Json::Null);
        let (server, is_only_server) = server(root);
        let planes = self.all.into_iter().map(|(name, Plane { mut openapi, overlay })| {
            let mut entries = server.clone();
            entries.extend((auth != "none").then(|| format!("auth: {auth}")));
            entries.push("built_in_errors: false".to_owned());
            if !is_only_server {
                openapi.set(&["servers"], Tree::of(root.at("servers")));
            }
            // Without the key, SDKs send any credential that they have.
            if !is_exact || !root.contains_key("security") {
                openapi.set(&["security"], Tree::of(root.at("security")));
            }
            for (key, scheme) in root.at("components").at("securitySchemes").entries() {
                openapi.set(
                    &["components", "securitySchemes", key],
                    Tree::of(wireterms_model::references::resolved(root, scheme)),
                );
            }
            entries.extend(openapi.filled().map(|json| format!("openapi: {json}")));
            if let Some(text) = overlay.finish(is_alone, types.warnings) {
                let path = format!("overlays/{}.json", name.trim_start_matches("r#"));
                entries.push(format!("overlay: include_str!(\"../{path}\")"));
                files.insert(path, text);
            }
            format!("{name}: {}", block(entries))
        });
        let groups: Vec<_> =
            endpoints.groups.iter().map(|group| format!("endpoints::{}", group.name)).collect();
        let entries = [
            format!("{}name: {}", docs(api.description), string(api.title)),
            format!("version: {}", string(api.version)),
            format!("planes: {}", block(planes.collect::<Vec<_>>())),
            format!(
                "groups: {}",
                wireterms_codegen::targets::sdk::text::enclosed("[", &groups, "]")
            ),
        ];
        (format!("{} {}\n", imported("define_contract!"), block(entries)), files)
    }
}

/// The `server` and `variables` entries, and whether they say all that the document does.
fn server(root: &Object) -> (Vec<String>, bool) {
    let all = root.at("servers").items();
    let Some(first) = all.first() else { return (Vec::new(), true) };
    let url = first.at("url").as_str().unwrap_or_default();
    let variables = first
        .at("variables")
        .entries()
        .filter(|(_, variable)| !variable.at("x-required").is_true());
    let is_usable = |name: &str| name == word(name) && url.contains(&format!("{{{name}}}"));
    if url.matches('{').count() != url.matches('}').count() || url.contains(['?', '#', ' ']) {
        return (Vec::new(), false);
    }
    let defaults: Vec<_> = variables
        .clone()
        .filter(|(name, _)| is_usable(name))
        .map(|(name, variable)| {
            format!("{name}: {}", string(variable.at("default").as_str().unwrap_or_default()))
        })
        .collect();
    let is_whole = all.len() == 1
        && first.entries().all(|(key, _)| key == "url" || key == "variables")
        && variables
            .clone()
            .all(|(name, variable)| is_usable(name) && variable.entries().count() == 1);
    let variables =
        (!defaults.is_empty()).then(|| format!("variables: {{ {} }}", defaults.join(", ")));
    ([format!("server: {}", string(url))].into_iter().chain(variables).collect(), is_whole)
}
