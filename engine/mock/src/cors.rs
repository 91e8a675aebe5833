//! Lets pages on loopback origins call the mock.

use std::net::IpAddr;

use axum::Router;
use axum::extract::Request;
use axum::http::header::ACCESS_CONTROL_REQUEST_METHOD;
use axum::http::{HeaderValue, Method, Uri};
use tower::ServiceExt;
use tower_http::cors::{AllowHeaders, AllowMethods, AllowOrigin, CorsLayer};

/// `exposed` are the names of the response headers that a page may read.
pub fn for_loopback<'a>(router: Router, exposed: impl IntoIterator<Item = &'a str>) -> Router {
    let exposed: Vec<_> = exposed.into_iter().filter_map(|name| name.parse().ok()).collect();
    let layer = CorsLayer::new()
        .allow_origin(AllowOrigin::predicate(|origin, _| is_loopback(origin)))
        .allow_methods(AllowMethods::mirror_request())
        .allow_headers(AllowHeaders::mirror_request())
        .expose_headers(exposed)
        .allow_credentials(true);
    let with_cors = router.clone().layer(layer);
    // The layer answers every OPTIONS itself, though only a preflight is its to answer.
    Router::new().fallback(async move |request: Request| {
        let is_for_the_mock = request.method() == Method::OPTIONS
            && !request.headers().contains_key(ACCESS_CONTROL_REQUEST_METHOD);
        let service = if is_for_the_mock { router } else { with_cors };
        service.oneshot(request).await
    })
}

fn is_loopback(origin: &HeaderValue) -> bool {
    let Ok(uri) = Uri::try_from(origin.as_bytes()) else { return false };
    let host = uri.host().unwrap_or_default();
    let address = host.trim_matches(['[', ']']).parse::<IpAddr>();
    host == "localhost"
        || host.ends_with(".localhost")
        || address.is_ok_and(|address| address.is_loopback())
}
