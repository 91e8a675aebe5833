//! The files that tie a package together: its client, module file and README.

use std::collections::BTreeSet;

use serde::Serialize;

use super::group::{Group, subgroup_fields, transport_field};
use super::syntax::structure;
use super::types::Speller;
use super::{ABOUT, Context, sample, spec};
use crate::targets::sdk::groups::heading;
use crate::targets::sdk::index::Entry;
use crate::targets::sdk::metadata::Metadata;
use crate::targets::sdk::options::version;
use crate::targets::sdk::plane::{Credential, has_oauth};
use crate::targets::sdk::text::{paragraphs, summary};
use crate::targets::sdk::webhooks::has_webhook_bodies;

#[derive(Serialize)]
pub struct Package<'a> {
    module: &'a str,
    version: String,
    metadata: Metadata,
    summary: String,
    doc: String,
    imports: BTreeSet<&'static str>,
    /// The client's struct.
    definition: String,
    credentials: &'a [Credential],
    has_oauth: bool,
    verifies_webhooks: bool,
    plane: Vec<String>,
    groups: Vec<GroupEntry<'a>>,
    sample: Option<String>,
}

#[derive(Serialize)]
struct GroupEntry<'a> {
    property: &'a str,
    heading: String,
    access: &'a str,
    service: &'a str,
    methods: &'a [Entry],
}

impl<'a> Package<'a> {
    pub fn new(context: &'a Context, groups: &'a [Group]) -> Self {
        let api = context.sdk.api;
        let names = &context.names;
        let summary = summary(api, ABOUT.name);
        let mut speller = Speller::new(context);
        // A credential's `…Func` option takes a context.
        if names.credentials.iter().any(|each| !each.is_basic) {
            speller.imports.insert("context");
        }
        let top = (0..groups.len()).filter(|position| context.sdk.is_top_group(*position));
        let mut fields = subgroup_fields(context, top);
        if context.sdk.client_group().is_some() {
            fields.push(transport_field());
        }
        let entries = groups.iter().zip(&names.groups).map(|(group, names)| GroupEntry {
            heading: heading(&names.access),
            access: &names.access,
            property: &names.property,
            service: &names.service,
            methods: &group.index,
        });
        Self {
            module: &names.module,
            version: version(context.options.version.as_ref(), api),
            metadata: context.sdk.metadata(),
            doc: paragraphs([
                &format!("Package {} is a{}", names.package, summary.trim_start_matches('A')),
                api.description,
            ]),
            summary,
            definition: structure(&fields),
            credentials: &names.credentials,
            has_oauth: has_oauth(api),
            verifies_webhooks: has_webhook_bodies(api),
            plane: spec::plane(context, &mut speller),
            imports: speller.imports,
            groups: entries.collect(),
            sample: context.sdk.first_sample().map(|first| sample::program(context, &first)),
        }
    }
}
