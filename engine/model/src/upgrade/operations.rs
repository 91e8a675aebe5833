//! Repairs that need the whole document: operation IDs, and paths against their parameters.

use std::collections::HashSet;

use super::Upgrader;
use crate::diagnostic::Diagnostic;
use crate::json::{Json, Object};
use crate::names::Scope;
use crate::walk::{operations, operations_mut, path_items, path_items_mut, placeholders, resolve};

impl Upgrader<'_> {
    pub(super) fn operations(&mut self, root: &mut Object) -> Result<(), Diagnostic> {
        self.distinct_ids(root);
        // Held apart, so that references can be followed while the paths change.
        let components = root.get_mut("components").map(std::mem::take).unwrap_or_default();
        let outcome = path_items_mut(root, "paths")
            .try_for_each(|(path, item)| self.declare_placeholders(path, item, &components));
        if let Some(slot) = root.get_mut("components") {
            *slot = components;
        }
        outcome
    }

    fn distinct_ids(&mut self, root: &mut Object) {
        let mut scope = Scope::default();
        for (_, item) in path_items(root, "paths") {
            for id in operations(item).filter_map(|(_, operation)| operation.text("operationId")) {
                scope.reserve(id);
            }
        }
        let mut seen = HashSet::new();
        for operation in path_items_mut(root, "paths").flat_map(|(_, item)| operations_mut(item)) {
            let Some(id) = operation.text("operationId") else { continue };
            // Planes become documents of their own, so two of them may use one ID.
            if !seen.insert((operation.at("x-plane").to_string(), id.to_owned())) {
                let distinct = scope.claim(id);
                self.warn(
                    operation,
                    "operationId",
                    format!("the operation ID `{id}` is repeated; this one becomes `{distinct}`"),
                );
                operation.set("operationId", distinct);
            }
        }
    }

    fn declare_placeholders(
        &mut self,
        path: &str,
        item: &mut Object,
        components: &Json,
    ) -> Result<(), Diagnostic> {
        let shared = path_parameters(item, components)?;
        for operation in operations_mut(item) {
            let mut declared = path_parameters(operation, components)?;
            for name in placeholders(path) {
                if !shared.contains(name) && declared.insert(name.to_owned()) {
                    let message = format!(
                        "`{{{name}}}` in {path} has no parameter; it is taken to be a string"
                    );
                    self.warnings.push(operation.diagnostic(message));
                    let schema = Object::default().with("type", "string");
                    let parameter = Object::default()
                        .with("name", name)
                        .with("in", "path")
                        .with("required", true);
                    operation.push("parameters", parameter.with("schema", schema));
                }
            }
        }
        Ok(())
    }
}

fn path_parameters(holder: &Object, components: &Json) -> Result<HashSet<String>, Diagnostic> {
    let mut names = HashSet::new();
    for parameter in holder.at("parameters").items().iter().filter_map(Json::as_object) {
        let parameter = resolve(components, parameter)?;
        if parameter.text("in") == Some("path") {
            names.extend(parameter.text("name").map(str::to_owned));
        }
    }
    Ok(names)
}
