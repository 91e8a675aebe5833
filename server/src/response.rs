//! Turns an answer into an HTTP response.

use std::sync::LazyLock;

use axum::body::Body;
use axum::http::header::{
    CACHE_CONTROL, CONTENT_DISPOSITION, CONTENT_SECURITY_POLICY, CONTENT_TYPE, ETAG,
    STRICT_TRANSPORT_SECURITY, X_CONTENT_TYPE_OPTIONS,
};
use axum::http::request::Parts;
use axum::http::{HeaderMap, HeaderName, HeaderValue, Method, StatusCode};
use axum::response::sse::{Event, KeepAlive, Sse};
use axum::response::{IntoResponse, Response};
use futures_util::TryStreamExt;
use headers::{ETag, HeaderMapExt, IfNoneMatch};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use wireterms::__private::{Answer, AnswerContent as Content, Source};

pub const REQUEST_ID: HeaderName = HeaderName::from_static("x-request-id");

/// What every response starts with, since a copy is quicker than inserting each. A handler's own replace them.
static USUAL_HEADERS: LazyLock<HeaderMap> = LazyLock::new(|| {
    let headers = [
        (CONTENT_TYPE, "application/json"),
        (REQUEST_ID, ""),
        (X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (CONTENT_SECURITY_POLICY, "default-src 'none'; frame-ancestors 'none'"),
        (STRICT_TRANSPORT_SECURITY, "max-age=31536000"),
        // A cache may keep a response for its caller alone, and must ask before using it.
        (CACHE_CONTROL, "private, no-cache"),
    ];
    headers.into_iter().map(|(name, value)| (name, HeaderValue::from_static(value))).collect()
});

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
    with_usual_headers(Body::from(bytes))
}

fn with_usual_headers(body: Body) -> Response {
    let mut response = Response::new(body);
    *response.headers_mut() = USUAL_HEADERS.clone();
    response
}

fn empty(response: &mut Response) {
    *response.body_mut() = Body::empty();
    response.headers_mut().remove(CONTENT_TYPE);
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
        Content::Empty => {
            let mut response = json(Vec::new());
            empty(&mut response);
            response
        }
        Content::Json(bytes) => json(bytes),
        Content::Download { content_type, name, source } => {
            download(&content_type, name.as_deref(), source)
        }
        Content::Events(events) => {
            let stream = Sse::new(events.map_ok(|json| Event::default().data(json)))
                .keep_alive(KeepAlive::new());
            let mut response = with_usual_headers(stream.into_response().into_body());
            response
                .headers_mut()
                .insert(CONTENT_TYPE, HeaderValue::from_static("text/event-stream"));
            response
        }
    };
    *response.status_mut() = status;
    if let Some(tag) = tag {
        response.headers_mut().insert(ETAG, tag);
    }
    if !answer.headers.is_empty() {
        response.headers_mut().extend(answer.headers);
    }

    let is_known = |known: &IfNoneMatch| {
        response.headers().typed_get::<ETag>().is_some_and(|tag| !known.precondition_passes(&tag))
    };
    if is_cacheable && conditions.known.as_ref().is_some_and(is_known) {
        *response.status_mut() = StatusCode::NOT_MODIFIED;
        empty(&mut response);
    }
    response
}

/// Weak, because compression may change the bytes.
fn entity_tag(bytes: &[u8]) -> Option<HeaderValue> {
    HeaderValue::try_from(format!("W/\"{:032x}\"", xxhash_rust::xxh3::xxh3_128(bytes))).ok()
}

fn download(content_type: &str, name: Option<&str>, source: Source) -> Response {
    let mut response = with_usual_headers(match source {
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
