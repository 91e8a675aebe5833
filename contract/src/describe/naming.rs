//! Names for instances of generic types: `Page<Task>` is `PageOfTask`.

use crate::shape::{Body, Named, Shape, ShapeFn};

pub(super) fn full_name(named: &Named) -> String {
    if let Body::Error { parent, .. } = named.body {
        // Tags need not be unique, so the document picks the final name.
        return format!("{parent}::{}", named.name);
    }
    let types = named.type_arguments.iter().map(|shape| argument(*shape));
    let constants =
        named.const_arguments.iter().map(|value| value.to_string().replace('-', "Minus"));
    let arguments: Vec<_> = types.chain(constants).collect();
    if arguments.is_empty() {
        named.name.to_owned()
    } else {
        format!("{}Of{}", named.name, arguments.join("And"))
    }
}

fn argument(shape: ShapeFn) -> String {
    match shape() {
        Shape::Any => "Json".to_owned(),
        Shape::Null => "Null".to_owned(),
        Shape::Bool => "Boolean".to_owned(),
        Shape::Integer(integer) => integer.name.to_owned(),
        Shape::Float { format: "float" } => "Float".to_owned(),
        Shape::Float { .. } => "Double".to_owned(),
        Shape::Text(text) => text.name.to_owned(),
        Shape::IntegerText(inner) => format!("{}String", argument(*inner)),
        Shape::Base64(None) => "Base64Bytes".to_owned(),
        Shape::Base64(Some(inner)) => format!("Base64Of{}", argument(*inner)),
        Shape::JsonText(inner) => format!("JsonStringOf{}", argument(*inner)),
        Shape::File => "File".to_owned(),
        Shape::Secret(inner) => format!("Secret{}", argument(*inner)),
        Shape::Option(inner) => format!("Nullable{}", argument(*inner)),
        Shape::List(item) => format!("ListOf{}", argument(*item)),
        Shape::Set(item) => format!("SetOf{}", argument(*item)),
        Shape::Array(item, length) => format!("ArrayOf{length}{}", argument(*item)),
        Shape::Tuple(items) => {
            let names: Vec<_> = items.iter().map(|item| argument(*item)).collect();
            format!("Tuple{}Of{}", items.len(), names.join("And"))
        }
        Shape::Map { key, value } => format!("MapOf{}To{}", argument(*key), argument(*value)),
        Shape::Named(named) => full_name(named),
    }
}
