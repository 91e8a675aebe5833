//! `groups/NAME.py`: a blocking and an async class, with a method for each operation.

use std::collections::BTreeMap;

use serde::Serialize;

use super::Context;
use super::imports::{Import, statements};
use super::method::{Method, MethodBuilder};
use super::names::{GroupNames, methods};
use super::types::Speller;
use crate::targets::sdk::calls::Call;
use crate::targets::sdk::index::Entry;

#[derive(Serialize)]
pub struct Group<'a> {
    pub file: &'a str,
    pub class_name: &'a str,
    pub doc: &'a str,
    imports: String,
    subgroups: Vec<Subgroup<'a>>,
    methods: Vec<Method>,
    #[serde(skip)]
    pub index: Vec<Entry>,
}

#[derive(Serialize)]
struct Subgroup<'a> {
    class_name: &'a str,
    property: &'a str,
    doc: &'a str,
}

impl<'a> Group<'a> {
    pub fn new(context: &'a Context, position: usize) -> Self {
        let group = &context.sdk.api.groups[position];
        let names = &context.names.groups[position];
        let calls = &with_pages_apart(&context.sdk.calls[position]);
        let method_names = methods(calls);
        let mut speller = Speller::new(context, false);
        speller.hiding.clone_from(&method_names);
        speller.used.insert(Import::Runtime);
        let mut subgroups = Vec::new();
        let mut siblings = BTreeMap::new();
        for inner in context.sdk.subgroups(position) {
            let GroupNames { file, class_name, property, .. } = &context.names.groups[inner];
            siblings.insert(file.as_str(), vec![class_name.clone(), format!("Async{class_name}")]);
            let doc = context.sdk.api.groups[inner].description;
            subgroups.push(Subgroup { class_name, property, doc });
        }
        let pairs = || calls.iter().zip(&method_names);
        let methods = pairs().map(|(call, name)| {
            MethodBuilder { context, speller: &mut speller, call, name }.build()
        });
        Self {
            file: &names.file,
            class_name: &names.class_name,
            doc: group.description,
            methods: methods.collect(),
            imports: statements(&speller.used, "..", &siblings),
            subgroups,
            index: pairs().map(|(call, name)| Entry::new(name, call.operation)).collect(),
        }
    }
}

/// `Pages` takes the place of the body, so a method that must keep its signature gets a second one.
/// Those come last, so that they never take another's name.
fn with_pages_apart<'a, 'd>(calls: &[Call<'a, 'd>]) -> Vec<Call<'a, 'd>> {
    let (mut all, mut added) = (Vec::new(), Vec::new());
    for call in calls {
        if call.keeps_plain_signature() {
            all.push(call.without_pages());
            added.push(Call { name: call.pages_name(), ..call.clone() });
        } else {
            all.push(call.clone());
        }
    }
    all.extend(added);
    all
}
