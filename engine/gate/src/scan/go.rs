//! Structs.

use tree_sitter::Node;

use super::{Declaration, Form, Parsed, children};

pub fn declaration<'t>(file: &'t Parsed, node: Node<'t>, kind: &str) -> Option<Declaration<'t>> {
    let body = matches!(kind, "type_spec" | "type_alias")
        .then(|| node.child_by_field_name("type"))
        .flatten();
    let list = body.filter(|body| body.kind() == "struct_type")?.named_child(0)?;
    let (mut fields, mut bases) = (Vec::new(), Vec::new());
    for field in children(list) {
        let names: Vec<_> = field
            .children_by_field_name("name", &mut field.walk())
            .map(|name| file.text(name))
            .collect();
        let tag = file
            .field(field, "tag")
            .split_once("json:\"")
            .and_then(|(_, rest)| rest.split(['"', ',']).next());
        match tag.filter(|tag| !tag.is_empty()) {
            Some("-") => {}
            Some(name) => fields.push(name.to_owned()),
            None if names.is_empty() => bases
                .extend(field.child_by_field_name("type").map(|ty| file.last_name(ty).to_owned())),
            // JSON never holds an unexported field.
            None => fields.extend(
                names
                    .into_iter()
                    .filter(|name| name.starts_with(char::is_uppercase))
                    .map(str::to_owned),
            ),
        }
    }
    Some(Declaration {
        node,
        name: file.field(node, "name").to_owned(),
        bases,
        form: Form::Fields(fields),
    })
}
