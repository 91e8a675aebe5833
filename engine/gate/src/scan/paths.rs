//! Calls that reach one of the contract's paths without its SDK.

use wireterms_model::api::{Api, Operation};

use super::calls::{Call, VERBS};
use super::strings::{Bindings, UNKNOWN};
use crate::Finding;

/// Words in the name or the origin of something that sends requests.
const SENDERS: [&str; 13] = [
    "agent", "api", "axios", "client", "fetch", "got", "http", "instance", "ky", "request",
    "reqwest", "session", "ureq",
];

struct Route<'a> {
    segments: Vec<&'a str>,
    operation: &'a Operation<'a>,
    api: &'a Api<'a>,
}

pub struct Paths<'a>(Vec<Route<'a>>);

fn segments(path: &str) -> Vec<&str> {
    path.split(['?', '#'])
        .next()
        .unwrap_or_default()
        .split('/')
        .filter(|each| !each.is_empty())
        .collect()
}

/// The host, if the URL has one, and the rest.
fn split_host(url: &str) -> (Option<&str>, &str) {
    let Some((_, rest)) = url.split_once("://").filter(|(scheme, _)| !scheme.contains('/')) else {
        return (None, url);
    };
    let (host, path) = rest.split_at(rest.find('/').unwrap_or(rest.len()));
    (Some(host), path)
}

impl Route<'_> {
    fn matches(&self, host: Option<&str>, given: &[&str]) -> bool {
        let Some((prefix, own)) =
            given.len().checked_sub(self.segments.len()).map(|start| given.split_at(start))
        else {
            return false;
        };
        let fits = |(given, wanted): (&&str, &&str)| {
            wanted.contains('{') || given.trim_end_matches(UNKNOWN) == *wanted
        };
        if !own.iter().zip(&self.segments).all(fits)
            || self.segments.iter().all(|each| each.contains('{'))
        {
            return false;
        }
        let server = self
            .operation
            .server
            .as_ref()
            .or(self.api.server.as_ref())
            .map_or("", |server| server.url);
        let (own_host, base) = split_host(server);
        let is_version =
            |text: &str| text.strip_prefix('v').is_some_and(|rest| rest.parse::<u32>().is_ok());
        let is_base = |each: &&str| {
            each.contains(UNKNOWN)
                || *each == "api"
                || *each == self.api.plane
                || is_version(each)
                || segments(base).contains(each)
        };
        let is_own = |host: &str| {
            let name = host.split(':').next().unwrap_or_default();
            let labels = |own: &str| {
                own.split(':').next().unwrap_or_default().split('.').zip(name.split('.')).all(
                    |(own, given)| own == given || own.contains('{') || given.contains(UNKNOWN),
                )
            };
            matches!(name, "localhost" | "127.0.0.1")
                || name.chars().all(|each| each == UNKNOWN)
                || own_host.is_some_and(labels)
        };
        prefix.iter().all(is_base) && host.is_none_or(is_own)
    }
}

impl<'a> Paths<'a> {
    pub fn new(apis: &'a [Api<'a>]) -> Self {
        let routes = apis.iter().flat_map(|api| {
            api.operations().map(move |operation| Route {
                segments: segments(operation.path),
                operation,
                api,
            })
        });
        Self(routes.collect())
    }

    pub fn raw_call<'t>(&self, call: &Call<'t>, bindings: &Bindings<'t>) -> Option<Finding> {
        let (method, url) = request(call, bindings)?;
        let (host, path) = split_host(&url);
        let given = segments(path);
        let routes = self.0.iter().filter(|route| route.matches(host, &given));
        let literals =
            |route: &Route| route.segments.iter().filter(|each| !each.contains('{')).count();
        let Route { operation, .. } = routes.rev().max_by_key(|route| {
            (literals(route), route.operation.method.eq_ignore_ascii_case(&method))
        })?;
        let message = format!(
            "this calls `{} {}` by hand; call `{}` in the generated SDK",
            operation.method, operation.path, operation.id
        );
        Some(Finding::new("raw-http-call", operation.id.clone(), message))
    }
}

/// The method and the URL, if this sends a request.
fn request<'t>(call: &Call<'t>, bindings: &Bindings<'t>) -> Option<(String, String)> {
    let file = bindings.file;
    let is_function = matches!(
        call.name,
        "fetch"
            | "$fetch"
            | "ofetch"
            | "axios"
            | "ky"
            | "got"
            | "Request"
            | "urlopen"
            | "NewRequest"
            | "NewRequestWithContext"
    );
    if !is_function
        && (call.receiver.is_none()
            || !(call.verb().is_some()
                || matches!(call.name, "request" | "stream" | "open" | "PostForm")))
    {
        return None;
    }
    let verb_in = |text: &str| {
        VERBS.into_iter().find(|verb| {
            text.trim_matches(['"', '\'']).to_lowercase().ends_with(verb) && !text.contains('/')
        })
    };
    // `request("GET", url)` and `NewRequestWithContext(ctx, http.MethodGet, url, nil)`
    let position = match call.name {
        "NewRequestWithContext" => 2,
        "NewRequest" | "open" => 1,
        "request" | "stream" | "Request" => usize::from(
            call.arguments.len() > 1
                && (file.text(call.arguments[0]) == "method"
                    || verb_in(file.text(call.arguments[0])).is_some()),
        ),
        _ => 0,
    };
    let url = bindings.text(call.named(file, "url").or(call.arguments.get(position).copied())?);
    let has_base =
        url.contains("://") || url.strip_prefix(UNKNOWN).is_some_and(|rest| rest.starts_with('/'));
    let is_sender = |receiver| {
        let (word, origin) = bindings.describe(receiver);
        !origin.contains("test")
            && SENDERS.iter().any(|name| word.contains(name) || origin.contains(name))
    };
    let is_mock = |receiver| {
        ["mock", "responses", "respx", "nock"]
            .iter()
            .any(|name| bindings.describe(receiver).0.contains(name))
    };
    if !url.contains('/')
        || !(is_function || has_base || call.receiver.is_some_and(is_sender))
        || call.receiver.is_some_and(is_mock)
    {
        return None;
    }
    let given =
        call.named(file, "method").or(position.checked_sub(1).map(|index| call.arguments[index]));
    let method = call.verb().or(given.and_then(|node| verb_in(file.text(node)))).unwrap_or("get");
    Some((method.to_owned(), url))
}
