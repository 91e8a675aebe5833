//! The server's own failures.
//!
//! Each has one of the built-in tags, so that clients need know no others. Where HTTP has a
//! more exact status, such as 413, the status differs from the tag's usual one.

use std::fmt::Display;

use axum::http::{HeaderName, HeaderValue, StatusCode};
use axum::response::Response;
use wireterms::{ApiError, TaggedError};

use crate::response;

/// Gives the response for a built-in error, from the status that it would have had.
pub type MapErrors = fn(StatusCode, &ApiError) -> Response;

pub struct Refusal {
    status: StatusCode,
    error: ApiError,
    header: Option<Box<(HeaderName, HeaderValue)>>,
}

impl Refusal {
    pub fn new(status: StatusCode, error: ApiError) -> Self {
        Self { status, error, header: None }
    }

    pub fn bad_request(status: StatusCode, message: String) -> Self {
        Self::new(status, ApiError::bad_request(message))
    }

    /// The cause goes to the log alone.
    pub fn unexpected(cause: impl Display) -> Self {
        tracing::error!(%cause, "unexpected error");
        ApiError::internal("The server failed.").into()
    }

    pub fn with_header(self, name: &'static str, value: &str) -> Self {
        Self {
            header: HeaderValue::from_str(value)
                .ok()
                .map(|value| Box::new((HeaderName::from_static(name), value))),
            ..self
        }
    }

    pub fn into_response(self, map: Option<MapErrors>) -> Response {
        let mut response = response::json(serde_json::to_vec(&self.error).unwrap_or_default());
        *response.status_mut() = self.status;
        if let Some(map) = map {
            let (parts, body) = map(self.status, &self.error).into_parts();
            response.headers_mut().remove(axum::http::header::CONTENT_TYPE);
            response.headers_mut().extend(parts.headers);
            (*response.status_mut(), *response.body_mut()) = (parts.status, body);
        }
        response.headers_mut().extend(self.header.map(|header| *header));
        response
    }
}

impl From<ApiError> for Refusal {
    fn from(error: ApiError) -> Self {
        Self::new(
            StatusCode::from_u16(error.status()).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR),
            error,
        )
    }
}
