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
use wireterms_model::api::{Api, Location, Operation};
use wireterms_model::names::{Scope, lettered, pascal};
use wireterms_model::references::resolved;

pub use self::parameters::merged as merged_parameters;
pub use self::responses::{Errors, Successes};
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
    /// Absent if it succeeds in one way only.
    pub successes: Option<Successes>,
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
    let mut routes = Routes::default();
    let mut group_names = Scope::loose();
    let mut operation_ids = HashSet::new();
    for group in &api.groups {
        let name = group_names.claim(&module_name(&group.name));
        types.names.reserve(&format!("{}Handlers", pascal(&name)));
        let (mut endpoints, mut members) = (Vec::new(), Scope::default());
        for operation in &group.operations {
            let item = types.root.at("paths").at(operation.path);
            let method = operation.method.to_lowercase();
            let written = item.at(&method);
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
            let path = match routes.claim(&plane, &operation.method, operation.path) {
                Ok(path) => path,
                Err(cause) => {
                    let carried = draft.whole(item, cause);
                    planes.carry(&plane, ["paths", operation.path, &method], carried, written);
                    continue;
                }
            };
            planes.annotate(&plane, ["paths", &path, &method], written);

            let member = members.claim(&word(&operation.name));
            draft.entries.extend([
                ("method", operation.method.clone()),
                ("path", string(&path)),
                ("plane", plane),
            ]);
            draft.id_and_tags(&name, &member, &mut operation_ids);
            endpoints.push(draft.finish(item, &path, member, &mut all.errors));
        }
        if !endpoints.is_empty() {
            all.groups.push(Group { name, docs: group.description.to_owned(), endpoints });
        }
    }
    for errors in all.errors.values_mut() {
        errors.settle_name(&mut types.names);
    }
    all
}

impl<'d> Draft<'_, 'd, '_> {
    /// Unless it says otherwise, an endpoint's ID is `group.member`, and its first tag is its
    /// group.
    fn id_and_tags(&mut self, group: &str, member: &str, taken_ids: &mut HashSet<String>) {
        let operation = self.operation;
        let id = operation.operation_id.unwrap_or(&operation.id);
        let is_default =
            id == format!("{group}.{member}") && operation.tags.first() == Some(&group);
        let mut tags = &operation.tags[..];
        if !is_default && taken_ids.insert(id.to_owned()) {
            self.entries.push(("operation_id", string(id)));
        } else {
            tags = tags.get(1..).unwrap_or_default();
        }
        if !tags.is_empty() {
            self.entries.push(("tags", strings(tags.iter().copied())));
        }
    }

    /// The slot for a parameter, a body or a response. A shared one is named after its component,
    /// with `kind` added, and any other after the endpoint, with `suffix` added.
    fn slot_for(&self, entry: &Json, kind: &str, suffix: &str) -> Slot {
        self.types.shared_slot(entry, kind).unwrap_or_else(|| self.slot.child(suffix))
    }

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
        let is_own = |own: &&Json| !own.is_null() && *own != self.types.root.at("security");
        if let Some(own) = security.filter(is_own) {
            let auth = self.types.auth(own, self.written);
            self.entries.push(("auth", auth.code));
            if !auth.is_exact {
                self.openapi.set(&["security"], Tree::of(own));
            }
        }
        if let Some(hint) = operation.agent_hint {
            self.entries.push(("agent_hint", string(hint)));
        }
        if operation.docs.deprecated {
            self.entries.push(("deprecated", "true".to_owned()));
        }
        if operation.idempotent {
            self.entries.push(("idempotent", "true".to_owned()));
        }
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
        if !self.openapi.is_empty() {
            self.entries.push(("openapi", self.openapi.print()));
        }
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
        let has = |location| self.operation.parameters.iter().any(|each| each.location == location);
        let structs = [
            ("Params", has(Location::Path)),
            ("Query", has(Location::Query)),
            ("Headers", true),
            ("Cookies", has(Location::Cookie)),
            ("ResponseHeaders", true),
        ];
        let reserve_structs = |names: &mut Scope, name: &str| {
            let mut made = structs.iter().filter(|(_, is_made)| *is_made);
            made.all(|(suffix, _)| names.reserve(&format!("{name}{suffix}")))
        };
        let (names, wanted) = (&mut self.types.names, &self.slot.name);
        if names.reserve(wanted) && reserve_structs(names, wanted) {
            return wanted.clone();
        }
        loop {
            let name = names.claim(&format!("{wanted}Endpoint"));
            if reserve_structs(names, &name) {
                return name;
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
        let parameters: Vec<_> = parameters.into_iter().cloned().collect();
        written.insert("parameters".to_owned(), parameters.into());
        written.shift_remove("x-plane");
        if !item.at("servers").is_null() {
            written.entry("servers".to_owned()).or_insert_with(|| item.at("servers").clone());
        }
        self.types.carried(&written.into(), &self.slot)
    }
}
