//! Structs.

use tree_sitter::Node;

use super::{Declaration, Form, Parsed, children};

pub fn declaration<'t>(file: &'t Parsed, node: Node<'t>, kind: &str) -> Option<Declaration<'t>> {
    if !matches!(kind, "type_spec" | "type_alias") {
        return None;
    }
    let body = node.child_by_field_name("type").filter(|body| body.kind() == "struct_type")?;
    let (mut fields, mut bases) = (Vec::new(), Vec::new());
    for field in children(body.named_child(0)?) {
        let names: Vec<_> = field
            .children_by_field_name("name", &mut field.walk())
            .map(|name| file.text(name))
            .collect();
        let is_embedded = names.is_empty();
        match json_name(file.field(field, "tag")) {
            Some("-") => {}
            Some(name) => fields.push(name.to_owned()),
            None if is_embedded => {
                if let Some(ty) = field.child_by_field_name("type") {
                    bases.push(file.last_name(ty).to_owned());
                }
            }
            None => {
                // JSON never holds an unexported field.
                let exported =
                    names.into_iter().filter(|name| name.starts_with(char::is_uppercase));
                fields.extend(exported.map(str::to_owned));
            }
        }
    }
    let name = file.field(node, "name").to_owned();
    Some(Declaration { node, name, bases, form: Form::Fields(fields), is_plain_class: false })
}

/// `title`, of the tag `json:"title,omitempty"`.
fn json_name(tag: &str) -> Option<&str> {
    let (_, rest) = tag.split_once("json:\"")?;
    rest.split(['"', ',']).next().filter(|name| !name.is_empty())
}
