//! One call, with its retries and redirects.

use futures_util::FutureExt;
use futures_util::future::BoxFuture;
use reqwest::header::HeaderMap;
use reqwest::{Method, StatusCode, Url};
use tokio::time::{Instant, sleep, timeout};

use super::auth::credentials;
use super::call::{Call, Param, Place, random_token};
use super::codec::parse;
use super::prepare::prepare;
use super::response::{Answer, fits};
use super::retry::retry_delay;
use super::{Body, Error};

const MAX_REDIRECTS: usize = 20;

/// Who refused.
pub(crate) enum Origin {
    Api,
    Token,
}

pub(crate) type Failure = Error<Origin>;

/// Boxed, so that no caller's future grows by its size.
pub(crate) fn send(call: Call) -> BoxFuture<'static, Result<Answer, Failure>> {
    async move {
        timeout(call.timeout, persist(&call)).await.unwrap_or(Err(Error::Timeout(call.timeout)))
    }
    .boxed()
}

async fn persist(call: &Call) -> Result<Answer, Failure> {
    if let Some(fault) = &call.fault {
        return Err(Error::Encode(format!("{call}: {fault}")));
    }
    let key = (call.idempotent && call.may_repeat_effect()).then(random_token);
    let usual = [
        Param::new(Place::Header, "accept", Some(call.accept).filter(|text| !text.is_empty())),
        Param::new(
            Place::Header,
            "content-type",
            call.body.as_ref().map(|body| body.content_type.as_str()),
        ),
        Param::new(Place::Header, "idempotency-key", key),
    ];
    let can_resend = call.body.as_ref().is_none_or(Body::can_resend);
    let (started, mut retries, mut has_renewed) = (Instant::now(), 0, false);
    loop {
        let mut grant = None;
        let error = match attempt(call, &usual, &mut grant).await {
            Ok(answer) => return Ok(answer),
            Err(error) => error,
        };
        if let Some(token) = grant.filter(|_| error.status() == Some(StatusCode::UNAUTHORIZED)) {
            call.transport.0.grants.forget(&token).await;
            if std::mem::replace(&mut has_renewed, true) || !can_resend {
                return Err(error);
            }
            continue;
        }
        let delay = retry_delay(call, &error, retries).filter(|delay| {
            can_resend && retries < call.max_retries && started.elapsed() + *delay < call.timeout
        });
        sleep(delay.ok_or(error)?).await;
        retries += 1;
    }
}

async fn attempt(
    call: &Call,
    usual: &[Param],
    grant: &mut Option<String>,
) -> Result<Answer, Failure> {
    let secrets = credentials(call, grant).await?;
    let params = [usual, &call.transport.0.settings.headers, &secrets, &call.params, &call.headers];
    let prepared = prepare(call, params.into_iter().flatten());
    let (url, headers) = prepared.map_err(|problem| Error::Encode(format!("{call}: {problem}")))?;
    let response = follow(call, url, headers).await?;

    let (status, headers) = (response.status(), response.headers().clone());
    if status.is_success() && call.streams.iter().any(|code| fits(*code, status)) {
        return Ok(Answer { status, headers, content: Default::default(), live: Some(response) });
    }
    let content = response.bytes().await.map_err(Error::broken)?;
    if status.is_success() {
        return Ok(Answer { status, headers, content, live: None });
    }
    let said = parse(&content).ok().and_then(|body| Some(body["message"].as_str()?.to_owned()));
    let message = said.filter(|text| !text.is_empty()).unwrap_or_else(|| format!("{call} failed"));
    Err(Error::api(Origin::Api, status, message, headers, content))
}

/// reqwest would take a key in a header of the API's own to another origin.
async fn follow(
    call: &Call,
    mut url: Url,
    mut headers: HeaderMap,
) -> Result<reqwest::Response, Failure> {
    let shared = &call.transport.0;
    let mut method = Method::from_bytes(call.method.as_bytes())
        .map_err(|error| Error::Encode(error.to_string()))?;
    let (mut body, mut redirects) = (call.body.as_ref(), 0);
    loop {
        let mut request = shared.http.request(method.clone(), url.clone()).headers(headers.clone());
        match body.and_then(Body::take) {
            Some(content) => request = request.body(content),
            // Some servers refuse these without a length.
            None if matches!(method.as_str(), "POST" | "PUT" | "PATCH") => {
                request = request.header("content-length", "0")
            }
            None => {}
        }
        let response = request.send().await.map_err(Error::broken)?;

        let status = response.status().as_u16();
        let location =
            response.headers().get("location").filter(|_| matches!(status, 301..=303 | 307 | 308));
        let target = location.and_then(|value| url.join(value.to_str().ok()?).ok());
        if (status == 303 && method != Method::HEAD) || (status < 303 && method == Method::POST) {
            (method, body) = (Method::GET, None);
            headers.remove("content-type");
        }
        let may_follow = redirects < MAX_REDIRECTS && body.is_none_or(Body::can_resend);
        let Some(target) =
            target.filter(|each| may_follow && matches!(each.scheme(), "http" | "https"))
        else {
            return Ok(response);
        };
        if target.origin() != url.origin() {
            let keys = shared.plane.schemes.iter().filter(|scheme| scheme.place == Place::Header);
            for name in keys.map(|scheme| scheme.name).chain(["authorization", "cookie"]) {
                headers.remove(name);
            }
        }
        (url, redirects) = (target, redirects + 1);
    }
}
