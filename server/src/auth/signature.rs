//! Requests signed with HMAC-SHA256, so that the secret itself is never sent.

use std::collections::HashMap;
use std::time::{Duration, SystemTime};

use axum::extract::OriginalUri;
use hmac::{Hmac, KeyInit, Mac};
use sha2::Sha256;
use wireterms::Secret;

use super::{Authenticator, Scheme};

/// How far a signature's time may be from the server's, which bounds how long it can be replayed.
const TOLERANCE: Duration = Duration::from_secs(300);

fn mac(
    secret: &str,
    seconds: u64,
    method: &str,
    path_and_query: &str,
    body: &[u8],
) -> Option<Hmac<Sha256>> {
    let mac =
        Hmac::<Sha256>::new_from_slice(secret.as_bytes()).ok().filter(|_| !secret.is_empty())?;
    Some(mac.chain_update(format!("{seconds}\n{method}\n{path_and_query}\n")).chain_update(body))
}

pub(crate) fn unix_seconds(time: SystemTime) -> u64 {
    time.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default().as_secs()
}

/// The credential that [`Authenticator::hmac`] accepts: `key=ID,t=SECONDS,v1=HEX`.
///
/// `HEX` is the HMAC-SHA256 of the time, the method and the whole path with its query, each
/// followed by `\n`, and then the body.
pub fn sign_request(
    key_id: &str,
    secret: &Secret,
    time: SystemTime,
    method: &str,
    path_and_query: &str,
    body: &[u8],
) -> String {
    let seconds = unix_seconds(time);
    let signature = mac(secret.expose(), seconds, method, path_and_query, body)
        .map(|mac| hex::encode(mac.finalize().into_bytes()));
    format!("key={key_id},t={seconds},v1={}", signature.unwrap_or_default())
}

impl<Caller: Clone + Send + Sync + 'static> Authenticator<Caller> {
    /// For `auth: api_key(header = …)`, where the header holds a [signature](sign_request) from the
    /// last five minutes: each key's ID and secret, and whose it is.
    pub fn hmac(
        keys: impl IntoIterator<Item = (impl Into<String>, impl Into<Secret>, Caller)>,
    ) -> Self {
        let keys: HashMap<String, (Secret, Caller)> = keys
            .into_iter()
            .map(|(id, secret, caller)| (id.into(), (secret.into(), caller)))
            .collect();
        Self::immediate(Scheme::Signature, move |attempt| {
            let field = |name: &str| {
                attempt
                    .secret
                    .split(',')
                    .find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='))
            };
            let (secret, caller) = keys.get(field("key")?)?;
            let seconds = field("t")?.parse().ok().filter(|seconds| {
                unix_seconds(SystemTime::now()).abs_diff(*seconds) <= TOLERANCE.as_secs()
            })?;
            // The caller signed the path that it sent, before any nesting shortened it.
            let uri = attempt
                .parts
                .extensions
                .get::<OriginalUri>()
                .map_or(&attempt.parts.uri, |original| &original.0);
            let mac = mac(
                secret.expose(),
                seconds,
                attempt.parts.method.as_str(),
                uri.path_and_query()?.as_str(),
                attempt.body,
            )?;
            mac.verify_slice(&hex::decode(field("v1")?).ok()?).ok().map(|()| caller.clone())
        })
    }
}
