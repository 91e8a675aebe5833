//! Verifies webhooks, as the Standard Webhooks specification has them.

use std::time::{SystemTime, UNIX_EPOCH};

use hmac::{Hmac, KeyInit, Mac};
use reqwest::header::HeaderMap;
use serde::de::DeserializeOwned;
use sha2::Sha256;

use super::WebhookError;
use super::codec::{decode, parse};
use super::values::from_base64;

const TOLERANCE_SECONDS: u64 = 300;

pub(crate) fn read_webhook<T: DeserializeOwned>(
    body: &[u8],
    headers: &HeaderMap,
    secret: &str,
) -> Result<T, WebhookError> {
    let refuse = |problem: &str| WebhookError(problem.to_owned());
    let key =
        from_base64(secret.strip_prefix("whsec_").unwrap_or(secret)).filter(|key| !key.is_empty());
    let mac = key.and_then(|key| Hmac::<Sha256>::new_from_slice(&key).ok());
    let mac = mac.ok_or_else(|| refuse("a webhook secret is whsec_ and then base64"))?;
    let header = |name: &str| {
        let values: Vec<_> =
            headers.get_all(name).iter().filter_map(|value| value.to_str().ok()).collect();
        Some(values.join(" "))
            .filter(|text| !text.is_empty())
            .ok_or_else(|| WebhookError(format!("the header {name} is missing")))
    };

    let (id, timestamp) = (header("webhook-id")?, header("webhook-timestamp")?);
    let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs();
    if !timestamp.parse().is_ok_and(|seconds| now.abs_diff(seconds) <= TOLERANCE_SECONDS) {
        return Err(refuse("the timestamp is not within five minutes of now"));
    }
    let mac = mac.chain_update(format!("{id}.{timestamp}.")).chain_update(body);
    let signatures = header("webhook-signature")?;
    let mut signatures =
        signatures.split(' ').filter_map(|each| from_base64(each.strip_prefix("v1,")?));
    if !signatures.any(|signature| mac.clone().verify_slice(&signature).is_ok()) {
        return Err(refuse("no signature matches"));
    }
    let event = parse(body).and_then(|value| decode(&value));
    event.map_err(|fault| WebhookError(format!("body{}: {}", fault.path, fault.problem)))
}
