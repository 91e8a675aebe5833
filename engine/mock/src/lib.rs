//! A server for any document. It validates each request, and answers with the document's
//! examples where they fit their schema, or else with seeded values that do.

#![doc(hidden)]

mod accept;
mod answer;
mod content;
mod cors;
mod pages;
mod preferences;
mod responses;
mod routes;
mod template;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use axum::Router;
use axum::extract::Request;
use axum::http::StatusCode;
use axum::http::header::ALLOW;
use axum::response::Response;
use wireterms_exchange::{Received, judge_request};
use wireterms_model::Plane;

use self::answer::Answerer;
use self::preferences::Preferences;
use self::responses::{ISSUES_HEADER, set_header, tagged};
use self::routes::{Found, Routes};

const BODY_LIMIT: usize = 64 << 20;

pub struct Mock {
    routes: Routes,
    seed: u64,
}

impl Mock {
    /// The planes are never freed, since the validators borrow them for as long as the mock runs.
    pub fn new(planes: Vec<Plane>, seed: u64) -> Self {
        Self { routes: Routes::new(planes.leak()), seed }
    }

    pub fn operation_count(&self) -> usize {
        self.routes.operations().count()
    }

    pub fn into_router(self) -> Router {
        let mut exposed = self.routes.response_header_names();
        exposed.extend([ISSUES_HEADER, "link"]);
        let mock = Arc::new(self);
        let handler = async move |request: Request| {
            let (method, path) = (request.method().clone(), request.uri().path().to_owned());
            let response = mock.respond(request).await;
            tracing::info!(status = response.status().as_u16(), "{method} {path}");
            response
        };
        cors::for_loopback(Router::new().fallback(handler), exposed)
    }

    async fn respond(&self, request: Request) -> Response {
        let (head, body) = request.into_parts();
        let preferences = Preferences::of(&head);
        let route = match self.routes.find(&head.method, &head.uri, &preferences) {
            Found::Route(route) => route,
            Found::OtherMethods(methods) => {
                let message = format!("This path takes {methods}.");
                let mut response = tagged(StatusCode::METHOD_NOT_ALLOWED, "BadRequest", &message);
                set_header(&mut response, ALLOW.as_str(), &methods);
                return response;
            }
            Found::Nothing => {
                return tagged(StatusCode::NOT_FOUND, "NotFound", "No operation has this path.");
            }
        };
        let Ok(body) = axum::body::to_bytes(body, BODY_LIMIT).await else {
            return tagged(StatusCode::PAYLOAD_TOO_LARGE, "BadRequest", "The body is too large.");
        };

        let answerer = Answerer {
            operation: route.operation,
            judge: &route.judges.responses,
            preferences: &preferences,
            page: pages::Page::of(route.operation, &head, &body),
            seed: self.seed,
        };
        // Asking for one response is asking for it whatever the request says.
        if let Some(code) = &preferences.code {
            return answerer.preferred(code);
        }
        let received = Received { head: &head, path_values: &route.path_values, body: &body };
        match judge_request(&route.judges.requests, route.operation, received) {
            Ok(()) => answerer.usual(),
            Err(refusal) => answerer.refuse(&refusal),
        }
    }
}
