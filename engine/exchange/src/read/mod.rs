//! Reads a request back to values, and judges them.

mod body;
mod styles;
#[cfg(test)]
mod tests;

use http::StatusCode;
use http::request::Parts;
use serde_json::Value;
use wireterms_model::Json;
use wireterms_model::api::Location;
use wireterms_model::wire::{self, Direction, Media, Placement};

use self::styles::{Pair, Reader, percent_decode};
use crate::{Issue, Judge, Operation, Parameter};

/// OpenAPI leaves these to media types and security schemes.
const IGNORED_HEADERS: [&str; 3] = ["accept", "content-type", "authorization"];

/// A request that has been routed to its operation.
#[derive(Clone, Copy)]
pub struct Received<'r> {
    /// Its URI and its headers.
    pub head: &'r Parts,
    /// Each placeholder's name, and its text, which is still percent-encoded.
    pub path_values: &'r [(String, String)],
    /// All of its content.
    pub body: &'r [u8],
}

/// What is wrong with a request, and the status that says so best.
#[derive(Debug)]
pub struct Refusal {
    /// 422, unless the body cannot be read at all.
    pub status: StatusCode,
    /// Those of the parameters, then those of the body. There is at least one.
    pub issues: Vec<Issue>,
}

impl Refusal {
    fn new(status: StatusCode, code: &'static str, message: impl Into<String>) -> Self {
        Self { status, issues: vec![Issue::new(code, message)] }
    }
}

/// `judge` is the one for the document's requests. A schema that it cannot compile refuses nothing.
pub fn judge_request<'d>(
    judge: &Judge<'d>,
    operation: Operation<'d>,
    request: Received,
) -> Result<(), Refusal> {
    let mut issues = Vec::new();
    for parameter in operation.parameters() {
        let own = parameter_issues(judge, &parameter, request);
        issues.extend(own.into_iter().map(|issue| issue.under(parameter.name)));
    }
    let mut status = StatusCode::UNPROCESSABLE_ENTITY;
    match request.body(judge, operation) {
        Ok(Some((schema, value))) => {
            issues.extend(judge.issues(schema, &value).unwrap_or_default())
        }
        Ok(None) => {}
        Err(refusal) => {
            status = refusal.status;
            issues.extend(refusal.issues);
        }
    }
    if issues.is_empty() { Ok(()) } else { Err(Refusal { status, issues }) }
}

fn parameter_issues<'d>(
    judge: &Judge<'d>,
    parameter: &Parameter<'d>,
    request: Received,
) -> Vec<Issue> {
    if IGNORED_HEADERS.iter().any(|name| parameter.is(Location::Header, name)) {
        return Vec::new();
    }
    let Placement { location, schema, .. } = parameter.placement;
    match request.parameter(judge, parameter) {
        Some(value) if value == "" && parameter.allows_empty => Vec::new(),
        Some(value) => judge.issues(schema, &value).unwrap_or_default(),
        // A path parameter is missing only where the document's path has no place for it.
        None if parameter.is_required && location != Location::Path => {
            vec![Issue::new("required", "Is required")]
        }
        None => Vec::new(),
    }
}

impl Received<'_> {
    /// `None` if it was not sent.
    pub(crate) fn parameter<'d>(
        self,
        judge: &Judge<'d>,
        parameter: &Parameter<'d>,
    ) -> Option<Value> {
        let Placement { location, spelling, schema } = parameter.placement;
        let reader = Reader { judge, schema, spelling };
        let name = parameter.name;
        match location {
            Location::Path => {
                let (_, text) = self.path_values.iter().find(|(own, _)| own == name)?;
                Some(reader.path(name, text))
            }
            Location::Header => Some(reader.header(&self.header(name, ",")?)),
            Location::Query => reader.pairs(name, &self.query()),
            Location::Cookie => reader.pairs(name, &self.cookies()),
        }
    }

    /// The body's schema and its value, if there is anything to judge.
    pub(crate) fn body<'d>(
        self,
        judge: &Judge<'d>,
        operation: Operation<'d>,
    ) -> Result<Option<(&'d Json, Value)>, Refusal> {
        let declared = operation.request_body();
        let content = declared.at("content");
        let offered: Vec<_> = content.entries().map(|(media_type, _)| media_type).collect();
        if offered.is_empty() {
            return Ok(None);
        }
        let content_type = self.header("content-type", ",").unwrap_or_default();
        // An empty form or text is a body, but nothing is not JSON.
        if self.body.is_empty() && (content_type.is_empty() || wire::is_json(&content_type)) {
            if declared.at("required").is_true() {
                let status = StatusCode::UNPROCESSABLE_ENTITY;
                return Err(Refusal::new(status, "required", "A body is required"));
            }
            return Ok(None);
        }
        let Some((media_type, object)) = wire::entry_for(content, &content_type) else {
            let message = format!("Send the body as {}", offered.join(" or "));
            return Err(Refusal::new(
                StatusCode::UNSUPPORTED_MEDIA_TYPE,
                "invalid_format",
                message,
            ));
        };
        // Within a range, the type that was sent says how the body is encoded.
        let sent = Media::new(&content_type, object, Direction::Request, judge.components);
        let media =
            Media { media_type, object, schema: object.at("schema"), encoding: sent.encoding };
        let value = body::decode(judge, &media, &content_type, self.body)?;
        Ok(value.map(|value| (media.schema, value)))
    }

    /// All the lines of one header, joined.
    fn header(self, name: &str, separator: &str) -> Option<String> {
        let values = self.head.headers.get_all(name).iter();
        let lines: Vec<_> = values.map(|value| String::from_utf8_lossy(value.as_bytes())).collect();
        if lines.is_empty() { None } else { Some(lines.join(separator)) }
    }

    fn query(self) -> Vec<Pair> {
        let query = self.head.uri.query().unwrap_or_default();
        form_urlencoded::parse(query.as_bytes()).into_owned().collect()
    }

    fn cookies(self) -> Vec<Pair> {
        let header = self.header("cookie", ";").unwrap_or_default();
        let pairs = header.split(';').filter_map(|pair| pair.trim().split_once('='));
        pairs.map(|(name, value)| (percent_decode(name), percent_decode(value))).collect()
    }
}
