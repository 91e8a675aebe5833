//! Dataclasses, TypedDicts, named tuples and pydantic's models.

use std::collections::HashMap;

use tree_sitter::Node;

use super::calls::Call;
use super::{Declaration, Form, Parsed, children, unquoted};

const BASES: [&str; 5] = ["BaseModel", "NamedTuple", "SQLModel", "Struct", "TypedDict"];
const DECORATORS: [&str; 4] = ["dataclass", "define", "frozen", "pydantic_dataclass"];

/// The file's data classes so far, by name, for their subclasses to inherit from.
#[derive(Default)]
pub struct Classes(HashMap<String, Class>);

#[derive(Clone)]
struct Class {
    /// Those of its ancestors that are not among the file's data classes.
    bases: Vec<String>,
    fields: Vec<String>,
}

impl Classes {
    pub(super) fn declaration<'t>(
        &mut self,
        file: &'t Parsed,
        node: Node<'t>,
        kind: &str,
    ) -> Option<Declaration<'t>> {
        match kind {
            "class_definition" => self.class(file, node),
            "assignment" => typed_dict_call(file, node),
            _ => None,
        }
    }

    fn class<'t>(&mut self, file: &'t Parsed, node: Node<'t>) -> Option<Declaration<'t>> {
        let superclasses = superclasses(file, node);
        let is_data_class = superclasses.iter().any(|name| self.is_data_class(name))
            || has_data_class_decorator(file, node);
        if !is_data_class {
            return None;
        }
        let fields = fields(file, node.child_by_field_name("body")?);
        let adds_fields = !fields.is_empty();
        let mut class = Class { bases: Vec::new(), fields };
        for name in superclasses {
            match self.0.get(name) {
                Some(parent) => {
                    class.bases.extend_from_slice(&parent.bases);
                    class.fields.extend_from_slice(&parent.fields);
                }
                None => class.bases.push(name.to_owned()),
            }
        }
        let name = file.field(node, "name").to_owned();
        self.0.insert(name.clone(), class.clone());
        if !adds_fields {
            return None;
        }
        Some(Declaration { node, name, bases: class.bases, form: Form::Fields(class.fields) })
    }

    fn is_data_class(&self, name: &str) -> bool {
        // A project's own base is usually in another file, so its name must do.
        let is_named_like_one =
            name.ends_with("Schema") || (name.ends_with("Model") && name != "Model");
        BASES.contains(&name) || is_named_like_one || self.0.contains_key(name)
    }
}

/// `Task = TypedDict("Task", { … })`
fn typed_dict_call<'t>(file: &'t Parsed, node: Node<'t>) -> Option<Declaration<'t>> {
    let call = Call::read(file, node.child_by_field_name("right")?)?;
    let ("TypedDict", &[_, dictionary, ..]) = (call.name, call.arguments.as_slice()) else {
        return None;
    };
    let keys = children(dictionary).into_iter().map(|pair| unquoted(file.field(pair, "key")));
    let name = file.field(node, "left").to_owned();
    Some(Declaration { node, name, bases: Vec::new(), form: Form::Fields(keys.collect()) })
}

fn superclasses<'t>(file: &'t Parsed, class: Node) -> Vec<&'t str> {
    let arguments = class.child_by_field_name("superclasses").map(children).unwrap_or_default();
    let classes = arguments.into_iter().filter(|each| each.kind() != "keyword_argument");
    classes.map(|each| file.last_name(each)).collect()
}

fn has_data_class_decorator(file: &Parsed, class: Node) -> bool {
    let Some(decorated) = class.parent().filter(|parent| parent.kind() == "decorated_definition")
    else {
        return false;
    };
    children(decorated)
        .into_iter()
        .any(|each| each.kind() == "decorator" && DECORATORS.contains(&file.last_name(each)))
}

fn fields(file: &Parsed, body: Node) -> Vec<String> {
    let assignments = children(body).into_iter().filter_map(|statement| {
        if statement.kind() == "assignment" { Some(statement) } else { statement.named_child(0) }
    });
    assignments.filter_map(|each| field(file, each)).collect()
}

/// The name in JSON of an annotated attribute.
fn field(file: &Parsed, assignment: Node) -> Option<String> {
    let (name, ty) = (file.field(assignment, "left"), file.field(assignment, "type"));
    if assignment.kind() != "assignment" || ty.is_empty() || ty.contains("ClassVar") {
        return None;
    }
    let settings =
        assignment.child_by_field_name("right").and_then(|value| Call::read(file, value));
    let alias = settings.and_then(|call| call.named(file, "alias"));
    Some(alias.map_or_else(|| name.to_owned(), |alias| unquoted(file.text(alias))))
}
