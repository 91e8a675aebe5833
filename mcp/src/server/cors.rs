//! Lets a browser show our answers to the pages that may call.

use axum::http::HeaderName;
use axum::http::header::WWW_AUTHENTICATE;
use reqwest::Url;
use tower_http::cors::{AllowHeaders, AllowMethods, AllowOrigin, CorsLayer};

pub fn for_origins(allowed: Vec<String>) -> CorsLayer {
    let origins = AllowOrigin::predicate(move |origin, _| {
        origin.to_str().is_ok_and(|origin| allowed.iter().any(|entry| admits(entry, origin)))
    });
    let exposed = ["mcp-session-id", "mcp-protocol-version"].map(HeaderName::from_static);
    CorsLayer::new()
        .allow_origin(origins)
        .allow_methods(AllowMethods::mirror_request())
        // The protocol names some headers after a tool's arguments.
        .allow_headers(AllowHeaders::mirror_request())
        .expose_headers([&exposed[..], &[WWW_AUTHENTICATE]].concat())
}

/// An entry that ends in `:*` stands for any port.
fn admits(entry: &str, origin: &str) -> bool {
    let any_port = entry.strip_suffix(":*");
    let (Ok(allowed), Ok(given)) = (Url::parse(any_port.unwrap_or(entry)), Url::parse(origin))
    else {
        return entry == origin;
    };
    allowed.scheme() == given.scheme()
        && allowed.host() == given.host()
        && (any_port.is_some() || allowed.port() == given.port())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_origin_is_its_scheme_host_and_port() {
        for (entry, origin, wanted) in [
            ("https://App.example.com:443/", "https://app.example.com", true),
            ("https://app.example.com", "http://app.example.com", false),
            ("https://app.example.com", "https://app.example.com:8443", false),
            ("http://[::1]:*", "http://[::1]:5173", true),
            ("http://localhost:*", "http://localhost.example.com", false),
            ("http://localhost:*", "null", false),
        ] {
            assert_eq!(admits(entry, origin), wanted, "{entry} {origin}");
        }
    }
}
