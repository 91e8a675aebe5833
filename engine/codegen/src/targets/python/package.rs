//! The files that tie a package together: its entry, client, manifest and README.

use serde::Serialize;

use super::group::Group;
use super::names::{RUNTIME_EXPORTS, is_reserved_type};
use super::options::pypi_version;
use super::{ABOUT, Context, sample};
use crate::targets::sdk::groups::heading;
use crate::targets::sdk::index::Entry;
use crate::targets::sdk::metadata::Metadata;
use crate::targets::sdk::options::version;
use crate::targets::sdk::plane::{Credential, has_oauth};
use crate::targets::sdk::text::{paragraphs, summary};
use crate::targets::sdk::webhooks::has_webhook_bodies;

const SETTINGS_DOC: &str = "
    base_url: Replaces the API's own address.
    server_variables: Values for the variables in the server's URL.
    timeout: How many seconds a call may take, with its retries.
    max_retries: How often a call is made again after a passing failure, where that is safe.
    max_response_bytes: The most bytes that a response's body may have, once decompressed.
    check_responses: Whether an answer of the wrong shape is a `DecodeError`. If not, it is kept.
    on_mismatch: Hears of each fault in an answer, while `check_responses` is off.
    headers: Sent with every request.
    http_client: Your own httpx client, to send requests with.";

#[derive(Serialize)]
pub struct Package<'a> {
    package: &'a str,
    module: &'a str,
    version: String,
    metadata: Metadata,
    summary: String,
    doc: String,
    client: &'a str,
    client_doc: String,
    credentials: &'a [Credential],
    has_oauth: bool,
    verifies_webhooks: bool,
    runtime_exports: Vec<&'static str>,
    /// Unless the API has a type of that name.
    exports_not_found: bool,
    errors: Vec<&'a String>,
    /// Those that the package's entry offers.
    models: Vec<&'a String>,
    /// The position of the group that holds the client's own methods.
    own_group: Option<usize>,
    groups: Vec<GroupEntry<'a>>,
    sample: Option<String>,
}

#[derive(Serialize)]
struct GroupEntry<'a> {
    file: &'a str,
    class_name: &'a str,
    property: &'a str,
    heading: String,
    is_top: bool,
    doc: &'a str,
    methods: &'a [Entry],
}

impl<'a> Package<'a> {
    pub fn new(context: &'a Context, groups: &'a [Group]) -> Self {
        let api = context.sdk.api;
        let names = &context.names;
        let summary = summary(api, ABOUT.name);
        let mut errors: Vec<_> = names.errors.iter().collect();
        errors.sort();
        let is_free = |name: &&String| {
            let is_client = name.strip_prefix("Async").unwrap_or(name) == names.client;
            !is_reserved_type(name) && errors.binary_search(name).is_err() && !is_client
        };
        let named = api.models.iter().zip(&names.models).filter(|(model, _)| !model.is_inline);
        let mut models: Vec<_> = named.map(|(_, name)| name).filter(is_free).collect();
        models.sort();
        let credentials: String = names
            .credentials
            .iter()
            .map(|each| format!("\n    {}: {}", each.name, each.doc))
            .collect();
        let entries =
            groups.iter().zip(&names.groups).enumerate().map(|(position, (group, names))| {
                GroupEntry {
                    is_top: context.sdk.is_top_group(position),
                    heading: heading(&names.access),
                    file: group.file,
                    class_name: group.class_name,
                    property: &names.property,
                    doc: group.doc,
                    methods: &group.index,
                }
            });
        Self {
            package: &names.package,
            module: &names.module,
            version: pypi_version(&version(context.options.version.as_ref(), api)),
            metadata: context.sdk.metadata(),
            doc: paragraphs([&summary, api.description]),
            client: &names.client,
            client_doc: format!("{summary}\n\nArgs:{credentials}{SETTINGS_DOC}"),
            summary,
            credentials: &names.credentials,
            has_oauth: has_oauth(api),
            verifies_webhooks: has_webhook_bodies(api),
            runtime_exports: RUNTIME_EXPORTS.split(' ').collect(),
            exports_not_found: errors.iter().chain(&models).all(|name| *name != "ApiNotFoundError"),
            errors,
            models,
            own_group: context.sdk.client_group(),
            groups: entries.collect(),
            sample: context.sdk.first_sample().map(|first| sample::program(context, &first)),
        }
    }
}
