//! A server's settings.

use serde_json::Value;
use wireterms_model::names::snake;
use wireterms_model::{Document, Plane, SourceFile};

use crate::Error;
use crate::call::{Caller, Credentials, Upstream};
use crate::catalog::{Carrier, Catalog};
use crate::server::McpServer;

/// More tools than this crowd a model's context.
const MAX_LISTED: usize = 40;

/// How endpoints are offered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tools {
    /// `Each` for up to 40 endpoints, and `Search` for more.
    #[default]
    Auto,
    /// A tool for each endpoint.
    Each,
    /// Three tools: `search`, `describe` and `call`.
    Search,
}

/// One plane of an API, on its way to being an [`McpServer`].
#[must_use]
pub struct Builder {
    catalog: Catalog,
    credentials: Vec<(String, String)>,
    groups: Vec<String>,
    tools: Tools,
    is_read_only: bool,
    confirms: bool,
}

impl Builder {
    /// From the OpenAPI document of one plane, such as `CONTRACT.document("management")` gives.
    pub fn new(document: &Value) -> Result<Self, Error> {
        let file = SourceFile::new("<document>", format!("{document:#}"));
        match &Document::parse(&file, &mut Vec::new())?.into_planes()?[..] {
            [only] => Self::from_plane(only),
            _ => Err(Error("the document has several planes; give one plane's".to_owned())),
        }
    }

    #[doc(hidden)]
    pub fn from_plane(plane: &Plane) -> Result<Self, Error> {
        let catalog = Catalog::new(plane, &plane.lower(&mut Vec::new())?);
        Ok(Self {
            catalog,
            credentials: Vec::new(),
            groups: Vec::new(),
            tools: Tools::Auto,
            is_read_only: false,
            confirms: false,
        })
    }

    /// The secret for a security scheme, by its name in the document. For basic auth it is `user:password`.
    pub fn credential(mut self, scheme: &str, secret: impl Into<String>) -> Self {
        self.credentials.push((scheme.to_owned(), secret.into()));
        self
    }

    /// Takes each scheme's secret from `WIRETERMS_AUTH_` and its name, or else from `WIRETERMS_TOKEN`,
    /// `WIRETERMS_API_KEY` or `WIRETERMS_BASIC`, whichever is of its kind.
    pub fn credentials_from_env(mut self) -> Self {
        for scheme in &self.catalog.schemes {
            let usual = match scheme.carrier {
                Carrier::Token(_) => "WIRETERMS_TOKEN",
                Carrier::Key(..) => "WIRETERMS_API_KEY",
                Carrier::Basic => "WIRETERMS_BASIC",
            };
            let names = [&format!("WIRETERMS_AUTH_{}", snake(&scheme.name).to_uppercase()), usual];
            let secret = names
                .into_iter()
                .find_map(|name| std::env::var(name).ok().filter(|secret| !secret.is_empty()));
            if let Some(secret) = secret {
                self.credentials.push((scheme.name.clone(), secret));
            }
        }
        self
    }

    /// Offers only the endpoints that change nothing.
    pub fn read_only(self, is_read_only: bool) -> Self {
        Self { is_read_only, ..self }
    }

    /// Offers only the groups that are named so.
    pub fn group(mut self, name: impl Into<String>) -> Self {
        self.groups.push(name.into());
        self
    }

    /// Asks the user before each call that deletes something, and refuses it if the client cannot ask.
    pub fn confirm(self, confirms: bool) -> Self {
        Self { confirms, ..self }
    }

    /// Chooses how endpoints are offered.
    pub fn tools(self, tools: Tools) -> Self {
        Self { tools, ..self }
    }

    /// Calls a running API. `base_url` replaces every server that the document names.
    pub fn over_http(self, base_url: &str) -> Result<McpServer, Error> {
        self.build(Upstream::http(base_url)?)
    }

    /// Calls a router in this process, through its own auth and validation.
    pub fn over_router(self, router: axum::Router) -> Result<McpServer, Error> {
        self.build(Upstream::Router(router))
    }

    fn build(self, upstream: Upstream) -> Result<McpServer, Error> {
        let Self { mut catalog, groups, is_read_only, .. } = self;
        // A group stands for those inside it too.
        let holds = |outer: &String, name: &str| {
            name.strip_prefix(outer).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        let known: Vec<_> = catalog.groups.iter().map(|group| group.name.as_str()).collect();
        if let Some(unknown) =
            groups.iter().find(|outer| !known.iter().any(|name| holds(outer, name)))
        {
            let known = known.join(", ");
            return Err(Error(format!("there is no group `{unknown}`; there are {known}")));
        }
        if is_read_only {
            catalog.endpoints.retain(|endpoint| endpoint.is_read_only);
        }
        if !groups.is_empty() {
            catalog
                .endpoints
                .retain(|endpoint| groups.iter().any(|outer| holds(outer, &endpoint.group)));
        }
        catalog
            .groups
            .retain(|group| catalog.endpoints.iter().any(|each| each.group == group.name));

        let searches = match self.tools {
            Tools::Auto => catalog.endpoints.len() > MAX_LISTED,
            Tools::Each => false,
            Tools::Search => true,
        };
        let credentials = Credentials::new(&catalog.schemes, self.credentials)?;
        let caller = Caller { upstream, credentials };
        Ok(McpServer::new(catalog, caller, searches, self.confirms))
    }
}
