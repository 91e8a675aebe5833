//! The grammar of OpenAPI, as far as it takes to tell a reference from a property that
//! happens to be called `$ref`, or a schema from an example. It covers 2.0 to 3.1.

use crate::diagnostic::Diagnostic;
use crate::json::{Json, Object};
use crate::read::MAX_DEPTH;

pub(crate) const METHODS: [&str; 8] =
    ["get", "put", "post", "delete", "options", "head", "patch", "trace"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Document,
    Info,
    Server,
    Tag,
    Components,
    PathItem,
    Operation,
    Parameter,
    RequestBody,
    Response,
    Header,
    MediaType,
    Encoding,
    Callback,
    Example,
    Link,
    SecurityScheme,
    Schema,
    /// Names of the author's choice.
    Map(&'static Kind),
    /// The same, but a name that starts with `x-` is an extension.
    ExtensibleMap(&'static Kind),
}

/// What can be a component, and its section under `components`.
pub(crate) static SECTIONS: [(Kind, &str); 9] = [
    (Kind::Schema, "schemas"),
    (Kind::Response, "responses"),
    (Kind::Parameter, "parameters"),
    (Kind::Example, "examples"),
    (Kind::RequestBody, "requestBodies"),
    (Kind::Header, "headers"),
    (Kind::SecurityScheme, "securitySchemes"),
    (Kind::Link, "links"),
    (Kind::Callback, "callbacks"),
];

#[derive(Clone, Copy)]
pub(crate) enum Child {
    One(Kind),
    List(Kind),
}

impl Kind {
    pub fn section(self) -> Option<&'static str> {
        SECTIONS.iter().find(|(kind, _)| *kind == self).map(|(_, section)| *section)
    }

    /// What is under `key`, if it is more than plain data.
    pub fn child(self, key: &str) -> Option<Child> {
        use Child::{List, One};
        use Kind::*;
        Some(match (self, key) {
            (
                Schema,
                "properties" | "patternProperties" | "dependentSchemas" | "$defs" | "definitions",
            ) => One(Map(&Schema)),
            (Schema, "allOf" | "anyOf" | "oneOf" | "prefixItems") => List(Schema),
            (
                Schema,
                "items"
                | "additionalProperties"
                | "additionalItems"
                | "not"
                | "if"
                | "then"
                | "else"
                | "contains"
                | "propertyNames"
                | "unevaluatedProperties"
                | "unevaluatedItems"
                | "contentSchema",
            ) => One(Schema),
            (Schema, _) => return None,
            (Map(kind), _) => One(*kind),
            (_, _) if key.starts_with("x-") => return None,
            (ExtensibleMap(kind), _) => One(*kind),
            (Callback, _) if !["$ref", "summary", "description"].contains(&key) => One(PathItem),
            (Document, "info") => One(Info),
            (Document, "tags") => List(Tag),
            (Document, "components") => One(Components),
            (Document, "paths") => One(ExtensibleMap(&PathItem)),
            (Document, "webhooks") | (Components, "pathItems") => One(Map(&PathItem)),
            (Document | PathItem | Operation, "servers") => List(Server),
            (Components, _) => One(Map(&SECTIONS.iter().find(|(_, section)| *section == key)?.0)),
            (PathItem | Operation, "parameters") => List(Parameter),
            (PathItem, _) if METHODS.contains(&key) => One(Operation),
            (Operation, "requestBody") => One(RequestBody),
            (Operation, "responses") => One(ExtensibleMap(&Response)),
            (Operation, "callbacks") => One(Map(&Callback)),
            (Parameter | Header | MediaType | Response, "schema")
            | (Parameter | Header, "items") => One(Schema),
            (Parameter | Header | MediaType, "examples") => One(Map(&Example)),
            (Parameter | Header | RequestBody | Response, "content") => One(Map(&MediaType)),
            (Response | Encoding, "headers") => One(Map(&Header)),
            (Response, "links") => One(Map(&Link)),
            (MediaType, "encoding") => One(Map(&Encoding)),
            _ => return None,
        })
    }
}

/// Visits `object` and then everything in it, including what the visit put there.
pub(crate) fn walk_mut(
    kind: Kind,
    object: &mut Object,
    visit: &mut impl FnMut(Kind, &mut Object) -> Result<(), Diagnostic>,
) -> Result<(), Diagnostic> {
    descend(kind, object, visit, 0)
}

/// What an object in a document is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// The root.
    Document,
    /// An operation.
    Operation,
    /// A schema.
    Schema,
    /// Any other object that OpenAPI defines.
    Other,
}

/// Visits each object that OpenAPI defines, and then those that the visit has left in it.
pub fn edit_parts(
    root: &mut Object,
    edit: &mut impl FnMut(Part, &mut Object),
) -> Result<(), Diagnostic> {
    walk_mut(Kind::Document, root, &mut |kind, object| {
        match kind {
            Kind::Document => edit(Part::Document, object),
            Kind::Operation => edit(Part::Operation, object),
            Kind::Schema => edit(Part::Schema, object),
            Kind::Map(_) | Kind::ExtensibleMap(_) => {}
            _ => edit(Part::Other, object),
        }
        Ok(())
    })
}

fn descend(
    kind: Kind,
    object: &mut Object,
    visit: &mut impl FnMut(Kind, &mut Object) -> Result<(), Diagnostic>,
    depth: usize,
) -> Result<(), Diagnostic> {
    // Reading bounds the depth of one file. Copying references in, and upgrading, add to it.
    if depth > 2 * MAX_DEPTH {
        return Err(object.diagnostic("references nest this inside itself without end"));
    }
    visit(kind, object)?;
    for (key, value) in object.iter_mut() {
        let Some(Child::One(kind) | Child::List(kind)) = kind.child(key) else { continue };
        match value {
            Json::Object(child) => descend(kind, child, visit, depth + 1)?,
            other => {
                other.children_mut().try_for_each(|child| descend(kind, child, visit, depth + 1))?
            }
        }
    }
    Ok(())
}

/// Visits `object` and everything in it.
pub(crate) fn walk<'a>(kind: Kind, object: &'a Object, visit: &mut impl FnMut(Kind, &'a Object)) {
    visit(kind, object);
    for (key, value) in object.iter() {
        let Some(Child::One(kind) | Child::List(kind)) = kind.child(key) else { continue };
        for child in value.items().iter().chain([value]).filter_map(Json::as_object) {
            walk(kind, child, visit);
        }
    }
}

/// How a keyword of a schema holds other schemas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holds {
    /// Its value is a schema.
    One,
    /// An array of them.
    List,
    /// An object of them.
    Map,
}

impl Holds {
    /// `None` if the keyword's value is plain data.
    pub fn of(keyword: &str) -> Option<Self> {
        Some(match Kind::Schema.child(keyword)? {
            Child::One(Kind::Schema) => Self::One,
            Child::One(_) => Self::Map,
            Child::List(_) => Self::List,
        })
    }
}

impl Json {
    /// The schemas that are written directly inside this one.
    pub fn subschemas(&self) -> impl Iterator<Item = &Self> {
        self.entries().flat_map(|(key, value)| {
            let (items, entries) = match Holds::of(key) {
                Some(Holds::One) => (std::slice::from_ref(value), &Self::Null),
                Some(Holds::Map) => (&[][..], value),
                Some(Holds::List) => (value.items(), &Self::Null),
                None => (&[][..], &Self::Null),
            };
            items.iter().chain(entries.entries().map(|(_, schema)| schema))
        })
    }
}

/// The operations of a path item, in the document's order.
pub(crate) fn operations(item: &Object) -> impl Iterator<Item = (&str, &Object)> {
    let methods = item.iter().filter(|(key, _)| METHODS.contains(&key.as_str()));
    methods.filter_map(|(method, operation)| Some((method.as_str(), operation.as_object()?)))
}

pub(crate) fn operations_mut(item: &mut Object) -> impl Iterator<Item = &mut Object> {
    let methods = item.iter_mut().filter(|(key, _)| METHODS.contains(&key.as_str()));
    methods.filter_map(|(_, operation)| operation.as_object_mut())
}

/// The path items under `paths` or `webhooks`.
pub(crate) fn path_items<'a>(
    root: &'a Object,
    section: &str,
) -> impl Iterator<Item = (&'a str, &'a Object)> + use<'a> {
    let items = root.at(section).entries().filter(|(path, _)| !path.starts_with("x-"));
    items.filter_map(|(path, item)| Some((path, item.as_object()?)))
}

pub(crate) fn path_items_mut<'a>(
    root: &'a mut Object,
    section: &str,
) -> impl Iterator<Item = (&'a str, &'a mut Object)> + use<'a> {
    let items = root.object_mut(section).into_iter().flat_map(|items| items.iter_mut());
    items
        .filter(|(path, _)| !path.starts_with("x-"))
        .filter_map(|(path, item)| Some((path.as_str(), item.as_object_mut()?)))
}

/// The section and name in `#/components/SECTION/NAME`, the only reference left after bundling.
pub(crate) fn component_of(reference: &str) -> Option<(&str, &str)> {
    reference.strip_prefix("#/components/")?.split_once('/')
}

/// Follows references from `object` to one that is none.
pub(crate) fn resolve<'a>(
    components: &'a Json,
    object: &'a Object,
) -> Result<&'a Object, Diagnostic> {
    let mut current = object;
    for _ in 0..MAX_DEPTH {
        let Some((section, name)) = current.text("$ref").and_then(component_of) else {
            return Ok(current);
        };
        let target = components.at(section).at(name).as_object();
        current = target
            .ok_or_else(|| current.diagnostic_at("$ref", "this reference leads to nothing"))?;
    }
    Err(object.diagnostic_at("$ref", "this reference leads back to itself"))
}

/// The names between braces in a path or a server URL.
pub(crate) fn placeholders(template: &str) -> impl Iterator<Item = &str> {
    template.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0))
}
