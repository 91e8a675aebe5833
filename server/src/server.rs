//! Gathers a plane's handlers and settings, and refuses to start on anything less than the contract.

use std::any::{Any, TypeId};
use std::sync::Arc;
use std::time::Duration;

use axum::Router;

use wireterms::handler::BoundGroup;
use wireterms::{Auth, Contract, Plane};

use crate::auth::Authenticator;
use crate::dispatch::{Access, Endpoint, Shared};
use crate::rate_limit::RateLimit;
use crate::start_error::StartError;
use crate::{cors, routes};

/// One plane of a contract, on its way to being a router.
///
/// `Caller` is what its authenticators make of a credential.
pub struct Server<Caller = ()> {
    contract: &'static Contract,
    plane: String,
    groups: Vec<BoundGroup<Caller>>,
    authenticators: Vec<Authenticator<Caller>>,
    body_limit: usize,
    timeout: Duration,
    origins: Vec<String>,
    rate_limit: Option<RateLimit>,
    map_errors: Option<crate::refusal::MapErrors>,
    serves_document: bool,
    has_fallback: bool,
}

impl<Caller: Send + 'static> Server<Caller> {
    /// Bodies are limited to 2 MiB and calls to 30 seconds, and no other origin may call from a browser.
    pub fn new(contract: &'static Contract, plane: &str) -> Self {
        Self {
            contract,
            plane: plane.to_owned(),
            groups: Vec::new(),
            authenticators: Vec::new(),
            body_limit: 2 << 20,
            timeout: Duration::from_secs(30),
            origins: Vec::new(),
            rate_limit: None,
            map_errors: None,
            serves_document: false,
            has_fallback: true,
        }
    }

    /// Adds a group's handlers. Those of its endpoints that are on other planes are left out.
    #[must_use]
    pub fn group(mut self, group: BoundGroup<Caller>) -> Self {
        self.groups.push(group);
        self
    }

    /// Adds a way to authenticate. Where several fit an endpoint's scheme, each is tried in turn.
    #[must_use]
    pub fn authenticator(mut self, authenticator: Authenticator<Caller>) -> Self {
        self.authenticators.push(authenticator);
        self
    }

    /// The most bytes that a request's body may have.
    #[must_use]
    pub fn body_limit(self, bytes: usize) -> Self {
        Self { body_limit: bytes, ..self }
    }

    /// How long a call may take until its response starts. A stream may then run for longer.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    /// Lets pages on these origins, such as `https://app.example.com`, call with credentials.
    #[must_use]
    pub fn allow_origins(mut self, origins: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.origins.extend(origins.into_iter().map(Into::into));
        self
    }

    /// Limits how often each client address may call.
    #[must_use]
    pub fn rate_limit(self, limit: RateLimit) -> Self {
        Self { rate_limit: Some(limit), ..self }
    }

    /// Answers in the API's own form wherever a built-in error would be sent, given that error and
    /// its status. A plane with `built_in_errors: false` needs this.
    #[must_use]
    pub fn map_errors(
        self,
        map: fn(axum::http::StatusCode, &wireterms::ApiError) -> axum::response::Response,
    ) -> Self {
        Self { map_errors: Some(map), ..self }
    }

    /// Serves the plane's document at `/openapi.json`, to anyone.
    #[must_use]
    pub fn serve_openapi(self) -> Self {
        Self { serves_document: true, ..self }
    }

    /// Leaves the paths that no endpoint has to the app that the router is merged into, in place of
    /// answering them with the tagged 404. axum cannot merge two routers that both have a fallback.
    #[must_use]
    pub fn without_fallback(self) -> Self {
        Self { has_fallback: false, ..self }
    }

    /// The router, unless a group is unbound, a scheme has no authenticator or a setting is wrong.
    pub fn into_router(mut self) -> Result<Router, StartError> {
        let fail = |causes| StartError { plane: self.plane.clone(), causes };
        let document =
            self.contract.document(&self.plane).map_err(|error| fail(vec![error.to_string()]))?;
        let Some(plane) = self.contract.plane(&self.plane) else { return Err(fail(Vec::new())) };
        let mut own = self.contract.endpoints().filter(|operation| operation.plane == plane.name);
        if own.any(|operation| operation.auth.unwrap_or(plane.auth) == Auth::Custom) {
            self.authenticators.iter_mut().for_each(Authenticator::reserve_for_custom_guards);
        }
        let mut causes = Vec::new();
        let endpoints = self.endpoints(plane, &mut causes);
        let cors = cors::policy(&self.origins, &document, &mut causes);
        if self.serves_document
            && endpoints.iter().any(|endpoint| endpoint.handler.endpoint.path == routes::DOCUMENT)
        {
            causes.push(format!("an endpoint already has the path {}", routes::DOCUMENT));
        }
        if !plane.built_in_errors && self.map_errors.is_none() {
            causes.push("it leaves out the built-in errors; say what to send in their place with `.map_errors(…)`".to_owned());
        }
        if !causes.is_empty() {
            causes.dedup();
            return Err(StartError { plane: self.plane, causes });
        }

        let shared = Shared {
            plane: plane.name,
            authenticators: self.authenticators,
            body_limit: self.body_limit,
            timeout: self.timeout,
            map_errors: self.map_errors,
            limiter: self.rate_limit.map(RateLimit::start),
        };
        let document = self.serves_document.then(|| document.to_string().into());
        let shared = Arc::new(shared);
        let mut router = routes::router(&shared, endpoints, document);
        if self.has_fallback {
            router = routes::with_fallback(router, shared);
        }
        Ok(match cors {
            Some(cors) => cors::apply(cors, router),
            None => router,
        })
    }

    fn endpoints(
        &mut self,
        plane: &'static Plane,
        causes: &mut Vec<String>,
    ) -> Vec<Endpoint<Caller>> {
        for (index, group) in self.groups.iter().enumerate() {
            if self.groups[..index].iter().any(|other| other.name == group.name) {
                causes.push(format!("the group `{}` is bound twice", group.name));
            } else if group.handlers.iter().all(|handler| handler.endpoint.plane != plane.name) {
                causes.push(format!("the group `{}` has no endpoint on this plane", group.name));
            }
        }
        let mut endpoints = Vec::new();
        let mut unguarded = Vec::new();
        for operation in self.contract.endpoints().filter(|operation| operation.plane == plane.name)
        {
            let mut handlers = self
                .groups
                .iter_mut()
                .filter(|group| group.name == operation.group)
                .map(|group| &mut group.handlers);
            let handler = handlers.find_map(|handlers| {
                // Another contract may have a group of this name.
                let index = handlers.iter().position(|each| {
                    each.name == operation.name
                        && each.endpoint.shapes.place == operation.shapes.place
                })?;
                Some(handlers.remove(index))
            });
            let Some(handler) = handler else {
                causes.push(format!(
                    "the group `{}` has no handlers; add `.group(…Handlers::bind(&state))`",
                    operation.group
                ));
                continue;
            };
            let access = match (operation.auth, plane.auth) {
                (Some(Auth::None), _) => Access::Public,
                (None, Auth::None) => Access::Open(nobody),
                // However a client came by its token, it arrives as a bearer token.
                (Some(Auth::OAuth2 { .. }), _) | (None, Auth::OAuth2 { .. }) => {
                    Access::Guarded(Auth::Bearer)
                }
                (Some(auth), _) | (None, auth) => Access::Guarded(auth),
            };
            let fault = match access {
                Access::Open(_) if TypeId::of::<Caller>() != TypeId::of::<()>() => {
                    Some("it declares no auth, so its handlers' `Caller` must be `()`, or each open endpoint must say `auth: none`".to_owned())
                }
                Access::Guarded(Auth::Custom) if !self.authenticators.iter().any(|each| each.fits(Auth::Custom)) => {
                    Some("it declares `auth: custom`; add an `Authenticator::custom` that checks the `security` in its `openapi`".to_owned())
                }
                Access::Guarded(auth) if !self.authenticators.iter().any(|each| each.fits(auth)) => {
                    Some(format!("it declares the auth {auth:?}, and has no authenticator for it"))
                }
                _ => None,
            };
            unguarded.extend(
                fault.filter(|fault| !unguarded.contains(fault)).into_iter().collect::<Vec<_>>(),
            );
            endpoints.push(Endpoint {
                id: operation.id(),
                body: operation.body_kinds(),
                access,
                handler,
            });
        }
        causes.extend(unguarded);
        endpoints
    }
}

/// `()`, as the `Caller` that start-up has shown it to be.
fn nobody<Caller: 'static>() -> Option<Caller> {
    (&mut Some(()) as &mut dyn Any).downcast_mut::<Option<Caller>>()?.take()
}
