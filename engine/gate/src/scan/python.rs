//! Dataclasses, TypedDicts, named tuples and pydantic's models.

use std::collections::HashMap;

use tree_sitter::Node;

use super::calls::Call;
use super::{Declaration, Form, Parsed, children, unquoted};

const BASES: [&str; 5] = ["BaseModel", "NamedTuple", "SQLModel", "Struct", "TypedDict"];
const DECORATORS: [&str; 4] = ["dataclass", "define", "frozen", "pydantic_dataclass"];

/// The file's classes of data so far, each with its bases and fields, which a subclass has too.
#[derive(Default)]
pub struct Local(HashMap<String, (Vec<String>, Vec<String>)>);

impl Local {
    pub(super) fn declaration<'t>(
        &mut self,
        file: &'t Parsed,
        node: Node<'t>,
        kind: &str,
    ) -> Option<Declaration<'t>> {
        match kind {
            "class_definition" => self.class(file, node),
            // `Task = TypedDict("Task", { … })`
            "assignment" => {
                let call = Call::read(file, node.child_by_field_name("right")?)
                    .filter(|call| call.name == "TypedDict")?;
                let keys = children(*call.arguments.get(1)?)
                    .into_iter()
                    .map(|pair| unquoted(file.field(pair, "key")));
                Some(Declaration {
                    node,
                    name: file.field(node, "left").to_owned(),
                    bases: Vec::new(),
                    form: Form::Fields(keys.collect()),
                })
            }
            _ => None,
        }
    }

    fn class<'t>(&mut self, file: &'t Parsed, node: Node<'t>) -> Option<Declaration<'t>> {
        let listed = node.child_by_field_name("superclasses").map(children).unwrap_or_default();
        let (mut bases, mut inherited, mut is_data) = (Vec::new(), Vec::new(), false);
        for name in listed
            .iter()
            .filter(|each| each.kind() != "keyword_argument")
            .map(|each| file.last_name(*each))
        {
            // A project's own base is usually in another file.
            is_data |= BASES.contains(&name)
                || name.ends_with("Schema")
                || (name.ends_with("Model") && name != "Model")
                || self.0.contains_key(name);
            match self.0.get(name) {
                Some((own_bases, fields)) => {
                    bases.extend(own_bases.iter().cloned());
                    inherited.extend(fields.iter().cloned());
                }
                None => bases.push(name.to_owned()),
            }
        }
        let decorators = node
            .parent()
            .filter(|parent| parent.kind() == "decorated_definition")
            .map(children)
            .unwrap_or_default();
        is_data |= decorators
            .iter()
            .any(|each| each.kind() == "decorator" && DECORATORS.contains(&file.last_name(*each)));

        let statements =
            children(node.child_by_field_name("body").filter(|_| is_data)?).into_iter();
        let assignments = statements.filter_map(|each| {
            if each.kind() == "assignment" { Some(each) } else { each.named_child(0) }
        });
        let mut fields: Vec<_> = assignments.filter_map(|each| field(file, each)).collect();
        let has_own = !fields.is_empty();
        fields.extend(inherited);
        let name = file.field(node, "name").to_owned();
        self.0.insert(name.clone(), (bases.clone(), fields.clone()));
        has_own.then_some(Declaration { node, name, bases, form: Form::Fields(fields) })
    }
}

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
