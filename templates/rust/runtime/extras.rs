//! What a caller adds to a request, or takes from a response, beyond the API's document.

use serde_json::Value;

use super::call::Place;
use super::{Answer, Declared, Download, Pending, Request, Response};

impl<T: Send + 'static, E: Declared> Request<T, E> {
    /// Sets the media type to ask for. Read one that the call does not give with `raw_response`.
    pub fn accept(self, media_type: &str) -> Self {
        self.header("accept", media_type)
    }

    /// Sends a query parameter that the API's document lacks. It replaces any of the same name.
    pub fn extra_query(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.call.set(Place::Query, name, &value.into());
        self
    }

    /// Sends a field of the body that the API's document lacks. It replaces any of the same name.
    pub fn extra_body(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.call.extra_body.push((name.to_owned(), value.into()));
        self
    }

    /// Sends it, and gives a success unread, whatever its media type.
    pub fn raw_response(mut self) -> Pending<Response<Download>, E> {
        self.call.is_raw = true;
        Request::new(self.call, Answer::download).with_response()
    }
}
