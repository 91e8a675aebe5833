//! Authenticators. The contract says where a credential goes, so none of them repeats that.

#[cfg(feature = "jwt")]
mod jwt;
mod known;
mod signature;

use axum::body::Bytes;
use axum::http::header::AUTHORIZATION;
use axum::http::request::Parts;
use futures_util::FutureExt;
use futures_util::future::BoxFuture;
use headers::authorization::{Basic, Bearer};
use headers::{Authorization, Cookie, HeaderMapExt};
use wireterms::{ApiError, Auth, KeyLocation, Secret};

pub use self::signature::sign_request;
pub(crate) use self::signature::unix_seconds;
use crate::body::Unread;
use crate::refusal::Refusal;

type Verdict<Caller> = BoxFuture<'static, Result<Caller, ApiError>>;
type Check<Caller> = dyn Fn(Attempt<'_>) -> Verdict<Caller> + Send + Sync;

/// Turns a credential into a caller.
///
/// A function that refuses one returns [`ApiError::Unauthorized`]. Any other error, such as
/// `Forbidden`, is the answer, and no further authenticator is tried.
pub struct Authenticator<Caller> {
    scheme: Scheme,
    check: Box<Check<Caller>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Scheme {
    Bearer,
    Basic,
    ApiKey,
    /// An API key's place holds a signature, which covers the body.
    Signature,
    Any,
    /// A custom authenticator, on a plane that has `auth: custom`.
    Custom,
}

struct Attempt<'a> {
    /// Empty unless the scheme is `Basic`.
    username: &'a str,
    secret: &'a str,
    parts: &'a Parts,
    /// Empty unless the scheme is `Signature`.
    body: &'a [u8],
}

fn refused() -> ApiError {
    ApiError::unauthorized("The credentials are missing or not valid.")
}

impl<Caller: Send + 'static> Authenticator<Caller> {
    fn new<Checking>(
        scheme: Scheme,
        check: impl Fn(Attempt<'_>) -> Checking + Send + Sync + 'static,
    ) -> Self
    where
        Checking: Future<Output = Result<Caller, ApiError>> + Send + 'static,
    {
        Self { scheme, check: Box::new(move |attempt| check(attempt).boxed()) }
    }

    /// For a check that needs no waiting.
    fn immediate(
        scheme: Scheme,
        check: impl Fn(Attempt<'_>) -> Option<Caller> + Send + Sync + 'static,
    ) -> Self {
        Self::new(scheme, move |attempt| std::future::ready(check(attempt).ok_or_else(refused)))
    }

    /// For `auth: bearer`, with your own look-up. Store and look up a hash of the token, which leaks no timing.
    pub fn bearer<Checking>(check: impl Fn(Secret) -> Checking + Send + Sync + 'static) -> Self
    where
        Checking: Future<Output = Result<Caller, ApiError>> + Send + 'static,
    {
        Self::new(Scheme::Bearer, move |attempt| check(attempt.secret.into()))
    }

    /// For `auth: api_key(…)`, with your own look-up.
    pub fn api_key<Checking>(check: impl Fn(Secret) -> Checking + Send + Sync + 'static) -> Self
    where
        Checking: Future<Output = Result<Caller, ApiError>> + Send + 'static,
    {
        Self::new(Scheme::ApiKey, move |attempt| check(attempt.secret.into()))
    }

    /// For `auth: basic`, with your own check of a user name and a password.
    pub fn basic<Checking>(
        check: impl Fn(String, Secret) -> Checking + Send + Sync + 'static,
    ) -> Self
    where
        Checking: Future<Output = Result<Caller, ApiError>> + Send + 'static,
    {
        Self::new(Scheme::Basic, move |attempt| {
            check(attempt.username.to_owned(), attempt.secret.into())
        })
    }

    /// For any scheme, from the request itself: a session that a layer has attached, say.
    /// On a plane with `auth: custom`, it is only for the endpoints that have that.
    pub fn custom<Checking>(check: impl Fn(&Parts) -> Checking + Send + Sync + 'static) -> Self
    where
        Checking: Future<Output = Result<Caller, ApiError>> + Send + 'static,
    {
        Self::new(Scheme::Any, move |attempt| check(attempt.parts))
    }

    /// Keeps what passes a custom guard from opening the plane's other endpoints.
    pub(crate) fn reserve_for_custom_guards(&mut self) {
        if self.scheme == Scheme::Any {
            self.scheme = Scheme::Custom;
        }
    }

    pub(crate) fn fits(&self, auth: Auth) -> bool {
        matches!(
            (self.scheme, auth),
            (Scheme::Any, _)
                | (Scheme::Custom, Auth::Custom)
                | (Scheme::Bearer, Auth::Bearer)
                | (Scheme::Basic, Auth::Basic)
                | (Scheme::ApiKey | Scheme::Signature, Auth::ApiKey { .. })
        )
    }
}

pub(crate) async fn authenticate<Caller: Send + 'static>(
    authenticators: &[Authenticator<Caller>],
    auth: Auth,
    parts: &Parts,
    body: &mut Unread,
) -> Result<Caller, Refusal> {
    // An empty credential is none, so a variable that was left unset opens nothing.
    let credential = credential(auth, parts).filter(|(_, secret)| !secret.is_empty());
    let mut last_error = refused();
    for authenticator in authenticators
        .iter()
        .filter(|each| each.fits(auth) && (credential.is_some() || each.fits(Auth::Custom)))
    {
        let bytes = if authenticator.scheme == Scheme::Signature {
            body.bytes().await?
        } else {
            Bytes::new()
        };
        let (username, secret) = credential
            .as_ref()
            .map_or(("", ""), |(username, secret)| (username.as_str(), secret.as_str()));
        match (authenticator.check)(Attempt { username, secret, parts, body: &bytes }).await {
            Ok(caller) => return Ok(caller),
            Err(error @ ApiError::Unauthorized { .. }) => last_error = error,
            Err(error) => return Err(error.into()),
        }
    }
    let challenge = match auth {
        Auth::Bearer => "Bearer",
        Auth::Basic => "Basic realm=\"api\", charset=\"UTF-8\"",
        _ => "ApiKey",
    };
    Err(Refusal::from(last_error).with_header("www-authenticate", challenge))
}

/// A user name and a secret. One that is given twice is not taken: a proxy may have checked the other.
fn credential(auth: Auth, parts: &Parts) -> Option<(String, String)> {
    fn only<T>(mut values: impl Iterator<Item = T>) -> Option<T> {
        values.next().filter(|_| values.next().is_none())
    }
    let headers = &parts.headers;
    let secret = match auth {
        Auth::Bearer | Auth::Basic if headers.get_all(AUTHORIZATION).iter().count() != 1 => {
            return None;
        }
        Auth::Bearer => headers.typed_get::<Authorization<Bearer>>()?.token().to_owned(),
        Auth::Basic => {
            let basic = headers.typed_get::<Authorization<Basic>>()?;
            return Some((basic.username().to_owned(), basic.password().to_owned()));
        }
        Auth::ApiKey { location: KeyLocation::Header, name } => {
            only(headers.get_all(name).iter())?.to_str().ok()?.to_owned()
        }
        Auth::ApiKey { location: KeyLocation::Query, name } => only(
            form_urlencoded::parse(parts.uri.query()?.as_bytes()).filter(|(key, _)| key == name),
        )?
        .1
        .into_owned(),
        Auth::ApiKey { location: KeyLocation::Cookie, name } => {
            only(headers.typed_get::<Cookie>()?.iter().filter(|(key, _)| *key == name))?
                .1
                .to_owned()
        }
        _ => return None,
    };
    Some((String::new(), secret))
}
