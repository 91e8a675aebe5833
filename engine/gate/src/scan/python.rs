//! Dataclasses, TypedDicts, named tuples, the models of pydantic and attrs, plain classes and enums.

use std::collections::HashMap;

use tree_sitter::Node;
use wireterms_model::text::is_listed;

use super::calls::Call;
use super::words::Words;
use super::{Declaration, Form, Parsed, children, unquoted};

const BASES: [&str; 5] = ["BaseModel", "NamedTuple", "SQLModel", "Struct", "TypedDict"];
const DECORATORS: &str = "dataclass define frozen mutable pydantic_dataclass s attrs";
/// What declares a field without an annotation, in attrs and marshmallow.
const FIELD_MAKERS: [&str; 6] = ["attr.", "attrs.", "attrib(", "field(", "fields.", "serializers."];
/// The last word of a base whose subclasses are not data on the wire.
const OTHER_BASES: &str = "protocol exception error settings form view case command widget";
/// What declares a database's column.
const COLUMN_MARKS: [&str; 4] = ["Mapped[", "Column(", "mapped_column(", "= models."];

/// The file's classes so far, by name, for their subclasses to inherit from.
#[derive(Default)]
pub struct Classes(HashMap<String, Class>);

#[derive(Clone)]
struct Class {
    /// Those of its ancestors that are not among the file's classes.
    bases: Vec<String>,
    fields: Vec<String>,
    is_plain: bool,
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
        let body = node.child_by_field_name("body")?;
        let name = file.field(node, "name").to_owned();
        if superclasses.iter().any(|base| base.ends_with("Enum")) {
            let values = assignments(body).map(|each| file.field(each, "right"));
            let values = values.filter(|value| value.starts_with(['"', '\''])).map(unquoted);
            let form = Form::Values(values.collect());
            return Some(Declaration {
                node,
                name,
                bases: Vec::new(),
                form,
                is_plain_class: false,
            });
        }
        let is_plain = !superclasses.iter().any(|name| self.is_data_class(name))
            && !has_data_class_decorator(file, node);
        if is_plain && has_other_job(file, node, body) {
            return None;
        }
        let mut fields: Vec<_> = assignments(body).filter_map(|each| field(file, each)).collect();
        if is_plain {
            fields.extend(initialized_fields(file, body));
        }
        let adds_fields = !fields.is_empty();
        let mut class = Class { bases: Vec::new(), fields, is_plain };
        for name in superclasses {
            match self.0.get(name) {
                Some(parent) => {
                    class.bases.extend_from_slice(&parent.bases);
                    class.fields.extend_from_slice(&parent.fields);
                }
                None => class.bases.push(name.to_owned()),
            }
        }
        self.0.insert(name.clone(), class.clone());
        if !adds_fields {
            return None;
        }
        let form = Form::Fields(class.fields);
        Some(Declaration { node, name, bases: class.bases, form, is_plain_class: is_plain })
    }

    fn is_data_class(&self, name: &str) -> bool {
        // A project's own base is usually in another file, so its name must do.
        let is_named_like_one =
            name.ends_with("Schema") || (name.ends_with("Model") && name != "Model");
        BASES.contains(&name)
            || is_named_like_one
            || self.0.get(name).is_some_and(|it| !it.is_plain)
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
    Some(Declaration {
        node,
        name,
        bases: Vec::new(),
        form: Form::Fields(keys.collect()),
        is_plain_class: false,
    })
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
        .any(|each| each.kind() == "decorator" && is_listed(file.last_name(each), DECORATORS))
}

/// A database's table, an exception, a form and the like.
fn has_other_job(file: &Parsed, class: Node, body: Node) -> bool {
    let is_column = |each: Node| COLUMN_MARKS.iter().any(|mark| file.text(each).contains(mark));
    let bases = file.field(class, "superclasses");
    superclasses(file, class).iter().any(|base| Words::of(base).ends_with_any(OTHER_BASES))
        || bases.contains("db.Model")
        || bases.contains("models.Model")
        || assignments(body).any(is_column)
}

fn assignments(body: Node) -> impl Iterator<Item = Node> {
    let inner = children(body).into_iter().filter_map(|statement| {
        if statement.kind() == "assignment" { Some(statement) } else { statement.named_child(0) }
    });
    inner.filter(|each| each.kind() == "assignment")
}

/// The name in JSON of an attribute that is declared as a field.
fn field(file: &Parsed, assignment: Node) -> Option<String> {
    let (name, ty) = (file.field(assignment, "left"), file.field(assignment, "type"));
    let is_made = FIELD_MAKERS.iter().any(|it| file.field(assignment, "right").starts_with(it));
    if (ty.is_empty() && !is_made) || ty.contains("ClassVar") {
        return None;
    }
    let settings =
        assignment.child_by_field_name("right").and_then(|value| Call::read(file, value));
    let alias = settings.and_then(|call| {
        let keys = ["alias", "validation_alias", "serialization_alias", "data_key"];
        keys.iter().filter_map(|key| call.named(file, key)).find(|it| it.kind() == "string")
    });
    Some(alias.map_or_else(|| name.to_owned(), |alias| unquoted(file.text(alias))))
}

/// The public attributes that `__init__` sets.
fn initialized_fields(file: &Parsed, body: Node) -> Vec<String> {
    let init = children(body).into_iter().find(|each| file.field(*each, "name") == "__init__");
    let Some(body) = init.and_then(|init| init.child_by_field_name("body")) else {
        return Vec::new();
    };
    let names = assignments(body).filter_map(|it| file.field(it, "left").strip_prefix("self."));
    names.filter(|name| !name.starts_with('_')).map(str::to_owned).collect()
}
