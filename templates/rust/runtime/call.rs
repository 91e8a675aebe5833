//! How generated code describes an API and its calls.

use std::fmt;
use std::hash::{BuildHasher, RandomState};
use std::time::Duration;

use reqwest::StatusCode;
use serde::Serialize;
use serde_json::Value;

use super::response::fits;
use super::tolerance::Tolerance;
use super::{Body, Spelling, Transport};

pub(crate) type Security = &'static [&'static [usize]];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Place {
    Path,
    Query,
    Header,
    Cookie,
    /// A credential after a word in `Authorization`.
    Authorization,
}

#[derive(Clone, Copy)]
pub(crate) struct Server {
    pub url: &'static str,
    pub defaults: &'static [(&'static str, &'static str)],
}

pub(crate) struct Scheme {
    pub key: &'static str,
    pub place: Place,
    /// A key's name, or the word before the credential.
    pub name: &'static str,
    pub token_url: Option<&'static str>,
}

pub(crate) struct Plane {
    pub server: Option<Server>,
    pub schemes: &'static [Scheme],
    pub security: Security,
    /// The default of the setting.
    pub check_responses: bool,
}

#[derive(Clone)]
pub(crate) struct Param {
    pub place: Place,
    pub name: String,
    pub value: Value,
    pub spelling: Spelling,
}

impl Param {
    pub fn new(place: Place, name: &str, value: impl Into<Value>) -> Self {
        let spelling = if matches!(place, Place::Query | Place::Cookie) {
            Spelling::FORM
        } else {
            Spelling::SIMPLE
        };
        Self { place, name: name.to_owned(), value: value.into(), spelling }
    }
}

/// One call. Its arguments are encoded at once, so that it borrows nothing.
#[derive(Clone)]
pub(crate) struct Call {
    pub transport: Transport,
    pub method: &'static str,
    pub path: &'static str,
    /// Replaces the URL, on a page that a link leads to.
    pub link: Option<String>,
    pub params: Vec<Param>,
    /// These win over parameters.
    pub headers: Vec<Param>,
    pub body: Option<Body>,
    /// Put in the body when the call is sent, since a setter may give the body later.
    pub extra_body: Vec<(String, Value)>,
    pub accept: &'static str,
    pub idempotent: bool,
    pub server: Option<Server>,
    pub security: Security,
    /// The successes to read as they arrive: a status, or a range such as `status::ANY`.
    pub streams: &'static [u16],
    /// Those of them that are event streams.
    pub events: &'static [u16],
    /// The redirects that are the endpoint's answer. They are not followed.
    pub redirects: &'static [u16],
    /// Whether those are successes, because the result needs no body.
    pub accepts_redirects: bool,
    /// Whether every success is left unread.
    pub is_raw: bool,
    pub timeout: Duration,
    pub max_retries: u32,
    pub max_response_bytes: Option<u64>,
    pub tolerance: Tolerance,
    /// Why an argument could not be encoded.
    pub fault: Option<String>,
}

impl Call {
    /// Replaces any earlier value.
    pub fn set(
        &mut self,
        place: Place,
        name: &str,
        value: &(impl Serialize + ?Sized),
    ) -> &mut Param {
        self.set_value(place, name, serde_json::to_value(value))
    }

    fn set_value(
        &mut self,
        place: Place,
        name: &str,
        value: serde_json::Result<Value>,
    ) -> &mut Param {
        let param = Param::new(place, name, self.checked(value));
        self.params.retain(|other| other.place != place || other.name != name);
        let index = self.params.len();
        self.params.push(param);
        &mut self.params[index]
    }

    pub fn set_body(&mut self, body: serde_json::Result<Body>) {
        self.body = self.checked(body);
    }

    pub fn add_extra_body(&mut self) {
        if self.extra_body.is_empty() || self.fault.is_some() {
            return;
        }
        match self.body.as_ref().and_then(|body| body.with_fields(&self.extra_body)) {
            Some(body) => self.set_body(body),
            None => self.fault = Some("extra body fields need a body that is an object".to_owned()),
        }
    }

    fn checked<T>(&mut self, encoded: serde_json::Result<T>) -> Option<T> {
        encoded.map_err(|error| self.fault = Some(error.to_string())).ok()
    }

    pub fn wants_events(&self, status: StatusCode) -> bool {
        self.events.iter().any(|code| fits(*code, status))
    }

    pub fn is_answered_by_redirect(&self, status: StatusCode) -> bool {
        self.redirects.contains(&status.as_u16())
    }

    pub fn succeeds_with(&self, status: StatusCode) -> bool {
        status.is_success() || (self.accepts_redirects && self.is_answered_by_redirect(status))
    }

    /// Whether HTTP allows a second such request to have a second effect.
    pub fn may_repeat_effect(&self) -> bool {
        matches!(self.method, "POST" | "PATCH")
    }
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.method, self.path)
    }
}

/// The standard library keys each hasher from the system's randomness.
pub(crate) fn random() -> u64 {
    RandomState::new().hash_one(std::process::id())
}

pub(crate) fn random_token() -> String {
    format!("{:016x}{:016x}", random(), random())
}
