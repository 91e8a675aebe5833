//! The files that tie a crate together: its root, client, manifest and README.

use serde::Serialize;

use super::errors::{Errors, errors};
use super::group::Group;
use super::names::RUNTIME_EXPORTS;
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
    package: &'a str,
    version: String,
    metadata: Metadata,
    license: Option<String>,
    summary: String,
    doc: String,
    imports: &'static str,
    plane: String,
    credentials: &'a [Credential],
    has_oauth: bool,
    verifies_webhooks: bool,
    runtime_exports: Vec<&'static str>,
    /// Those that every operation declares.
    errors: Errors,
    groups: Vec<GroupEntry<'a>>,
    sample: Option<String>,
}

#[derive(Serialize)]
struct GroupEntry<'a> {
    file: &'a str,
    name: &'a str,
    property: &'a str,
    heading: String,
    is_top: bool,
    doc: &'a str,
    methods: &'a [Entry],
}

impl<'a> Package<'a> {
    pub fn new(context: &'a Context, groups: &'a [Group]) -> Self {
        let Context { sdk, names, .. } = context;
        let summary = summary(sdk.api, ABOUT.name);
        let metadata = sdk.metadata();
        let mut speller = Speller::new(context, "models::");
        let doc = "What every operation can be refused with.".to_owned();
        let entries =
            groups.iter().zip(&names.groups).enumerate().map(|(position, (group, names))| {
                GroupEntry {
                    is_top: context.sdk.is_top_group(position),
                    heading: heading(&names.access),
                    file: &group.file,
                    name: group.name,
                    property: &names.property,
                    doc: group.doc,
                    methods: &group.index,
                }
            });
        Self {
            package: &names.package,
            version: version(context.options.version.as_ref(), sdk.api),
            license: context.options.license.clone().or_else(|| metadata.license()),
            metadata,
            doc: paragraphs([&summary, sdk.api.description]),
            summary,
            errors: errors(
                context,
                "CommonError",
                doc,
                sdk.common_errors.iter().copied(),
                &mut speller,
            ),
            imports: speller.imports(),
            plane: spec::plane(sdk),
            credentials: &names.credentials,
            has_oauth: has_oauth(sdk.api),
            verifies_webhooks: has_webhook_bodies(sdk.api),
            runtime_exports: RUNTIME_EXPORTS.split(' ').collect(),
            groups: entries.collect(),
            sample: sdk.first_sample().map(|first| sample::program(context, &first)),
        }
    }
}
