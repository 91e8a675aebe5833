//! `src/groups/NAME.ts`: a class with a method for each operation.

use serde::Serialize;

use super::Context;
use super::method::{Method, MethodBuilder};
use super::shapes::Shaper;
use super::syntax::prose;
use super::types::Speller;

#[derive(Serialize)]
pub struct Group {
    pub file: String,
    pub class_name: String,
    /// Its name on the client.
    pub property: String,
    pub doc: String,
    pub methods: Vec<Method>,
    imports: Vec<&'static str>,
    options_default: &'static str,
}

impl Group {
    pub fn new(context: &Context, position: usize) -> Self {
        let (group, names) = (&context.sdk.api.groups[position], &context.names.groups[position]);
        let mut builder = MethodBuilder {
            context,
            speller: Speller::new(context, "models."),
            shaper: Shaper::new(context, "shapes."),
        };
        let pairs = group.operations.iter().zip(&names.methods);
        let methods = pairs.map(|(operation, names)| builder.build(operation, names)).collect();
        let imports = [
            (!builder.speller.models.is_empty())
                .then_some("import type * as models from \"../models/index.js\";"),
            Some("import { type ClientOptions, type CommonError, plane } from \"../plane.js\";"),
            Some("import * as rt from \"../runtime/index.js\";"),
            builder.shaper.uses_named.then_some("import * as shapes from \"../shapes.js\";"),
        ];
        Self {
            file: names.file.clone(),
            class_name: names.class_name.clone(),
            property: names.property.clone(),
            doc: prose(group.description),
            methods,
            imports: imports.into_iter().flatten().collect(),
            options_default: context.options_default(),
        }
    }
}
