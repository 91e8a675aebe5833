//! Security schemes, and the requirements that name them.

use std::collections::HashMap;

use super::Upgrader;
use crate::json::{Json, Object};
use crate::names::{Scope, component_name};
use crate::walk::{operations_mut, path_items_mut};

impl Upgrader<'_> {
    pub(super) fn security(&mut self, root: &mut Object) {
        let mut names = HashMap::new();
        if let Some(schemes) =
            root.object_mut("components").and_then(|each| each.object_mut("securitySchemes"))
        {
            let mut scope = Scope::default();
            for (old, mut scheme) in std::mem::take(&mut **schemes) {
                if scheme.as_object_mut().is_some_and(|scheme| self.scheme(scheme)) {
                    let name = scope.claim(&component_name(&old));
                    schemes.set(&name, scheme);
                    names.insert(old, name);
                }
            }
        }
        self.requirements(root, &names);
        for section in ["paths", "webhooks"] {
            for operation in
                path_items_mut(root, section).flat_map(|(_, item)| operations_mut(item))
            {
                self.requirements(operation, &names);
            }
        }
    }

    /// Says whether the scheme can be used.
    fn scheme(&mut self, scheme: &mut Object) -> bool {
        if let Some(kind @ ("basic" | "bearer")) = scheme.text("type") {
            let kind = kind.to_owned();
            scheme.set("scheme", kind);
            scheme.set("type", "http");
        }
        let (required, optional): (&[&str], &[&str]) = match scheme.text("type") {
            _ if scheme.contains_key("$ref") => return true,
            Some("apiKey") if matches!(scheme.text("in"), Some("header" | "query" | "cookie")) => {
                (&["name", "in"], &[])
            }
            Some("http")
                if scheme
                    .text("scheme")
                    .is_some_and(|name| name.eq_ignore_ascii_case("bearer")) =>
            {
                (&["scheme"], &["bearerFormat"])
            }
            Some("http") => (&["scheme"], &[]),
            Some("oauth2") => (&["flows"], &[]),
            Some("openIdConnect") => (&["openIdConnectUrl"], &[]),
            Some("mutualTLS") => (&[], &[]),
            _ => (&["a known type"], &[]),
        };
        if !required.iter().all(|key| scheme.contains_key(*key)) {
            self.warnings
                .push(scheme.diagnostic("this security scheme is incomplete, so it is left out"));
            return false;
        }
        for key in ["name", "in", "scheme", "bearerFormat", "flows", "openIdConnectUrl"] {
            if !required.contains(&key) && !optional.contains(&key) {
                self.set_aside(scheme, key, "does not apply to this type of scheme");
            }
        }
        for flow in scheme.children_mut("flows") {
            for description in flow.section("scopes").values_mut() {
                *description = description.scalar_text().unwrap_or_default().into();
            }
        }
        true
    }

    fn requirements(&mut self, holder: &mut Object, names: &HashMap<String, String>) {
        let Some(Json::Array(requirements)) = holder.get_mut("security") else { return };
        for requirement in requirements {
            if let Some(name) = requirement.as_str() {
                *requirement = Object::default().with(name, Vec::new()).into();
            }
            let Some(requirement) = requirement.as_object_mut() else { continue };
            for (name, scopes) in std::mem::take(&mut **requirement) {
                if !names.contains_key(&name) {
                    self.warn(requirement, &name, format!("there is no security scheme `{name}`"));
                }
                requirement.set(names.get(&name).unwrap_or(&name), scopes.items().to_vec());
            }
        }
    }
}
