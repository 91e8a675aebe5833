//! The HTTP method that stands beside a URL.

use tree_sitter::Node;

use crate::scan::calls::{Call, VERBS, key_and_value};
use crate::scan::urls::is_literal;
use crate::scan::words::Words;
use crate::scan::{Parsed, children};

pub fn verb(word: &str) -> Option<&'static str> {
    if word == "del" {
        return Some("delete");
    }
    VERBS.into_iter().find(|verb| word.eq_ignore_ascii_case(verb))
}

/// `get`, of `"GET"`, `http.MethodGet`, `Method::GET` or `Method::Get { query }`.
fn spelled(file: &Parsed, node: Node) -> Option<&'static str> {
    let code = file.text(node);
    if is_literal(node.kind()) {
        return verb(code.trim_matches(['"', '\'', '`']));
    }
    let name = code.split(['{', '(']).next().unwrap_or_default();
    let words = Words::of(name);
    let is_constant = !name.contains(char::is_lowercase) && words.count() == 1;
    if is_constant || words.has_any("method methods verb") { verb(words.last()) } else { None }
}

/// The method among a call's arguments, an object's members or a tuple's items.
pub fn among(file: &Parsed, siblings: &[Node]) -> Option<&'static str> {
    const MAX_SIBLINGS: usize = 16;
    for &sibling in siblings.iter().take(MAX_SIBLINGS) {
        let method = match sibling.kind() {
            "object" => children(sibling).into_iter().find_map(|pair| in_pair(file, pair)),
            // Rust's `Request::builder().method(Method::POST)`.
            "call_expression" => Call::chain(file, sibling)
                .find(|call| call.name == "method")
                .and_then(|call| spelled(file, *call.arguments.first()?)),
            _ if key_and_value(file, sibling).is_some() => in_pair(file, sibling),
            _ => spelled(file, sibling),
        };
        if method.is_some() {
            return method;
        }
    }
    None
}

fn in_pair(file: &Parsed, pair: Node) -> Option<&'static str> {
    let (key, value) = key_and_value(file, pair)?;
    // jQuery says `type`.
    if Words::of(key).ends_with_any("method verb type") { spelled(file, value) } else { None }
}
