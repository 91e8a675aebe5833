//! Makes a `define_endpoint!` of each operation.

mod body;
mod carried;
mod parameters;
mod responses;
mod routes;

use std::collections::HashSet;

use indexmap::IndexMap;
use wireterms_codegen::targets::rust::word;
use wireterms_codegen::targets::sdk::text::paragraphs;
use wireterms_model::Json;
use wireterms_model::api::{Api, Operation};
use wireterms_model::names::{Scope, lettered, pascal};
use wireterms_model::references::resolved;

pub use self::responses::Errors;
use self::routes::Routes;
use super::code::{Tree, string, strings};
use super::files::module_name;
use super::items::Home;
use super::planes::Planes;
use super::schemas::{Slot, Types};

pub struct Endpoints {
    pub groups: Vec<Group>,
    /// By their variants' code, so that endpoints with the same errors share an enum.
    pub errors: IndexMap<String, Errors>,
}

pub struct Group {
    pub name: String,
    pub docs: String,
    pub endpoints: Vec<Endpoint>,
}

pub struct Endpoint {
    pub name: String,
    /// Its name in the group.
    pub member: String,
    pub docs: String,
    /// Keys and their values' code. The value of `errors` is a key of [`Endpoints::errors`].
    pub entries: Vec<(&'static str, String)>,
    /// Its enum of successes, with the enum's name.
    pub successes: Option<(String, String)>,
}

/// One operation on its way to being an endpoint.
struct Draft<'a, 'd, 'w> {
    types: &'a mut Types<'d, 'w>,
    operation: &'a Operation<'d>,
    written: &'d Json,
    slot: Slot,
    entries: Vec<(&'static str, String)>,
    /// What no key says.
    openapi: Tree,
}

pub fn declare<'d>(api: &Api<'d>, types: &mut Types<'d, '_>, planes: &mut Planes<'d>) -> Endpoints {
    let mut all = Endpoints { groups: Vec::new(), errors: IndexMap::new() };
    let (mut routes, mut group_names, mut ids) =
        (Routes::default(), Scope::loose(), HashSet::new());
    for group in &api.groups {
        let name = group_names.claim(&module_name(&group.name));
        types.names.reserve(&format!("{}Handlers", pascal(&name)));
        let (mut endpoints, mut members) = (Vec::new(), Scope::default());
        for operation in &group.operations {
            let item = types.root.at("paths").at(operation.path);
            let written = item.at(&operation.method.to_lowercase());
            let plane = planes.of(operation.path, item, written);
            let slot = Slot::new(
                lettered("Call", operation.type_prefix.clone()),
                Home::Endpoints(name.clone()),
            );
            let mut draft = Draft {
                types,
                operation,
                written,
                slot,
                entries: Vec::new(),
                openapi: Tree::EMPTY,
            };
            let path = match routes.claim(&plane, operation) {
                Ok(path) => path,
                Err(cause) => {
                    planes.carry(
                        &plane,
                        ["paths", operation.path, &operation.method.to_lowercase()],
                        draft.whole(item, cause),
                        written,
                    );
                    continue;
                }
            };
            planes.annotate(&plane, ["paths", &path, &operation.method.to_lowercase()], written);

            let member = members.claim(&word(&operation.name));
            let usual_id = format!("{name}.{member}");
            let kept_id = operation.operation_id.unwrap_or(&operation.id);
            let is_usual = (kept_id == usual_id && operation.tags.first() == Some(&name.as_str()))
                || !ids.insert(kept_id);
            draft.entries.extend([
                ("method", operation.method.clone()),
                ("path", string(&path)),
                ("plane", plane),
            ]);
            draft.entries.extend((!is_usual).then(|| ("operation_id", string(kept_id))));
            let tags = &operation.tags[usize::from(is_usual).min(operation.tags.len())..];
            draft
                .entries
                .extend((!tags.is_empty()).then(|| ("tags", strings(tags.iter().copied()))));
            endpoints.push(draft.finish(item, &path, member, &mut all.errors));
        }
        all.groups.extend((!endpoints.is_empty()).then(|| Group {
            name,
            docs: group.description.to_owned(),
            endpoints,
        }));
    }
    all.errors.values_mut().for_each(|errors| errors.settle_name(&mut types.names));
    all
}

impl<'d> Draft<'_, 'd, '_> {
    fn finish(
        mut self,
        item: &'d Json,
        path: &str,
        member: String,
        errors: &mut IndexMap<String, Errors>,
    ) -> Endpoint {
        let (operation, name) = (self.operation, self.claim_name());
        self.parameters(item, path);
        self.body();
        let successes = self.responses(&name, errors);
        let security = self.written.as_object().and_then(|own| own.get("security"));
        if let Some(own) = security.filter(|own| *own != self.types.root.at("security")) {
            let (auth, is_exact) = self.types.auth(own, self.written);
            self.entries.push(("auth", auth));
            if !is_exact {
                self.openapi.set(&["security"], Tree::of(own));
            }
        }
        self.entries.extend(operation.agent_hint.map(|hint| ("agent_hint", string(hint))));
        let flags =
            [("deprecated", operation.docs.deprecated), ("idempotent", operation.idempotent)];
        self.entries.extend(
            flags
                .into_iter()
                .filter(|(_, is_set)| *is_set)
                .map(|(key, _)| (key, "true".to_owned())),
        );
        if let Some(servers) = [self.written, item]
            .into_iter()
            .map(|each| each.at("servers"))
            .find(|all| !all.items().is_empty())
        {
            self.openapi.set(&["servers"], Tree::of(servers));
        }
        if self.written.at("callbacks").entries().next().is_some() {
            let callbacks =
                self.types.carried(self.written.at("callbacks"), &self.slot.child("Callback"));
            self.openapi.set(&["callbacks"], callbacks);
        }
        self.entries.extend(self.openapi.filled().map(|json| ("openapi", json)));
        let summary = operation.summary.split_whitespace().collect::<Vec<_>>().join(" ");
        Endpoint {
            name,
            member,
            docs: paragraphs([&summary, operation.docs.description]),
            entries: self.entries,
            successes,
        }
    }

    /// A name that is free, as are those of the structs that the macro makes from it.
    fn claim_name(&mut self) -> String {
        let names = &mut self.types.names;
        let mut name = Some(self.slot.name.clone()).filter(|name| names.reserve(name));
        loop {
            let candidate =
                name.take().unwrap_or_else(|| names.claim(&format!("{}Endpoint", self.slot.name)));
            let has = |place: &str| {
                self.operation.parameters.iter().any(|each| each.location.as_str() == place)
            };
            let parts = [
                ("Params", has("path")),
                ("Query", has("query")),
                ("Headers", true),
                ("Cookies", has("cookie")),
                ("ResponseHeaders", true),
            ];
            if parts
                .into_iter()
                .all(|(part, is_made)| !is_made || names.reserve(&format!("{candidate}{part}")))
            {
                return candidate;
            }
        }
    }

    /// The operation as JSON, for one that cannot be an endpoint.
    fn whole(&mut self, item: &'d Json, cause: &str) -> Tree {
        let Operation { method, path, .. } = self.operation;
        self.types.warn(
            self.written,
            format!(
                "{method} {path} is carried in its plane's `openapi`, and has no handler: {cause}"
            ),
        );
        let mut written = self.written.as_object().cloned().unwrap_or_default();
        let parameters = parameters::merged(self.types.root, item, self.written);
        written.insert(
            "parameters".to_owned(),
            parameters.into_iter().map(|(entry, _)| entry.clone()).collect::<Vec<_>>().into(),
        );
        written.shift_remove("x-plane");
        if !item.at("servers").is_null() {
            written.entry("servers".to_owned()).or_insert_with(|| item.at("servers").clone());
        }
        self.types.carried(&written.into(), &self.slot)
    }
}
