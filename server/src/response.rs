//! Turns an answer into an HTTP response.

use axum::body::Body;
use axum::http::header::{
    CACHE_CONTROL, CONTENT_DISPOSITION, CONTENT_SECURITY_POLICY, CONTENT_TYPE, ETAG,
    STRICT_TRANSPORT_SECURITY, X_CONTENT_TYPE_OPTIONS,
};
use axum::http::request::Parts;
use axum::http::{HeaderName, HeaderValue, Method, StatusCode};
use axum::response::sse::{Event, KeepAlive, Sse};
use axum::response::{IntoResponse, Response};
use futures_util::TryStreamExt;
use headers::{ETag, HeaderMapExt, IfNoneMatch};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use wireterms::__private::{Answer, AnswerContent as Content, Source};

pub const REQUEST_ID: HeaderName = HeaderName::from_static("x-request-id");

/// Each is set unless the handler has set it. A cache may keep a response for its caller alone, and must ask before using it.
const SAFE_DEFAULTS: [(HeaderName, &str); 4] = [
    (X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (CONTENT_SECURITY_POLICY, "default-src 'none'; frame-ancestors 'none'"),
    (STRICT_TRANSPORT_SECURITY, "max-age=31536000"),
    (CACHE_CONTROL, "private, no-cache"),
];

const IN_FILE_NAME: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_');

/// What a request says about the copy that it already has.
pub struct Conditions {
    is_read: bool,
    known: Option<IfNoneMatch>,
}

impl Conditions {
    pub fn of(parts: &Parts) -> Self {
        let is_read = matches!(parts.method, Method::GET | Method::HEAD);
        Self { is_read, known: is_read.then(|| parts.headers.typed_get()).flatten() }
    }
}

pub fn json(bytes: Vec<u8>) -> Response {
    let mut response = Response::new(Body::from(bytes));
    response.headers_mut().reserve(8);
    response.headers_mut().insert(CONTENT_TYPE, HeaderValue::from_static("application/json"));
    response
}

pub fn from_answer(answer: Answer, usual_status: u16, conditions: &Conditions) -> Response {
    let status = StatusCode::from_u16(answer.status.unwrap_or(usual_status))
        .unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
    let is_cacheable = conditions.is_read && status == StatusCode::OK;
    let tag = match &answer.content {
        Content::Json(bytes) if is_cacheable => entity_tag(bytes),
        Content::Download { source: Source::Bytes(bytes), .. } if is_cacheable => entity_tag(bytes),
        _ => None,
    };
    let mut response = match answer.content {
        Content::Empty => Response::new(Body::empty()),
        Content::Json(bytes) => json(bytes),
        Content::Download { content_type, name, source } => {
            download(&content_type, name.as_deref(), source)
        }
        Content::Events(events) => Sse::new(events.map_ok(|json| Event::default().data(json)))
            .keep_alive(KeepAlive::new())
            .into_response(),
    };
    *response.status_mut() = status;
    response.headers_mut().extend(tag.map(|tag| (ETAG, tag)));
    response.headers_mut().extend(answer.headers);

    let is_known = |known: &IfNoneMatch| {
        response.headers().typed_get::<ETag>().is_some_and(|tag| !known.precondition_passes(&tag))
    };
    if is_cacheable && conditions.known.as_ref().is_some_and(is_known) {
        *response.status_mut() = StatusCode::NOT_MODIFIED;
        *response.body_mut() = Body::empty();
        response.headers_mut().remove(CONTENT_TYPE);
    }
    response
}

/// Weak, because compression may change the bytes.
fn entity_tag(bytes: &[u8]) -> Option<HeaderValue> {
    HeaderValue::try_from(format!("W/\"{:032x}\"", xxhash_rust::xxh3::xxh3_128(bytes))).ok()
}

fn download(content_type: &str, name: Option<&str>, source: Source) -> Response {
    let mut response = Response::new(match source {
        Source::Bytes(bytes) => Body::from(bytes),
        Source::Stream(chunks) => Body::from_stream(chunks),
    });
    // The type is often an uploader's word, which need not be a media type at all.
    let content_type =
        content_type.parse().unwrap_or_else(|_| headers::ContentType::octet_stream());
    response.headers_mut().typed_insert(content_type);
    let name =
        name.map(|name| format!("; filename*=UTF-8''{}", utf8_percent_encode(name, IN_FILE_NAME)));
    let disposition = HeaderValue::try_from(format!("attachment{}", name.unwrap_or_default()));
    response.headers_mut().extend(disposition.ok().map(|value| (CONTENT_DISPOSITION, value)));
    response
}

/// What every response gets, failures included.
pub fn finish(response: &mut Response, request_id: HeaderValue) {
    let headers = response.headers_mut();
    headers.insert(REQUEST_ID, request_id);
    for (name, value) in SAFE_DEFAULTS {
        headers.entry(name).or_insert(HeaderValue::from_static(value));
    }
}
