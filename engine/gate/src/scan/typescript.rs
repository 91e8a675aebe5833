//! Interfaces, aliases, enums, and Zod's and Valibot's objects.

use tree_sitter::Node;

use super::calls::Call;
use super::{Declaration, Form, Parsed, children, unquoted};

pub fn declaration<'t>(file: &'t Parsed, node: Node<'t>, kind: &str) -> Option<Declaration<'t>> {
    let mut bases = Vec::new();
    let form = match kind {
        "interface_declaration" => {
            let clauses =
                children(node).into_iter().filter(|child| child.kind() == "extends_type_clause");
            clauses.for_each(|clause| type_names(file, clause, &mut bases));
            Form::Fields(members(file, node.child_by_field_name("body")?))
        }
        "type_alias_declaration" => alias(file, node.child_by_field_name("value")?, &mut bases)?,
        "enum_declaration" => {
            let values = children(node.child_by_field_name("body")?).into_iter();
            Form::Values(
                values
                    .map(|each| {
                        unquoted(file.text(each.child_by_field_name("value").unwrap_or(each)))
                    })
                    .collect(),
            )
        }
        "variable_declarator" => validator(file, node.child_by_field_name("value")?)?,
        _ => return None,
    };
    Some(Declaration { node, name: file.field(node, "name").to_owned(), bases, form })
}

/// The types that `node` names, also as arguments, as in `Omit<Task, "id">`.
fn type_names(file: &Parsed, node: Node, names: &mut Vec<String>) {
    let mut pending = vec![node];
    while let Some(node) = pending.pop() {
        match node.kind() {
            "type_identifier" => names.push(file.text(node).to_owned()),
            _ => pending.extend(children(node)),
        }
    }
}

/// A property typed as `Task["id"]` is derived, and a method is no data.
fn members(file: &Parsed, body: Node) -> Vec<String> {
    let is_own = |member: &Node| {
        let ty =
            member.child_by_field_name("type").and_then(|annotation| annotation.named_child(0));
        ty.is_none_or(|ty| !matches!(ty.kind(), "lookup_type" | "function_type"))
    };
    let properties =
        children(body).into_iter().filter(|member| member.kind() == "property_signature");
    properties.filter(is_own).map(|member| unquoted(file.field(member, "name"))).collect()
}

fn alias(file: &Parsed, value: Node, bases: &mut Vec<String>) -> Option<Form> {
    let (mut fields, mut values, mut is_scalar, mut pending) =
        (Vec::new(), Vec::new(), false, vec![value]);
    while let Some(node) = pending.pop() {
        match node.kind() {
            "object_type" => fields.extend(members(file, node)),
            "literal_type" if file.text(node).starts_with(['"', '\'']) => {
                values.push(unquoted(file.text(node)))
            }
            "predefined_type" | "template_literal_type" => is_scalar = true,
            "intersection_type" | "union_type" | "parenthesized_type" | "literal_type" => {
                pending.extend(children(node))
            }
            "generic_type"
                if matches!(file.field(node, "name"), "Readonly" | "Partial" | "Required") =>
            {
                pending.extend(children(node.child_by_field_name("type_arguments")?));
            }
            _ => type_names(file, node, bases),
        }
    }
    match (values.is_empty(), is_scalar) {
        (false, _) => Some(Form::Values(values)),
        (_, true) => Some(Form::Scalar),
        _ => Some(Form::Fields(fields)),
    }
}

/// The object or enum at the start of a chain such as `z.object({ … }).strict()` or `v.pipe(v.object({ … }), …)`.
fn validator<'t>(file: &'t Parsed, mut node: Node<'t>) -> Option<Form> {
    loop {
        if matches!(
            node.kind(),
            "as_expression" | "satisfies_expression" | "parenthesized_expression"
        ) {
            node = node.named_child(0)?;
            continue;
        }
        let call = Call::read(file, node)?;
        let first = call.arguments.first().copied();
        match (call.name, first.map(|each| each.kind())) {
            (
                "object" | "strictObject" | "looseObject" | "objectAsync" | "objectWithRest",
                Some("object"),
            ) => {
                // `Task.shape.id` and `Task.entries.id` are derived, and so is an object that spreads them.
                let is_derived = |each: &Node| {
                    [".shape", ".entries"].iter().any(|part| file.text(*each).contains(part))
                };
                let entries = children(first?);
                if entries.iter().any(|each| each.kind() == "spread_element" && is_derived(each)) {
                    return None;
                }
                let own = entries
                    .into_iter()
                    .filter(|each| each.kind() != "spread_element" && !is_derived(each));
                return Some(Form::Fields(
                    own.map(|each| {
                        unquoted(file.text(each.child_by_field_name("key").unwrap_or(each)))
                    })
                    .collect(),
                ));
            }
            ("enum" | "picklist", Some("array")) => {
                return Some(Form::Values(
                    children(first?).into_iter().map(|each| unquoted(file.text(each))).collect(),
                ));
            }
            _ => {
                node = call
                    .receiver
                    .filter(|each| each.kind() == "call_expression")
                    .or(first.filter(|_| {
                        matches!(call.name, "pipe" | "partial" | "optional" | "nullable" | "array")
                    }))?
            }
        }
    }
}
