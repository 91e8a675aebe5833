//! Finds a request's endpoint.
//!
//! axum only has placeholders that fill a segment. So it routes on a path's outline, and the
//! endpoints that share one, such as `/tasks/{id}` and `/tasks/{id}:cancel`, are told apart here.

use std::collections::BTreeMap;
use std::sync::Arc;

use axum::Router;
use axum::body::Bytes;
use axum::extract::Request;
use axum::http::{Method, StatusCode};
use axum::routing::any;
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};
use wireterms::ApiError;

use crate::dispatch::{Endpoint, Shared, Target, dispatch};
use crate::refusal::Refusal;

pub const DOCUMENT: &str = "/openapi.json";

/// What clients escape in a path, beside all that is not ASCII.
const ESCAPED: &AsciiSet = &CONTROLS.add(b'"').add(b'<').add(b'>').add(b'`');

/// A path as text and placeholders: the text before the first, then each name with the text after it.
struct Template {
    start: String,
    placeholders: Vec<(&'static str, String)>,
}

impl Template {
    fn new(path: &'static str) -> Self {
        let escaped = |text| utf8_percent_encode(text, ESCAPED).to_string();
        let mut pieces = path.split('{');
        let start = escaped(pieces.next().unwrap_or_default());
        Self {
            start,
            placeholders: pieces
                .filter_map(|piece| piece.split_once('}'))
                .map(|(name, text)| (name, escaped(text)))
                .collect(),
        }
    }

    /// Each placeholder's text, still percent-encoded, so an escaped `:` or `/` is never a separator.
    fn matches<'a>(&self, path: &'a str) -> Option<Vec<(&'static str, &'a str)>> {
        let mut rest = path.strip_prefix(&self.start)?;
        let mut values = Vec::new();
        for (name, after) in &self.placeholders {
            let segment = &rest[..rest.find('/').unwrap_or(rest.len())];
            let value = &segment[..segment.rfind(after.split('/').next().unwrap_or_default())?];
            rest =
                rest[value.len()..].strip_prefix(after.as_str()).filter(|_| !value.is_empty())?;
            values.push((*name, value));
        }
        rest.is_empty().then_some(values)
    }

    fn text_length(&self) -> usize {
        self.start.len() + self.placeholders.iter().map(|(_, text)| text.len()).sum::<usize>()
    }
}

/// The path with each segment that holds a placeholder made one: by the first's name, or by none.
fn outline(path: &str, with_names: bool) -> String {
    let segment =
        |segment: &str| match segment.split_once('{').and_then(|(_, rest)| rest.split_once('}')) {
            Some((name, _)) => format!("{{{}}}", if with_names { name } else { "" }),
            None => utf8_percent_encode(segment, ESCAPED).to_string(),
        };
    path.split('/').map(segment).collect::<Vec<_>>().join("/")
}

pub fn router<Caller: Send + 'static>(
    shared: &Arc<Shared<Caller>>,
    endpoints: Vec<Endpoint<Caller>>,
    document: Option<Bytes>,
) -> Router {
    let mut by_outline: BTreeMap<String, Vec<_>> = BTreeMap::new();
    for endpoint in endpoints {
        let path = endpoint.handler.endpoint.path;
        by_outline.entry(outline(path, false)).or_default().push((Template::new(path), endpoint));
    }

    let mut router = Router::new().without_v07_checks();
    for mut candidates in by_outline.into_values() {
        candidates.sort_by_key(|(template, _)| std::cmp::Reverse(template.text_length()));
        let path = candidates
            .first()
            .map(|(_, endpoint)| outline(endpoint.handler.endpoint.path, true))
            .unwrap_or_default();
        let route = Arc::new((Arc::clone(shared), candidates));
        router = router.route(
            &path,
            any(async move |request: Request| {
                dispatch(&route.0, find(&route.1, &request), request).await
            }),
        );
    }
    if let Some(document) = document {
        let shared = Arc::clone(shared);
        let serve = async move |request: Request| {
            let is_read = matches!(*request.method(), Method::GET | Method::HEAD);
            let target = if is_read {
                Ok(Target::Document(document))
            } else {
                Err(not_allowed(vec!["GET"]))
            };
            dispatch(&shared, target, request).await
        };
        router = router.route(DOCUMENT, any(serve));
    }
    router
}

pub fn with_fallback<Caller: Send + 'static>(
    router: Router,
    shared: Arc<Shared<Caller>>,
) -> Router {
    router
        .fallback(async move |request: Request| dispatch(&shared, Err(not_found()), request).await)
}

fn find<'a, Caller>(
    candidates: &'a [(Template, Endpoint<Caller>)],
    request: &Request,
) -> Result<Target<'a, Caller>, Refusal> {
    let path = request.uri().path();
    let (best, values) = candidates
        .iter()
        .find_map(|(template, endpoint)| Some((endpoint, template.matches(path)?)))
        .ok_or_else(not_found)?;
    let on_path = || {
        candidates
            .iter()
            .map(|(_, endpoint)| endpoint)
            .filter(|other| other.handler.endpoint.path == best.handler.endpoint.path)
    };
    let with_method =
        |method: &str| on_path().find(|endpoint| endpoint.handler.endpoint.method == method);
    let endpoint = with_method(request.method().as_str())
        .or_else(|| with_method("GET").filter(|_| request.method() == Method::HEAD))
        .ok_or_else(|| {
            not_allowed(
                on_path().map(|endpoint| endpoint.handler.endpoint.method.as_str()).collect(),
            )
        })?;

    let decoded = values.into_iter().map(|(name, value)| {
        Some((name, percent_decode_str(value).decode_utf8().ok()?.into_owned()))
    });
    let params = decoded
        .collect::<Option<_>>()
        .ok_or_else(|| ApiError::bad_request("The path is not UTF-8."))?;
    Ok(Target::Endpoint(endpoint, params))
}

fn not_found() -> Refusal {
    ApiError::not_found("No endpoint has this path.").into()
}

fn not_allowed(mut methods: Vec<&str>) -> Refusal {
    if methods.contains(&"GET") && !methods.contains(&"HEAD") {
        methods.push("HEAD");
    }
    let allowed = methods.join(", ");
    Refusal::bad_request(StatusCode::METHOD_NOT_ALLOWED, format!("This path takes {allowed}."))
        .with_header("allow", &allowed)
}
