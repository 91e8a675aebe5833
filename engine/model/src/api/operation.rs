//! Operations, and what goes in and out of them.

use std::fmt;

use super::{Docs, Server, Type};
use crate::json::{Json, Object};
use crate::names::snake;
use crate::paging::Pagination;

/// One method on one path.
#[derive(Clone, Debug)]
pub struct Operation<'d> {
    /// `group.name`, distinct in the plane.
    pub id: String,
    /// Its further names in the SDKs.
    pub aliases: Vec<MethodName>,
    /// Whether the SDKs leave it out.
    pub is_ignored: bool,
    /// Distinct in its group even without case and punctuation.
    pub name: String,
    /// The start of the names of its inline types, such as `TasksList`.
    pub type_prefix: String,
    /// The document's `operationId`.
    pub operation_id: Option<&'d str>,
    /// In capitals.
    pub method: String,
    /// As the document has it. Anything from a `#` on only keeps two paths apart, and is not sent.
    pub path: &'d str,
    /// One line.
    pub summary: &'d str,
    /// Its description.
    pub docs: Docs<'d>,
    /// Advice for a model that calls it.
    pub agent_hint: Option<&'d str>,
    /// Its part in [`Api::for_sdks`](super::Api::for_sdks).
    pub subtypes: Subtypes,
    /// Its OpenAPI tags.
    pub tags: Vec<&'d str>,
    /// Whether it was declared safe to repeat.
    pub idempotent: bool,
    /// How to get the next page, if it returns pages.
    pub pagination: Option<Pagination<'d>>,
    /// What it was lowered from.
    pub(crate) declaration: &'d Object,
    /// Its own server, where it has one.
    pub server: Option<Server<'d>>,
    /// Sets of schemes, by position in [`Api::schemes`](super::Api::schemes). Any one set will do.
    pub security: Vec<Vec<usize>>,
    /// Path parameters in the path's order, then the others.
    pub parameters: Vec<Parameter<'d>>,
    /// What the caller sends.
    pub body: Option<Body<'d>>,
    /// The answers that count as success. There are none if the document gives none.
    pub successes: Vec<Response<'d>>,
    /// Each error that the document declares.
    pub errors: Vec<ErrorCase<'d>>,
}

impl<'d> Operation<'d> {
    /// Whether its method is one that changes nothing.
    pub fn is_read_only(&self) -> bool {
        matches!(self.method.as_str(), "GET" | "HEAD" | "OPTIONS" | "TRACE")
    }

    /// Whether it is a `DELETE`, or changes something and is named as if it were.
    pub fn is_destructive(&self) -> bool {
        const WORDS: [&str; 9] = [
            "delete",
            "destroy",
            "drop",
            "erase",
            "purge",
            "remove",
            "revoke",
            "terminate",
            "wipe",
        ];
        self.method == "DELETE"
            || (!self.is_read_only()
                && snake(&self.name).split('_').any(|word| WORDS.contains(&word)))
    }

    /// The types of all that the caller sends.
    pub fn input_types(&self) -> impl Iterator<Item = &Type<'d>> {
        let payloads = self.body.iter().flat_map(Body::payloads);
        self.parameters
            .iter()
            .map(|parameter| &parameter.ty)
            .chain(payloads.map(|payload| &payload.ty))
    }

    /// The types of all that the caller can receive.
    pub fn output_types(&self) -> impl Iterator<Item = &Type<'d>> {
        let responses =
            self.successes.iter().chain(self.errors.iter().map(|error| &error.response));
        responses.filter_map(|response| Some(&response.payload.as_ref()?.ty))
    }
}

/// A name of an operation in the SDKs.
#[derive(Clone, Debug, Default)]
pub struct MethodName {
    pub(crate) groups: Vec<String>,
    pub(crate) name: String,
    pub(crate) type_prefix: String,
}

impl MethodName {
    /// Its groups and its own name, with dots.
    pub fn id(&self) -> String {
        let mut id = String::new();
        for group in &self.groups {
            id += &format!("{group}.");
        }
        id + &self.name
    }
}

/// What an operation does with the subtypes of the types in its body and its successes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subtypes {
    /// None of them has any.
    Absent,
    /// It has the parents' types, and a second form has the subtypes.
    Hidden,
    /// It is that second form.
    Shown,
}

/// Where in a request a value goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Location {
    /// In place of a placeholder.
    Path,
    /// After the `?`.
    Query,
    /// As a header of its own.
    Header,
    /// In the `Cookie` header.
    Cookie,
}

impl Location {
    /// OpenAPI's word for it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Path => "path",
            Self::Query => "query",
            Self::Header => "header",
            Self::Cookie => "cookie",
        }
    }
}

/// A value in the path, the query, a header or a cookie.
#[derive(Clone, Debug)]
pub struct Parameter<'d> {
    /// Its name on the wire.
    pub name: &'d str,
    /// What the SDKs name it after: its `x-sdk-name`, or else that.
    pub sdk_name: &'d str,
    /// Where it goes.
    pub location: Location,
    /// Whether the caller must give it.
    pub required: bool,
    /// How it is spelled.
    pub spelling: Spelling<'d>,
    /// Its type.
    pub ty: Type<'d>,
    /// What the type was lowered from.
    pub schema: &'d Json,
    /// Its description.
    pub docs: Docs<'d>,
}

/// How a value becomes text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spelling<'d> {
    /// One of OpenAPI's styles, `tabDelimited` for Swagger's `tsv`, or `json`.
    pub style: &'d str,
    /// Whether each item or property stands alone.
    pub explode: bool,
    /// Whether reserved characters are sent as they are.
    pub allow_reserved: bool,
}

/// A request's body.
#[derive(Clone, Debug)]
pub struct Body<'d> {
    /// Whether the caller must give it.
    pub required: bool,
    /// Markdown.
    pub description: &'d str,
    /// The best of the media types on offer.
    pub payload: Payload<'d>,
    /// A multipart form to use instead when the caller attaches files.
    pub with_files: Option<Payload<'d>>,
}

impl<'d> Body<'d> {
    /// The payload, then the one with files.
    pub fn payloads(&self) -> impl Iterator<Item = &Payload<'d>> {
        std::iter::once(&self.payload).chain(&self.with_files)
    }
}

/// A body in one media type.
#[derive(Clone, Debug)]
pub struct Payload<'d> {
    /// As the document has it, with any parameters.
    pub media_type: &'d str,
    /// How the value becomes bytes.
    pub encoding: Encoding,
    /// Its type.
    pub ty: Type<'d>,
    /// The fields of a form that the document says more about.
    pub parts: Vec<Part<'d>>,
}

/// How a value becomes bytes, from the most to the least preferred.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Encoding {
    /// JSON.
    Json,
    /// `application/x-www-form-urlencoded`
    Form,
    /// `multipart/…`
    Multipart,
    /// Text that is not parsed.
    Text,
    /// Bytes.
    Binary,
    /// Server-sent events. The payload's type is each one's.
    Events(EventForm),
    /// Another response that is read as it arrives, such as lines of JSON.
    Stream,
}

/// What a caller gets for each server-sent event.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum EventForm {
    /// Its data, as JSON.
    Json,
    /// An object of its fields: `event`, `id` and `data`.
    Whole,
    /// Its data, as text.
    Text,
}

/// One field of a form.
#[derive(Clone, Debug)]
pub struct Part<'d> {
    /// Its name on the wire.
    pub name: &'d str,
    /// Its own media type.
    pub content_type: Option<&'d str>,
    /// Its style, where it has one.
    pub spelling: Option<Spelling<'d>>,
}

/// The statuses that a response stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// One status.
    Exact(u16),
    /// All with this first digit.
    Class(u16),
    /// All that no other response stands for.
    Default,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact(status) => write!(f, "{status}"),
            Self::Class(digit) => write!(f, "{digit}XX"),
            Self::Default => f.write_str("default"),
        }
    }
}

/// One answer.
#[derive(Clone, Debug)]
pub struct Response<'d> {
    /// When it applies.
    pub status: Status,
    /// Markdown.
    pub description: &'d str,
    /// Its body.
    pub payload: Option<Payload<'d>>,
    /// The media types that it declares beside the payload's.
    pub other_media_types: Vec<&'d str>,
}

/// One declared error.
#[derive(Clone, Debug)]
pub struct ErrorCase<'d> {
    /// The body's `_tag`, or for a body without one a name for the status, such as `NotFound`.
    pub tag: String,
    /// Whether the tag is in the body.
    pub is_tagged: bool,
    /// Its status and body.
    pub response: Response<'d>,
}

impl<'d> ErrorCase<'d> {
    /// The type of its body, if it is one that an SDK reads.
    pub fn body(&self) -> Option<&Type<'d>> {
        let payload = self.response.payload.as_ref()?;
        match payload.encoding {
            Encoding::Json | Encoding::Text => Some(&payload.ty),
            _ => None,
        }
    }
}

/// A request that the API sends.
#[derive(Clone, Debug)]
pub struct Webhook<'d> {
    /// Its key in the document.
    pub name: &'d str,
    /// One line.
    pub summary: &'d str,
    /// Its body.
    pub payload: Option<Payload<'d>>,
}
