//! A server for any document. It validates each request, and answers with the document's
//! examples where they fit their schema, or else with seeded values that do.

#![doc(hidden)]

mod answer;
#[path = "../../exchange/src/read/body.rs"]
mod body;
#[path = "../../exchange/src/judge.rs"]
mod document;
#[path = "../../exchange/src/read/styles.rs"]
mod parameters;
#[path = "../../model/src/schema/sample/patterns.rs"]
mod patterns;
mod preferences;
mod routes;
#[path = "../../model/src/schema/sample/mod.rs"]
mod sample;
#[path = "../../model/src/schema/sample/scalars.rs"]
mod scalars;

use std::net::IpAddr;
use std::sync::Arc;

use axum::Router;
use axum::extract::Request;
use axum::http::{HeaderValue, Method, Uri};
use axum::response::Response;
use serde_json::json;
use tower::ServiceExt;
use tower_http::cors::{AllowHeaders, AllowMethods, AllowOrigin, CorsLayer};
use wireterms_model::{Outcome, Plane};

use self::answer::{Answerer, tagged};
use self::document::Document;
use self::preferences::Preferences;
use self::routes::{Found, Routes};

const BODY_LIMIT: usize = 64 << 20;

pub struct Mock {
    routes: Routes,
    seed: u64,
}

/// What is wrong with a request, and the status that says so best.
struct Refusal {
    status: u16,
    issues: Vec<serde_json::Value>,
}

impl Refusal {
    fn new(status: u16, path: &[&str], code: &str, message: impl Into<String>) -> Self {
        Self {
            status,
            issues: vec![json!({ "path": path, "code": code, "message": message.into() })],
        }
    }
}

impl Mock {
    pub fn new(planes: &[Plane], seed: u64) -> Outcome<Self> {
        let documents =
            planes.iter().map(|plane| Ok((plane.name().to_owned(), Document::new(plane)?)));
        Ok(Self { routes: Routes::new(documents.collect::<Outcome<_>>()?), seed })
    }

    pub fn operation_count(&self) -> usize {
        self.routes.operation_count()
    }

    pub fn into_router(self) -> Router {
        let exposed = self
            .routes
            .response_header_names()
            .chain(["x-mock-issues"])
            .filter_map(|name| name.parse().ok());
        let cors = CorsLayer::new()
            .allow_origin(AllowOrigin::predicate(|origin, _| is_loopback(origin)))
            .allow_methods(AllowMethods::mirror_request())
            .allow_headers(AllowHeaders::mirror_request())
            .expose_headers(exposed.collect::<Vec<_>>())
            .allow_credentials(true);
        let mock = Arc::new(self);
        let handler = async move |request: Request| {
            let (method, path) = (request.method().clone(), request.uri().path().to_owned());
            let response = mock.respond(request).await;
            tracing::info!(status = response.status().as_u16(), "{method} {path}");
            response
        };
        let plain = Router::new().fallback(handler);
        let with_cors = plain.clone().layer(cors);
        // The layer answers every OPTIONS itself, though only a preflight is its to answer.
        Router::new().fallback(async move |request: Request| {
            let is_own = request.method() == Method::OPTIONS
                && !request.headers().contains_key("access-control-request-method");
            (if is_own { plain } else { with_cors }).oneshot(request).await
        })
    }

    async fn respond(&self, request: Request) -> Response {
        let (parts, body) = request.into_parts();
        let preferences = Preferences::of(&parts);
        let found = match self.routes.find(&parts.method, &parts.uri, &preferences) {
            Found::Operation(found) => found,
            Found::OtherMethods(methods) => {
                let mut response =
                    tagged(405, "BadRequest", &format!("This path takes {methods}."), None);
                response.headers_mut().extend(
                    HeaderValue::try_from(methods)
                        .ok()
                        .map(|value| (axum::http::header::ALLOW, value)),
                );
                return response;
            }
            Found::Nothing => return tagged(404, "NotFound", "No operation has this path.", None),
        };
        let Ok(bytes) = axum::body::to_bytes(body, BODY_LIMIT).await else {
            return tagged(413, "BadRequest", "The body is too large.", None);
        };

        let answerer = Answerer { found: &found, preferences: &preferences, seed: self.seed };
        // Asking for one response is asking for it whatever the request says.
        if preferences.code.is_some() {
            return answerer.answer();
        }
        let mut issues = parameters::issues(&found, &parts);
        match body::check(&found, &parts.headers, bytes).await {
            Ok(()) if issues.is_empty() => answerer.answer(),
            Ok(()) => answerer.refuse(Refusal { status: 422, issues }),
            Err(mut refusal) => {
                issues.append(&mut refusal.issues);
                answerer.refuse(Refusal { issues, ..refusal })
            }
        }
    }
}

fn is_loopback(origin: &HeaderValue) -> bool {
    let uri = origin.to_str().ok().and_then(|origin| origin.parse::<Uri>().ok());
    uri.as_ref().and_then(Uri::host).is_some_and(|host| {
        host == "localhost"
            || host.ends_with(".localhost")
            || host
                .trim_matches(['[', ']'])
                .parse::<IpAddr>()
                .is_ok_and(|address| address.is_loopback())
    })
}
