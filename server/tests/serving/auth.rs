use std::time::{Duration, SystemTime};

use axum::Router;
use serde_json::json;
use wireterms::{ApiError, Secret};
use wireterms_server::{Authenticator, Server, sign_request};

use crate::app::{CONTRACT, DoorsHandlers, app, router};
use crate::calls::{Call, anonymous};

/// Every door opens to Ann's known credentials, and `extra` is tried after them.
fn doors(extra: Authenticator<String>) -> Router {
    let ann = || "Ann".to_owned();
    Server::new(&CONTRACT, "doors")
        .authenticator(Authenticator::bearer_tokens([("token", ann()), ("", ann())]))
        .authenticator(Authenticator::basic_users([("ann", "pass:word", ann())]))
        .authenticator(Authenticator::api_keys([("k+y", ann()), ("", ann())]))
        .authenticator(extra)
        .group(DoorsHandlers::bind(&app()))
        .into_router()
        .unwrap()
}

fn with_token(token: &str) -> Call {
    anonymous("GET /by-token").header("authorization", &format!("Bearer {token}"))
}

fn known_only() -> Router {
    doors(Authenticator::bearer_tokens([("bos-token", "Bo".to_owned())]))
}

#[tokio::test]
async fn each_scheme_finds_its_caller() {
    let router = known_only();
    for (request, caller) in [
        (with_token("token"), "Ann"),
        (with_token("bos-token"), "Bo"),
        (anonymous("GET /by-token").header("authorization", "bearer token"), "Ann"),
        (
            anonymous("GET /by-password").header("authorization", "Basic YW5uOnBhc3M6d29yZA=="),
            "Ann",
        ),
        (anonymous("POST /by-header").header("x-key", "k+y").json(json!(1)), "Ann 1"),
        (anonymous("GET /by-query?key=k%2By"), "Ann"),
        (anonymous("GET /by-cookie").header("cookie", "a=b; key=k+y"), "Ann"),
    ] {
        assert_eq!(request.to(&router).await.json(200), caller);
    }
}

#[tokio::test]
async fn a_missing_wrong_empty_repeated_or_misplaced_credential_is_refused() {
    let router = known_only();
    for request in [
        anonymous("GET /by-token"),
        with_token("toke"),
        with_token(""),
        with_token("k+y"),
        with_token("token").header("authorization", "Bearer other"),
        anonymous("GET /by-password").header("authorization", "Bearer token"),
        anonymous("GET /by-password").header("authorization", "Basic YW5uOnBhc3M="),
        anonymous("GET /by-query?key="),
        anonymous("GET /by-query?key=k%2By&key=other"),
        anonymous("GET /by-cookie?key=k%2By"),
        // Auth comes first, so a stranger learns nothing from validation.
        anonymous("POST /by-header").json(json!("no number")),
    ] {
        let answer = request.to(&router).await;
        answer.fails(401, "Unauthorized");
        assert_ne!(answer.header("www-authenticate"), "");
    }
}

#[tokio::test]
async fn only_an_endpoint_that_says_so_is_public() {
    assert_eq!(anonymous("GET /health").to(&router()).await.json(200), true);
    anonymous("GET /notes").to(&router()).await.fails(401, "Unauthorized");
}

#[tokio::test]
async fn a_look_up_gives_a_caller_or_its_own_error() {
    let router =
        doors(Authenticator::bearer(async |token: Secret| match token.expose().as_str() {
            "cy" => Ok("Cy".to_owned()),
            _ => Err(ApiError::forbidden("Suspended.")),
        }));
    assert_eq!(with_token("cy").to(&router).await.json(200), "Cy");
    with_token("di").to(&router).await.fails(403, "Forbidden");
}

#[cfg(feature = "jwt")]
#[tokio::test]
async fn a_jwt_needs_its_key_algorithm_audience_and_time() {
    use wireterms_server::jsonwebtoken::{self as jwt, Algorithm};

    let mut validation = jwt::Validation::new(Algorithm::HS256);
    validation.set_audience(&["notes"]);
    let subject = |claims: serde_json::Value| claims["sub"].as_str().map(str::to_owned);
    let router = doors(Authenticator::jwt(
        jwt::DecodingKey::from_secret(&[1; 64]).unwrap(),
        validation,
        subject,
    ));
    let sign = |algorithm, key: u8, claims| {
        jwt::encode(
            &jwt::Header::new(algorithm),
            &claims,
            &jwt::EncodingKey::from_secret(&[key; 64]).unwrap(),
        )
        .unwrap()
    };
    let later = jwt::get_current_timestamp() + 600;
    let claims = json!({ "sub": "Cy", "aud": "notes", "exp": later });
    let good = sign(Algorithm::HS256, 1, claims.clone());
    assert_eq!(with_token(&good).to(&router).await.json(200), "Cy");

    let with = |claims| sign(Algorithm::HS256, 1, claims);
    for token in [
        sign(Algorithm::HS256, 2, claims.clone()),
        sign(Algorithm::HS512, 1, claims),
        format!("eyJhbGciOiJub25lIn0.{}.", good.split('.').nth(1).unwrap()),
        with(json!({ "sub": "Cy", "aud": "other", "exp": later })),
        with(json!({ "sub": "Cy", "exp": later })),
        with(json!({ "sub": "Cy", "aud": "notes", "exp": 1 })),
        with(json!({ "sub": "Cy", "aud": "notes", "exp": later, "nbf": later })),
        with(json!({ "aud": "notes", "exp": later })),
    ] {
        with_token(&token).to(&router).await.fails(401, "Unauthorized");
    }
}

#[tokio::test]
async fn a_signature_covers_the_time_method_whole_path_and_body() {
    let app =
        Router::new().nest("/v1", doors(Authenticator::hmac([("id", "shared", "Cy".to_owned())])));
    let send = async |signature: String| {
        anonymous("POST /v1/by-header?a=1")
            .header("x-key", &signature)
            .json(json!(7))
            .to(&app)
            .await
    };
    let (secret, now, path) = (Secret::from("shared"), SystemTime::now(), "/v1/by-header?a=1");
    assert_eq!(send(sign_request("id", &secret, now, "POST", path, b"7")).await.json(200), "Cy 7");
    for signature in [
        sign_request("other", &secret, now, "POST", path, b"7"),
        sign_request("id", &"guess".into(), now, "POST", path, b"7"),
        sign_request("id", &secret, now - Duration::from_secs(400), "POST", path, b"7"),
        sign_request("id", &secret, now, "PUT", path, b"7"),
        sign_request("id", &secret, now, "POST", "/v1/by-header?a=2", b"7"),
        sign_request("id", &secret, now, "POST", path, b"8"),
    ] {
        send(signature).await.fails(401, "Unauthorized");
    }
}
