//! Calls that reach one of the contract's paths without its SDK.

use tree_sitter::Node;

use super::Parsed;
use super::calls::{Call, VERBS};
use super::paths::Paths;
use super::strings::{Bindings, Receiver, UNKNOWN};
use crate::Finding;

const RULE: &str = "raw-http-call";
/// These send or build a request, whatever they are called on.
const HTTP_FUNCTIONS: [&str; 10] = [
    "fetch",
    "$fetch",
    "ofetch",
    "axios",
    "ky",
    "got",
    "Request",
    "urlopen",
    "NewRequest",
    "NewRequestWithContext",
];
/// These do so only on an HTTP client, like the methods that are named `get` or `post`.
const CLIENT_METHODS: [&str; 4] = ["request", "stream", "open", "PostForm"];
/// Words in the name or the origin of an HTTP client.
const CLIENT_WORDS: [&str; 13] = [
    "agent", "api", "axios", "client", "fetch", "got", "http", "instance", "ky", "request",
    "reqwest", "session", "ureq",
];
const MOCK_WORDS: [&str; 4] = ["mock", "responses", "respx", "nock"];

struct Request {
    method: &'static str,
    url: String,
}

pub fn of_call<'t>(call: &Call<'t>, bindings: &Bindings<'t>, paths: &Paths) -> Option<Finding> {
    let request = request(call, bindings)?;
    let operation = paths.endpoint(request.method, &request.url)?;
    let message = format!(
        "this calls `{} {}` by hand; call `{}` in the generated SDK",
        operation.method, operation.path, operation.id
    );
    Some(Finding::new(RULE, operation.id.clone(), message))
}

/// The request that `call` sends, if it sends one.
fn request<'t>(call: &Call<'t>, bindings: &Bindings<'t>) -> Option<Request> {
    let file = bindings.file;
    let is_http_function = HTTP_FUNCTIONS.contains(&call.name);
    let is_client_method =
        call.receiver.is_some() && (call.verb().is_some() || CLIENT_METHODS.contains(&call.name));
    if !is_http_function && !is_client_method {
        return None;
    }
    let url_index = url_index(call, file);
    let url_argument = call.named(file, "url").or(call.arguments.get(url_index).copied())?;
    let url = bindings.text(url_argument);
    if !url.contains('/') {
        return None;
    }

    let receiver = call.receiver.map(|node| bindings.receiver(node));
    let is_request =
        is_http_function || has_base(&url) || receiver.as_ref().is_some_and(is_http_client);
    if !is_request || receiver.as_ref().is_some_and(is_mock) {
        return None;
    }
    let before_url = url_index.checked_sub(1).map(|index| call.arguments[index]);
    let method_argument = call.named(file, "method").or(before_url);
    let method = call.verb().or_else(|| verb_in(file, method_argument?)).unwrap_or("get");
    Some(Request { method, url })
}

/// Which argument is the URL. The method comes just before it, as in `request("GET", url)` and
/// `NewRequestWithContext(ctx, http.MethodGet, url, nil)`.
fn url_index(call: &Call, file: &Parsed) -> usize {
    let is_method = |node: Node| file.text(node) == "method" || verb_in(file, node).is_some();
    match (call.name, call.arguments.as_slice()) {
        ("NewRequestWithContext", _) => 2,
        ("NewRequest" | "open", _) => 1,
        ("request" | "stream" | "Request", [first, _, ..]) if is_method(*first) => 1,
        _ => 0,
    }
}

/// `get`, of `"GET"`, `http.MethodGet` or `Method::GET`.
fn verb_in(file: &Parsed, argument: Node) -> Option<&'static str> {
    let text = file.text(argument).trim_matches(['"', '\'']).to_lowercase();
    if text.contains('/') {
        return None;
    }
    VERBS.into_iter().find(|verb| text.ends_with(verb))
}

/// Whether it starts with a host, or with a variable that could hold one.
fn has_base(url: &str) -> bool {
    url.contains("://") || url.strip_prefix(UNKNOWN).is_some_and(|rest| rest.starts_with('/'))
}

/// A framework's test client calls the application in process, so it does not count.
fn is_http_client(Receiver { name, origin }: &Receiver) -> bool {
    !origin.contains("test")
        && CLIENT_WORDS.iter().any(|word| name.contains(word) || origin.contains(word))
}

fn is_mock(receiver: &Receiver) -> bool {
    MOCK_WORDS.iter().any(|word| receiver.name.contains(word))
}
