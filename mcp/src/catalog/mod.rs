//! A plane's endpoints, as a model sees them.

mod endpoint;
mod portable;
mod schemas;
mod shorten;
#[cfg(test)]
mod tests;
mod tool;

use wireterms_exchange::Operation;
use wireterms_model::api::{Api, Location, SchemeKind};
use wireterms_model::schema::subtype_unions;
use wireterms_model::{Json, Object, Plane};

pub use self::endpoint::Endpoint;
use self::schemas::Definitions;
pub use self::schemas::{Standalone, View};
pub use self::tool::{ENDPOINT_RESOURCES, tool_definitions};

pub struct Catalog {
    pub title: String,
    pub version: String,
    pub plane: String,
    pub document: Object,
    pub schemes: Vec<Scheme>,
    pub groups: Vec<Group>,
    pub endpoints: Vec<Endpoint>,
    /// By the names of the components that have subtypes.
    subtype_unions: Object,
    definitions: Definitions,
}

pub struct Group {
    pub name: String,
    pub description: String,
}

pub struct Scheme {
    pub name: String,
    pub carrier: Carrier,
}

/// Where a credential goes.
pub enum Carrier {
    /// With the word before it.
    Token(String),
    Basic,
    Key(Location, String),
}

impl Catalog {
    pub fn new(plane: &Plane, api: &Api) -> Self {
        let schemes = api.schemes.iter().map(|scheme| Scheme {
            name: scheme.name.to_owned(),
            carrier: match scheme.kind {
                SchemeKind::Token { prefix } => Carrier::Token(prefix.to_owned()),
                SchemeKind::Basic => Carrier::Basic,
                SchemeKind::ApiKey { location, name } => Carrier::Key(location, name.to_owned()),
            },
        });
        let mut groups = Vec::new();
        let mut endpoints = Vec::new();
        for group in &api.groups {
            groups.push(Group {
                name: group.name.clone(),
                description: group.description.to_owned(),
            });
            for operation in &group.operations {
                endpoints.push(Endpoint::new(plane.root(), api, &group.name, operation));
            }
        }
        endpoint::settle_names(&mut endpoints);
        Self {
            title: api.title.to_owned(),
            version: api.version.to_owned(),
            plane: api.plane.to_owned(),
            document: plane.root().clone(),
            schemes: schemes.collect(),
            groups,
            endpoints,
            subtype_unions: subtype_unions(api.schemas),
            definitions: Definitions::default(),
        }
    }

    /// By its tool's name or its ID.
    pub fn find(&self, name: &str) -> Option<&Endpoint> {
        self.endpoints.iter().find(|each| each.name == name || each.id == name)
    }

    /// The document's `components.schemas`.
    pub fn components(&self) -> &Json {
        self.document.at("components").at("schemas")
    }

    /// What the document declares for an endpoint.
    pub fn operation<'c>(&'c self, endpoint: &'c Endpoint) -> Operation<'c> {
        Operation::new(&self.document, &endpoint.declared_path, &endpoint.method)
    }
}
