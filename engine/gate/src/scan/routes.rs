//! Routes that a framework is told of directly.

use tree_sitter::Node;

use super::calls::{Call, VERBS};
use super::strings::{Bindings, UNKNOWN};
use super::{Language, Parsed, rust};
use crate::Finding;

fn finding(method: Option<&str>, path: &str) -> Finding {
    let route = method.map(|each| each.to_uppercase() + " ").unwrap_or_default()
        + &path.replace(UNKNOWN, "…");
    let message = format!(
        "the route `{route}` is declared outside the contract; declare it with `define_endpoint!`"
    );
    Finding::new("route-outside-contract", route, message)
}

/// actix's `#[get("/tasks")]`, and `#[utoipa::path(get, path = "/tasks")]`.
pub fn of_attribute(file: &Parsed, attribute: Node) -> Option<Finding> {
    let tokens = rust::tokens(attribute);
    let (head, name) = (file.text(*tokens.first()?), file.last_name(*tokens.first()?));
    let texts = || tokens[1..].iter().map(|token| file.text(*token));
    let path = texts()
        .find(|text| text.starts_with("\"/") || *text == "\"\"")
        .map(|text| text.trim_matches('"'));
    match name {
        "path" if head.contains("utoipa") => {
            Some(finding(texts().find(|text| VERBS.contains(text)), path.unwrap_or("…")))
        }
        "route" => Some(finding(None, path?)),
        _ => Some(finding(Some(VERBS.into_iter().find(|verb| *verb == name)?), path?)),
    }
}

pub fn of_call<'t>(
    call: &Call<'t>,
    bindings: &Bindings<'t>,
    language: Language,
) -> Option<Finding> {
    let file = bindings.file;
    let path = |index: usize| {
        let node = call
            .named(file, "path")
            .filter(|_| language == Language::Python)
            .or(call.arguments.get(index).copied())?;
        Some(bindings.text(node)).filter(|text| {
            text.trim_start_matches(UNKNOWN).starts_with('/') || text.is_empty() || text == "*"
        })
    };
    match (language, call.name) {
        (Language::Rust, "route" | "route_service") if call.arguments.len() == 2 => {
            // The start of a chain such as `get(list).post(create)`.
            let chain = std::iter::successors(Call::read(file, call.arguments[1]), |inner| {
                Call::read(file, inner.receiver?)
            });
            Some(finding(chain.filter_map(|inner| inner.verb()).last(), &path(0)?))
        }
        (Language::Rust, "resource")
            if call.receiver.is_none_or(|each| file.text(each).ends_with("web")) =>
        {
            Some(finding(None, &path(0)?))
        }
        (Language::Python, "add_api_route") => Some(finding(None, &path(0)?)),
        (Language::Python, name)
            if call.receiver.is_some()
                && (call.verb().is_some() || matches!(name, "api_route" | "route")) =>
        {
            let (word, _) = bindings.describe(call.receiver?);
            let is_mock = matches!(word.as_str(), "mock" | "mocker" | "responses" | "respx");
            call.node.parent().filter(|parent| parent.kind() == "decorator" && !is_mock)?;
            Some(finding(call.verb(), &path(0)?))
        }
        (Language::TypeScript | Language::Tsx, "createRoute") => {
            let method = bindings.text(call.named(file, "method")?);
            Some(finding(Some(&method), &bindings.text(call.named(file, "path")?)))
        }
        (Language::TypeScript | Language::Tsx, name)
            if call.verb().is_some() || matches!(name, "all" | "on") =>
        {
            let last = call.arguments.last()?.kind();
            let takes_handler = matches!(
                last,
                "arrow_function"
                    | "function_expression"
                    | "identifier"
                    | "member_expression"
                    | "call_expression"
                    | "spread_element"
                    | "array"
            );
            let receiver = call.receiver.filter(|_| takes_handler)?;
            // Express's `app.route("/tasks").get(list)`.
            let chain = std::iter::successors(Call::read(file, receiver), |inner| {
                Call::read(file, inner.receiver?)
            });
            let shared =
                chain.filter(|inner| inner.name == "route" && inner.arguments.len() == 1).last();
            let path = match shared {
                Some(route) => bindings.text(route.arguments[0]),
                None => path(usize::from(name == "on")).filter(|_| call.arguments.len() > 1)?,
            };
            is_router(bindings, receiver, last.contains("function"))
                .then(|| finding(call.verb(), &path))
        }
        _ => None,
    }
}

fn is_router<'t>(bindings: &Bindings<'t>, receiver: Node<'t>, takes_function: bool) -> bool {
    let (word, origin) = bindings.describe(receiver);
    let is_made = origin.ends_with("hono")
        || origin.ends_with("express")
        || origin.ends_with("router")
        || origin.ends_with("express.application");
    let has_framework = || {
        ["express", "hono", "@hono"].iter().any(|name| {
            ['"', '\'']
                .iter()
                .any(|quote| bindings.file.all_text().contains(&format!("{quote}{name}")))
        })
    };
    let is_named = ["app", "router", "routes", "server"].iter().any(|name| word.ends_with(name));
    (is_made && origin != word) || (is_named && (takes_function || has_framework()))
}
