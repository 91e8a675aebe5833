//! What a call can fail with.

use std::convert::Infallible;
use std::fmt;
use std::time::Duration;

use bytes::Bytes;
use reqwest::StatusCode;
use reqwest::header::HeaderMap;

/// Any error.
pub type BoxError = Box<dyn std::error::Error + Send + Sync>;

/// A failed call. `E` has the errors that its endpoint declares.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error<E = Infallible> {
    /// The server answered with an error.
    #[non_exhaustive]
    Api {
        /// Which one it is.
        error: E,
        /// The response's status.
        status: StatusCode,
        /// The server's message, or else a description of the call.
        message: String,
        /// What the server knows the request by.
        request_id: Option<String>,
        /// The response's headers.
        headers: Box<HeaderMap>,
        /// The response's body.
        body: Bytes,
    },
    /// No answer arrived, or it broke off.
    Connection(reqwest::Error),
    /// The call took longer than this.
    Timeout(Duration),
    /// The server reported success, with a body that is not what the contract says.
    #[non_exhaustive]
    Decode {
        /// The response's status.
        status: StatusCode,
        /// What leads to the fault, as in `.items[0].id`.
        path: String,
        /// What is wrong there.
        problem: String,
        /// The response's headers.
        headers: Box<HeaderMap>,
        /// The response's body, or the event's data. Empty if it was too large, or may hold a token.
        body: Bytes,
        /// Whether the rest could be read with `check_responses` off.
        is_tolerable: bool,
    },
    /// The arguments cannot be made into a request. Nothing was sent.
    Encode(String),
    /// The function that gives a credential failed.
    Credential(BoxError),
}

impl<E> Error<E> {
    /// The response's status, if there was a response.
    pub fn status(&self) -> Option<StatusCode> {
        match self {
            Self::Api { status, .. } | Self::Decode { status, .. } => Some(*status),
            _ => None,
        }
    }

    /// The URL may have a key in its query.
    pub(crate) fn broken(error: reqwest::Error) -> Self {
        Self::Connection(error.without_url())
    }

    pub(crate) fn api(
        error: E,
        status: StatusCode,
        message: String,
        headers: HeaderMap,
        body: Bytes,
    ) -> Self {
        let id = ["x-request-id", "request-id"]
            .iter()
            .find_map(|name| headers.get(*name)?.to_str().ok());
        Self::Api {
            error,
            status,
            message,
            request_id: id.map(str::to_owned),
            headers: Box::new(headers),
            body,
        }
    }

    /// `convert` also gets the status, the message and the body.
    pub(crate) fn map<F>(self, convert: impl FnOnce(E, StatusCode, &str, &[u8]) -> F) -> Error<F> {
        match self {
            Self::Api { error, status, message, request_id, headers, body } => {
                let error = convert(error, status, &message, &body);
                Error::Api { error, status, message, request_id, headers, body }
            }
            Self::Connection(cause) => Error::Connection(cause),
            Self::Timeout(limit) => Error::Timeout(limit),
            Self::Decode { status, path, problem, headers, body, is_tolerable } => {
                Error::Decode { status, path, problem, headers, body, is_tolerable }
            }
            Self::Encode(problem) => Error::Encode(problem),
            Self::Credential(cause) => Error::Credential(cause),
        }
    }
}

impl<E> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Api { message, status, .. } => {
                write!(f, "{message} (status {})", status.as_u16())
            }
            Self::Connection(_) => f.write_str("the connection failed"),
            Self::Timeout(limit) => write!(f, "the call took longer than {limit:?}"),
            Self::Decode { path, problem, is_tolerable, .. } => {
                write!(f, "body{path}: {problem}")?;
                if *is_tolerable {
                    f.write_str(
                        "; to read the rest of such an answer, use check_responses(false)",
                    )?;
                }
                Ok(())
            }
            Self::Encode(problem) => f.write_str(problem),
            Self::Credential(_) => f.write_str("no credential could be had"),
        }
    }
}

impl<E: fmt::Debug> std::error::Error for Error<E> {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::Connection(cause) => Some(cause),
            Self::Credential(cause) => Some(cause.as_ref()),
            _ => None,
        }
    }
}

/// The settings make no client.
#[derive(Debug)]
pub struct BuildError(pub(crate) String);

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for BuildError {}

/// The request is not a genuine, recent and well-formed webhook.
#[derive(Debug)]
pub struct WebhookError(pub(crate) String);

impl fmt::Display for WebhookError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for WebhookError {}
