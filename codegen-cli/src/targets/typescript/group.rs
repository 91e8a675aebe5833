//! `src/groups/NAME.ts`: a class with a method for each operation.

use serde::Serialize;
use wireterms_model::api;
use wireterms_model::names::{Scope, pascal};

use super::Context;
use super::method::{Method, MethodBuilder};
use super::names::{Names, member};
use super::plane::Plane;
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
    pub fn new(context: &Context, plane: &Plane, group: &api::Group, names: &mut Names) -> Self {
        let class_name = names.export(pascal(&group.name) + "Client");
        let mut builder = MethodBuilder {
            context,
            plane,
            speller: Speller::new(context, "models."),
            shaper: Shaper::new(context, "shapes."),
        };
        let mut scope = Scope::default();
        let methods = group.operations.iter().map(|operation| {
            builder.build(operation, scope.claim(&member(&operation.name)), names)
        });
        let methods = methods.collect();
        let imports = [
            (!builder.speller.models.is_empty())
                .then_some("import type * as models from \"../models/index.js\";"),
            Some("import { type ClientOptions, type CommonError, plane } from \"../plane.js\";"),
            Some("import * as rt from \"../runtime/index.js\";"),
            builder.shaper.uses_named.then_some("import * as shapes from \"../shapes.js\";"),
        ];
        Self {
            file: names.group_file(&group.name),
            class_name,
            property: names.group_property(&group.name),
            doc: prose(group.description),
            methods,
            imports: imports.into_iter().flatten().collect(),
            options_default: plane.options_default,
        }
    }
}
