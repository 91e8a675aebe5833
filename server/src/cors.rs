//! Lets pages on the listed origins call a plane, and read all that it declares.

use std::collections::BTreeSet;
use std::time::Duration;

use axum::Router;
use axum::extract::Request;
use axum::http::header::ACCESS_CONTROL_REQUEST_METHOD;
use axum::http::{HeaderName, HeaderValue, Method};
use serde_json::Value;
use tower::ServiceBuilder;
use tower_http::cors::{AllowHeaders, AllowMethods, CorsLayer};

/// What the server itself can add to a response.
const OWN_HEADERS: [&str; 5] =
    ["x-request-id", "retry-after", "etag", "location", "content-disposition"];
const PREFLIGHT_LIFETIME: Duration = Duration::from_secs(600);

/// `None` if no origin is listed. What is no origin is added to `causes`.
pub fn policy(origins: &[String], document: &Value, causes: &mut Vec<String>) -> Option<CorsLayer> {
    let mut allowed = Vec::new();
    for origin in origins {
        let is_origin = origin
            .split_once("://")
            .is_some_and(|(_, host)| !host.is_empty() && !host.contains(['/', '*']));
        match HeaderValue::try_from(origin) {
            Ok(value) if is_origin => allowed.push(value),
            _ => causes.push(format!(
                "`{origin}` is not an origin such as https://app.example.com; for any other policy, add your own CorsLayer"
            )),
        }
    }
    if allowed.is_empty() {
        return None;
    }
    let layer = CorsLayer::new()
        .allow_origin(allowed)
        .allow_methods(AllowMethods::mirror_request())
        .allow_headers(AllowHeaders::mirror_request())
        .allow_credentials(true)
        .expose_headers(exposed_headers(document))
        .max_age(PREFLIGHT_LIFETIME);
    Some(layer)
}

fn exposed_headers(document: &Value) -> Vec<HeaderName> {
    let mut names: BTreeSet<_> = OWN_HEADERS.map(str::to_owned).into();
    let operations = values(&document["paths"]).flat_map(values);
    let responses = operations.flat_map(|operation| values(&operation["responses"]));
    for response in responses.chain(values(&document["components"]["responses"])) {
        let declared = response["headers"].as_object().into_iter().flat_map(|all| all.keys());
        names.extend(declared.map(|name| name.to_lowercase()));
    }
    // tower-http panics on a wildcard beside credentials.
    names.remove("*");
    names.iter().filter_map(|name| name.parse().ok()).collect()
}

fn values(object: &Value) -> impl Iterator<Item = &Value> {
    object.as_object().into_iter().flat_map(|entries| entries.values())
}

/// Marks an `OPTIONS` request that is passing the policy under another method.
#[derive(Clone)]
struct IsOptions;

/// The policy answers every `OPTIONS` as a preflight, so it is shown only those that are one.
pub fn apply(policy: CorsLayer, router: Router) -> Router {
    let disguise = |mut request: Request| {
        if request.method() == Method::OPTIONS
            && !request.headers().contains_key(ACCESS_CONTROL_REQUEST_METHOD)
        {
            *request.method_mut() = Method::GET;
            request.extensions_mut().insert(IsOptions);
        }
        request
    };
    let restore = |mut request: Request| {
        if request.extensions_mut().remove::<IsOptions>().is_some() {
            *request.method_mut() = Method::OPTIONS;
        }
        request
    };
    router.layer(ServiceBuilder::new().map_request(disguise).layer(policy).map_request(restore))
}
