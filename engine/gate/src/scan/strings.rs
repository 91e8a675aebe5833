//! As much of an expression's text as can be known without running it.
//!
//! Baselines store what this gives, so it stays as it is. `urls` sees further.

use std::collections::HashMap;

use tree_sitter::Node;

use super::calls::Call;
use super::urls::{is_fragment, is_literal};
use super::{Parsed, children};

/// Stands for text that is not known.
pub const UNKNOWN: char = '\u{1}';
/// Bounds the work for one expression, since names can refer to each other.
const MAX_STEPS: usize = 64;

/// The values that a file assigns to names, and the types that it declares for parameters.
pub struct Bindings<'t> {
    pub file: &'t Parsed,
    /// Each list is in the file's order.
    by_name: HashMap<&'t str, Vec<Binding<'t>>>,
}

struct Binding<'t> {
    declaration: Node<'t>,
    value: Node<'t>,
}

/// What a method is called on, in lower case.
pub struct Receiver {
    /// `client`, of `self.client`.
    pub name: String,
    /// What it was made from: `httpx.client`, after `client = httpx.Client()`.
    pub origin: String,
}

impl Binding<'_> {
    fn is_visible_from(&self, place: Node) -> bool {
        let holds_place = |node: Node| node.byte_range().contains(&place.start_byte());
        // In `url = url + "/tasks"`, the second `url` means an earlier binding.
        if holds_place(self.value) {
            return false;
        }
        let is_function_or_file = |node: &Node| {
            node.parent().is_none() || node.child_by_field_name("parameters").is_some()
        };
        let mut ancestors = std::iter::successors(Some(self.declaration), Node::parent);
        ancestors.find(is_function_or_file).is_some_and(holds_place)
    }
}

impl<'t> Bindings<'t> {
    pub fn new(file: &'t Parsed) -> Self {
        Self { file, by_name: HashMap::new() }
    }

    /// Records `node` if it binds a name.
    pub fn note(&mut self, node: Node<'t>, kind: &str) {
        let child = |field| node.child_by_field_name(field);
        let (name_field, value) = match kind {
            "variable_declarator" | "const_spec" | "var_spec" | "const_item" | "static_item" => {
                ("name", child("value"))
            }
            "assignment" | "short_var_declaration" => ("left", child("right")),
            "let_declaration" => ("pattern", child("value")),
            "required_parameter" | "parameter" => ("pattern", child("type")),
            // Python's `with httpx.Client() as client`.
            "as_pattern" => ("alias", node.named_child(0)),
            _ => return,
        };
        if let Some(value) = value {
            let name = self.file.field(node, name_field);
            self.by_name.entry(name).or_default().push(Binding { declaration: node, value });
        }
    }

    /// The value of `name`, or its type, as seen from `place`.
    fn lookup(&self, name: &str, place: Node) -> Option<Node<'t>> {
        const MAX_NEAREST: usize = 8;
        let all = self.by_name.get(name)?;
        let split = all.partition_point(|each| each.declaration.start_byte() < place.start_byte());
        let (before, after) = all.split_at(split);
        // A file may bind a name thousands of times. Beyond the nearest, only a global is likely
        // to be visible, and that is at the top or the bottom.
        let nearest = before.iter().rev().take(MAX_NEAREST);
        let mut candidates = nearest.chain(all.first()).chain(after.last());
        Some(candidates.find(|binding| binding.is_visible_from(place))?.value)
    }

    /// The string that `node` evaluates to, with `UNKNOWN` for each part that cannot be told.
    pub fn text(&self, node: Node<'t>) -> String {
        Evaluation { bindings: self, steps_left: MAX_STEPS }.text(node)
    }

    pub fn receiver(&self, mut node: Node<'t>) -> Receiver {
        // `app.use(…).get(…)` is still `app`.
        while node.kind() != "new_expression"
            && let Some(inner) = Call::read(self.file, node).and_then(|call| call.receiver)
        {
            node = inner;
        }
        let text = self.file.text(node);
        let origin = self.lookup(text, node).map_or(text, |value| self.file.text(value));
        let name = before_brackets(text).rsplit(['.', ' ', '#']).next().unwrap_or_default();
        Receiver { name: name.to_lowercase(), origin: before_brackets(origin).to_lowercase() }
    }
}

fn before_brackets(code: &str) -> &str {
    code.split(['(', '<', '{']).next().unwrap_or_default().trim()
}

struct Evaluation<'b, 't> {
    bindings: &'b Bindings<'t>,
    steps_left: usize,
}

impl<'t> Evaluation<'_, 't> {
    fn text(&mut self, node: Node<'t>) -> String {
        if self.steps_left == 0 {
            return UNKNOWN.into();
        }
        self.steps_left -= 1;
        let file = self.bindings.file;
        let parts = children(node);
        let operator = file.field(node, "operator");
        match node.kind() {
            kind if is_fragment(kind) => file.text(node).to_owned(),
            "string_start" | "string_end" => String::new(),
            kind if is_literal(kind) => self.joined(parts),
            "binary_expression" | "binary_operator" if operator == "+" => self.joined(parts),
            "binary_operator" if operator == "%" => {
                let values = match parts.get(1) {
                    Some(right) if right.kind() == "tuple" => children(*right),
                    Some(right) => vec![*right],
                    None => Vec::new(),
                };
                self.formatted(parts.first().copied(), &values)
            }
            "template_substitution"
            | "interpolation"
            | "parenthesized_expression"
            | "reference_expression"
            | "expression_list"
            | "as_expression" => parts.first().map(|inner| self.text(*inner)).unwrap_or_default(),
            "identifier" => self.text_or_unknown(self.bindings.lookup(file.text(node), node)),
            "macro_invocation" if file.field(node, "macro") == "format" => {
                let tokens = parts.last().copied().map(children).unwrap_or_default();
                // An argument of several tokens would shift the later ones, so only one is read.
                self.formatted(tokens.first().copied(), tokens.get(1..2).unwrap_or_default())
            }
            _ => Call::read(file, node).map_or_else(|| UNKNOWN.into(), |call| self.result_of(call)),
        }
    }

    fn text_or_unknown(&mut self, node: Option<Node<'t>>) -> String {
        node.map_or_else(|| UNKNOWN.into(), |node| self.text(node))
    }

    fn joined(&mut self, parts: impl IntoIterator<Item = Node<'t>>) -> String {
        parts.into_iter().map(|part| self.text(part)).collect()
    }

    fn result_of(&mut self, Call { name, receiver, arguments, .. }: Call<'t>) -> String {
        match name {
            "Sprintf" => {
                self.formatted(arguments.first().copied(), arguments.get(1..).unwrap_or_default())
            }
            "format" => self.formatted(receiver, &arguments),
            // `new URL(path, base)`
            "URL" => self.joined(arguments.into_iter().rev()),
            "urljoin" => self.joined(arguments),
            "to_string" | "to_owned" | "as_str" | "toString" => self.text_or_unknown(receiver),
            _ => UNKNOWN.into(),
        }
    }

    /// Fills in `{}`, `{name}` and `%s`.
    fn formatted(&mut self, template: Option<Node<'t>>, values: &[Node<'t>]) -> String {
        let Some(template) = template else { return UNKNOWN.into() };
        let text = self.text(template);
        let mut values = values.iter().copied();
        let mut filled = String::new();
        let mut characters = text.chars();
        while let Some(character) = characters.next() {
            match character {
                '{' => {
                    let name: String =
                        characters.by_ref().take_while(|each| *each != '}').collect();
                    let value = match name.as_str() {
                        "" => values.next(),
                        name => self.bindings.lookup(name, template),
                    };
                    filled += &self.text_or_unknown(value);
                }
                '%' if characters.as_str().starts_with(['s', 'd', 'v']) => {
                    characters.next();
                    filled += &self.text_or_unknown(values.next());
                }
                _ => filled.push(character),
            }
        }
        filled
    }
}
