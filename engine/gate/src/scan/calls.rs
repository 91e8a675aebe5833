//! A call, in any of the languages.

use tree_sitter::Node;

use super::urls::is_pair;
use super::{Parsed, children};

pub const VERBS: [&str; 7] = ["get", "post", "put", "patch", "delete", "head", "options"];

pub struct Call<'t> {
    pub node: Node<'t>,
    /// What stands before the `.` or `::`.
    pub receiver: Option<Node<'t>>,
    pub name_node: Node<'t>,
    pub name: &'t str,
    pub arguments: Vec<Node<'t>>,
}

/// The unquoted key and the value of a pair, a keyword argument or a JSX attribute.
pub fn key_and_value<'t>(file: &'t Parsed, node: Node<'t>) -> Option<(&'t str, Node<'t>)> {
    if !is_pair(node.kind()) && node.kind() != "jsx_attribute" {
        return None;
    }
    let &[key, value] = children(node).as_slice() else { return None };
    let value = if value.kind() == "literal_element" { value.named_child(0)? } else { value };
    Some((file.text(key).trim_matches(['"', '\'']), value))
}

impl<'t> Call<'t> {
    pub fn read(file: &'t Parsed, node: Node<'t>) -> Option<Self> {
        let mut function = match node.kind() {
            "call" | "call_expression" => node.child_by_field_name("function")?,
            "new_expression" => node.child_by_field_name("constructor")?,
            _ => return None,
        };
        // TypeScript's grammar binds `await` tighter than a call with type arguments.
        while matches!(function.kind(), "generic_function" | "await_expression") {
            function = function.named_child(0)?;
        }
        let (receiver, name_node) = match function.kind() {
            "identifier" => (None, function),
            "member_expression"
            | "attribute"
            | "selector_expression"
            | "field_expression"
            | "scoped_identifier" => {
                let parts = children(function);
                (parts.first().copied(), *parts.last()?)
            }
            _ => return None,
        };
        let arguments = node.child_by_field_name("arguments").map(children).unwrap_or_default();
        Some(Self { node, receiver, name_node, name: file.text(name_node), arguments })
    }

    /// A keyword argument, or that key's value in an object among the arguments.
    pub fn named(&self, file: &Parsed, name: &str) -> Option<Node<'t>> {
        let has_name = |pair: &Node| {
            matches!(pair.kind(), "pair" | "keyword_argument")
                && pair
                    .named_child(0)
                    .is_some_and(|key| file.text(key).trim_matches(['"', '\'']) == name)
        };
        for &argument in &self.arguments {
            let pairs =
                if argument.kind() == "object" { children(argument) } else { vec![argument] };
            if let Some(pair) = pairs.into_iter().find(has_name) {
                return pair.child_by_field_name("value");
            }
        }
        None
    }

    /// The calls of a chain such as `a().b().c()`, from the last to the first.
    pub fn chain(file: &'t Parsed, node: Node<'t>) -> impl Iterator<Item = Self> {
        std::iter::successors(Self::read(file, node), |call| Self::read(file, call.receiver?))
    }

    /// The HTTP method that it is named after.
    pub fn verb(&self) -> Option<&'static str> {
        VERBS.into_iter().find(|verb| self.name.eq_ignore_ascii_case(verb))
    }
}
