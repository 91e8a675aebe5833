//! Structs that derive serde's traits.

use tree_sitter::Node;

use super::{Declaration, Form, Parsed, children};

/// The named tokens of an attribute, from its path on.
pub fn tokens<'t>(attribute: Node<'t>) -> Vec<Node<'t>> {
    let (mut found, mut pending) = (Vec::new(), vec![attribute]);
    while let Some(node) = pending.pop() {
        match node.kind() {
            "attribute_item" | "attribute" | "token_tree" => {
                pending.extend(children(node).into_iter().rev())
            }
            _ => found.push(node),
        }
    }
    found
}

/// The words of all the attributes before `node`, with strings unquoted.
fn attribute_words<'t>(file: &'t Parsed, node: Node) -> Vec<&'t str> {
    let before = std::iter::successors(node.prev_named_sibling(), Node::prev_named_sibling);
    let attributes = before.take_while(|each| each.kind() == "attribute_item" || each.is_extra());
    attributes.flat_map(tokens).map(|token| file.text(token).trim_matches('"')).collect()
}

pub fn declaration<'t>(file: &'t Parsed, node: Node<'t>, kind: &str) -> Option<Declaration<'t>> {
    if kind != "struct_item" {
        return None;
    }
    let body = node.child_by_field_name("body")?;
    let words = attribute_words(file, node);
    if !words.contains(&"Serialize") && !words.contains(&"Deserialize") {
        return None;
    }
    let (mut fields, mut bases) = (Vec::new(), Vec::new());
    for field in children(body).into_iter().filter(|each| each.kind() == "field_declaration") {
        let words = attribute_words(file, field);
        if words.contains(&"flatten") {
            if let Some(ty) = field.child_by_field_name("type") {
                bases.push(file.last_name(ty).to_owned());
            }
        } else if !words.contains(&"skip") {
            let renamed = words.into_iter().skip_while(|word| *word != "rename").nth(1);
            let declared = file.field(field, "name").trim_start_matches("r#");
            fields.push(renamed.unwrap_or(declared).to_owned());
        }
    }
    let name = file.field(node, "name").to_owned();
    Some(Declaration { node, name, bases, form: Form::Fields(fields), is_plain_class: false })
}
