//! The variables, fields and functions that a file defines.

use std::collections::HashMap;
use std::ops::Range;

use tree_sitter::Node;

use super::{is_function, is_literal, is_pair, is_wrapper};
use crate::scan::calls::Call;
use crate::scan::words::last_identifier;
use crate::scan::{Parsed, children};

const WHOLE_FILE: Range<usize> = 0..usize::MAX;

#[derive(Clone)]
pub struct Definition<'t> {
    pub node: Node<'t>,
    /// A parameter has none.
    pub value: Option<Node<'t>>,
    /// The bytes of the function that holds a variable, or of the class that holds a field.
    scope: Range<usize>,
}

struct Scope<'t> {
    bytes: Range<usize>,
    class_name: Option<&'t str>,
}

pub struct Names<'t> {
    pub file: &'t Parsed,
    /// Each list is in the file's order.
    variables: HashMap<&'t str, Vec<Definition<'t>>>,
    fields: HashMap<&'t str, Vec<Definition<'t>>>,
    /// The members of named objects, enums and classes, by `member_key`.
    members: HashMap<String, Node<'t>>,
    /// The functions and classes around the node that was noted last.
    open: Vec<Scope<'t>>,
}

/// One key for `Paths.index` and `config.paths.index`.
pub fn member_key(owner: &str, name: &str) -> String {
    format!("{}.{name}", owner.replace('_', "").to_lowercase())
}

pub fn field_key(name: &str) -> String {
    format!(".{name}")
}

pub fn is_self(code: &str) -> bool {
    matches!(code, "this" | "self" | "Self" | "cls" | "that" | "_this")
}

/// The name of each parameter, without `self`.
pub fn parameters<'t>(file: &Parsed, function: Node<'t>) -> Vec<Node<'t>> {
    let Some(list) = function.child_by_field_name("parameters") else {
        return Vec::from_iter(function.child_by_field_name("parameter"));
    };
    let mut names = Vec::new();
    for parameter in children(list) {
        // Go declares `owner, repo string` as one.
        let before = names.len();
        names.extend(parameter.children_by_field_name("name", &mut parameter.walk()));
        if names.len() == before {
            let name = parameter.child_by_field_name("pattern").or(parameter.named_child(0));
            names.push(name.unwrap_or(parameter));
        }
    }
    names.retain(|name| !is_self(file.text(*name)));
    names
}

impl<'t> Names<'t> {
    pub fn new(file: &'t Parsed) -> Self {
        let (variables, fields, members) = Default::default();
        Self { file, variables, fields, members, open: Vec::new() }
    }

    /// Records what `node` defines. Nodes must come in the file's order.
    pub fn note(&mut self, node: Node<'t>, kind: &str) {
        while self.open.last().is_some_and(|scope| scope.bytes.end <= node.start_byte()) {
            self.open.pop();
        }
        let (target, value) = match kind {
            "variable_declarator"
            | "const_spec"
            | "var_spec"
            | "const_item"
            | "static_item"
            | "public_field_definition"
            | "enum_assignment" => ("name", "value"),
            "assignment"
            | "assignment_expression"
            | "assignment_statement"
            | "short_var_declaration"
            | "augmented_assignment"
            | "augmented_assignment_expression"
            | "compound_assignment_expr" => ("left", "right"),
            // Python's `with httpx.Client() as client`.
            "as_pattern" => {
                return self.add(self.file.field(node, "alias"), node, node.named_child(0));
            }
            "let_declaration" => ("pattern", "value"),
            "class_declaration"
            | "abstract_class_declaration"
            | "class"
            | "class_definition"
            | "enum_declaration"
            | "impl_item" => return self.open_class(node),
            "keyed_element" | "field_initializer" => return self.note_struct_field(node),
            _ if is_function(kind) => return self.open_function(node),
            _ => return,
        };
        if let Some(target) = node.child_by_field_name(target) {
            self.note_assignment(node, target, node.child_by_field_name(value));
        }
    }

    fn open_class(&mut self, node: Node<'t>) {
        let name = node.child_by_field_name("name").or(node.child_by_field_name("type"));
        let name = name.map_or("", |name| self.file.last_name(name));
        self.open.push(Scope { bytes: node.byte_range(), class_name: Some(name) });
    }

    fn open_function(&mut self, node: Node<'t>) {
        if let Some(name) = node.child_by_field_name("name") {
            if node.kind() == "method_declaration" {
                self.add_field(self.file.text(name), node, node);
            } else {
                self.add(self.file.text(name), node, Some(node));
            }
        }
        self.open.push(Scope { bytes: node.byte_range(), class_name: None });
        for name in parameters(self.file, node) {
            self.add(self.file.text(name), name, None);
        }
    }

    fn note_struct_field(&mut self, pair: Node<'t>) {
        if let &[key, value] = children(pair).as_slice() {
            self.add_field(self.file.text(key), pair, value);
        }
    }

    fn note_assignment(&mut self, node: Node<'t>, mut target: Node<'t>, value: Option<Node<'t>>) {
        // Go's `url, err := …`.
        if target.kind() == "expression_list" {
            target = target.named_child(0).unwrap_or(target);
        }
        let code = self.file.text(target);
        let name = last_identifier(code);
        match (code.rsplit_once('.'), value) {
            (None, _) if name.len() + 1 >= code.len() => self.add(name, node, value),
            (Some((owner, _)), Some(value)) if is_self(owner) || owner.ends_with(".prototype") => {
                self.add_field(name, node, value);
            }
            _ => {}
        }
        if let Some(value) = value {
            self.note_members(name, value);
        }
    }

    fn note_members(&mut self, owner: &str, value: Node<'t>) {
        let mut pending = vec![(owner, value)];
        while let Some((owner, value)) = pending.pop() {
            match value.kind() {
                "object" | "dictionary" => {}
                kind if is_wrapper(kind) => {
                    pending.extend(value.named_child(0).map(|inner| (owner, inner)));
                    continue;
                }
                "call_expression" if self.file.text(value).starts_with("Object.freeze") => {
                    let arguments = Call::read(self.file, value).map(|call| call.arguments);
                    pending.extend(arguments.into_iter().flatten().map(|inner| (owner, inner)));
                    continue;
                }
                _ => continue,
            }
            for member in children(value) {
                let (key, value) = match member.kind() {
                    "method_definition" => (member.child_by_field_name("name"), Some(member)),
                    kind if is_pair(kind) => {
                        (member.named_child(0), member.child_by_field_name("value"))
                    }
                    _ => continue,
                };
                let (Some(key), Some(value)) = (key, value) else { continue };
                let name = last_identifier(self.file.text(key));
                self.members.insert(member_key(owner, name), value);
                pending.push((name, value));
            }
        }
    }

    /// A variable, or a field if it stands directly in a class.
    fn add(&mut self, name: &'t str, node: Node<'t>, value: Option<Node<'t>>) {
        let scope = self.open.last().map_or(WHOLE_FILE, |scope| scope.bytes.clone());
        if let Some(Scope { class_name: Some(class), .. }) = self.open.last()
            && let Some(value) = value
        {
            self.members.insert(member_key(class, name), value);
            self.add_field(name, node, value);
            if !is_literal(value.kind()) {
                return;
            }
        }
        self.variables.entry(name).or_default().push(Definition { node, value, scope });
    }

    fn add_field(&mut self, name: &'t str, node: Node<'t>, value: Node<'t>) {
        if matches!(self.file.text(value), "None" | "null" | "undefined" | "''" | "\"\"") {
            return;
        }
        let class = self.open.iter().rfind(|scope| scope.class_name.is_some());
        let scope = class.map_or(WHOLE_FILE, |class| class.bytes.clone());
        self.fields.entry(name).or_default().push(Definition { node, value: Some(value), scope });
    }

    /// The variable as it is at the byte `place`.
    pub fn variable(&self, name: &str, place: usize) -> Option<&Definition<'t>> {
        // A file may bind a name thousands of times. Beyond the nearest, only a global is likely
        // to be visible, and that is at the top or the bottom.
        const MAX_NEAREST: usize = 16;
        let all = self.variables.get(name)?;
        let (before, after) = all.split_at(all.partition_point(|it| it.node.start_byte() < place));
        let later_global = after.last().filter(|each| each.scope == WHOLE_FILE);
        let nearest = before.iter().rev().take(MAX_NEAREST);
        nearest.chain(before.first()).chain(later_global).find(|each| {
            // In `url = url + "/tasks"`, the second `url` means an earlier one.
            each.scope.contains(&place) && !each.node.byte_range().contains(&place)
        })
    }

    /// The field of the class around the byte `place`, or else the file's only one of that name.
    pub fn field(&self, name: &str, place: usize) -> Option<Node<'t>> {
        let all = self.fields.get(name)?;
        let is_own = |each: &&Definition| each.scope != WHOLE_FILE && each.scope.contains(&place);
        match (all.iter().find(is_own), all.as_slice()) {
            (Some(field), _) | (None, [field]) => field.value,
            _ => None,
        }
    }

    /// The object literal that a variable holds.
    pub fn object(&self, name: Node) -> Option<Node<'t>> {
        self.value(name).filter(|value| value.kind() == "object")
    }

    /// What a variable or one of the class's own fields was given.
    pub fn value(&self, name: Node) -> Option<Node<'t>> {
        match self.file.text(name).split_once('.') {
            Some((owner, field)) if is_self(owner) => self.field(field, name.start_byte()),
            _ => self.variable(self.file.text(name), name.start_byte())?.value,
        }
    }

    pub fn member(&self, key: &str) -> Option<Node<'t>> {
        self.members.get(key).copied()
    }

    /// What another file can refer to, each with its key in `Shared`.
    pub fn public(&self) -> Vec<(String, Node<'t>)> {
        let mut public: Vec<_> = self.members.iter().map(|(key, it)| (key.clone(), *it)).collect();
        for (name, all) in &self.variables {
            let globals = all.iter().filter(|each| each.scope == WHOLE_FILE);
            public.extend(globals.filter_map(|each| Some(((*name).to_owned(), each.value?))));
        }
        for (name, all) in &self.fields {
            public.extend(all.iter().filter_map(|each| Some((field_key(name), each.value?))));
        }
        public
    }
}
