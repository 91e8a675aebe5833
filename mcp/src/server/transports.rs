//! Standard input and output, and Streamable HTTP.

use std::sync::Arc;

use axum::extract::Request;
use axum::http::StatusCode;
use axum::response::IntoResponse;
use rmcp::transport::streamable_http_server::session::local::LocalSessionManager;
use rmcp::transport::{StreamableHttpServerConfig, StreamableHttpService};
use rmcp::{ServerHandler, ServiceExt};
use subtle::ConstantTimeEq;
use tokio::net::TcpListener;

use super::McpServer;
use crate::Error;

const LOOPBACK_ORIGINS: [&str; 3] = ["http://localhost:*", "http://127.0.0.1:*", "http://[::1]:*"];

/// Who may call over HTTP.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct HttpOptions {
    /// The bearer token that clients must send. Without one, only loopback can be served.
    pub token: Option<String>,
    /// The origins of web pages that may call, beside those on loopback.
    pub origins: Vec<String>,
}

impl HttpOptions {
    /// Refuses an address that others can reach, unless there is a token.
    pub fn check(&self, address: std::net::IpAddr) -> Result<(), Error> {
        if address.is_loopback() || self.token.as_ref().is_some_and(|token| !token.is_empty()) {
            return Ok(());
        }
        Err(Error(format!("{address} is not loopback, so clients need a token")))
    }
}

impl<Extras: ServerHandler> McpServer<Extras> {
    /// Serves one client, until it closes standard input.
    pub async fn serve_stdio(self) -> Result<(), Error> {
        let running = self
            .serve(rmcp::transport::stdio())
            .await
            .map_err(|error| Error(format!("no MCP client connected: {error}")))?;
        running.waiting().await.map(drop).map_err(|error| Error(error.to_string()))
    }

    /// Serves at `/mcp`, for ever.
    pub async fn serve_http(
        self,
        listener: TcpListener,
        options: HttpOptions,
    ) -> Result<(), Error> {
        let failure = |error| Error(format!("cannot serve: {error}"));
        options.check(listener.local_addr().map_err(failure)?.ip())?;
        let origins = [LOOPBACK_ORIGINS.map(str::to_owned).to_vec(), options.origins].concat();
        let cors = super::cors::for_origins(origins.clone());
        let mut config = StreamableHttpServerConfig::default().with_allowed_origins(origins);
        let expected =
            options.token.filter(|token| !token.is_empty()).map(|token| format!("Bearer {token}"));
        // A page that has rebound its name to this address does not have the token.
        if expected.is_some() {
            config = config.disable_allowed_hosts();
        }
        let service = StreamableHttpService::new(
            move || Ok(self.clone()),
            Arc::new(LocalSessionManager::default()),
            config,
        );
        let handler = async move |request: Request| {
            let given =
                request.headers().get("authorization").map_or(&[][..], |value| value.as_bytes());
            if expected.is_some_and(|expected| !bool::from(given.ct_eq(expected.as_bytes()))) {
                return (StatusCode::UNAUTHORIZED, [("www-authenticate", "Bearer")])
                    .into_response();
            }
            service.handle(request).await.into_response()
        };
        // A preflight has no token, so the layer answers it before the handler.
        let router = axum::Router::new().route("/mcp", axum::routing::any(handler).layer(cors));
        axum::serve(listener, router).await.map_err(failure)
    }
}
