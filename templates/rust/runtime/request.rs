//! A call that has not been sent yet.

use std::collections::HashSet;
use std::fmt;
use std::marker::PhantomData;
use std::time::Duration;

use futures_util::future::BoxFuture;
use futures_util::{FutureExt, TryFutureExt, TryStreamExt, stream};
use reqwest::StatusCode;
use reqwest::header::HeaderMap;
use serde::de::DeserializeOwned;

use super::call::{Call, Param, Place};
use super::codec::{Mismatch, decode};
use super::exchange::send;
use super::response::{Answer, Declared, declared};
use super::{Error, Items};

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
}

/// The wire names of the cursor in the query, and of the page's two fields.
pub(crate) struct Pages {
    pub cursor: &'static str,
    pub items: &'static str,
    pub next: &'static str,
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
            let data = read(&mut answer).map_err(|fault| fault.into_error(answer.status))?;
            Ok(Response { data, status: answer.status, headers: answer.headers })
        };
        send(call).map(finish).boxed()
    }

    /// The items of each page, until a cursor is missing or repeats.
    pub(crate) fn items<I: DeserializeOwned + Send + 'static>(
        self,
        names: &'static Pages,
    ) -> Items<I, E>
    where
        T: DeserializeOwned,
    {
        let first = self
            .call
            .params
            .iter()
            .find(|each| each.place == Place::Query && each.name == names.cursor);
        let first = first.map(|each| each.value.to_string());
        let seen: HashSet<_> =
            first.into_iter().chain(["null".to_owned(), "\"\"".to_owned()]).collect();
        let pages = stream::try_unfold(Some((self.call, seen)), move |state| async move {
            let Some((mut call, mut seen)) = state else { return Ok(None) };
            let answer = send(call.clone()).await.map_err(declared)?;
            let read = answer.value().and_then(|page| {
                decode::<T>(&page)?;
                Ok((decode::<Option<Vec<I>>>(&page[names.items])?, page))
            });
            let (items, page) = read.map_err(|fault| fault.into_error(answer.status))?;
            let is_new = seen.insert(page[names.next].to_string());
            call.set(Place::Query, names.cursor, &page[names.next]);
            let items = stream::iter(items.into_iter().flatten().map(Ok));
            Ok::<_, Error<E>>(Some((items, is_new.then_some((call, seen)))))
        });
        Items::new(pages.try_flatten())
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
