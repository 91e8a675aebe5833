//! The registry that `define_contract!` builds.

use std::panic::resume_unwind;
use std::process::ExitCode;
use std::thread::{self, ScopedJoinHandle};

use serde_json::{Value, json};

use crate::consistency::Mirrors;
use crate::endpoint::EndpointInfo;
use crate::plane::Plane;
use crate::problem::{ContractError, Problem};
use crate::webhook::WebhookInfo;
use crate::{consistency, openapi};

/// A whole API. Only [`define_contract!`](crate::define_contract) builds one, as `CONTRACT`.
#[derive(Debug)]
pub struct Contract {
    /// The API's name.
    pub name: &'static str,
    /// The API's version.
    pub version: &'static str,
    /// The doc comment inside `define_contract!`.
    pub description: &'static str,
    /// The crate's licence as an SPDX expression, or nothing.
    pub license: &'static str,
    /// The planes, as declared.
    pub planes: &'static [Plane],
    /// The groups, as declared.
    pub groups: &'static [Group],
    /// The webhooks, as declared.
    pub webhooks: &'static [&'static WebhookInfo],
    #[doc(hidden)]
    pub place: &'static str,
}

/// Endpoints that belong together. Only [`define_group!`](crate::define_group) builds one.
#[derive(Debug)]
pub struct Group {
    /// The first half of each operation ID.
    pub name: &'static str,
    /// The group's doc comment.
    pub description: &'static str,
    #[doc(hidden)]
    pub members: &'static [Member],
}

/// An endpoint under its name in a group.
#[derive(Debug)]
#[allow(missing_docs)]
pub struct Member {
    pub name: &'static str,
    pub endpoint: &'static EndpointInfo,
}

/// An endpoint as a contract lists it. It dereferences to the endpoint's [`EndpointInfo`].
#[derive(Clone, Copy, Debug)]
pub struct Operation {
    /// The name of the endpoint's group.
    pub group: &'static str,
    /// The endpoint's name in that group.
    pub name: &'static str,
    endpoint: &'static EndpointInfo,
}

impl Operation {
    /// The operation ID, `group.name`.
    pub fn id(&self) -> String {
        format!("{}.{}", self.group, self.name)
    }
}

impl std::ops::Deref for Operation {
    type Target = EndpointInfo;

    fn deref(&self) -> &EndpointInfo {
        self.endpoint
    }
}

impl Contract {
    /// Every endpoint, in the order of the groups.
    pub fn endpoints(&self) -> impl Iterator<Item = Operation> + use<> {
        self.groups.iter().flat_map(|group| {
            group.members.iter().map(|member| Operation {
                group: group.name,
                name: member.name,
                endpoint: member.endpoint,
            })
        })
    }

    /// The endpoint with this operation ID, such as `tasks.delete`.
    pub fn find(&self, id: &str) -> Option<Operation> {
        let wanted = id.split_once('.')?;
        self.endpoints().find(|operation| (operation.group, operation.name) == wanted)
    }

    /// The plane with this name.
    pub fn plane(&self, name: &str) -> Option<&'static Plane> {
        self.planes.iter().find(|plane| plane.name == name)
    }

    /// Finds every mistake that needs the whole contract to see, such as two endpoints on one route.
    /// It also tries the examples of each `#[field(as = …)]` on the field's real type.
    pub fn check(&self) -> Result<(), ContractError> {
        ContractError::from_problems(consistency::problems(self, Mirrors::Tried))
    }

    /// The OpenAPI 3.1 document of one plane, holding only what its endpoints reach.
    pub fn document(&self, plane: &str) -> Result<Value, ContractError> {
        // A mirror that has drifted does not keep a server from starting.
        ContractError::from_problems(consistency::problems(self, Mirrors::Trusted))?;
        match self.plane(plane) {
            Some(plane) => Ok(openapi::document(self, plane)),
            None => Err(Problem::new(format!("the contract has no plane `{plane}`"))
                .at(self.place, consistency::declared_planes(self))
                .into()),
        }
    }
}

/// Prints every plane's document by the plane's name, as the CLI reads it.
pub fn describe(contract: &Contract) -> ExitCode {
    if let Err(problems) = contract.check() {
        eprint!("{problems}");
        return ExitCode::FAILURE;
    }
    // The build is unoptimised, so this takes long enough to be worth a thread for each plane.
    let entries: Vec<_> = thread::scope(|scope| {
        let entry =
            |plane: &Plane| format!("{}:{}", json!(plane.name), openapi::document(contract, plane));
        let start = |plane| {
            let builder = thread::Builder::new().stack_size(8 << 20);
            builder.spawn_scoped(scope, move || entry(plane)).map_err(|_| entry(plane))
        };
        let started: Vec<_> = contract.planes.iter().map(start).collect();
        let finish = |worker: ScopedJoinHandle<_>| {
            worker.join().unwrap_or_else(|cause| resume_unwind(cause))
        };
        started.into_iter().map(|each| each.map_or_else(|entry| entry, finish)).collect()
    });
    print!("{{{}}}", entries.join(","));
    ExitCode::SUCCESS
}
