//! `groups/NAME.py`: a blocking and an async class, with a method for each operation.

use serde::Serialize;

use super::Context;
use super::imports::Import;
use super::method::{Method, MethodBuilder};
use super::names::methods;
use super::types::Speller;
use crate::targets::sdk::index::Entry;

#[derive(Serialize)]
pub struct Group<'a> {
    pub file: &'a str,
    pub class_name: &'a str,
    pub doc: &'a str,
    imports: String,
    methods: Vec<Method>,
    #[serde(skip)]
    pub index: Vec<Entry>,
}

impl<'a> Group<'a> {
    pub fn new(context: &'a Context, position: usize) -> Self {
        let group = &context.sdk.api.groups[position];
        let names = &context.names.groups[position];
        let calls = &context.sdk.calls[position];
        let method_names = methods(calls);
        let mut speller = Speller::new(context, false);
        speller.hiding.clone_from(&method_names);
        speller.used.insert(Import::Runtime);
        let pairs = || calls.iter().zip(&method_names);
        let methods = pairs().map(|(call, name)| {
            MethodBuilder { context, speller: &mut speller, call, name }.build()
        });
        Self {
            file: &names.file,
            class_name: &names.class_name,
            doc: group.description,
            methods: methods.collect(),
            imports: speller.imports(".."),
            index: pairs().map(|(call, name)| Entry::new(name, call.operation)).collect(),
        }
    }
}
