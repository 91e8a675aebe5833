//! What a request asks the mock for.

use axum::http::request::Parts;

use crate::accept::{Accept, Rank};

/// From Prism's `Prefer: code=409, example=name, dynamic=true`, our `operation=id`, and `Accept`.
pub struct Preferences {
    pub code: Option<String>,
    pub operation: Option<String>,
    pub example: Option<String>,
    pub is_dynamic: bool,
    accept: Accept,
}

impl Preferences {
    pub fn of(request: &Parts) -> Self {
        Self {
            code: preferred(request, "code"),
            operation: preferred(request, "operation"),
            example: preferred(request, "example"),
            is_dynamic: preferred(request, "dynamic").is_some_and(|value| value == "true"),
            accept: Accept::new(list(request, "accept")),
        }
    }

    /// How much `Accept` wants a media type.
    pub fn rank(&self, media_type: &str) -> Rank {
        self.accept.rank(media_type)
    }
}

/// The items of a header that is a list.
fn list<'r>(request: &'r Parts, name: &'static str) -> impl Iterator<Item = &'r str> {
    let lines = request.headers.get_all(name).iter().filter_map(|line| line.to_str().ok());
    lines.flat_map(|line| line.split(','))
}

fn preferred(request: &Parts, name: &str) -> Option<String> {
    for setting in list(request, "prefer").flat_map(|item| item.split(';')) {
        if let Some((key, value)) = setting.split_once('=')
            && key.trim().eq_ignore_ascii_case(name)
        {
            return Some(value.trim().trim_matches('"').to_owned());
        }
    }
    None
}
