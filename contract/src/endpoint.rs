//! An endpoint is a type: its metadata are constants, its inputs and outputs associated types.

use std::fmt;

use crate::plane::Auth;
use crate::raw::Raw;
use crate::reply::{Reply, ResponseCase, ResponseKind};
use crate::shape::{ErrorVariant, Shape, ShapeFn};
use crate::tagged_error::TaggedError;
use crate::validate::Validate;

/// One method on one path. Implement it with [`define_endpoint!`](crate::define_endpoint).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an endpoint",
    label = "declare it with `define_endpoint!`"
)]
pub trait Endpoint: 'static {
    /// The path parameters, or `()`.
    type Params: Validate + Send;
    /// The query parameters, or `()`.
    type Query: Validate + Send;
    /// The request headers, or `()`.
    type Headers: Validate + Send;
    /// The request's cookies, or `()`.
    type Cookies: Validate + Send;
    /// The request body, or `()`.
    type Body: Validate + Send;
    /// The body of a successful response, or `()`.
    type Response;
    /// The headers of a successful response, or `()`.
    type ResponseHeaders;
    /// A [`PageQuery`](crate::PageQuery) if the response is a `Page`, or `()`.
    type Page: Validate + Send;
    /// What a handler returns: the response, [with its headers](crate::WithHeaders) if it declares any.
    type Output: Reply;
    /// What a handler knows of its caller: `C`, or `()` if the endpoint is public.
    type Caller<C: Send>: Send;
    /// The endpoint's own errors, or [`ApiError`](crate::ApiError) if it has none.
    type Error: TaggedError + Send;

    #[doc(hidden)]
    fn caller<C: Send>(authenticated: Option<C>) -> Option<Self::Caller<C>>;

    /// All the metadata, as a value.
    const INFO: &'static EndpointInfo;
    /// The HTTP method.
    const METHOD: Method = Self::INFO.method;
    /// The path, with placeholders spelled `{name}`.
    const PATH: &'static str = Self::INFO.path;
    /// The plane that serves the endpoint.
    const PLANE: &'static str = Self::INFO.plane;
    /// The status of a successful response.
    const STATUS: u16 = Self::INFO.status;
    /// Advice for a model that calls the endpoint.
    const AGENT_HINT: Option<&'static str> = Self::INFO.agent_hint;
}

/// What `define_endpoint!` was told. Only that macro builds one.
#[derive(Debug)]
pub struct EndpointInfo {
    /// The name of the endpoint's type.
    pub type_name: &'static str,
    /// The HTTP method.
    pub method: Method,
    /// The path, with placeholders spelled `{name}`.
    pub path: &'static str,
    /// The plane that serves the endpoint.
    pub plane: &'static str,
    /// The first paragraph of the doc comment.
    pub summary: &'static str,
    /// The rest of the doc comment.
    pub description: &'static str,
    /// Advice for a model that calls the endpoint.
    pub agent_hint: Option<&'static str>,
    /// The status of a successful response.
    pub status: u16,
    /// OpenAPI tags, beside the group's name.
    pub tags: &'static [&'static str],
    /// Whether callers should move off the endpoint.
    pub deprecated: bool,
    /// Whether the endpoint was declared safe to repeat.
    pub idempotent: bool,
    /// The endpoint's own auth, where it does not use the plane's.
    pub auth: Option<Auth>,
    /// Its ID in the document, where that is not `group.name`.
    pub operation_id: Option<&'static str>,
    /// The media types of the request's body, where they are not the usual one.
    pub consumes: &'static [&'static str],
    /// The same for a successful response.
    pub produces: &'static [&'static str],
    #[doc(hidden)]
    pub shapes: EndpointShapes,
}

impl EndpointInfo {
    /// Whether the response is the built-in [`Page`](crate::Page), so that it takes a cursor and a limit.
    pub fn is_paginated(&self) -> bool {
        let [ResponseCase { kind: ResponseKind::Json(shape), .. }] = self.shapes.responses else {
            return false;
        };
        self.shapes.page.is_some()
            && matches!(shape(), Shape::Named(named) if named.module == "wireterms::page")
    }
}

/// How a request's body is sent.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum BodyKind {
    Json,
    Form,
    Multipart,
    Text,
    Raw,
}

/// The parts of an endpoint that only the document needs.
#[allow(missing_docs)]
pub struct EndpointShapes {
    pub place: &'static str,
    pub params: Option<ShapeFn>,
    pub query: Option<ShapeFn>,
    pub headers: Option<ShapeFn>,
    pub cookies: Option<ShapeFn>,
    pub body: Option<ShapeFn>,
    /// The body is an `Option` that may be absent, but not null.
    pub is_body_optional: bool,
    pub page: Option<ShapeFn>,
    pub responses: &'static [ResponseCase],
    pub response_headers: Option<ShapeFn>,
    pub errors: &'static [ErrorVariant],
    pub foreign_errors: &'static [ResponseCase],
    pub openapi: Option<Raw>,
}

/// What an endpoint has unless it says otherwise.
pub const PLAIN_ENDPOINT: EndpointInfo = EndpointInfo {
    type_name: "",
    method: Method::Get,
    path: "",
    plane: "",
    summary: "",
    description: "",
    agent_hint: None,
    status: 200,
    tags: &[],
    deprecated: false,
    idempotent: false,
    auth: None,
    operation_id: None,
    consumes: &[],
    produces: &[],
    shapes: EndpointShapes {
        place: "",
        params: None,
        query: None,
        headers: None,
        cookies: None,
        body: None,
        is_body_optional: false,
        page: None,
        responses: &[],
        response_headers: None,
        errors: &[],
        foreign_errors: &[],
        openapi: None,
    },
};

impl fmt::Debug for EndpointShapes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.place)
    }
}

/// An HTTP method.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Method {
    /// `GET`
    Get,
    /// `HEAD`
    Head,
    /// `POST`
    Post,
    /// `PUT`
    Put,
    /// `PATCH`
    Patch,
    /// `DELETE`
    Delete,
    /// `OPTIONS`
    Options,
}

impl Method {
    /// The method in capitals, as on the wire.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Get => "GET",
            Self::Head => "HEAD",
            Self::Post => "POST",
            Self::Put => "PUT",
            Self::Patch => "PATCH",
            Self::Delete => "DELETE",
            Self::Options => "OPTIONS",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl PartialEq<&str> for Method {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}
