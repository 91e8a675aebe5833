//! As much of an expression's text as can be known without running it.

use std::collections::HashMap;

use tree_sitter::Node;

use super::calls::Call;
use super::{Parsed, children};

/// Stands for text that is not known.
pub const UNKNOWN: char = '\u{1}';
/// Bounds the work for one expression, since names can refer to each other.
const MAX_STEPS: usize = 64;

/// What a file gives each name, and the types that it declares for some.
pub struct Bindings<'t> {
    pub file: &'t Parsed,
    by_name: HashMap<&'t str, Vec<(Node<'t>, Node<'t>)>>,
}

impl<'t> Bindings<'t> {
    pub fn new(file: &'t Parsed) -> Self {
        Self { file, by_name: HashMap::new() }
    }

    pub fn note(&mut self, node: Node<'t>, kind: &str) {
        let [name, value] = match kind {
            "variable_declarator" | "const_spec" | "var_spec" | "const_item" | "static_item" => {
                ["name", "value"]
            }
            "assignment" | "short_var_declaration" => ["left", "right"],
            "let_declaration" => ["pattern", "value"],
            "required_parameter" | "parameter" => ["pattern", "type"],
            // Python's `with httpx.Client() as client`.
            "as_pattern" => {
                let (value, name) = (node.named_child(0), self.file.field(node, "alias"));
                return self
                    .by_name
                    .entry(name)
                    .or_default()
                    .extend(value.map(|value| (node, value)));
            }
            _ => return,
        };
        if let Some(value) = node.child_by_field_name(value) {
            self.by_name.entry(self.file.field(node, name)).or_default().push((node, value));
        }
    }

    /// What `name` is, or its type, as seen from `place`.
    pub fn lookup(&self, name: &str, place: Node) -> Option<Node<'t>> {
        const MAX_TRIED: usize = 8;
        let is_scope = |node: &Node| {
            node.parent().is_none() || node.child_by_field_name("parameters").is_some()
        };
        let is_visible = |declaration: Node| {
            let scope = std::iter::successors(Some(declaration), Node::parent).find(is_scope);
            scope.is_some_and(|scope| scope.byte_range().contains(&place.start_byte()))
        };
        let all = self.by_name.get(name)?;
        let (before, after) = all.split_at(
            all.partition_point(|(declaration, _)| declaration.start_byte() < place.start_byte()),
        );
        let candidates = before.iter().rev().take(MAX_TRIED).chain(all.first()).chain(after.last());
        candidates
            .copied()
            .find(|(declaration, value)| {
                !value.byte_range().contains(&place.start_byte()) && is_visible(*declaration)
            })
            .map(|(_, value)| value)
    }

    pub fn text(&self, node: Node<'t>) -> String {
        self.evaluate(node, &mut { MAX_STEPS })
    }

    fn evaluate(&self, node: Node<'t>, steps: &mut usize) -> String {
        let Some(left) = steps.checked_sub(1) else { return UNKNOWN.into() };
        *steps = left;
        let (file, parts) = (self.file, children(node));
        let mut joined = |parts: &[Node<'t>]| {
            parts.iter().map(|part| self.evaluate(*part, steps)).collect::<String>()
        };
        let operator = file.field(node, "operator");
        match node.kind() {
            "string_fragment"
            | "string_content"
            | "interpreted_string_literal_content"
            | "raw_string_literal_content" => file.text(node).to_owned(),
            "string_start" | "string_end" => String::new(),
            "string"
            | "template_string"
            | "concatenated_string"
            | "string_literal"
            | "interpreted_string_literal"
            | "raw_string_literal" => joined(&parts),
            "binary_expression" | "binary_operator" if operator == "+" => joined(&parts),
            "binary_operator" if operator == "%" => {
                let values = parts.get(1).map(|right| {
                    if right.kind() == "tuple" { children(*right) } else { vec![*right] }
                });
                self.formatted(parts.first().copied(), &values.unwrap_or_default(), steps)
            }
            "template_substitution"
            | "interpolation"
            | "parenthesized_expression"
            | "reference_expression"
            | "expression_list"
            | "as_expression" => joined(&parts[..parts.len().min(1)]),
            "identifier" => self
                .lookup(file.text(node), node)
                .map_or_else(|| UNKNOWN.into(), |value| joined(&[value])),
            "macro_invocation" if file.field(node, "macro") == "format" => {
                let tokens = parts.last().copied().map(children).unwrap_or_default();
                // An argument of several tokens would shift the ones after it, so only the first is read.
                self.formatted(tokens.first().copied(), tokens.get(1..2).unwrap_or_default(), steps)
            }
            _ => match Call::read(file, node) {
                Some(Call { name: "Sprintf", arguments, .. }) => self.formatted(
                    arguments.first().copied(),
                    arguments.get(1..).unwrap_or_default(),
                    steps,
                ),
                Some(Call { name: "format", receiver, arguments, .. }) => {
                    self.formatted(receiver, &arguments, steps)
                }
                Some(Call { name: "URL", arguments, .. }) => {
                    joined(&arguments.into_iter().rev().collect::<Vec<_>>())
                }
                Some(Call { name: "urljoin", arguments, .. }) => joined(&arguments),
                Some(Call {
                    name: "to_string" | "to_owned" | "as_str" | "toString",
                    receiver: Some(inner),
                    ..
                }) => joined(&[inner]),
                _ => UNKNOWN.into(),
            },
        }
    }

    /// Fills in `{}`, `{name}` and `%s`.
    fn formatted(
        &self,
        template: Option<Node<'t>>,
        values: &[Node<'t>],
        steps: &mut usize,
    ) -> String {
        let Some(template) = template else { return UNKNOWN.into() };
        let (text, mut values, mut filled) =
            (self.evaluate(template, steps), values.iter().copied(), String::new());
        let mut characters = text.chars();
        while let Some(character) = characters.next() {
            let value = match character {
                '{' => match characters
                    .by_ref()
                    .take_while(|each| *each != '}')
                    .collect::<String>()
                    .as_str()
                {
                    "" => values.next(),
                    name => self.lookup(name, template),
                },
                '%' if characters.as_str().starts_with(['s', 'd', 'v']) => {
                    characters.next().and(values.next())
                }
                _ => {
                    filled.push(character);
                    continue;
                }
            };
            filled += &value.map_or_else(|| UNKNOWN.into(), |value| self.evaluate(value, steps));
        }
        filled
    }

    /// The receiver's last word, and what it was made from, in lower case.
    pub fn describe(&self, mut receiver: Node<'t>) -> (String, String) {
        // `app.use(…).get(…)` is still `app`.
        while let Some(inner) = Call::read(self.file, receiver)
            .filter(|_| receiver.kind() != "new_expression")
            .and_then(|call| call.receiver)
        {
            receiver = inner;
        }
        let text = self.file.text(receiver);
        let origin = self.lookup(text, receiver).map_or(text, |value| self.file.text(value));
        let head = |text: &str| {
            text.split(['(', '<', '{']).next().unwrap_or_default().trim().to_lowercase()
        };
        (head(text).rsplit(['.', ' ', '#']).next().unwrap_or_default().to_owned(), head(origin))
    }
}
