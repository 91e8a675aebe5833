//! The files that tie a package together: its entry, client, endpoint map, manifest and README.

use serde::Serialize;
use wireterms_model::api::{Operation, Subtypes};
use wireterms_model::quote;

use super::group::Group;
use super::sample::Pieces;
use super::syntax::{paragraphs, prose};
use super::types::Speller;
use super::{ABOUT, Context, options};
use crate::targets::sdk::groups::heading;
use crate::targets::sdk::index::Entry;
use crate::targets::sdk::metadata::Metadata;
use crate::targets::sdk::options::version;
use crate::targets::sdk::text::summary;
use crate::targets::sdk::webhooks::has_webhook_bodies;

#[derive(Serialize)]
pub struct Package<'a> {
    package: &'a str,
    version: String,
    metadata: Metadata,
    summary: String,
    client: &'a str,
    doc: String,
    options_default: &'static str,
    has_tagged_errors: bool,
    verifies_webhooks: bool,
    /// The group that holds the client's own methods.
    base_class: Option<&'a str>,
    groups: Vec<GroupEntry<'a>>,
    exports: Vec<Export>,
    exports_source: bool,
    endpoints: Vec<Endpoint>,
    webhooks: Vec<Webhook<'a>>,
    sample: Option<Pieces>,
}

#[derive(Serialize)]
struct GroupEntry<'a> {
    file: &'a str,
    class_name: &'a str,
    property: &'a str,
    heading: String,
    is_top: bool,
    doc: &'a str,
    methods: Vec<Entry>,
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
    pub fn new(context: &'a Context, groups: &'a [Group]) -> Self {
        let api = context.sdk.api;
        let names = &context.names;
        let summary = summary(api, ABOUT.name);
        let mut entries = Vec::new();
        let mut endpoints = Vec::new();
        for (position, (group, view)) in api.groups.iter().zip(groups).enumerate() {
            let access = &names.groups[position].access;
            let mut methods = Vec::new();
            for (operation, method) in group.operations.iter().zip(&view.methods) {
                if operation.subtypes != Subtypes::Shown {
                    endpoints.push(endpoint(
                        context,
                        operation,
                        access.trim_start_matches('.'),
                        &method.name,
                    ));
                }
                methods.push(Entry::new(&method.name, operation));
            }
            entries.push(GroupEntry {
                file: &view.file,
                class_name: &view.class_name,
                property: &view.property,
                heading: heading(access),
                is_top: context.sdk.is_top_group(position),
                doc: &view.doc,
                methods,
            });
        }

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
            package: &names.package,
            version: version(context.options.version.as_ref(), api),
            metadata: context.sdk.metadata(),
            client: &names.client,
            doc: paragraphs([prose(&summary), prose(api.description)]),
            summary,
            options_default: context.options_default(),
            has_tagged_errors: !context.tagged_errors.is_empty(),
            verifies_webhooks: has_webhook_bodies(api),
            base_class: context.sdk.client_group().map(|own| names.groups[own].class_name.as_str()),
            groups: entries,
            exports: exports(groups),
            exports_source: context.options.entry == options::Entry::Source,
            endpoints,
            webhooks: webhooks.collect(),
            sample: context.sdk.first_sample().map(|first| Pieces::new(context, &first)),
        }
    }
}

/// The subpaths in `package.json`.
fn exports(groups: &[Group]) -> Vec<Export> {
    let export = |subpath: &str, module: &str| Export {
        subpath: subpath.to_owned(),
        module: module.to_owned(),
    };
    let mut exports = vec![
        export(".", "index"),
        export("./endpoints", "endpoints"),
        export("./models", "models/index"),
        export("./runtime", "runtime/index"),
        export("./schemas", "schemas/index"),
    ];
    for Group { file, .. } in groups {
        exports.push(export(&format!("./{file}"), &format!("groups/{file}")));
    }
    exports
}

fn endpoint(context: &Context, operation: &Operation, group: &str, name: &str) -> Endpoint {
    let texts = [
        ("operationId", operation.operation_id),
        ("group", Some(group)),
        ("name", Some(name)),
        ("method", Some(operation.method.as_str())),
        ("path", Some(operation.path)),
        ("plane", Some(context.sdk.api.plane)),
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
