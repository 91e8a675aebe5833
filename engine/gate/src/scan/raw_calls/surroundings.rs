//! Judges a string that spells a path outside any plain request, by the code around it.

use tree_sitter::Node;
use wireterms_model::text::is_listed;

use super::methods;
use super::paths::Evidence;
use super::purpose::{self, Purpose};
use crate::scan::calls::{Call, key_and_value};
use crate::scan::outline::Outline;
use crate::scan::urls::{is_function, is_pair, is_wrapper};
use crate::scan::words::{Words, last_identifier};
use crate::scan::{Language, Parsed};

/// Words in the name of a variable, key or function that holds a page's route or a file's path.
const NOT_FOR_REQUESTS: &str = "href link links route routes router page pages nav navigation menu \
    redirect redirects location pathname breadcrumb breadcrumbs crumbs sidebar screen screens \
    matcher public protected exclude excluded ignore ignored skip whitelist allowlist allowed \
    dir directory folder filename cookie docs html pattern patterns expected";
/// The same, if they are the whole name.
const NOT_FOR_REQUESTS_NAMES: &str = "to from src as next back returnto returnurl backto backurl \
    callbackurl nexturl loginurl successurl cancelurl destination source key querykey id type \
    name label title text description message placeholder example prefix urlprefix tabs home";
const LINKS: &str = "href link links redirect location route routes router";
const FOR_REQUESTS: &str = "api endpoint endpoints request fetch";
/// What stands beside the path in a router's table or a menu.
const PAGE_KEYS: &str = "component components element children loader lazy loadchildren \
    loadcomponent redirect redirectto handler handlerfunc view page screen layout template \
    templateurl controller exact meta icon label title text breadcrumb render";

/// What is known of the request, or `None` if the string is plainly for something else.
pub fn evidence<'t>(
    string: Node<'t>,
    outline: &Outline<'t>,
    language: Language,
) -> Option<Evidence> {
    const MAX_LEVELS: usize = 12;
    let file = outline.names.file;
    let could_hold_request = |name| could_hold(name, file.text(string));
    if Call::read(file, string).is_some_and(|call| makes_other_path(&call, file, language)) {
        return None;
    }
    let mut evidence = Evidence::default();
    let mut node = string;
    let mut is_argument = false;
    for _ in 0..MAX_LEVELS {
        let Some(parent) = node.parent() else { break };
        let is_first = parent.named_child(0) == Some(node);
        match parent.kind() {
            kind if is_pair(kind) => {
                let (key, _) = key_and_value(file, parent).filter(|_| !is_first)?;
                if !could_hold_request(key) {
                    return None;
                }
            }
            "object"
            | "dictionary"
            | "literal_value"
            | "field_initializer_list"
            | "tuple"
            | "tuple_expression"
            | "array"
            | "list" => {
                let members = first_members(parent);
                let method = methods::among(file, &members).filter(|_| !evidence.is_sent);
                if is_about_page(file, &members, method.is_some()) && !evidence.is_sent {
                    return None;
                }
                if method.is_some() {
                    evidence = Evidence { is_sent: true, method, likely_method: None };
                }
            }
            "arguments" | "argument_list" => {
                let Some(call) = Call::read(file, parent.parent()?) else { break };
                // A callback's result is not the call's argument.
                if is_function(node.kind()) {
                    node = call.node;
                    continue;
                }
                is_argument = true;
                match purpose::of(&call, outline, language) {
                    Purpose::Routing | Purpose::Other => return None,
                    // A path in a request's body is only data, but a branch of `?:` is its URL.
                    Purpose::Request { .. } if is_data(node, &call) => return None,
                    Purpose::Request { evidence: sent, .. } if !evidence.is_sent => {
                        return Some(sent);
                    }
                    _ => {}
                }
            }
            "token_tree" | "macro_invocation" => {
                let before = file.all_text().get(..parent.start_byte()).unwrap_or_default();
                let name = file.field(parent, "macro");
                let name = if name.is_empty() { last_identifier(before) } else { name };
                if purpose::is_other_macro(name) {
                    return None;
                }
            }
            "jsx_attribute" => {
                let name = Words::of(parent.named_child(0).map_or("", |name| file.text(name)));
                return Some(evidence).filter(|_| name.has_any(FOR_REQUESTS) || name.is_any("url"));
            }
            "binary_expression" | "boolean_operator" => {
                if !matches!(file.field(parent, "operator"), "||" | "??" | "&&" | "or" | "and") {
                    return None;
                }
            }
            "expression_statement" if node == string => return None,
            "comparison_operator"
            | "switch_case"
            | "expression_case"
            | "case_pattern"
            | "match_pattern"
            | "subscript"
            | "subscript_expression"
            | "literal_type"
            | "import_statement"
            | "import_spec"
            | "attribute_item"
            | "decorator"
            | "jsx_element"
            | "assert_statement"
            | "raise_statement"
            | "throw_statement"
            | "field_declaration" => {
                return None;
            }
            "export_statement" if parent.child_by_field_name("source").is_some() => return None,
            // From here on, the names are those of a result or of the code around it.
            "expression_statement" | "await" | "await_expression" | "class_body" => break,
            kind if is_argument && is_function(kind) => break,
            "return_statement" => {
                let function = std::iter::successors(Some(parent), Node::parent)
                    .find(|each| is_function(each.kind()));
                let Some(function) = function.filter(|_| !is_argument) else { break };
                if !could_hold_request(file.field(function, "name")) {
                    return None;
                }
                node = function;
                continue;
            }
            "block" | "statement_block" if is_function(node.kind()) => break,
            kind if is_wrapper(kind) => {}
            _ => match name_given(file, parent) {
                // It names the call's result, which is seldom the path.
                Some(name) if is_argument && !Words::of(name).has_any(LINKS) => break,
                Some(name) if could_hold_request(name) => break,
                Some(_) => return None,
                None => {}
            },
        }
        node = parent;
    }
    Some(evidence)
}

/// Enough to judge by, since a list may have thousands.
fn first_members(list: Node) -> Vec<Node> {
    const MAX_MEMBERS: usize = 16;
    list.named_children(&mut list.walk()).filter(|it| !it.is_extra()).take(MAX_MEMBERS).collect()
}

/// Whether `argument` is an object that comes after the URL.
fn is_data(argument: Node, call: &Call) -> bool {
    let is_object = matches!(argument.kind(), "object" | "dictionary" | "keyword_argument");
    is_object && call.arguments.first() != Some(&argument)
}

/// What a declaration or an assignment calls its value.
fn name_given<'t>(file: &'t Parsed, node: Node) -> Option<&'t str> {
    let target = ["name", "left", "pattern"].iter().find_map(|it| node.child_by_field_name(it))?;
    let name = file.text(target);
    match (node.kind(), name.split_once('.')) {
        ("enum_assignment", _) => Some(file.field(node.parent()?.parent()?, "name")),
        // A component's own route: `SettingsPage.path = "/settings"`.
        (_, Some((owner, "path"))) if owner.starts_with(char::is_uppercase) => Some("route"),
        _ => Some(name),
    }
}

/// A word that is also in the path only names the resource, as in `listPages: "/pages"`.
fn could_hold(name: &str, code: &str) -> bool {
    let words = Words::of(name);
    let is_for_other_use = words.is_any(NOT_FOR_REQUESTS_NAMES)
        || words
            .each()
            .any(|word| is_listed(word, NOT_FOR_REQUESTS) && !code.contains(&format!("/{word}")));
    !is_for_other_use || words.has_any(FOR_REQUESTS)
}

/// Whether these are the members of an entry in a router's table or a menu.
pub fn is_about_page(file: &Parsed, members: &[Node], has_method: bool) -> bool {
    const MAX_MEMBERS: usize = 12;
    // A longer object is a table of endpoints, which may have one that is named `page`.
    if members.len() > MAX_MEMBERS {
        return false;
    }
    members.iter().any(|&member| {
        let pair = key_and_value(file, member);
        let key = Words::of(pair.map_or(file.text(member), |(key, _)| key));
        // Tornado's `("/tasks", TasksHandler)`.
        let is_handler = key.ends_with_any("handler view") && !file.text(member).contains('/');
        let holds_path = pair.is_some_and(|(_, value)| file.text(value).get(1..2) == Some("/"));
        is_handler || (key.is_any(PAGE_KEYS) && !has_method && !holds_path)
    })
}

/// `path.join(root, "tasks")`, `docsUrl("tasks")` and the like.
fn makes_other_path(call: &Call, file: &Parsed, language: Language) -> bool {
    let owner = Words::of(last_identifier(call.receiver.map_or("", |node| file.text(node))));
    let is_of_files = match language {
        // Its `path` package is for URLs.
        Language::Go => owner.is_any("filepath"),
        Language::Rust => call.name == "join" && !owner.has_any("url base api endpoint"),
        _ => owner.is_any("path posixpath") || (call.name == "join" && call.receiver.is_none()),
    };
    let is_route = call.receiver.is_none() && matches!(call.name, "path" | "Path" | "url_for");
    let is_view = is_about_page(file, &call.arguments, true);
    is_of_files || is_route || is_view || !could_hold(call.name, file.text(call.node))
}
