//! Signs webhooks as the Standard Webhooks specification says. Sending them is the application's job.

use std::fmt;
use std::str::FromStr;
use std::time::SystemTime;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use hmac::{Hmac, KeyInit, Mac};
use serde::{Deserialize, Serialize};
use sha2::Sha256;
use wireterms::{Timestamp, Webhook};

use crate::auth::unix_seconds;

/// One receiver's secret: `whsec_`, then the base64 of 24 to 64 random bytes.
#[derive(Clone)]
pub struct WebhookSecret(Hmac<Sha256>);

/// The text is not a [`WebhookSecret`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WebhookSecretError;

impl FromStr for WebhookSecret {
    type Err = WebhookSecretError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let key = STANDARD.decode(text.strip_prefix("whsec_").unwrap_or(text)).ok();
        let key = key.filter(|key| (24..=64).contains(&key.len()));
        key.and_then(|key| Hmac::new_from_slice(&key).ok()).map(Self).ok_or(WebhookSecretError)
    }
}

impl fmt::Debug for WebhookSecret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WebhookSecret").finish_non_exhaustive()
    }
}

impl fmt::Display for WebhookSecretError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a webhook secret is `whsec_`, then the base64 of 24 to 64 bytes")
    }
}

impl std::error::Error for WebhookSecretError {}

/// A webhook to send. Keep it until it is delivered: every attempt sends the same ID and body.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct WebhookMessage {
    /// What a receiver recognises a repeat by.
    pub id: String,
    /// JSON, to be sent exactly as it is.
    pub body: String,
}

impl WebhookMessage {
    /// A message about something that has just happened.
    pub fn new<W: Webhook<Data: Serialize>>(data: &W::Data) -> serde_json::Result<Self> {
        #[derive(Serialize)]
        struct Body<'a, T> {
            r#type: &'static str,
            timestamp: Timestamp,
            data: &'a T,
        }
        let body = serde_json::to_string(&Body {
            r#type: W::INFO.event,
            timestamp: Timestamp::now(),
            data,
        })?;
        Ok(Self { id: format!("msg_{}", uuid::Uuid::new_v4().simple()), body })
    }

    /// The headers of a `POST` made at `time`. While a secret is being replaced, give both.
    pub fn headers(
        &self,
        secrets: &[WebhookSecret],
        time: SystemTime,
    ) -> [(&'static str, String); 4] {
        let seconds = unix_seconds(time).to_string();
        let signatures = secrets.iter().map(|secret| {
            let mac = secret
                .0
                .clone()
                .chain_update(format!("{}.{seconds}.", self.id))
                .chain_update(&self.body);
            format!("v1,{}", STANDARD.encode(mac.finalize().into_bytes()))
        });
        [
            ("content-type", "application/json".to_owned()),
            ("webhook-id", self.id.clone()),
            ("webhook-signature", signatures.collect::<Vec<_>>().join(" ")),
            ("webhook-timestamp", seconds),
        ]
    }
}
