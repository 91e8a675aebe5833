//! The files that tie a package together: its entry, client, endpoint map, manifest and README.

use serde::Serialize;
use wireterms_model::api::Operation;
use wireterms_model::quote;

use super::Context;
use super::group::Group;
use super::names::{Names, kebab};
use super::plane::Plane;
use super::sample::{Sample, sample};
use super::syntax::{paragraphs, prose};
use super::types::Speller;

#[derive(Serialize)]
pub struct Package<'a> {
    package: String,
    version: String,
    summary: String,
    client: &'a str,
    doc: String,
    options_default: &'static str,
    has_tagged_errors: bool,
    verifies_webhooks: bool,
    groups: Vec<GroupEntry<'a>>,
    exports: Vec<Export>,
    endpoints: Vec<Endpoint>,
    webhooks: Vec<Webhook<'a>>,
    sample: Option<Sample>,
}

#[derive(Serialize)]
struct GroupEntry<'a> {
    file: &'a str,
    class_name: &'a str,
    property: &'a str,
    doc: &'a str,
    methods: Vec<MethodEntry<'a>>,
}

#[derive(Serialize)]
struct MethodEntry<'a> {
    name: &'a str,
    route: String,
    summary: &'a str,
}

#[derive(Serialize)]
struct Export {
    subpath: String,
    module: String,
}

#[derive(Serialize)]
struct Endpoint {
    id: String,
    entries: Vec<String>,
}

#[derive(Serialize)]
struct Webhook<'a> {
    name: &'a str,
    body: String,
    summary: &'a str,
}

impl<'a> Package<'a> {
    pub fn new(context: &'a Context, plane: &Plane, groups: &'a [Group], names: &'a Names) -> Self {
        let api = context.api;
        let summary = match api.plane {
            "default" => format!("A TypeScript client for {}.", api.title),
            plane => format!("A TypeScript client for the {plane} plane of {}.", api.title),
        };
        let mut entries = Vec::new();
        let mut endpoints = Vec::new();
        for (group, view) in api.groups.iter().zip(groups) {
            let mut methods = Vec::new();
            for (operation, method) in group.operations.iter().zip(&view.methods) {
                endpoints.push(endpoint(context, operation, &view.property, &method.name));
                let route = format!("{} {}", operation.method, operation.path);
                methods.push(MethodEntry { name: &method.name, route, summary: operation.summary });
            }
            entries.push(GroupEntry {
                file: &view.file,
                class_name: &view.class_name,
                property: &view.property,
                doc: &view.doc,
                methods,
            });
        }

        let fixed = [
            (".", "index"),
            ("./endpoints", "endpoints"),
            ("./models", "models/index"),
            ("./runtime", "runtime/index"),
            ("./schemas", "schemas/index"),
        ];
        let fixed = fixed.map(|(subpath, module)| Export {
            subpath: subpath.to_owned(),
            module: module.to_owned(),
        });
        let by_group = groups.iter().map(|group| Export {
            subpath: format!("./{}", group.file),
            module: format!("groups/{}", group.file),
        });
        let webhooks = api.webhooks.iter().map(|webhook| Webhook {
            name: webhook.name,
            body: webhook
                .payload
                .as_ref()
                .map(|payload| Speller::new(context, "").spell(&payload.ty))
                .unwrap_or_default(),
            summary: webhook.summary,
        });
        Self {
            package: package_name(context),
            version: npm_version(api.version),
            client: &names.client,
            doc: paragraphs([prose(&summary), prose(api.description)]),
            summary,
            options_default: plane.options_default,
            has_tagged_errors: plane.view.tagged_errors.is_some(),
            verifies_webhooks: super::webhooks::body_types(api).next().is_some(),
            groups: entries,
            exports: fixed.into_iter().chain(by_group).collect(),
            endpoints,
            webhooks: webhooks.collect(),
            sample: sample(context, plane, groups, &names.client),
        }
    }
}

fn endpoint(context: &Context, operation: &Operation, group: &str, name: &str) -> Endpoint {
    let texts = [
        ("operationId", operation.operation_id),
        ("group", Some(group)),
        ("name", Some(name)),
        ("method", Some(operation.method.as_str())),
        ("path", Some(operation.path)),
        ("plane", Some(context.api.plane)),
        ("summary", Some(operation.summary)),
        ("agentHint", operation.agent_hint),
    ];
    let texts = texts
        .map(|(key, text)| format!("{key}: {}", text.map_or_else(|| "null".to_owned(), quote)));
    let tags: Vec<_> = operation.tags.iter().map(|tag| quote(tag)).collect();
    let others = [
        format!("tags: [{}]", tags.join(", ")),
        format!("deprecated: {}", operation.docs.deprecated),
    ];
    Endpoint { id: quote(&operation.id), entries: texts.into_iter().chain(others).collect() }
}

fn package_name(context: &Context) -> String {
    let api = context.api;
    match &context.options.package {
        Some(name) => name.0.replace("{plane}", &kebab(api.plane)),
        None => {
            let title = Some(kebab(api.title))
                .filter(|title| !title.is_empty())
                .unwrap_or_else(|| "api".to_owned());
            if api.plane == "default" { title } else { format!("{title}-{}", kebab(api.plane)) }
        }
    }
}

/// npm takes only semantic versions: `v2.1` becomes `2.1.0`, and `2024-06-20` `2024.6.20`.
fn npm_version(version: &str) -> String {
    if semver::Version::parse(version).is_ok() {
        return version.to_owned();
    }
    let numbers = version
        .split(|each: char| !each.is_ascii_digit())
        .filter_map(|digits| digits.parse::<u32>().ok());
    numbers.chain([0; 3]).take(3).map(|number| number.to_string()).collect::<Vec<_>>().join(".")
}
