//! Credentials that are known at start-up, compared in constant time.

use sha2::{Digest, Sha256};
use subtle::ConstantTimeEq;
use wireterms::Secret;

use super::{Authenticator, Scheme};

/// Hashing first hides the length, too.
fn digest(username: &str, secret: &str) -> [u8; 32] {
    Sha256::new()
        .chain_update(username.len().to_be_bytes())
        .chain_update(username)
        .chain_update(secret)
        .finalize()
        .into()
}

impl<Caller: Clone + Send + Sync + 'static> Authenticator<Caller> {
    /// For `auth: bearer`: each token, and whose it is.
    pub fn bearer_tokens(tokens: impl IntoIterator<Item = (impl Into<Secret>, Caller)>) -> Self {
        Self::known(
            Scheme::Bearer,
            tokens
                .into_iter()
                .map(|(token, caller)| (digest("", token.into().expose()), caller))
                .collect(),
        )
    }

    /// For `auth: api_key(…)`: each key, and whose it is.
    pub fn api_keys(keys: impl IntoIterator<Item = (impl Into<Secret>, Caller)>) -> Self {
        Self::known(
            Scheme::ApiKey,
            keys.into_iter()
                .map(|(key, caller)| (digest("", key.into().expose()), caller))
                .collect(),
        )
    }

    /// For `auth: basic`: each user name and password, and whose they are.
    pub fn basic_users(
        users: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Secret>, Caller)>,
    ) -> Self {
        let users = users.into_iter().map(|(name, password, caller)| {
            (digest(name.as_ref(), password.into().expose()), caller)
        });
        Self::known(Scheme::Basic, users.collect())
    }

    fn known(scheme: Scheme, callers: Vec<([u8; 32], Caller)>) -> Self {
        Self::immediate(scheme, move |attempt| {
            let given = digest(attempt.username, attempt.secret);
            // Every entry is compared, so the time does not say which one matched.
            callers
                .iter()
                .fold(
                    None,
                    |found, (known, caller)| {
                        if known.ct_eq(&given).into() { Some(caller) } else { found }
                    },
                )
                .cloned()
        })
    }
}
