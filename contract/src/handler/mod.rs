//! What a handler gets and gives. `wireterms-server` does the HTTP; nothing here needs a runtime.
//!
//! [`define_group!`](crate::define_group) yields a trait with a method for each endpoint:
//!
//! ```
//! use wireterms::handler::{Outcome, Request};
//! use wireterms::prelude::*;
//!
//! define_endpoint!(pub Greet { method: GET, path: "/:name", plane: main, params: { name: String }, response: String });
//! define_group!(pub greetings { greet: Greet });
//!
//! struct App;
//!
//! impl GreetingsHandlers for App {
//!     type Caller = ();
//!
//!     async fn greet(&self, request: Request<Greet>) -> Outcome<Greet> {
//!         Ok(format!("Hello, {}", request.params.name))
//!     }
//! }
//! ```

pub(crate) mod binding;
mod styles;

use std::error::Error;
use std::sync::{Arc, Mutex, PoisonError};

use http::request::Parts;
use http::{Extensions, HeaderMap, HeaderName, HeaderValue, Uri};

pub use self::binding::BoundGroup;
use crate::api_error::ApiError;
use crate::endpoint::Endpoint;
use crate::issue::{Issue, Issues};

/// What a handler returns.
pub type Outcome<E> = Result<<E as Endpoint>::Output, Failure<<E as Endpoint>::Error>>;

/// One call of the endpoint `E`. Every part has been parsed and has passed its rules.
#[non_exhaustive]
pub struct Request<E: Endpoint, Caller: Send = ()> {
    /// The path parameters.
    pub params: E::Params,
    /// The query parameters.
    pub query: E::Query,
    /// The cursor and the limit, if the response is a `Page`.
    pub page: E::Page,
    /// The headers that the endpoint declares.
    pub headers: E::Headers,
    /// The cookies that it declares.
    pub cookies: E::Cookies,
    /// The body.
    pub body: E::Body,
    /// What the authenticator made of the credentials. It is `()` on a public endpoint.
    pub caller: E::Caller<Caller>,
    /// The rest of the exchange.
    pub context: Context,
}

/// The request as it came, and a way to add response headers.
pub struct Context {
    parts: Box<Parts>,
    request_id: HeaderValue,
    response_headers: Arc<Mutex<HeaderMap>>,
}

impl Context {
    /// All of the request's headers.
    pub fn headers(&self) -> &HeaderMap {
        &self.parts.headers
    }

    /// The path and query, without the prefix that the plane is nested under.
    pub fn uri(&self) -> &Uri {
        &self.parts.uri
    }

    /// What tower layers have attached, such as a session.
    pub fn extensions(&self) -> &Extensions {
        &self.parts.extensions
    }

    /// The ID in this request's logs, and in the response's `x-request-id`.
    pub fn request_id(&self) -> &str {
        self.request_id.to_str().unwrap_or_default()
    }

    /// The request's `Idempotency-Key`. An SDK sends the same one with each attempt of a call, so
    /// a handler that stores it, for each caller, can act once.
    pub fn idempotency_key(&self) -> Option<&str> {
        self.parts.headers.get("idempotency-key")?.to_str().ok().filter(|key| !key.is_empty())
    }

    /// Adds a header to the response, whether the handler then succeeds or fails.
    pub fn add_response_header(&self, name: HeaderName, value: HeaderValue) {
        self.response_headers.lock().unwrap_or_else(PoisonError::into_inner).append(name, value);
    }
}

/// Why a handler failed. `?` converts the endpoint's own errors, [`ApiError`] and issues, and nothing else.
#[derive(Debug)]
#[non_exhaustive]
pub enum Failure<E> {
    /// One of the endpoint's `errors`.
    Declared(E),
    /// A built-in error.
    Api(ApiError),
    /// Something that the caller must not see. It is logged, and the caller gets a plain 500.
    Unexpected(Box<dyn Error + Send + Sync>),
}

impl<E> Failure<E> {
    /// For `map_err`.
    pub fn unexpected(cause: impl Into<Box<dyn Error + Send + Sync>>) -> Self {
        Self::Unexpected(cause.into())
    }
}

impl<E> From<ApiError> for Failure<E> {
    fn from(error: ApiError) -> Self {
        Self::Api(error)
    }
}

/// The same 422 that a broken rule gives.
impl<E> From<Issues> for Failure<E> {
    fn from(issues: Issues) -> Self {
        Self::Api(issues.into())
    }
}

/// The same 422 that a broken rule gives.
impl<E> From<Issue> for Failure<E> {
    fn from(issue: Issue) -> Self {
        Issues::from(issue).into()
    }
}
