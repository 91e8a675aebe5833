//! `src/GROUP_client.rs`: a type with a method for each operation, and each one's own types.

use serde::Serialize;
use wireterms_model::Diagnostic;

use super::Context;
use super::method::{Method, method};
use super::types::Speller;
use crate::targets::sdk::index::Entry;

#[derive(Serialize)]
pub struct Group<'a> {
    pub file: String,
    pub name: &'a str,
    pub doc: &'a str,
    imports: &'static str,
    /// Whether its methods are the client's own.
    is_client: bool,
    subgroups: Vec<Subgroup<'a>>,
    methods: Vec<Method>,
    #[serde(skip)]
    pub index: Vec<Entry>,
}

#[derive(Serialize)]
struct Subgroup<'a> {
    name: &'a str,
    property: &'a str,
    doc: &'a str,
}

impl<'a> Group<'a> {
    pub fn new(context: &'a Context, position: usize, warnings: &mut Vec<Diagnostic>) -> Self {
        let group = &context.sdk.api.groups[position];
        let names = &context.names.groups[position];
        let calls = &context.sdk.calls[position];
        let mut speller = Speller::new(context, "models::");
        let pairs = || calls.iter().zip(&names.methods);
        let methods = pairs()
            .map(|(call, own)| method(context, call, &names.name, own, &mut speller))
            .collect();
        warnings.append(&mut speller.warnings);
        let subgroups = context.sdk.subgroups(position).map(|inner| Subgroup {
            name: &context.names.groups[inner].name,
            property: &context.names.groups[inner].property,
            doc: context.sdk.api.groups[inner].description,
        });
        Self {
            is_client: group.path.is_empty(),
            subgroups: subgroups.collect(),
            file: format!("{}_client", names.stem),
            name: &names.name,
            doc: group.description,
            imports: speller.imports(),
            methods,
            index: pairs().map(|(call, names)| Entry::new(&names.name, call.operation)).collect(),
        }
    }
}
