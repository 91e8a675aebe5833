//! Settings and facts that `Settings` and `Call` have no field for.
//!
//! Those two are built by literal in files that users may have replaced. So a mark travels among
//! the parameters, in the one place from which nothing is sent.

use reqwest::StatusCode;
use serde_json::Value;

use super::call::{Call, Param, Place};
use super::response::{Declared, fits};
use super::{Request, Settings};

const LIMIT: &str = "max_response_bytes";
const EVENTS: &str = "events";
const REDIRECTS: &str = "redirects";
const REDIRECT_SUCCEEDS: &str = "redirect_succeeds";

fn mark(name: &str, value: impl Into<Value>) -> Param {
    Param::new(Place::Authorization, name, value)
}

impl Settings {
    pub fn set_max_response_bytes(&mut self, limit: u64) {
        self.headers.push(mark(LIMIT, limit));
    }
}

impl<T, E: Declared> Request<T, E> {
    /// Sets the most bytes that the response's body may have.
    pub fn max_response_bytes(mut self, limit: u64) -> Self {
        self.call.params.push(mark(LIMIT, limit));
        self
    }
}

impl Call {
    /// The successes that are event streams: a status, or a range such as `status::ANY`.
    pub fn expect_events(&mut self, codes: &[u16]) {
        self.params.push(mark(EVENTS, codes));
    }

    /// The redirects that are the endpoint's answer. They are not followed, and are errors.
    pub fn expect_redirects(&mut self, statuses: &[u16]) {
        self.params.push(mark(REDIRECTS, statuses));
    }

    /// The same, where the result needs no body, so that they are successes.
    pub fn accept_redirects(&mut self, statuses: &[u16]) {
        self.expect_redirects(statuses);
        self.params.push(mark(REDIRECT_SUCCEEDS, statuses));
    }

    pub fn max_response_bytes(&self) -> Option<u64> {
        self.marked(LIMIT)?.as_u64()
    }

    pub fn wants_events(&self, status: StatusCode) -> bool {
        self.lists(EVENTS, status)
    }

    pub fn is_answered_by_redirect(&self, status: StatusCode) -> bool {
        self.lists(REDIRECTS, status)
    }

    pub fn succeeds_with(&self, status: StatusCode) -> bool {
        status.is_success() || self.lists(REDIRECT_SUCCEEDS, status)
    }

    /// The latest mark wins, and a call's over its client's.
    fn marked(&self, name: &str) -> Option<&Value> {
        let mut all = self.transport.0.settings.headers.iter().chain(&self.params);
        let found = all.rfind(|each| each.place == Place::Authorization && each.name == name);
        found.map(|each| &each.value)
    }

    fn lists(&self, name: &str, status: StatusCode) -> bool {
        let codes = self.marked(name).and_then(Value::as_array).into_iter().flatten();
        codes.filter_map(|code| code.as_u64()?.try_into().ok()).any(|code| fits(code, status))
    }
}
