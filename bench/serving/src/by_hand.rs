use std::time::Duration;

use axum::http::{HeaderName, HeaderValue, StatusCode};
use axum::routing::post;
use axum::{Json, Router};
use serde::{Deserialize, Serialize};
use tower_http::catch_panic::CatchPanicLayer;
use tower_http::compression::CompressionLayer;
use tower_http::request_id::{MakeRequestUuid, PropagateRequestIdLayer, SetRequestIdLayer};
use tower_http::set_header::SetResponseHeaderLayer;
use tower_http::timeout::TimeoutLayer;

#[derive(Deserialize, Serialize)]
struct User {
    id: String,
    name: String,
    email: String,
    age: u32,
    tags: Vec<String>,
    address: Address,
}

#[derive(Deserialize, Serialize)]
struct Address {
    city: String,
    zip: String,
}

async fn create(Json(user): Json<User>) -> Result<Json<User>, StatusCode> {
    let is_valid = !user.id.is_empty()
        && (1..=80).contains(&user.name.chars().count())
        && user
            .email
            .split_once('@')
            .is_some_and(|(name, host)| !name.is_empty() && host.contains('.'))
        && user.age <= 150
        && !user.address.city.is_empty()
        && (5..=10).contains(&user.address.zip.chars().count());
    if is_valid { Ok(Json(user)) } else { Err(StatusCode::UNPROCESSABLE_ENTITY) }
}

pub fn bare() -> Router {
    Router::new().route("/users", post(create))
}

/// With tower-http's layers for what a plane does by default.
pub fn layered() -> Router {
    let header = |name, value| {
        SetResponseHeaderLayer::if_not_present(
            HeaderName::from_static(name),
            HeaderValue::from_static(value),
        )
    };
    bare().layer(
        tower::ServiceBuilder::new()
            .layer(CompressionLayer::new())
            .layer(SetRequestIdLayer::x_request_id(MakeRequestUuid))
            .layer(PropagateRequestIdLayer::x_request_id())
            .layer(header("x-content-type-options", "nosniff"))
            .layer(header("content-security-policy", "default-src 'none'; frame-ancestors 'none'"))
            .layer(header("strict-transport-security", "max-age=31536000"))
            .layer(header("cache-control", "private, no-cache"))
            .layer(CatchPanicLayer::new())
            .layer(TimeoutLayer::with_status_code(
                StatusCode::GATEWAY_TIMEOUT,
                Duration::from_secs(30),
            )),
    )
}
