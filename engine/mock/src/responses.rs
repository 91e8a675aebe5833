//! Responses from their parts.

use axum::body::Body;
use axum::http::header::CONTENT_TYPE;
use axum::http::{HeaderName, HeaderValue, StatusCode};
use axum::response::Response;
use serde_json::{Value, json};

pub const ISSUES_HEADER: &str = "x-mock-issues";
const MAX_LISTED_ISSUES: usize = 5;
const MAX_HEADER_LENGTH: usize = 4096;

/// A response's body.
pub struct Content {
    pub media_type: String,
    pub text: String,
}

impl Content {
    pub fn json(value: &Value) -> Self {
        Self { media_type: "application/json".to_owned(), text: value.to_string() }
    }
}

pub fn response(status: StatusCode, content: Option<Content>) -> Response {
    let mut response = Response::default();
    *response.status_mut() = status;
    if let Some(Content { media_type, text }) = content {
        set_header(&mut response, CONTENT_TYPE.as_str(), &media_type);
        *response.body_mut() = Body::from(text);
    }
    response
}

/// The mock's own answer, in the form of a contract's errors.
pub fn tagged(status: StatusCode, tag: &str, message: &str) -> Response {
    response(status, Some(Content::json(&json!({ "_tag": tag, "message": message }))))
}

/// A header that HTTP cannot carry is left out.
pub fn set_header(response: &mut Response, name: &str, text: &str) {
    if let (Ok(name), Ok(value)) = (HeaderName::try_from(name), HeaderValue::try_from(text)) {
        response.headers_mut().insert(name, value);
    }
}

/// Puts the first few in a header and in the log, since a declared body may have no room for them.
pub fn list_issues(response: &mut Response, issues: &[Value]) {
    let listed = json!(issues[..issues.len().min(MAX_LISTED_ISSUES)]).to_string();
    tracing::warn!("the request is not valid: {listed}");
    let ascii = wireterms_exchange::ascii_json(&listed);
    if ascii.len() < MAX_HEADER_LENGTH {
        set_header(response, ISSUES_HEADER, &ascii);
    }
}
