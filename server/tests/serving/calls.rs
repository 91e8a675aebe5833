//! Requests to a router, written briefly.

use axum::Router;
use axum::body::{Body, Bytes};
use axum::http::{HeaderMap, HeaderName, Request};
use serde_json::Value;
use tower::ServiceExt;

use crate::app::TOKEN;

pub struct Call(pub Request<Body>);

/// From a line such as `GET /notes`, with no credential.
pub fn anonymous(line: &str) -> Call {
    let (method, uri) = line.split_once(' ').unwrap();
    Call(Request::builder().method(method).uri(uri).body(Body::empty()).unwrap())
}

pub fn call(line: &str) -> Call {
    anonymous(line).header("authorization", &format!("Bearer {TOKEN}"))
}

impl Call {
    pub fn header(mut self, name: &'static str, value: &str) -> Self {
        self.0.headers_mut().append(HeaderName::from_static(name), value.parse().unwrap());
        self
    }

    pub fn body(mut self, content_type: &str, body: impl Into<Body>) -> Self {
        *self.0.body_mut() = body.into();
        self.header("content-type", content_type)
    }

    pub fn json(self, body: Value) -> Self {
        self.body("application/json", body.to_string())
    }

    pub async fn to(self, router: &Router) -> Answer {
        let (parts, body) = router.clone().oneshot(self.0).await.unwrap().into_parts();
        let bytes = axum::body::to_bytes(body, usize::MAX).await.unwrap();
        Answer { status: parts.status.as_u16(), headers: parts.headers, bytes }
    }
}

#[derive(Debug)]
pub struct Answer {
    pub status: u16,
    pub headers: HeaderMap,
    pub bytes: Bytes,
}

impl Answer {
    #[track_caller]
    pub fn json(&self, status: u16) -> Value {
        assert_eq!(
            (self.status, self.header("content-type")),
            (status, "application/json"),
            "{self:?}"
        );
        serde_json::from_slice(&self.bytes).unwrap()
    }

    /// Empty if there is none.
    pub fn header(&self, name: &str) -> &str {
        self.headers.get(name).map_or("", |value| value.to_str().unwrap())
    }

    #[track_caller]
    pub fn fails(&self, status: u16, tag: &str) {
        let body = self.json(status);
        assert!(body["_tag"] == tag && body["message"].is_string(), "{body}");
        assert_ne!(self.header("x-request-id"), "");
    }

    /// Each as its path and code.
    #[track_caller]
    pub fn issues(&self) -> Vec<String> {
        self.fails(422, "Validation");
        let body = self.json(422);
        let issues = body["issues"].as_array().unwrap().iter();
        issues
            .map(|issue| format!("{} {}", issue["path"], issue["code"]).replace('"', ""))
            .collect()
    }
}
