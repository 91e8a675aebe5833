//! When a failed attempt is made again, and how long after.

use std::time::{Duration, SystemTime};

use super::Error;
use super::call::{Call, random};
use super::exchange::Failure;

const FIRST_DELAY: Duration = Duration::from_millis(500);
const MAX_BACKOFF: Duration = Duration::from_secs(8);
/// A server that asks for more patience than this gets no further attempt.
const MAX_RETRY_AFTER: Duration = Duration::from_secs(60);

/// The time to wait before another attempt, or nothing if there must be none.
pub(crate) fn retry_delay(call: &Call, error: &Failure, retries: u32) -> Option<Duration> {
    let is_safe = call.idempotent || !call.may_repeat_effect();
    let backoff = MAX_BACKOFF.min(FIRST_DELAY * (1 << retries.min(16)));
    let jittered = backoff.mul_f64(0.5 + (random() % 1000) as f64 / 2000.0);
    match error {
        Error::Connection(cause) => (is_safe || cause.is_connect()).then_some(jittered),
        Error::Api { status, headers, .. }
            if matches!(status.as_u16(), 408 | 429) || (is_safe && status.as_u16() >= 500) =>
        {
            let asked =
                headers.get("retry-after").and_then(|value| retry_after(value.to_str().ok()?));
            Some(asked.unwrap_or(jittered)).filter(|delay| *delay <= MAX_RETRY_AFTER)
        }
        _ => None,
    }
}

/// The header is a number of seconds or a date.
fn retry_after(text: &str) -> Option<Duration> {
    if text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
        return Some(Duration::try_from_secs_f64(text.parse().ok()?).unwrap_or(Duration::MAX));
    }
    Some(
        httpdate::parse_http_date(text).ok()?.duration_since(SystemTime::now()).unwrap_or_default(),
    )
}
