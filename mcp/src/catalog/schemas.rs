//! Schemas that stand alone: what they refer to is under their own `$defs`.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use serde_json::{Map, Value, json};
use wireterms_model::schema::{Conjunction, Hidden, Role, component_name, directed};
use wireterms_model::wire::Direction;
use wireterms_model::{Holds, Json};

use super::Catalog;

/// The annotations that help a model to choose a value.
const USEFUL_ANNOTATIONS: [&str; 6] =
    ["title", "description", "default", "deprecated", "example", "examples"];

/// What a schema is wanted for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum View {
    /// The arguments that a model is offered. Only in a multipart body is a binary string a file.
    Offered { has_files: bool },
    /// The arguments that a call takes. As a server does, it takes a read-only property that is valid.
    Accepted { has_files: bool },
    /// A tool's structured content.
    Output,
    /// Both directions, for a person or a model to read.
    Reference,
}

/// The components that have been adapted, since most tools repeat the same few.
#[derive(Default)]
pub struct Definitions(Mutex<HashMap<(View, String), Arc<Definition>>>);

struct Definition {
    schema: Value,
    referred: Vec<String>,
}

/// Adapts schemas for one view, and then adds all that they refer to.
pub struct Standalone<'c> {
    catalog: &'c Catalog,
    view: View,
    /// The names of the components that the adapted schemas refer to.
    referred: Vec<String>,
}

impl<'c> Standalone<'c> {
    pub fn new(catalog: &'c Catalog, view: View) -> Self {
        Self { catalog, view, referred: Vec::new() }
    }

    /// One of the document's schemas, without what a model has no use for.
    pub fn adapt(&mut self, schema: &Json) -> Value {
        let (direction, hidden) = match self.view {
            View::Offered { .. } => (Direction::Request, Hidden::Removed),
            View::Accepted { .. } => (Direction::Request, Hidden::Optional),
            View::Output => (Direction::Response, Hidden::Removed),
            View::Reference => return self.schema(schema),
        };
        self.schema(&directed(schema, self.catalog.components(), direction, hidden))
    }

    /// `root` holds the adapted schemas.
    pub fn finish(mut self, mut root: Value) -> Value {
        let mut definitions = Map::new();
        while let Some(name) = self.referred.pop() {
            if !definitions.contains_key(&name) {
                let definition = self.definition(&name);
                self.referred.extend_from_slice(&definition.referred);
                definitions.insert(name, definition.schema.clone());
            }
        }
        if !definitions.is_empty() {
            definitions.sort_keys();
            root["$defs"] = definitions.into();
        }
        root
    }

    fn definition(&self, name: &str) -> Arc<Definition> {
        let mut all = self.catalog.definitions.0.lock().unwrap_or_else(PoisonError::into_inner);
        let definition = all.entry((self.view, name.to_owned())).or_insert_with(|| {
            let mut own = Self::new(self.catalog, self.view);
            let schema = own.adapt(self.catalog.components().at(name));
            Arc::new(Definition { schema, referred: own.referred })
        });
        Arc::clone(definition)
    }

    /// A model is offered a parent's subtypes, whose fields it could not know of otherwise.
    fn schema(&mut self, schema: &Json) -> Value {
        let unions = &self.catalog.subtype_unions;
        let is_plain =
            schema.entries().all(|(key, _)| key == "$ref" || Role::of(key) == Role::Annotation);
        match component_name(schema).and_then(|name| unions.get(name)) {
            Some(union) if is_plain && matches!(self.view, View::Offered { .. }) => {
                let mut offered = self.as_written(union);
                if let Some(description) = schema.at("description").as_str() {
                    offered["description"] = description.into();
                }
                offered
            }
            _ => self.as_written(schema),
        }
    }

    fn as_written(&mut self, schema: &Json) -> Value {
        if *schema == Json::Bool(false) {
            return json!({ "not": {} });
        }
        let mut keywords = Map::new();
        for (keyword, value) in schema.entries() {
            if self.keeps(keyword) {
                keywords.insert(keyword.to_owned(), self.keyword(keyword, value));
            }
        }
        if let Some(name) = component_name(schema) {
            keywords.insert("$ref".to_owned(), format!("#/$defs/{name}").into());
            self.referred.push(name.to_owned());
        }
        if self.is_file(schema) {
            // These are about the bytes, not their base64.
            keywords.shift_remove("format");
            keywords.shift_remove("maxLength");
            keywords.insert("contentEncoding".to_owned(), "base64".into());
        }
        // Real unions overlap, and a value that fits two members is one that the API takes.
        if !keywords.contains_key("anyOf")
            && let Some(members) = keywords.shift_remove("oneOf")
        {
            keywords.insert("anyOf".to_owned(), members);
        }
        keywords.into()
    }

    fn keyword(&mut self, keyword: &str, value: &Json) -> Value {
        match (Holds::of(keyword), value) {
            (Some(Holds::One), Json::Object(_)) => self.schema(value),
            (Some(Holds::List), Json::Array(bases)) if keyword == "allOf" => {
                bases.iter().map(|each| self.as_written(each)).collect()
            }
            (Some(Holds::List), Json::Array(all)) => {
                all.iter().map(|each| self.schema(each)).collect()
            }
            (Some(Holds::Map), Json::Object(_)) => {
                value.entries().map(|(name, each)| (name, self.schema(each))).collect()
            }
            _ => value.to_value(),
        }
    }

    fn keeps(&self, keyword: &str) -> bool {
        match keyword {
            // Its mapping would name components that are not there.
            "discriminator" => false,
            // A client would refuse an answer over a format that it knows better or not at all.
            "format" | "pattern" | "example" | "examples" => self.view != View::Output,
            _ => match Role::of(keyword) {
                Role::Rule | Role::Access => true,
                Role::Annotation => USEFUL_ANNOTATIONS.contains(&keyword),
                Role::Brand | Role::ServerRule => false,
            },
        }
    }

    fn is_file(&self, schema: &Json) -> bool {
        matches!(self.view, View::Offered { has_files: true } | View::Accepted { has_files: true })
            && Conjunction::of(&[schema], self.catalog.components()).is_binary()
    }
}
