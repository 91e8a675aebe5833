//! Makes one call to the API.

mod answer;
#[path = "../../../engine/exchange/src/write/body.rs"]
mod body;
#[path = "../../../engine/exchange/src/write/mod.rs"]
mod request;

use std::time::Duration;

use axum::body::Body;
use axum::http::{Request, Response};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use rmcp::RoleServer;
use rmcp::model::{CallToolResult, ContentBlock};
use rmcp::service::RequestContext;
use serde_json::Value;
use tokio::time::Instant;
use tower::ServiceExt;

use crate::Error;
use crate::catalog::{Carrier, Catalog, Endpoint, Scheme};

const TIME_LIMIT: Duration = Duration::from_secs(55);

pub enum Upstream {
    Http { client: reqwest::Client, base_url: String },
    Router(axum::Router),
}

impl Upstream {
    pub fn http(base_url: &str) -> Result<Self, Error> {
        let is_plain = |url: &reqwest::Url| {
            ["http", "https"].contains(&url.scheme())
                && url.query().is_none()
                && url.fragment().is_none()
                && url.username().is_empty()
                && url.password().is_none()
        };
        let url = base_url.parse().ok().filter(is_plain).ok_or_else(|| {
            Error(
                "a base URL is like https://api.example.com/v1, without credentials or a query"
                    .to_owned(),
            )
        })?;
        // A redirect could take the call, and a key in its own header, anywhere.
        let mut builder = reqwest::Client::builder().redirect(reqwest::redirect::Policy::none());
        if url.host_str().is_some_and(|host| ["localhost", "127.0.0.1", "[::1]"].contains(&host)) {
            builder = builder.no_proxy();
        }
        let client = builder
            .user_agent("wireterms-mcp")
            .build()
            .map_err(|error| Error(format!("cannot make an HTTP client: {error}")))?;
        Ok(Self::Http { client, base_url: url.as_str().trim_end_matches('/').to_owned() })
    }

    async fn send(&self, request: Request<Vec<u8>>) -> Result<Response<Body>, String> {
        match self {
            Self::Router(router) => router
                .clone()
                .oneshot(request.map(Body::from))
                .await
                .map_err(|never| match never {}),
            Self::Http { client, base_url } => {
                let (parts, body) = request.into_parts();
                let sent = client
                    .request(parts.method, format!("{base_url}{}", parts.uri))
                    .headers(parts.headers)
                    .body(body)
                    .send()
                    .await;
                // The URL may hold a key.
                let response = sent.map_err(|error| {
                    format!("The API could not be reached: {}.", error.without_url())
                })?;
                Ok(Response::from(response).map(Body::new))
            }
        }
    }
}

pub struct Caller {
    upstream: Upstream,
    /// For each scheme, where its credential goes and the credential as it is sent.
    credentials: Vec<Option<(Carrier, String)>>,
    /// Every spelling of them, in case the API repeats one.
    secrets: Vec<String>,
}

pub fn failure(text: impl Into<String>) -> CallToolResult {
    CallToolResult::error(vec![ContentBlock::text(text)])
}

impl Caller {
    pub fn new(
        upstream: Upstream,
        schemes: &[Scheme],
        given: Vec<(String, String)>,
    ) -> Result<Self, Error> {
        let (mut credentials, mut secrets) = (vec![None; schemes.len()], Vec::new());
        for (name, secret) in given {
            let position = schemes.iter().position(|scheme| scheme.name == name);
            let position = position
                .ok_or_else(|| Error(format!("the document has no security scheme `{name}`")))?;
            let (carrier, secret) = (schemes[position].carrier.clone(), secret.trim().to_owned());
            let sent = if matches!(carrier, Carrier::Basic) {
                STANDARD.encode(&secret)
            } else {
                secret.clone()
            };
            secrets.extend(
                secret
                    .split_once(':')
                    .filter(|_| sent != secret)
                    .map(|(_, password)| password.to_owned()),
            );
            let escaped = Value::from(secret.as_str()).to_string();
            secrets.extend([
                request::encoded(&secret),
                escaped.trim_matches('"').to_owned(),
                secret.replace('/', "\\/"),
                sent.clone(),
                secret,
            ]);
            credentials[position] = Some((carrier, sent));
        }
        // Hiding a very short one would garble every answer.
        secrets.retain(|secret| secret.len() >= 4);
        secrets.sort_by_key(|secret| std::cmp::Reverse(secret.len()));
        Ok(Self { upstream, credentials, secrets })
    }

    fn redacted(&self, text: &str) -> String {
        self.secrets.iter().fold(text.to_owned(), |text, secret| text.replace(secret, "[redacted]"))
    }

    /// The arguments must have passed their schema.
    pub async fn call(
        &self,
        catalog: &Catalog,
        endpoint: &Endpoint,
        arguments: &Value,
        context: &RequestContext<RoleServer>,
    ) -> CallToolResult {
        let held = endpoint.security.iter().find_map(|set| {
            set.iter().map(|index| self.credentials[*index].as_ref()).collect::<Option<Vec<_>>>()
        });
        let deadline = Instant::now() + TIME_LIMIT;
        let exchange = async {
            let request = request::build(endpoint, arguments, &held.unwrap_or_default())?;
            let sent = tokio::time::timeout_at(deadline, self.upstream.send(request)).await;
            let response = sent.map_err(
                |_| "The API did not answer in time. The call may still have had its effect.",
            )??;
            Ok::<_, String>(
                answer::Reader { caller: self, catalog, endpoint, context, deadline }
                    .read(response)
                    .await,
            )
        };
        tokio::select! {
            outcome = exchange => outcome.unwrap_or_else(|cause| failure(self.redacted(&cause))),
            () = context.ct.cancelled() => failure("The call was cancelled."),
        }
    }
}
