//! What arrives piece by piece.

use std::convert::Infallible;
use std::fmt;
use std::pin::Pin;
use std::task::{Context, Poll};

use bytes::Bytes;
use futures_util::stream::BoxStream;
use futures_util::{Stream, StreamExt, stream};
use reqwest::header::HeaderMap;

use super::{Error, limit};

/// A stream of items. An error is the last thing that it gives.
#[must_use = "a stream does nothing until it is read"]
pub struct Items<T, E = Infallible>(BoxStream<'static, Result<T, Error<E>>>);

impl<T, E> Items<T, E> {
    pub(crate) fn new(stream: impl Stream<Item = Result<T, Error<E>>> + Send + 'static) -> Self {
        Self(stream.fuse().boxed())
    }

    /// The next item.
    pub async fn next(&mut self) -> Option<Result<T, Error<E>>> {
        self.0.next().await
    }
}

impl<T, E> Stream for Items<T, E> {
    type Item = Result<T, Error<E>>;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        self.0.poll_next_unpin(context)
    }
}

impl<T, E> fmt::Debug for Items<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Items(..)")
    }
}

/// A body that is read as it arrives. Dropping it closes the connection.
pub struct Download(reqwest::Response);

impl Download {
    pub(crate) fn new(response: reqwest::Response) -> Self {
        Self(response)
    }

    /// The response's headers.
    pub fn headers(&self) -> &HeaderMap {
        self.0.headers()
    }

    /// All of it.
    pub async fn bytes(self) -> Result<Bytes, Error> {
        limit::whole(self.0).await
    }

    /// Its pieces, as they arrive.
    pub fn chunks(self) -> Items<Bytes> {
        Items::new(stream::try_unfold(self.0, |mut response| async move {
            Ok(limit::next_chunk(&mut response).await?.map(|chunk| (chunk, response)))
        }))
    }
}

impl fmt::Debug for Download {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Download(..)")
    }
}
