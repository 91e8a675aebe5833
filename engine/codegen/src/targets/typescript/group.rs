//! `src/groups/NAME.ts`: a class with a method for each operation.

use serde::Serialize;

use super::Context;
use super::method::{Method, MethodBuilder};
use super::names::GroupNames;
use super::shapes::Shaper;
use super::syntax::prose;
use super::types::Speller;

#[derive(Serialize)]
pub struct Group {
    pub file: String,
    pub class_name: String,
    /// Its name in what holds it.
    pub property: String,
    subgroups: Vec<Subgroup>,
    pub doc: String,
    pub methods: Vec<Method>,
    imports: Vec<String>,
    options_default: &'static str,
}

#[derive(Serialize)]
struct Subgroup {
    class_name: String,
    property: String,
    doc: String,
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
        let methods: Vec<_> =
            calls.zip(&names.methods).map(|(call, names)| builder.build(call, names)).collect();

        let mut imports = Vec::new();
        if !builder.speller.models.is_empty() {
            imports.push("import type * as models from \"../models/index.js\";");
        }
        if methods.is_empty() {
            imports.push("import type { ClientOptions } from \"../plane.js\";");
        } else {
            imports.extend([
                "import { type ClientOptions, type CommonError, plane } from \"../plane.js\";",
                "import * as rt from \"../runtime/index.js\";",
            ]);
        }
        if group.operations.iter().any(|operation| operation.pagination.is_some()) {
            imports.push("import * as paging from \"../runtime/paging.js\";");
        }
        if builder.shaper.uses_named {
            imports.push("import * as shapes from \"../shapes.js\";");
        }
        let mut imports: Vec<_> = imports.into_iter().map(str::to_owned).collect();
        let mut subgroups = Vec::new();
        for inner in context.sdk.subgroups(position) {
            let GroupNames { class_name, property, file, .. } = &context.names.groups[inner];
            imports.push(format!("import {{ {class_name} }} from \"./{file}.js\";"));
            subgroups.push(Subgroup {
                class_name: class_name.clone(),
                property: property.clone(),
                doc: prose(context.sdk.api.groups[inner].description),
            });
        }
        Self {
            file: names.file.clone(),
            class_name: names.class_name.clone(),
            property: names.property.clone(),
            doc: prose(group.description),
            subgroups,
            methods,
            imports,
            options_default: context.options_default(),
        }
    }
}
