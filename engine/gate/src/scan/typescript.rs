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
            for clause in clauses {
                type_names(file, clause, &mut bases);
            }
            Form::Fields(members(file, node.child_by_field_name("body")?))
        }
        "type_alias_declaration" => alias(file, node.child_by_field_name("value")?, &mut bases)?,
        "enum_declaration" => {
            let members = children(node.child_by_field_name("body")?);
            Form::Values(
                members.into_iter().map(|each| part_or_whole(file, each, "value")).collect(),
            )
        }
        "variable_declarator" => validator(file, node.child_by_field_name("value")?)?,
        _ => return None,
    };
    Some(Declaration { node, name: file.field(node, "name").to_owned(), bases, form })
}

/// The unquoted key or value of a pair, or all of its short form.
fn part_or_whole(file: &Parsed, pair: Node, part: &str) -> String {
    unquoted(file.text(pair.child_by_field_name(part).unwrap_or(pair)))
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

/// The names of an object type's properties. One typed as `Task["id"]` is derived from the
/// generated type, and a function is not data, so both are left out.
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
    let (mut fields, mut values) = (Vec::new(), Vec::new());
    let mut is_scalar = false;
    let mut pending = vec![value];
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
    if !values.is_empty() {
        Some(Form::Values(values))
    } else if is_scalar {
        Some(Form::Scalar)
    } else {
        Some(Form::Fields(fields))
    }
}

/// The object or enum at the start of a chain such as `z.object({ … }).strict()` or
/// `v.pipe(v.object({ … }), …)`.
fn validator<'t>(file: &'t Parsed, mut node: Node<'t>) -> Option<Form> {
    const OBJECTS: [&str; 5] =
        ["object", "strictObject", "looseObject", "objectAsync", "objectWithRest"];
    const ENUMS: [&str; 2] = ["enum", "picklist"];
    const WRAPPERS: [&str; 5] = ["pipe", "partial", "optional", "nullable", "array"];
    loop {
        if matches!(
            node.kind(),
            "as_expression" | "satisfies_expression" | "parenthesized_expression"
        ) {
            node = node.named_child(0)?;
            continue;
        }
        let call = Call::read(file, node)?;
        if let Some(&argument) = call.arguments.first() {
            if OBJECTS.contains(&call.name) && argument.kind() == "object" {
                return validator_fields(file, argument).map(Form::Fields);
            }
            if ENUMS.contains(&call.name) && argument.kind() == "array" {
                let values = children(argument).into_iter().map(|each| unquoted(file.text(each)));
                return Some(Form::Values(values.collect()));
            }
        }
        node = match call.receiver {
            Some(receiver) if receiver.kind() == "call_expression" => receiver,
            _ if WRAPPERS.contains(&call.name) => *call.arguments.first()?,
            _ => return None,
        };
    }
}

/// `Task.shape.id` and `Task.entries.id` are derived from a generated validator, and are left out.
/// An object that spreads `Task.shape` is derived as a whole, and gives `None`.
fn validator_fields(file: &Parsed, object: Node) -> Option<Vec<String>> {
    let mut fields = Vec::new();
    for entry in children(object) {
        let text = file.text(entry);
        let is_derived = text.contains(".shape") || text.contains(".entries");
        let is_spread = entry.kind() == "spread_element";
        if is_derived && is_spread {
            return None;
        }
        if !is_derived && !is_spread {
            fields.push(part_or_whole(file, entry, "key"));
        }
    }
    Some(fields)
}
