//! One call, with its retries and redirects.

use futures_util::FutureExt;
use futures_util::future::BoxFuture;
use reqwest::StatusCode;
use reqwest::header::HeaderMap;
use tokio::time::{Instant, sleep, timeout};

use super::auth::credentials;
use super::call::{Call, Param, Place, random_token};
use super::charset::{as_utf8, content_type};
use super::codec::parse;
use super::prepare::prepare;
use super::redirect::follow;
use super::refusals::server_message;
use super::response::{Answer, fits};
use super::retry::retry_delay;
use super::{Body, Error, limit};

/// Who refused.
pub(crate) enum Origin {
    Api,
    Token,
}

pub(crate) type Failure = Error<Origin>;

/// Boxed, so that no caller's future grows by its size.
pub(crate) fn send(mut call: Call) -> BoxFuture<'static, Result<Answer, Failure>> {
    call.add_extra_body();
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
    let (started, mut retries, mut has_renewed) = (Instant::now(), 0, false);
    loop {
        let (mut grant, mut was_acted_on) = (None, false);
        let error = match attempt(call, &usual, &mut grant, &mut was_acted_on).await {
            Ok(answer) => return Ok(answer),
            Err(error) => error,
        };
        let can_resend =
            call.body.as_ref().is_none_or(Body::can_resend) && (call.idempotent || !was_acted_on);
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
    was_acted_on: &mut bool,
) -> Result<Answer, Failure> {
    let secrets = credentials(call, grant).await?;
    let params = [usual, &call.transport.0.settings.headers, &secrets, &call.params, &call.headers];
    let prepared = prepare(call, params.into_iter().flatten());
    let (url, headers) = prepared.map_err(|problem| Error::Encode(format!("{call}: {problem}")))?;
    let mut response = follow(call, url, headers, was_acted_on).await?;
    if let Some(bytes) = call.max_response_bytes {
        limit::set(&mut response, bytes);
    }

    let (status, headers) = (response.status(), response.headers().clone());
    let tolerance = call.tolerance.clone();
    let is_live = status.is_success() && call.streams.iter().any(|code| fits(*code, status));
    let is_raw = call.is_raw && call.succeeds_with(status);
    if is_raw || (is_live && (!call.wants_events(status) || may_hold_events(status, &headers))) {
        let (content, live) = (Default::default(), Some(response));
        return Ok(Answer { status, headers, content, live, tolerance });
    }
    let content = limit::whole(response).await?;
    if is_live {
        let message = format!("{call}: expected an event stream, not {}", content_type(&headers));
        return Err(Error::api(Origin::Api, status, message, headers, content));
    }
    if call.succeeds_with(status) {
        return Ok(Answer { status, headers, content, live: None, tolerance });
    }
    let body = parse(&as_utf8(&content, &headers)).unwrap_or_default();
    let message = server_message(&body).map_or_else(|| format!("{call} failed"), str::to_owned);
    Err(Error::api(Origin::Api, status, message, headers, content))
}

fn may_hold_events(status: StatusCode, headers: &HeaderMap) -> bool {
    let essence = content_type(headers).split([';', ',']).next().unwrap_or_default().trim();
    status == StatusCode::NO_CONTENT
        || essence.is_empty()
        || essence.eq_ignore_ascii_case("text/event-stream")
}
