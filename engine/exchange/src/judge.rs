//! Holds values to a document's schemas, with the jsonschema crate.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use jsonschema::{Draft, Registry, Validator};
use serde_json::{Map, Value, json};
use wireterms_model::Json;
use wireterms_model::schema::{Hidden, directed};
use wireterms_model::wire::Direction;

use crate::Issue;

const URI: &str = "urn:wireterms:document";
const MAX_ISSUES: usize = 100;

/// Judges the values that travel in one direction. It compiles each schema on first use.
///
/// As in a contract's server, a property that only travels the other way is not required, and is
/// held to its schema if it is there.
pub struct Judge<'d> {
    pub(crate) components: &'d Json,
    direction: Direction,
    registry: OnceLock<Result<Registry<'static>, String>>,
    /// By the schema's address.
    compiled: Mutex<HashMap<usize, Compiled<'d>>>,
}

struct Compiled<'d> {
    /// While it is borrowed, no other schema can have its address.
    _schema: &'d Json,
    validator: Result<Arc<Validator>, String>,
}

impl<'d> Judge<'d> {
    /// `components` is the document's `components.schemas`.
    pub fn new(components: &'d Json, direction: Direction) -> Self {
        Self { components, direction, registry: OnceLock::new(), compiled: Mutex::default() }
    }

    /// What is wrong with `value`. The error is why the schema cannot be compiled.
    pub fn issues(&self, schema: &'d Json, value: &Value) -> Result<Vec<Issue>, String> {
        let validator = self.validator(schema)?;
        let errors = validator.iter_errors(value).take(MAX_ISSUES);
        Ok(errors.map(|error| Issue::of(&error)).collect())
    }

    /// No value passes a schema that cannot be compiled.
    pub fn accepts(&self, schema: &'d Json, value: &Value) -> bool {
        self.validator(schema).is_ok_and(|validator| validator.is_valid(value))
    }

    fn validator(&self, schema: &'d Json) -> Result<Arc<Validator>, String> {
        let mut compiled = self.compiled.lock().unwrap_or_else(PoisonError::into_inner);
        let entry = compiled
            .entry(std::ptr::from_ref(schema).addr())
            .or_insert_with(|| Compiled { _schema: schema, validator: self.compile(schema) });
        entry.validator.clone()
    }

    fn compile(&self, schema: &Json) -> Result<Arc<Validator>, String> {
        let registry = self.registry.get_or_init(|| self.register()).as_ref()?;
        let mut schema = if schema.is_null() { Value::Bool(true) } else { self.directed(schema) };
        refer_to_registry(&mut schema);
        let options = jsonschema::options()
            .with_draft(Draft::Draft202012)
            .with_registry(registry)
            .should_validate_formats(true);
        options.build(&schema).map(Arc::new).map_err(|error| error.to_string())
    }

    fn register(&self) -> Result<Registry<'static>, String> {
        let mut schemas = Map::new();
        for (name, schema) in self.components.entries() {
            schemas.insert(name.to_owned(), self.directed(schema));
        }
        let mut document = json!({ "components": {} });
        document["components"]["schemas"] = schemas.into();
        let builder = Registry::new().draft(Draft::Draft202012).add(URI, document);
        builder.and_then(|builder| builder.prepare()).map_err(|error| error.to_string())
    }

    fn directed(&self, schema: &Json) -> Value {
        directed(schema, self.components, self.direction, Hidden::Optional).to_value()
    }
}

fn refer_to_registry(schema: &mut Value) {
    match schema {
        Value::Array(items) => items.iter_mut().for_each(refer_to_registry),
        Value::Object(object) => {
            if let Some(Value::String(reference)) = object.get_mut("$ref")
                && reference.starts_with("#/components/")
            {
                reference.insert_str(0, URI);
            }
            object.values_mut().for_each(refer_to_registry);
        }
        _ => {}
    }
}

#[cfg(test)]
mod tests {
    use wireterms_model::{Document, SourceFile};

    use super::*;

    const DOCUMENT: &str = "
        openapi: 3.1.0
        info: { title: A, version: '1' }
        components:
          schemas:
            Id: { type: integer, readOnly: true }
            Base: { required: [id, pin], properties: { pin: { minLength: 4 } } }
            Safe:
              allOf: [{ $ref: '#/components/schemas/Base' }]
              properties:
                id: { allOf: [{ $ref: '#/components/schemas/Id' }] }
                pin: { writeOnly: true }
              additionalProperties: false
    ";

    fn faults(direction: Direction, value: Value) -> Value {
        let file = SourceFile::new("api.yaml", DOCUMENT.to_owned());
        let document = Document::parse(&file, &mut Vec::new()).unwrap();
        let components = document.root().at("components").at("schemas");
        let issues = Judge::new(components, direction).issues(components.at("Safe"), &value);
        issues.unwrap().iter().map(|issue| json!([issue.path, issue.code])).collect()
    }

    #[test]
    fn each_direction_requires_only_its_own_properties() {
        assert_eq!(faults(Direction::Request, json!({})), json!([[["pin"], "required"]]));
        assert_eq!(faults(Direction::Response, json!({})), json!([[["id"], "required"]]));
    }

    #[test]
    fn a_read_only_property_that_is_sent_anyway_is_held_to_its_schema() {
        assert_eq!(faults(Direction::Request, json!({ "id": 1, "pin": "1234" })), json!([]));
        assert_eq!(
            faults(Direction::Request, json!({ "id": "a", "pin": "1234" })),
            json!([[["id"], "invalid_type"]])
        );
    }
}
