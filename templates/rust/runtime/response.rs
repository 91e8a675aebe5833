//! Turns a response into a result or an error.

use bytes::Bytes;
use reqwest::StatusCode;
use reqwest::header::HeaderMap;
use serde_json::Value;

use super::charset::as_utf8;
use super::codec::{Mismatch, parse};
use super::events::{self, EventStream};
use super::exchange::{Failure, Origin};
use super::shapes::Shaped;
use super::tolerance::{Tolerance, checked};
use super::{Download, Error};

/// `code` is a status, or a range such as `status::ANY_4XX`.
pub(crate) fn fits(code: u16, status: StatusCode) -> bool {
    [status.as_u16(), status.as_u16() / 100, super::status::ANY].contains(&code)
}

/// A success. Its body is in `content`, unless it is still to be read from `live`.
pub(crate) struct Answer {
    pub status: StatusCode,
    pub headers: HeaderMap,
    pub content: Bytes,
    pub live: Option<reqwest::Response>,
    pub tolerance: Tolerance,
}

impl Answer {
    pub fn is(&self, code: u16) -> bool {
        fits(code, self.status)
    }

    pub fn not_declared<T>(&mut self) -> Result<T, Mismatch> {
        Err(Mismatch::new(format!("the status {} is not declared", self.status.as_u16())))
    }

    pub fn nothing(&mut self) -> Result<(), Mismatch> {
        Ok(())
    }

    pub fn bytes(&mut self) -> Result<Bytes, Mismatch> {
        Ok(self.content.clone())
    }

    pub fn text(&mut self) -> Result<String, Mismatch> {
        Ok(String::from_utf8_lossy(&as_utf8(&self.content, &self.headers)).into_owned())
    }

    pub fn json<T: Shaped>(&mut self) -> Result<T, Mismatch> {
        self.typed(self.value()?)
    }

    /// An empty body is null, which only an untyped or a nullable result accepts.
    pub fn value(&self) -> Result<Value, Mismatch> {
        if self.content.is_empty() {
            Ok(Value::Null)
        } else {
            parse(&as_utf8(&self.content, &self.headers))
        }
    }

    pub fn download(&mut self) -> Result<Download, Mismatch> {
        self.live.take().map(Download::new).ok_or_else(|| Mismatch::new("expected a stream"))
    }

    pub fn json_events<T: Shaped + 'static>(&mut self) -> Result<EventStream<T>, Mismatch> {
        Ok(EventStream::new(self.download()?, self, events::as_json))
    }

    pub fn whole_events<T: Shaped + 'static>(&mut self) -> Result<EventStream<T>, Mismatch> {
        Ok(EventStream::new(self.download()?, self, events::as_whole))
    }

    pub fn text_events(&mut self) -> Result<EventStream<String>, Mismatch> {
        Ok(EventStream::new(self.download()?, self, |_, event| Ok(event.data.clone())))
    }
}

/// The errors that an endpoint declares.
pub trait Declared: Sized + Send + 'static {
    /// What any other error is.
    #[doc(hidden)]
    const UNKNOWN: Self;

    /// A body that does not fit its error gives none: the status is worth more than a decode error.
    #[doc(hidden)]
    fn read(refusal: &Refusal<'_>) -> Option<Self>;
}

/// An error response.
pub struct Refusal<'a> {
    status: StatusCode,
    message: &'a str,
    content: &'a [u8],
    value: Option<Value>,
}

impl Refusal<'_> {
    pub(crate) fn is(&self, code: u16) -> bool {
        fits(code, self.status)
    }

    pub(crate) fn tagged<T: Shaped>(&self, tag: &str) -> Option<T> {
        let mut value = self.value.as_ref().filter(|value| value["_tag"] == tag)?.clone();
        value.as_object_mut()?.entry("message").or_insert_with(|| self.message.into());
        checked(value).ok()
    }

    pub(crate) fn json<T: Shaped>(&self) -> Option<T> {
        checked(self.value.clone().unwrap_or_default()).ok()
    }

    pub(crate) fn text(&self) -> Option<String> {
        Some(String::from_utf8_lossy(self.content).into_owned())
    }
}

pub(crate) fn declared<E: Declared>(failure: Failure) -> Error<E> {
    let headers = match &failure {
        Error::Api { headers, .. } => HeaderMap::clone(headers),
        _ => HeaderMap::new(),
    };
    failure.map(|origin, status, message, content| {
        let content = &as_utf8(content, &headers);
        match origin {
            // A success is an error only when it is not what was declared.
            Origin::Api if !status.is_success() => {
                E::read(&Refusal { status, message, content, value: parse(content).ok() })
                    .unwrap_or(E::UNKNOWN)
            }
            Origin::Api | Origin::Token => E::UNKNOWN,
        }
    })
}
