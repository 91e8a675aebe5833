//! Schemas that stand alone: what they refer to is under their own `$defs`.

use serde_json::{Map, Value, json};
use wireterms_model::Holds;

use super::Catalog;

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Input,
    Output,
    /// Both, for a person or a model to read.
    Reference,
}

fn component(schema: &Value) -> Option<&str> {
    schema["$ref"].as_str()?.strip_prefix("#/components/schemas/")
}

impl Catalog {
    pub fn schema(&self, name: &str) -> &Value {
        &self.document["components"]["schemas"][name]
    }

    /// The component that `schema` only refers to, or else itself.
    pub fn resolved<'s>(&'s self, schema: &'s Value) -> &'s Value {
        component(schema).map_or(schema, |name| self.schema(name))
    }

    pub fn standalone(&self, mut root: Value, direction: Direction) -> Value {
        let (mut definitions, mut pending) = (Map::new(), Vec::new());
        self.adapt(&mut root, direction, &[], &mut pending);
        while let Some(name) = pending.pop() {
            if !definitions.contains_key(&name) {
                let mut schema = self.schema(&name).clone();
                self.adapt(&mut schema, direction, &[], &mut pending);
                definitions.insert(name, schema);
            }
        }
        if !definitions.is_empty() {
            definitions.sort_keys();
            root["$defs"] = definitions.into();
        }
        root
    }

    /// The properties of the schema and of those that it builds on that only go the other way.
    fn hidden(&self, schema: &Value, direction: Direction, depth: usize) -> Vec<String> {
        const MAX_DEPTH: usize = 4;
        let keyword = match direction {
            Direction::Input => "readOnly",
            Direction::Output => "writeOnly",
            Direction::Reference => return Vec::new(),
        };
        let properties = schema["properties"].as_object().into_iter().flatten();
        let own = properties
            .filter(|(_, inner)| inner[keyword] == true || self.resolved(inner)[keyword] == true);
        let bases = schema["allOf"]
            .as_array()
            .into_iter()
            .flatten()
            .chain(component(schema).map(|name| self.schema(name)));
        let inherited = bases
            .filter(|_| depth < MAX_DEPTH)
            .flat_map(|base| self.hidden(base, direction, depth + 1));
        own.map(|(name, _)| name.clone()).chain(inherited).collect()
    }

    /// Leaves out what a model has no use for. `outer` are the hidden properties of an enclosing `allOf`.
    fn adapt(
        &self,
        schema: &mut Value,
        direction: Direction,
        outer: &[String],
        referred: &mut Vec<String>,
    ) {
        let hidden = [outer, &self.hidden(schema, direction, 0)].concat();
        if let Some(name) = component(schema).map(str::to_owned) {
            schema["$ref"] = format!("#/$defs/{name}").into();
            referred.push(name);
        }
        let Value::Object(keywords) = schema else {
            *schema = if *schema == false { json!({ "not": {} }) } else { json!({}) };
            return;
        };
        keywords.retain(|key, _| {
            !key.starts_with("x-")
                && !["$defs", "definitions", "discriminator", "externalDocs", "xml"]
                    .contains(&key.as_str())
        });
        if direction == Direction::Output {
            // A client would refuse an answer over a format that it knows better or not at all.
            keywords.retain(|key, _| {
                !["example", "examples", "format", "pattern"].contains(&key.as_str())
            });
        } else if keywords.get("format").is_some_and(|format| format == "binary") {
            keywords.retain(|key, _| key != "format" && key != "maxLength");
            keywords.insert("contentEncoding".to_owned(), "base64".into());
        }
        for (keyword, value) in keywords {
            let outer = if keyword == "allOf" { &hidden[..] } else { &[] };
            match (Holds::of(keyword), value) {
                (None, Value::Array(names)) if keyword == "required" => {
                    names.retain(|name| hidden.iter().all(|other| name != other))
                }
                (Some(Holds::Map), Value::Object(all)) => {
                    all.retain(|name, _| !hidden.contains(name));
                    all.values_mut()
                        .for_each(|inner| self.adapt(inner, direction, outer, referred));
                }
                (Some(Holds::List), Value::Array(all)) => {
                    all.iter_mut().for_each(|inner| self.adapt(inner, direction, outer, referred))
                }
                (Some(Holds::One), inner @ Value::Object(_)) => {
                    self.adapt(inner, direction, outer, referred)
                }
                _ => {}
            }
        }
        // Real unions overlap, and a value that fits two members is one that the API takes.
        if let Some(keywords) =
            schema.as_object_mut().filter(|keywords| !keywords.contains_key("anyOf"))
            && let Some(members) = keywords.shift_remove("oneOf")
        {
            keywords.insert("anyOf".to_owned(), members);
        }
    }
}
