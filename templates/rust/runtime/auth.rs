//! Chooses the credentials for a call.

use std::fmt;
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use futures_util::FutureExt;
use futures_util::future::BoxFuture;

use super::call::{Call, Param, Place, Scheme};
use super::exchange::Failure;
use super::{BoxError, Error, oauth};

/// A credential: a string, or a function that gives the current one.
#[derive(Clone)]
pub struct Secret(Source);

#[derive(Clone)]
enum Source {
    Fixed(String),
    Asked(Arc<dyn Fn() -> BoxFuture<'static, Result<String, BoxError>> + Send + Sync>),
}

impl Secret {
    /// `source` is asked before each request.
    pub fn from_fn<F>(source: impl Fn() -> F + Send + Sync + 'static) -> Self
    where
        F: Future<Output = Result<String, BoxError>> + Send + 'static,
    {
        Self(Source::Asked(Arc::new(move || source().boxed())))
    }

    /// An empty credential is none, as when it comes from a variable that is not set.
    pub(crate) fn is_empty(&self) -> bool {
        matches!(&self.0, Source::Fixed(text) if text.is_empty())
    }
}

impl<T: Into<String>> From<T> for Secret {
    fn from(text: T) -> Self {
        Self(Source::Fixed(text.into()))
    }
}

impl fmt::Debug for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Secret(..)")
    }
}

pub(crate) fn basic(username: &str, password: &str) -> String {
    STANDARD.encode(format!("{username}:{password}"))
}

/// The first set that the caller has in full, or else in part: a proxy may add the rest.
fn chosen(call: &Call) -> Vec<&'static Scheme> {
    let shared = &call.transport.0;
    let is_given = |scheme: &&Scheme| {
        shared.settings.secrets.contains_key(scheme.key)
            || (shared.settings.oauth.is_some() && scheme.token_url.is_some())
    };
    let given = |set: &[usize]| -> Vec<_> {
        set.iter().map(|index| &shared.plane.schemes[*index]).filter(is_given).collect()
    };
    let whole = call.security.iter().find(|set| given(set).len() == set.len());
    whole
        .into_iter()
        .chain(call.security)
        .map(|set| given(set))
        .find(|set| !set.is_empty())
        .unwrap_or_default()
}

/// `grant` is set to the OAuth token, if one is used.
pub(crate) async fn credentials(
    call: &Call,
    grant: &mut Option<String>,
) -> Result<Vec<Param>, Failure> {
    let settings = &call.transport.0.settings;
    let mut params = Vec::new();
    for scheme in chosen(call) {
        let secret = match (settings.secrets.get(scheme.key), &settings.oauth, scheme.token_url) {
            (Some(Secret(Source::Fixed(text))), ..) => text.clone(),
            (Some(Secret(Source::Asked(source))), ..) => {
                source().await.map_err(Error::Credential)?
            }
            (None, Some(client), Some(url)) => {
                grant.insert(oauth::token(call, client, url).await?).clone()
            }
            _ => continue,
        };
        params.push(match scheme.place {
            Place::Authorization => {
                Param::new(Place::Header, "authorization", format!("{} {secret}", scheme.name))
            }
            place => Param::new(place, scheme.name, secret),
        });
    }
    Ok(params)
}
