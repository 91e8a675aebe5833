//! What an error response says, whether or not the API declares it.

use reqwest::StatusCode;
use serde_json::Value;

use super::Error;

/// Where servers put their message, the likeliest first.
const PLACES: &[&str] = &[
    "/message",
    "/error/message",
    "/detail",
    "/detail/message",
    "/detail/0/msg",
    "/errors/0",
    "/errors/0/message",
    "/errors/0/detail",
    "/error_description",
    "/error",
    "/title",
];

pub(crate) fn server_message(body: &Value) -> Option<&str> {
    PLACES.iter().filter_map(|place| body.pointer(place)?.as_str()).find(|text| !text.is_empty())
}

impl<E> Error<E> {
    /// Whether the server answered with 404, declared or not.
    pub fn is_not_found(&self) -> bool {
        self.status() == Some(StatusCode::NOT_FOUND)
    }
}
