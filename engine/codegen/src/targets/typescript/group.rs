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
        let group = &context.sdk.api.groups[position];
        let names = &context.names.groups[position];
        let mut builder = MethodBuilder {
            context,
            speller: Speller::new(context, "models."),
            shaper: Shaper::new(context, "shapes."),
        };
        let calls = context.sdk.calls[position].iter().filter(|call| !call.has_files);
        let methods =
            calls.zip(&names.methods).map(|(call, names)| builder.build(call, names)).collect();

        let mut imports = Vec::new();
        if !builder.speller.models.is_empty() {
            imports.push("import type * as models from \"../models/index.js\";");
        }
        imports
            .push("import { type ClientOptions, type CommonError, plane } from \"../plane.js\";");
        imports.push("import * as rt from \"../runtime/index.js\";");
        if builder.shaper.uses_named {
            imports.push("import * as shapes from \"../shapes.js\";");
        }
        Self {
            file: names.file.clone(),
            class_name: names.class_name.clone(),
            property: names.property.clone(),
            doc: prose(group.description),
            methods,
            imports,
            options_default: context.options_default(),
        }
    }
}
