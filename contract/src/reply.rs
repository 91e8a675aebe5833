//! What an endpoint can answer with: JSON, a download, events, or one of several.

use std::io;
use std::pin::Pin;
use std::task::{Context, Poll};

use bytes::Bytes;
use futures_core::Stream;
use http::{HeaderMap, HeaderName, HeaderValue};
use serde::Serialize;
use serde::ser::Error;
use serde_json::Value;

use crate::api_error::ApiError;
use crate::negotiation::negotiate;
use crate::raw::Raw;
use crate::schema::Schema;
use crate::shape::{Shape, ShapeFn};
use crate::tagged_error::TaggedError;

type Boxed<T> = Pin<Box<dyn Stream<Item = T> + Send>>;

/// What can be an endpoint's `response`: a type with a schema, [`Download`], [`Events`], or an
/// enum from [`define_responses!`](crate::define_responses).
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be an endpoint's response",
    label = "put `#[schema]` on it, or use `Download`, `Events<T>` or `define_responses!`"
)]
pub trait Reply: Send + 'static {
    #[doc(hidden)]
    const CASES: &'static [ResponseCase];

    #[doc(hidden)]
    fn into_answer(self) -> serde_json::Result<Answer>;
}

/// A reply that has one status.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the body of a response",
    label = "put `#[schema]` on it, or use `Download` or `Events<T>`"
)]
pub trait ReplyBody: Send + 'static {
    /// What the document says of it.
    const KIND: ResponseKind;

    /// What the server sends.
    fn into_content(self) -> serde_json::Result<Content>;
}

/// One success or foreign error in the document.
#[allow(missing_docs)]
pub struct ResponseCase {
    /// Empty where it is the endpoint's, as is the media type.
    pub status: &'static str,
    pub media_type: &'static str,
    pub openapi: Option<Raw>,
    pub docs: &'static str,
    pub kind: ResponseKind,
}

/// JSON of `()` is no body at all.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub enum ResponseKind {
    Json(ShapeFn),
    Download,
    Events(ShapeFn),
}

/// A response that a server only has to send.
#[allow(missing_docs)]
pub struct Answer {
    /// `None` where it is the endpoint's.
    pub status: Option<u16>,
    pub headers: HeaderMap,
    pub content: Content,
    /// The error that the content is, if a server may send another body for it.
    pub built_in: Option<Box<ApiError>>,
}

/// The body of an [`Answer`].
#[allow(missing_docs)]
pub enum Content {
    Empty,
    /// A value, which is JSON unless the answer's `Content-Type` says otherwise.
    Json(Vec<u8>),
    Download {
        content_type: String,
        name: Option<String>,
        source: Source,
    },
    /// The JSON of each event.
    Events(Boxed<serde_json::Result<String>>),
}

/// Where a download's bytes come from.
#[allow(missing_docs)]
pub enum Source {
    Bytes(Bytes),
    Stream(Boxed<io::Result<Bytes>>),
}

impl Answer {
    /// With no headers.
    pub fn new(status: Option<u16>, content: Content) -> Self {
        Self { status, headers: HeaderMap::new(), content, built_in: None }
    }

    /// A tagged error.
    pub fn of_error(error: &(impl TaggedError + Serialize)) -> serde_json::Result<Self> {
        Ok(Self::new(Some(error.status()), Content::Json(serde_json::to_vec(error)?)))
    }

    /// Puts a value in its declared media type, unless it has one. An empty one names nothing.
    #[must_use]
    pub fn in_media_type(self, media_type: &str) -> Self {
        if media_type.is_empty() { self } else { negotiate(self, &[media_type], "") }
    }
}

#[diagnostic::do_not_recommend]
impl<T: ReplyBody> Reply for T {
    const CASES: &'static [ResponseCase] =
        &[ResponseCase { status: "", media_type: "", openapi: None, docs: "", kind: T::KIND }];

    fn into_answer(self) -> serde_json::Result<Answer> {
        Ok(Answer::new(None, self.into_content()?))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Schema + Serialize + Send + 'static> ReplyBody for T {
    const KIND: ResponseKind = ResponseKind::Json(T::shape);

    fn into_content(self) -> serde_json::Result<Content> {
        if matches!(T::shape(), Shape::Null) {
            Ok(Content::Empty)
        } else {
            serde_json::to_vec(&self).map(Content::Json)
        }
    }
}

/// A response of bytes. It is always an attachment, so a browser never runs what a user uploaded.
pub struct Download {
    content_type: String,
    name: Option<String>,
    source: Source,
}

impl Download {
    /// Bytes that are at hand.
    pub fn bytes(content_type: impl Into<String>, bytes: impl Into<Bytes>) -> Self {
        Self { content_type: content_type.into(), name: None, source: Source::Bytes(bytes.into()) }
    }

    /// Bytes that are sent as they come. An error breaks the connection off.
    pub fn stream(
        content_type: impl Into<String>,
        chunks: impl Stream<Item = io::Result<Bytes>> + Send + 'static,
    ) -> Self {
        Self {
            content_type: content_type.into(),
            name: None,
            source: Source::Stream(Box::pin(chunks)),
        }
    }

    /// The file name that a browser suggests.
    #[must_use]
    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }
}

#[diagnostic::do_not_recommend]
impl ReplyBody for Download {
    const KIND: ResponseKind = ResponseKind::Download;

    fn into_content(self) -> serde_json::Result<Content> {
        Ok(Content::Download {
            content_type: self.content_type,
            name: self.name,
            source: self.source,
        })
    }
}

/// A response of server-sent events, each the JSON of a `T`.
pub struct Events<T>(Boxed<T>);

impl<T> Events<T> {
    /// The response ends when `events` does, and `events` is dropped if the caller leaves.
    pub fn new(events: impl Stream<Item = T> + Send + 'static) -> Self {
        Self(Box::pin(events))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Schema + Serialize + 'static> ReplyBody for Events<T> {
    const KIND: ResponseKind = ResponseKind::Events(T::shape);

    fn into_content(self) -> serde_json::Result<Content> {
        Ok(Content::Events(Box::pin(AsJson(self.0))))
    }
}

struct AsJson<T>(Boxed<T>);

impl<T: Serialize> Stream for AsJson<T> {
    type Item = serde_json::Result<String>;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        self.0
            .as_mut()
            .poll_next(context)
            .map(|event| event.map(|event| serde_json::to_string(&event)))
    }
}

/// What the handler of an endpoint with `response_headers` returns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WithHeaders<Body, Headers> {
    /// The endpoint's `response`.
    pub body: Body,
    /// Its `response_headers`.
    pub headers: Headers,
}

#[diagnostic::do_not_recommend]
impl<Body: Reply, Headers: Serialize + Send + 'static> Reply for WithHeaders<Body, Headers> {
    const CASES: &'static [ResponseCase] = Body::CASES;

    fn into_answer(self) -> serde_json::Result<Answer> {
        let mut answer = self.body.into_answer()?;
        let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        for (name, value) in serde_json::to_value(self.headers)?
            .as_object()
            .into_iter()
            .flatten()
            .filter(|(_, value)| !value.is_null())
        {
            let text = value.as_array().map_or_else(
                || text(value),
                |items| items.iter().map(text).collect::<Vec<_>>().join(","),
            );
            let header = HeaderName::try_from(name).ok().zip(HeaderValue::try_from(text).ok());
            let (name, value) = header.ok_or_else(|| {
                serde_json::Error::custom(format!("the header `{name}` cannot be sent"))
            })?;
            answer.headers.insert(name, value);
        }
        Ok(answer)
    }
}
