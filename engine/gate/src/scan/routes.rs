//! Routes that are registered directly with a web framework.

use tree_sitter::Node;

use super::calls::{Call, VERBS};
use super::strings::{Bindings, Receiver, UNKNOWN};
use super::{Language, Parsed, rust};
use crate::Finding;

const RULE: &str = "route-outside-contract";
/// The JavaScript expressions that can be a handler, or a list of them.
const HANDLER_KINDS: [&str; 7] = [
    "arrow_function",
    "function_expression",
    "identifier",
    "member_expression",
    "call_expression",
    "spread_element",
    "array",
];
const ROUTER_ORIGINS: [&str; 4] = ["hono", "express", "router", "express.application"];
const ROUTER_NAMES: [&str; 4] = ["app", "router", "routes", "server"];
const ROUTER_PACKAGES: [&str; 3] = ["express", "hono", "@hono"];

fn finding(method: Option<&str>, path: &str) -> Finding {
    let path = path.replace(UNKNOWN, "…");
    let route = match method {
        Some(method) => format!("{} {path}", method.to_uppercase()),
        None => path,
    };
    let message = format!(
        "the route `{route}` is declared outside the contract; declare it with `define_endpoint!`"
    );
    Finding::new(RULE, route, message)
}

/// actix's `#[get("/tasks")]`, and `#[utoipa::path(get, path = "/tasks")]`.
pub fn of_attribute(file: &Parsed, attribute: Node) -> Option<Finding> {
    let tokens = rust::tokens(attribute);
    let (&name, arguments) = tokens.split_first()?;
    let arguments = || arguments.iter().map(|token| file.text(*token));
    let path = arguments()
        .find(|text| text.starts_with("\"/") || *text == "\"\"")
        .map(|text| text.trim_matches('"'));
    match file.last_name(name) {
        "path" if file.text(name).contains("utoipa") => {
            let method = arguments().find(|text| VERBS.contains(text));
            Some(finding(method, path.unwrap_or("…")))
        }
        "route" => Some(finding(None, path?)),
        method if VERBS.contains(&method) => Some(finding(Some(method), path?)),
        _ => None,
    }
}

pub fn of_call<'t>(
    call: &Call<'t>,
    bindings: &Bindings<'t>,
    language: Language,
) -> Option<Finding> {
    match language {
        Language::Rust => in_rust(call, bindings),
        Language::Python => in_python(call, bindings),
        Language::TypeScript | Language::Tsx => in_typescript(call, bindings),
        Language::Go => None,
    }
}

/// The text of `argument`, if that looks like a route's path.
fn path_in<'t>(argument: Node<'t>, bindings: &Bindings<'t>) -> Option<String> {
    Some(bindings.text(argument)).filter(|text| {
        text.trim_start_matches(UNKNOWN).starts_with('/') || text.is_empty() || text == "*"
    })
}

/// axum's and actix's `.route("/tasks", get(list))`, and actix's `web::resource("/tasks")`.
fn in_rust<'t>(call: &Call<'t>, bindings: &Bindings<'t>) -> Option<Finding> {
    let file = bindings.file;
    match (call.name, call.arguments.as_slice()) {
        ("route" | "route_service", &[path, handlers]) => {
            // The start of a chain such as `get(list).post(create)`.
            let method = Call::chain(file, handlers).filter_map(|each| each.verb()).last();
            Some(finding(method, &path_in(path, bindings)?))
        }
        ("resource", &[path, ..])
            if call.receiver.is_none_or(|module| file.text(module).ends_with("web")) =>
        {
            Some(finding(None, &path_in(path, bindings)?))
        }
        _ => None,
    }
}

/// FastAPI's and Flask's `@app.get("/tasks")`, and `add_api_route("/tasks", …)`.
fn in_python<'t>(call: &Call<'t>, bindings: &Bindings<'t>) -> Option<Finding> {
    if call.name != "add_api_route" && !is_route_decorator(call, bindings) {
        return None;
    }
    let path = call.named(bindings.file, "path").or(call.arguments.first().copied())?;
    Some(finding(call.verb(), &path_in(path, bindings)?))
}

fn is_route_decorator<'t>(call: &Call<'t>, bindings: &Bindings<'t>) -> bool {
    let Some(receiver) = call.receiver else { return false };
    let is_mock = |name: &str| matches!(name, "mock" | "mocker" | "responses" | "respx");
    (call.verb().is_some() || matches!(call.name, "api_route" | "route"))
        && call.node.parent().is_some_and(|parent| parent.kind() == "decorator")
        && !is_mock(&bindings.receiver(receiver).name)
}

/// Express's and Hono's `app.get("/tasks", list)`, and Hono's `createRoute({ method, path })`.
fn in_typescript<'t>(call: &Call<'t>, bindings: &Bindings<'t>) -> Option<Finding> {
    let file = bindings.file;
    if call.name == "createRoute" {
        let method = bindings.text(call.named(file, "method")?);
        let path = bindings.text(call.named(file, "path")?);
        return Some(finding(Some(&method), &path));
    }
    if call.verb().is_none() && !matches!(call.name, "all" | "on") {
        return None;
    }
    let (receiver, handler) = (call.receiver?, *call.arguments.last()?);
    if !HANDLER_KINDS.contains(&handler.kind()) {
        return None;
    }
    // Express's `app.route("/tasks").get(list)`.
    let route_call = Call::chain(file, receiver)
        .filter(|each| each.name == "route" && each.arguments.len() == 1)
        .last();
    let path = match route_call {
        Some(route) => bindings.text(route.arguments[0]),
        None if call.arguments.len() == 1 => return None,
        // Hono's `app.on("PURGE", "/tasks", purge)`.
        None if call.name == "on" => path_in(call.arguments[1], bindings)?,
        None => path_in(call.arguments[0], bindings)?,
    };
    if !is_router(bindings, receiver, handler) {
        return None;
    }
    Some(finding(call.verb(), &path))
}

/// A client's `get` takes the same arguments, so a name alone is not proof.
fn is_router<'t>(bindings: &Bindings<'t>, receiver: Node<'t>, handler: Node) -> bool {
    let Receiver { name, origin } = bindings.receiver(receiver);
    let is_made_as_one = origin != name && ROUTER_ORIGINS.iter().any(|each| origin.ends_with(each));
    let is_named_like_one = ROUTER_NAMES.iter().any(|each| name.ends_with(each));
    let has_inline_handler = handler.kind().contains("function");
    is_made_as_one || (is_named_like_one && (has_inline_handler || imports_a_router(bindings.file)))
}

fn imports_a_router(file: &Parsed) -> bool {
    let text = file.all_text();
    ROUTER_PACKAGES
        .iter()
        .any(|name| text.contains(&format!("\"{name}")) || text.contains(&format!("'{name}")))
}
