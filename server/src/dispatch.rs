//! One request, from its arrival to its response: limit, authenticate, read, handle, send.
//!
//! These steps are one function rather than a stack of layers. Their order is then fixed,
//! every failure gets the tagged body, and a call costs one boxed future instead of one a step.

use std::panic::AssertUnwindSafe;
use std::time::{Duration, Instant};

use axum::body::{Body, Bytes};
use axum::extract::Request;
use axum::http::header::ACCEPT_ENCODING;
use axum::http::request::Parts;
use axum::http::{HeaderMap, HeaderValue, StatusCode};
use axum::response::Response;
use futures_util::FutureExt;
use tracing::Instrument;
use wireterms::__private::{Answer, AnswerContent as Content, BodyKind, Handler, Input};
use wireterms::{ApiError, Auth};

use crate::auth::{self, Authenticator};
use crate::body::{self, Unread};
use crate::compression;
use crate::rate_limit::Limiter;
use crate::refusal::{MapErrors, Refusal};
use crate::response::{self, Conditions};

/// What all of a plane's routes have in common.
pub struct Shared<Caller> {
    pub plane: &'static str,
    pub authenticators: Vec<Authenticator<Caller>>,
    pub body_limit: usize,
    pub timeout: Duration,
    pub limiter: Option<Limiter>,
    pub map_errors: Option<MapErrors>,
}

pub struct Endpoint<Caller> {
    pub id: String,
    pub access: Access<Caller>,
    pub body: Vec<(&'static str, BodyKind)>,
    pub handler: Handler<Caller>,
}

pub enum Access<Caller> {
    /// The endpoint says `auth: none`.
    Public,
    /// The plane has no auth, so this gives `()`.
    Open(fn() -> Option<Caller>),
    Guarded(Auth),
}

pub enum Target<'a, Caller> {
    /// With its path parameters.
    Endpoint(&'a Endpoint<Caller>, Vec<(&'static str, String)>),
    Document(Bytes),
}

pub fn dispatch<'a, Caller: Send + 'static>(
    shared: &'a Shared<Caller>,
    target: Result<Target<'a, Caller>, Refusal>,
    request: Request,
) -> impl Future<Output = Response> {
    let (parts, body) = request.into_parts();
    respond(shared, target, Box::new(parts), body)
}

async fn respond<Caller: Send + 'static>(
    shared: &Shared<Caller>,
    target: Result<Target<'_, Caller>, Refusal>,
    parts: Box<Parts>,
    body: Body,
) -> Response {
    let request_id = request_id(&parts.headers);
    let encodings = parts.headers.get(ACCEPT_ENCODING).cloned();
    // Nothing that the caller sent is logged but the method: a path, a query or a header may hold a secret.
    let span = tracing::info_span!(
        "request",
        endpoint = if let Ok(Target::Endpoint(endpoint, _)) = &target { endpoint.id.as_str() } else { "none" },
        plane = shared.plane,
        request_id = request_id.to_str().unwrap_or_default(),
        method = %parts.method,
    );
    let started = (!span.is_disabled()).then(Instant::now);
    // Pinned where it is, so that each wrapper moves a pointer and not the whole future.
    let work = std::pin::pin!(answer(shared, target, parts, body, request_id.clone()));
    let work = AssertUnwindSafe(work).catch_unwind();
    let outcome = tokio::time::timeout(shared.timeout, work).instrument(span.clone()).await;

    let entered = span.enter();
    let mut response = match outcome {
        Ok(Ok(Ok(response))) => response,
        Ok(Ok(Err(refusal))) => refusal.into_response(shared.map_errors),
        Ok(Err(_)) => Refusal::unexpected("the handler panicked").into_response(shared.map_errors),
        Err(_) => Refusal::new(
            StatusCode::GATEWAY_TIMEOUT,
            ApiError::internal("The request took too long."),
        )
        .into_response(shared.map_errors),
    };
    if let Some(slot) = response.headers_mut().get_mut(response::REQUEST_ID) {
        *slot = request_id;
    }
    let (status, millis) = (
        response.status().as_u16(),
        started.map(|started| started.elapsed().as_secs_f64() * 1000.0),
    );
    if status >= 500 {
        tracing::error!(status, millis, "failed");
    } else {
        tracing::info!(status, millis, "answered");
    }
    drop(entered);
    if compression::is_worthwhile(&response) {
        response = Box::pin(compression::compress(response, encodings)).await;
    }
    response
}

async fn answer<Caller: Send + 'static>(
    shared: &Shared<Caller>,
    target: Result<Target<'_, Caller>, Refusal>,
    parts: Box<Parts>,
    body: Body,
    request_id: HeaderValue,
) -> Result<Response, Refusal> {
    // Before auth, so that guessing credentials is limited too.
    shared.limiter.as_ref().map_or(Ok(()), |limiter| limiter.admit(&parts))?;
    let conditions = Conditions::of(&parts);
    let (endpoint, params) = match target? {
        Target::Endpoint(endpoint, params) => (endpoint, params),
        Target::Document(document) => {
            return Ok(response::from_answer(
                Answer::new(None, Content::Json(document.into())),
                200,
                &conditions,
            ));
        }
    };

    // A stranger's body is not read, unless a signature covers it.
    let mut body = Unread::new(body, shared.body_limit);
    let caller = match endpoint.access {
        Access::Public => None,
        Access::Open(nobody) => nobody(),
        Access::Guarded(scheme) => {
            Some(auth::authenticate(&shared.authenticators, scheme, &parts, &mut body).await?)
        }
    };
    let body = body::read(&endpoint.body, &parts.headers, &mut body).await?;
    let answer = (endpoint.handler.call)(Input { parts, request_id, params, body, caller })
        .await
        .map_err(Refusal::unexpected)?;
    if let (Some(error), Some(_)) = (&answer.built_in, shared.map_errors) {
        let mut response = Refusal::from((**error).clone()).into_response(shared.map_errors);
        response.headers_mut().extend(answer.headers);
        return Ok(response);
    }
    Ok(response::from_answer(answer, endpoint.handler.endpoint.status, &conditions))
}

/// The caller's or a proxy's, if it is safe to log and to repeat, and otherwise a new one.
fn request_id(headers: &HeaderMap) -> HeaderValue {
    let is_plain = |id: &&HeaderValue| {
        (1..=128).contains(&id.len())
            && id
                .as_bytes()
                .iter()
                .all(|byte| byte.is_ascii_alphanumeric() || b"-_.:=".contains(byte))
    };
    headers.get(response::REQUEST_ID).filter(is_plain).cloned().unwrap_or_else(|| {
        let mut digits = [0; 32];
        hex::encode_to_slice(fastrand::u128(..).to_be_bytes(), &mut digits).ok();
        HeaderValue::from_bytes(&digits).unwrap_or(HeaderValue::from_static("unknown"))
    })
}
