//! Compresses a response, at no cost to the small ones that are most of an API's.

use std::convert::Infallible;

use axum::body::{Body, HttpBody};
use axum::extract::Request;
use axum::http::HeaderValue;
use axum::http::header::ACCEPT_ENCODING;
use axum::response::Response;
use tower::ServiceExt;
use tower_http::compression::Compression;

/// Below about a packet, compressing saves nothing.
pub fn is_worthwhile(response: &Response) -> bool {
    response.body().size_hint().exact().is_none_or(|length| length >= 1024)
}

/// tower-http decides whether the media type and `accepted` allow it.
pub async fn compress(response: Response, accepted: Option<HeaderValue>) -> Response {
    let mut request = Request::new(());
    request.headers_mut().extend(accepted.map(|value| (ACCEPT_ENCODING, value)));
    let mut response = Some(response);
    let inner = tower::service_fn(|_| {
        std::future::ready(Ok::<_, Infallible>(response.take().unwrap_or_default()))
    });
    let Ok(response) = Compression::new(inner).oneshot(request).await;
    response.map(Body::new)
}
