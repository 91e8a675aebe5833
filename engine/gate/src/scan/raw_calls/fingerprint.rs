//! The subject under which stored baselines know a direct call of an HTTP client.
//!
//! It comes from a plainer reading of the URL than the finding does, and can name another endpoint.
//! That reading must never change, or a baseline would stop excusing the call.

use tree_sitter::Node;
use wireterms_model::text::is_listed;

use super::paths::{Paths, Route, host_and_path, is_template};
use crate::scan::Parsed;
use crate::scan::calls::{Call, VERBS};
use crate::scan::strings::{Bindings, Receiver, UNKNOWN};

const HTTP_FUNCTIONS: &str =
    "fetch $fetch ofetch axios ky got Request urlopen NewRequest NewRequestWithContext";
const CLIENT_METHODS: &str = "request stream open PostForm";
const CLIENT_WORDS: &str =
    "agent api axios client fetch got http instance ky request reqwest session ureq";

pub fn of_call<'t>(call: &Call<'t>, bindings: &Bindings<'t>, paths: &Paths) -> Option<String> {
    let file = bindings.file;
    let is_http_function = is_listed(call.name, HTTP_FUNCTIONS);
    let is_client_method =
        call.receiver.is_some() && (call.verb().is_some() || is_listed(call.name, CLIENT_METHODS));
    if !is_http_function && !is_client_method {
        return None;
    }
    let url_index = url_index(call, file);
    let url = bindings.text(call.named(file, "url").or(call.arguments.get(url_index).copied())?);
    let has_base = url.contains("://") || url.starts_with(&format!("{UNKNOWN}/"));
    let is_on_client = call.receiver.is_some_and(|node| is_client(&bindings.receiver(node)));
    if !url.contains('/') || !(is_http_function || has_base || is_on_client) {
        return None;
    }
    let before_url = url_index.checked_sub(1).and_then(|index| call.arguments.get(index));
    let method_argument = call.named(file, "method").or(before_url.copied());
    let method = call.verb().or_else(|| verb_in(file, method_argument?)).unwrap_or("get");

    let (host, segments) = host_and_path(&url);
    let matching = paths.routes.iter().filter(|route| {
        ends_in_route(&segments, route) && host.is_none_or(|host| route.could_be_on(host))
    });
    let best = matching.rev().max_by_key(|route| {
        (literal_segments(route), route.operation.method.eq_ignore_ascii_case(method))
    })?;
    Some(best.operation.id.clone())
}

fn url_index(call: &Call, file: &Parsed) -> usize {
    let is_method = |node: Node| file.text(node) == "method" || verb_in(file, node).is_some();
    match (call.name, call.arguments.as_slice()) {
        ("NewRequestWithContext", _) => 2,
        ("NewRequest" | "open", _) => 1,
        ("request" | "stream" | "Request", [first, _, ..]) if is_method(*first) => 1,
        _ => 0,
    }
}

fn verb_in(file: &Parsed, argument: Node) -> Option<&'static str> {
    let text = file.text(argument).trim_matches(['"', '\'']).to_lowercase();
    VERBS.into_iter().find(|verb| text.ends_with(verb) && !text.contains('/'))
}

fn is_client(Receiver { name, origin }: &Receiver) -> bool {
    CLIENT_WORDS.split(' ').any(|word| name.contains(word) || origin.contains(word))
}

fn literal_segments(route: &Route) -> usize {
    route.segments.iter().filter(|segment| !is_template(segment)).count()
}

fn ends_in_route(segments: &[&str], route: &Route) -> bool {
    let Some(start) = segments.len().checked_sub(route.segments.len()) else { return false };
    let (base, path) = segments.split_at(start);
    let is_same_path = path.iter().zip(&route.segments).all(|(given, declared)| {
        is_template(declared) || given.trim_end_matches(UNKNOWN) == *declared
    });
    let could_be_base = |segment: &&str| {
        segment.strip_prefix('v').is_some_and(|rest| rest.parse::<u32>().is_ok())
            || segment.contains(UNKNOWN)
            || ["api", route.plane].contains(segment)
            || route.server_path.contains(segment)
    };
    is_same_path && literal_segments(route) > 0 && base.iter().all(could_be_base)
}
