//! Where calls go.

use axum::body::Body;
use axum::http::{Request, Response};
use reqwest::Url;
use tower::ServiceExt;

use crate::Error;

const LOOPBACK_HOSTS: [&str; 3] = ["localhost", "127.0.0.1", "[::1]"];

pub enum Upstream {
    Http { client: reqwest::Client, base_url: String },
    Router(axum::Router),
}

impl Upstream {
    pub fn http(base_url: &str) -> Result<Self, Error> {
        let Some(url) = base_url.parse().ok().filter(is_base_url) else {
            let rule =
                "a base URL is like https://api.example.com/v1, without credentials or a query";
            return Err(Error(rule.to_owned()));
        };
        // A redirect could take the call, and a key in its own header, anywhere.
        let mut builder = reqwest::Client::builder().redirect(reqwest::redirect::Policy::none());
        if url.host_str().is_some_and(|host| LOOPBACK_HOSTS.contains(&host)) {
            builder = builder.no_proxy();
        }
        let client = builder
            .user_agent(concat!("wireterms-mcp/", env!("CARGO_PKG_VERSION")))
            .build()
            .map_err(|error| Error(format!("cannot make an HTTP client: {error}")))?;
        Ok(Self::Http { client, base_url: url.as_str().trim_end_matches('/').to_owned() })
    }

    pub async fn send(&self, request: Request<Vec<u8>>) -> Result<Response<Body>, String> {
        match self {
            Self::Router(router) => {
                let Ok(response) = router.clone().oneshot(request.map(Body::from)).await;
                Ok(response)
            }
            Self::Http { client, base_url } => {
                let (mut parts, body) = request.into_parts();
                // Some servers refuse these without a length.
                if matches!(parts.method.as_str(), "POST" | "PUT" | "PATCH") {
                    parts.headers.insert("content-length", body.len().into());
                }
                let request = client.request(parts.method, format!("{base_url}{}", parts.uri));
                match request.headers(parts.headers).body(body).send().await {
                    Ok(response) => Ok(Response::from(response).map(Body::new)),
                    // The URL may hold a key.
                    Err(error) if error.is_connect() || error.is_builder() => {
                        Err(format!("The API could not be reached: {}.", error.without_url()))
                    }
                    Err(error) => Err(format!(
                        "The API gave no answer: {}. The call may still have had its effect.",
                        error.without_url()
                    )),
                }
            }
        }
    }
}

fn is_base_url(url: &Url) -> bool {
    ["http", "https"].contains(&url.scheme())
        && url.query().is_none()
        && url.fragment().is_none()
        && url.username().is_empty()
        && url.password().is_none()
}
