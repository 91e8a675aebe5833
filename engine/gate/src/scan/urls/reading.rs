//! Follows an expression through literals, operators and names.

use tree_sitter::Node;

use super::names::{field_key, is_self, member_key, parameters};
use super::{
    ELSEWHERE, Names, RESOURCE, Shared, UNKNOWN, UNKNOWNS, is_fragment, is_function, is_literal,
    is_wrapper,
};
use crate::scan::calls::Call;
use crate::scan::words::{Words, last_identifier};
use crate::scan::{Language, children};

/// Bounds the work for one expression, since names can refer to each other.
const MAX_STEPS: usize = 160;

#[derive(Clone, Copy)]
pub struct Reader<'r, 't> {
    pub names: &'r Names<'t>,
    pub shared: &'r Shared,
    pub language: Language,
}

#[derive(Default)]
pub struct Reading<'t> {
    /// With one of `UNKNOWNS` for each part that cannot be told.
    pub text: String,
    /// The expressions that it is made of, wherever in the file they stand.
    pub parts: Vec<Node<'t>>,
    /// The names that it looked for in other files.
    pub shared_keys: Vec<String>,
}

impl<'t> Reader<'_, 't> {
    /// A function is read as what it returns.
    pub fn read(self, node: Node<'t>) -> Reading<'t> {
        let mut evaluation =
            Evaluation { reader: self, reading: Reading::default(), arguments: Vec::new() };
        let text = evaluation.text(node);
        Reading { text, ..evaluation.reading }
    }
}

pub(super) struct Evaluation<'r, 't> {
    pub reader: Reader<'r, 't>,
    reading: Reading<'t>,
    /// The parameters of the helpers that are being followed, each with its argument.
    arguments: Vec<(Node<'t>, Node<'t>)>,
}

impl<'t> Evaluation<'_, 't> {
    pub fn text(&mut self, node: Node<'t>) -> String {
        if self.reading.parts.len() >= MAX_STEPS {
            return UNKNOWN.into();
        }
        self.reading.parts.push(node);
        let file = self.reader.names.file;
        match node.kind() {
            kind if is_fragment(kind) => file.text(node).to_owned(),
            "string_start" | "string_end" => String::new(),
            "escape_sequence" => " ".to_owned(),
            "binary_expression" | "binary_operator" => self.operation(node),
            "identifier" | "shorthand_property_identifier" => {
                self.variable(file.text(node), node.start_byte())
            }
            "member_expression"
            | "attribute"
            | "selector_expression"
            | "field_expression"
            | "scoped_identifier" => {
                let owner = node.named_child(0).map_or("", |owner| file.text(owner));
                self.member(owner, last_identifier(file.text(node)), node.start_byte())
            }
            "subscript" | "subscript_expression" | "index_expression" => self.subscript(node),
            "macro_invocation" => self.first_or_unknown(children(node).last().copied()),
            "spread_element" | "list_splat" => {
                node.named_child(0).map_or_else(|| UNKNOWN.into(), |list| self.spread(list))
            }
            "token_tree" => self.macro_result(node),
            kind if is_literal(kind) => {
                children(node).into_iter().map(|part| self.text(part)).collect()
            }
            kind if is_wrapper(kind) => self.first_or_unknown(children(node)),
            kind if is_function(kind) => self.first_or_unknown(returned(node)),
            _ => Call::read(file, node).map_or_else(|| UNKNOWN.into(), |call| self.result(&call)),
        }
    }

    pub fn first_or_unknown(&mut self, nodes: impl IntoIterator<Item = Node<'t>>) -> String {
        nodes.into_iter().next().map_or_else(|| UNKNOWN.into(), |node| self.text(node))
    }

    fn operation(&mut self, node: Node<'t>) -> String {
        let &[left, right] = children(node).as_slice() else { return UNKNOWN.into() };
        match self.reader.names.file.field(node, "operator") {
            "+" => self.text(left) + &self.text(right),
            // yarl's `base / "tasks"`.
            "/" if self.reader.language == Language::Python => {
                self.text(left) + "/" + &self.text(right)
            }
            "%" if right.kind() == "tuple" => self.formatted(left, &children(right)),
            "%" => self.formatted(left, &[right]),
            _ => UNKNOWN.into(),
        }
    }

    /// `PATHS["tasks"]`, and Rust's `path[..]`.
    fn subscript(&mut self, node: Node<'t>) -> String {
        let file = self.reader.names.file;
        let &[owner, index] = children(node).as_slice() else { return UNKNOWN.into() };
        match file.text(index) {
            ".." => self.text(owner),
            key if is_literal(index.kind()) => {
                self.member(file.text(owner), last_identifier(key), node.start_byte())
            }
            _ => UNKNOWN.into(),
        }
    }

    pub fn variable(&mut self, name: &str, place: usize) -> String {
        let file = self.reader.names.file;
        let Some(definition) = self.reader.names.variable(name, place) else {
            let text = self.global(name);
            return or_named_unknown(text, name);
        };
        let argument = self.arguments.iter().rfind(|(parameter, _)| *parameter == definition.node);
        let value = definition.value.or(argument.map(|(_, argument)| *argument));
        let mut text = value.map(|value| self.text(value));
        if file.field(definition.node, "operator") == "+=" && self.reading.parts.len() < MAX_STEPS {
            let start = self.variable(name, definition.node.start_byte());
            text = text.map(|end| start + &end);
        }
        or_named_unknown(text, name)
    }

    pub fn member(&mut self, owner: &str, name: &str, place: usize) -> String {
        let text = match self.own_member(owner, name, place) {
            Some(value) => Some(self.text(value)),
            None => self.shared_member(owner, name),
        };
        or_named_unknown(text, name)
    }

    fn own_member(&self, owner: &str, name: &str, place: usize) -> Option<Node<'t>> {
        let names = self.reader.names;
        if self.is_own_object(owner) {
            return names.field(name, place);
        }
        names.member(&member_key(last_identifier(owner), name))
    }

    fn is_own_object(&self, owner: &str) -> bool {
        // Go has no word for it, but a custom of one or two letters.
        is_self(owner) || (self.reader.language == Language::Go && owner.len() <= 2)
    }

    fn shared_member(&mut self, owner: &str, name: &str) -> Option<String> {
        if self.is_own_object(owner) {
            // Too many classes have a `url` or a `path` of their own.
            return if Words::of(name).count() > 1 { self.shared(field_key(name)) } else { None };
        }
        // The owner may be a module.
        self.shared(member_key(last_identifier(owner), name)).or_else(|| self.global(name))
    }

    /// A constant or a function of another file. A short name is more likely a local one.
    fn global(&mut self, name: &str) -> Option<String> {
        if !name.contains(|each: char| each.is_uppercase() || each == '_') {
            return None;
        }
        self.shared(name.to_owned())
    }

    fn shared(&mut self, key: String) -> Option<String> {
        let text = self.reader.shared.text(&key).map(str::to_owned);
        self.reading.shared_keys.push(key);
        text
    }

    /// What a function of the scanned code returns, if any of that is known.
    pub fn helper_result(&mut self, call: &Call<'t>) -> Option<String> {
        let (names, place) = (self.reader.names, call.node.start_byte());
        let owner = call.receiver.map(|receiver| names.file.text(receiver));
        let function = match owner {
            Some(owner) => self.own_member(owner, call.name, place),
            None => names.variable(call.name, place).and_then(|definition| definition.value),
        };
        let text = match (function, owner) {
            (Some(function), _) if is_function(function.kind()) => {
                let (depth, parts) = (self.arguments.len(), self.reading.parts.len());
                let positional = call.arguments.iter().take_while(|it| !super::is_pair(it.kind()));
                let parameters = parameters(names.file, function);
                self.arguments.extend(parameters.into_iter().zip(positional.copied()));
                let text = self.text(function);
                self.arguments.truncate(depth);
                // The steps stay counted, but a failed attempt must not claim the arguments.
                if !has_known_segment(&text) {
                    self.reading.parts[parts..].fill(call.node);
                }
                text
            }
            (Some(_), _) => return None,
            (None, Some(owner)) => self.shared_member(owner, call.name)?,
            (None, None) => self.global(call.name)?,
        };
        Some(text).filter(|text| has_known_segment(text))
    }
}

fn has_known_segment(text: &str) -> bool {
    text.contains('/') && text.contains(char::is_alphabetic)
}

/// The expression that a function ends with.
fn returned(function: Node) -> Option<Node> {
    let mut node = function.child_by_field_name("body")?;
    while matches!(node.kind(), "block" | "statement_block" | "statement_list" | "return_statement")
    {
        node = *children(node).last()?;
    }
    Some(node)
}

/// An empty variable is one that is filled in later.
fn or_named_unknown(text: Option<String>, name: &str) -> String {
    match text {
        Some(text) if !text.trim_matches(UNKNOWNS).is_empty() => text,
        _ => unknown_named(name).into(),
    }
}

pub(super) fn unknown_named(name: &str) -> char {
    const PLACES: &str = "dir dirname directory folder cwd tmp cdn docs doc html web website site \
        frontend static assets pathname";
    const SERVERS: &str = "api backend base domain host origin root server service";
    let words = Words::of(name);
    if words.has_any(PLACES) && !words.has_any("api") {
        return ELSEWHERE;
    }
    let is_constant = !name.contains(char::is_lowercase);
    if words.ends_with_any("url uri path endpoint") && !words.has_any(SERVERS) && !is_constant {
        return RESOURCE;
    }
    UNKNOWN
}
