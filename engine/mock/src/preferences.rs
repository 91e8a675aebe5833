//! What a request asks the mock for.

use axum::http::request::Parts;

use super::body::{essence, is_within};

/// From Prism's `Prefer: code=409, example=name, dynamic=true`, our `operation=id`, and `Accept`.
pub struct Preferences {
    pub code: Option<String>,
    pub operation: Option<String>,
    pub example: Option<String>,
    pub is_dynamic: bool,
    accepted: Vec<String>,
    pub query_names: Vec<String>,
}

impl Preferences {
    pub fn of(request: &Parts) -> Self {
        let list = |name: &str| {
            request
                .headers
                .get_all(name)
                .iter()
                .filter_map(|value| value.to_str().ok())
                .flat_map(|value| value.split(','))
        };
        let preferred = |name: &str| {
            let mut settings = list("prefer")
                .flat_map(|each| each.split(';'))
                .filter_map(|setting| setting.split_once('='));
            settings
                .find(|(key, _)| key.trim().eq_ignore_ascii_case(name))
                .map(|(_, value)| value.trim().trim_matches('"').to_owned())
        };
        Self {
            code: preferred("code"),
            operation: preferred("operation"),
            example: preferred("example"),
            is_dynamic: preferred("dynamic").is_some_and(|value| value == "true"),
            accepted: list("accept").map(essence).collect(),
            query_names: form_urlencoded::parse(request.uri.query().unwrap_or_default().as_bytes())
                .map(|(name, _)| name.into_owned())
                .collect(),
        }
    }

    /// How early `Accept` names a media type.
    pub fn rank(&self, media_type: &str) -> usize {
        let media_type = essence(media_type);
        self.accepted.iter().position(|range| is_within(&media_type, range)).unwrap_or(usize::MAX)
    }
}
