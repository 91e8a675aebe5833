//! A call that has not been sent yet.

use std::fmt;
use std::marker::PhantomData;
use std::time::Duration;

use bytes::Bytes;
use futures_util::future::BoxFuture;
use futures_util::{FutureExt, TryFutureExt};
use reqwest::StatusCode;
use reqwest::header::HeaderMap;

use super::Error;
use super::call::{Call, Param, Place};
use super::codec::Mismatch;
use super::exchange::send;
use super::response::{Answer, Declared, declared};

/// A call under way. Dropping it cancels the call.
pub type Pending<T, E> = BoxFuture<'static, Result<T, Error<E>>>;

/// A success, with what it says beside its body.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Response<T> {
    /// The body.
    pub data: T,
    /// The status.
    pub status: StatusCode,
    /// The headers.
    pub headers: HeaderMap,
    /// The bytes that `data` was read from, with the fields that its type lacks. A stream has none.
    pub raw_body: Bytes,
}

/// A call that gives a `T`, or fails with an `Error<E>`, when it is awaited.
#[must_use = "a request is sent when it is awaited"]
pub struct Request<T, E> {
    pub(crate) call: Call,
    read: fn(&mut Answer) -> Result<T, Mismatch>,
    error: PhantomData<fn() -> E>,
}

impl<T: Send + 'static, E: Declared> Request<T, E> {
    pub(crate) fn new(call: Call, read: fn(&mut Answer) -> Result<T, Mismatch>) -> Self {
        Self { call, read, error: PhantomData }
    }

    /// Sets how long this call may take, with its retries. The reading of a stream is not limited.
    pub fn timeout(mut self, limit: Duration) -> Self {
        self.call.timeout = limit;
        self
    }

    /// Sets how often this call is made again after a passing failure, where that is safe.
    pub fn max_retries(mut self, count: u32) -> Self {
        self.call.max_retries = count;
        self
    }

    /// Sets the most bytes that the response's body may have.
    pub fn max_response_bytes(mut self, limit: u64) -> Self {
        self.call.max_response_bytes = Some(limit);
        self
    }

    /// Sends a header with this call.
    pub fn header(mut self, name: &str, value: &str) -> Self {
        self.call.headers.push(Param::new(Place::Header, name, value));
        self
    }

    /// Sends it, and gives the status and headers too.
    pub fn with_response(self) -> Pending<Response<T>, E> {
        let Self { call, read, .. } = self;
        let finish = move |sent: Result<Answer, _>| {
            let mut answer = sent.map_err(declared)?;
            let data = read(&mut answer).map_err(|fault| answer.error(fault))?;
            let Answer { status, headers, content: raw_body, .. } = answer;
            Ok(Response { data, status, headers, raw_body })
        };
        send(call).map(finish).boxed()
    }
}

impl<T: Send + 'static, E: Declared> IntoFuture for Request<T, E> {
    type Output = Result<T, Error<E>>;
    type IntoFuture = Pending<T, E>;

    fn into_future(self) -> Self::IntoFuture {
        self.with_response().map_ok(|response| response.data).boxed()
    }
}

impl<T, E> fmt::Debug for Request<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Request({})", self.call)
    }
}
