//! Serves one plane of a contract as an ordinary [`axum::Router`].
//!
//! ```
//! use std::sync::Arc;
//!
//! use wireterms::prelude::*;
//! use wireterms_server::{Authenticator, Outcome, Request, Server};
//!
//! define_endpoint!(pub WhoAmI { method: GET, path: "/me", plane: main, response: String });
//! define_group!(pub people { me: WhoAmI });
//! define_contract! { name: "demo", planes: { main: { auth: bearer } }, groups: [people] }
//!
//! struct App;
//!
//! impl PeopleHandlers for App {
//!     type Caller = String;
//!
//!     async fn me(&self, request: Request<WhoAmI, String>) -> Outcome<WhoAmI> {
//!         Ok(request.caller)
//!     }
//! }
//!
//! let router: axum::Router = Server::new(&CONTRACT, "main")
//!     .authenticator(Authenticator::bearer_tokens([("a-long-random-token", "Ann".to_owned())]))
//!     .group(PeopleHandlers::bind(&Arc::new(App)))
//!     .into_router()?;
//! # Ok::<(), wireterms_server::StartError>(())
//! ```

mod auth;
mod body;
mod compression;
mod connection;
mod cors;
mod dispatch;
mod listen;
mod logging;
mod rate_limit;
mod refusal;
mod response;
mod routes;
mod server;
mod start_error;
mod webhook;

pub use auth::{Authenticator, sign_request};
#[cfg(feature = "jwt")]
pub use jsonwebtoken;
pub use listen::{serve, serve_until};
pub use logging::{LogFormat, init_logging};
pub use rate_limit::RateLimit;
pub use server::Server;
pub use start_error::StartError;
pub use webhook::{WebhookMessage, WebhookSecret, WebhookSecretError};
pub use wireterms::handler::{BoundGroup, Context, Failure, Outcome, Request};
