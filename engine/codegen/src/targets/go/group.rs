//! `GROUP_service.go`: a type with a method for each operation.

use std::collections::BTreeSet;

use serde::Serialize;
use wireterms_model::Diagnostic;

use super::Context;
use super::method::{Method, method};
use super::syntax::{Row, structure};
use super::types::Speller;
use crate::targets::sdk::index::Entry;
use crate::targets::sdk::text::paragraphs;

#[derive(Serialize)]
pub struct Group<'a> {
    name: &'a str,
    doc: String,
    /// Its struct, unless its methods are the client's own.
    definition: Option<String>,
    imports: BTreeSet<&'static str>,
    methods: Vec<Method>,
    #[serde(skip)]
    pub index: Vec<Entry>,
}

impl<'a> Group<'a> {
    pub fn new(context: &'a Context, position: usize, warnings: &mut Vec<Diagnostic>) -> Self {
        let group = &context.sdk.api.groups[position];
        let names = &context.names.groups[position];
        let calls = &context.sdk.calls[position];
        let mut speller = Speller::new(context);
        let pairs = || calls.iter().zip(&names.methods);
        let methods =
            pairs().map(|(call, names)| method(context, call, names, &mut speller)).collect();
        warnings.extend(speller.warnings);
        let holder = match context.sdk.parent_group(position) {
            Some(parent) => &context.names.groups[parent].service,
            None => "Client",
        };
        let mut fields = subgroup_fields(context, context.sdk.subgroups(position));
        fields.push(transport_field());
        Self {
            name: &names.service,
            definition: if group.path.is_empty() { None } else { Some(structure(&fields)) },
            doc: paragraphs([
                &format!("{} is the type of [{holder}.{}].", names.service, names.property),
                group.description,
            ]),
            imports: speller.imports,
            methods,
            index: pairs().map(|(call, names)| Entry::new(&names.name, call.operation)).collect(),
        }
    }
}

pub fn subgroup_fields(context: &Context, positions: impl Iterator<Item = usize>) -> Vec<Row> {
    let names = positions.map(|position| &context.names.groups[position]);
    names.map(|each| Row::undocumented(&each.property, format!("*{}", each.service))).collect()
}

pub fn transport_field() -> Row {
    Row::undocumented("transport", "*transport")
}
