//! An operation as a method: what it takes and what it gives.

use wireterms_model::api::{
    Encoding, EventForm, Group, Location, Operation, Pagination, Parameter, Payload, Spelling,
    Status, Type,
};
use wireterms_model::names::snake;

use super::Sdk;
use super::text::paragraphs;

pub struct Call<'a, 'd> {
    pub operation: &'a Operation<'d>,
    /// In snake case.
    pub name: String,
    pub payload: Option<&'a Payload<'d>>,
    pub needs_body: bool,
    /// Whether this is the second method of an operation whose body can also hold files.
    pub has_files: bool,
    pub returns: Returns<'a, 'd>,
}

pub enum Returns<'a, 'd> {
    One(Reading<'a, 'd>),
    Pages {
        page: &'a Type<'d>,
        item: &'a Type<'d>,
        names: Pagination<'d>,
    },
    /// Successes with different bodies.
    ByStatus(Vec<(Status, Reading<'a, 'd>)>),
}

/// What is made of a response's body.
#[derive(Clone, Copy, PartialEq)]
pub enum Reading<'a, 'd> {
    Nothing,
    /// The document declares no success.
    Undeclared,
    Json(&'a Type<'d>),
    Text,
    Download,
    Events(EventForm, &'a Type<'d>),
}

impl<'a, 'd> Reading<'a, 'd> {
    fn of(payload: Option<&'a Payload<'d>>) -> Self {
        let Some(payload) = payload else { return Self::Nothing };
        match payload.encoding {
            Encoding::Json => Self::Json(&payload.ty),
            Encoding::Text => Self::Text,
            Encoding::Events(form) => Self::Events(form, &payload.ty),
            Encoding::Binary | Encoding::Form | Encoding::Multipart | Encoding::Stream => {
                Self::Download
            }
        }
    }
}

impl<'a, 'd> Sdk<'a, 'd> {
    /// Each operation's method, then the ones that attach files, so that those never take a name.
    pub fn calls(&self, group: &'a Group<'d>) -> Vec<Call<'a, 'd>> {
        let call = |operation: &'a Operation<'d>, payload, has_files: bool| Call {
            operation,
            name: snake(&operation.name) + if has_files { "_with_files" } else { "" },
            payload,
            needs_body: has_files || operation.body.as_ref().is_some_and(|body| body.required),
            has_files,
            returns: self.returns(operation),
        };
        let operations = || group.operations.iter();
        let plain = operations()
            .map(|each| call(each, each.body.as_ref().map(|body| &body.payload), false));
        let uploads = operations().filter_map(|each| {
            Some(call(each, Some(each.body.as_ref()?.with_files.as_ref()?), true))
        });
        plain.chain(uploads).collect()
    }

    fn returns(&self, operation: &'a Operation<'d>) -> Returns<'a, 'd> {
        let successes = operation.successes.iter();
        let all: Vec<_> =
            successes.map(|each| (each.status, Reading::of(each.payload.as_ref()))).collect();
        match (all.first(), self.api.page_item(operation), operation.pagination) {
            (None, ..) => Returns::One(Reading::Undeclared),
            (Some((_, Reading::Json(page))), Some(item), Some(names)) => {
                Returns::Pages { page, item, names }
            }
            (Some((_, first)), ..) if all.iter().all(|(_, other)| other == first) => {
                Returns::One(*first)
            }
            _ => Returns::ByStatus(all),
        }
    }
}

impl<'a, 'd> Call<'a, 'd> {
    /// What is sent, without any `#`.
    pub fn path(&self) -> &'d str {
        self.operation.path.split('#').next().unwrap_or_default()
    }

    pub fn path_parameters(&self) -> impl Iterator<Item = &'a Parameter<'d>> + use<'a, 'd> {
        self.operation.parameters.iter().filter(|each| each.location == Location::Path)
    }

    pub fn other_parameters(&self) -> impl Iterator<Item = &'a Parameter<'d>> + use<'a, 'd> {
        self.operation.parameters.iter().filter(|each| each.location != Location::Path)
    }

    /// The `Accept` header, which may be empty.
    pub fn accept(&self) -> String {
        let payloads = self.operation.successes.iter().flat_map(|each| &each.payload);
        super::text::distinct(payloads.map(|payload| payload.media_type.to_owned())).join(", ")
    }

    /// The summary, the description, the agent hint and the route.
    pub fn doc(&self) -> String {
        let Operation { summary, docs, agent_hint, method, path, .. } = self.operation;
        let description =
            if docs.description.trim() == summary.trim() { "" } else { docs.description };
        let note = if self.has_files { "This form sends files, as a multipart body." } else { "" };
        let route = format!("`{method} {path}`");
        paragraphs([*summary, note, description, agent_hint.unwrap_or_default(), &route])
    }
}

/// How the runtimes of Python, Go and Rust name statuses: 404, 4 for 4XX, and 0 for the default.
pub fn status_code(status: Status) -> u16 {
    match status {
        Status::Exact(code) | Status::Class(code) => code,
        Status::Default => 0,
    }
}

/// A spelling, unless it is the usual one for its place.
pub fn unusual<'d>(parameter: &Parameter<'d>) -> Option<Spelling<'d>> {
    let is_form = matches!(parameter.location, Location::Query | Location::Cookie);
    let style = if is_form { "form" } else { "simple" };
    Some(parameter.spelling)
        .filter(|spelling| *spelling != Spelling { style, explode: is_form, allow_reserved: false })
}
