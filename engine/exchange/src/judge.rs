//! A plane's document, and validators for its schemas.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use jsonschema::error::ValidationErrorKind;
use jsonschema::paths::LocationSegment;
use jsonschema::{Draft, Registry, ValidationError, Validator};
use serde_json::{Value, json};
use wireterms_model::{Failure, FailureKind, Outcome, Plane};

const URI: &str = "urn:wireterms:document";
const MAX_ISSUES: usize = 100;

pub struct Document {
    pub request: View,
    pub response: View,
}

/// The document as one direction sees it: a property that the direction leaves out is not required.
pub struct View {
    pub root: &'static Value,
    registry: Registry<'static>,
    /// By the schema's address. `Err` where it cannot be compiled.
    validators: Mutex<HashMap<usize, Arc<Result<Validator, String>>>>,
}

pub fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub fn entries(value: &Value) -> impl Iterator<Item = (&str, &Value)> + Clone {
    value.as_object().into_iter().flatten().map(|(key, item)| (key.as_str(), item))
}

fn target<'a>(root: &'a Value, holder: &Value) -> Option<&'a Value> {
    root.pointer(holder["$ref"].as_str()?.strip_prefix('#')?)
}

/// A schema and all that it builds on through `$ref` and `allOf`.
fn parts<'a>(root: &'a Value, schemas: &[&'a Value]) -> Vec<&'a Value> {
    let mut all = schemas.to_vec();
    let mut next = 0;
    while let Some(&schema) = all.get(next) {
        for part in target(root, schema).into_iter().chain(items(&schema["allOf"])) {
            if !all.iter().any(|other| std::ptr::eq(*other, part)) {
                all.push(part);
            }
        }
        next += 1;
    }
    all
}

/// A copy of `value` in which no property that has `keyword` is required. `outer` are such properties of an enclosing `allOf`.
fn without_required(root: &Value, value: &Value, keyword: &str, outer: &[&str]) -> Value {
    let Value::Object(object) = value else {
        return value.as_array().map_or_else(
            || value.clone(),
            |items| items.iter().map(|item| without_required(root, item, keyword, outer)).collect(),
        );
    };
    let mut exempt = outer.to_vec();
    if value["required"].is_array() || value["allOf"].is_array() {
        let properties =
            parts(root, &[value]).into_iter().flat_map(|part| entries(&part["properties"]));
        exempt.extend(
            properties
                .filter(|(_, schema)| {
                    parts(root, &[schema]).iter().any(|part| part[keyword] == true)
                })
                .map(|(name, _)| name),
        );
    }
    let copy = object.iter().map(|(key, item)| {
        let item = match (key.as_str(), item) {
            ("required", Value::Array(names)) => names
                .iter()
                .filter(|name| !exempt.iter().any(|other| name == other))
                .cloned()
                .collect(),
            ("allOf", _) => without_required(root, item, keyword, &exempt),
            _ => without_required(root, item, keyword, &[]),
        };
        (key.clone(), item)
    });
    Value::Object(copy.collect())
}

impl Document {
    pub fn new(plane: &Plane) -> Outcome<Self> {
        let root = plane.root().to_value();
        Ok(Self {
            request: View::new(&root, "readOnly")?,
            response: View::new(&root, "writeOnly")?,
        })
    }
}

impl View {
    fn new(original: &Value, left_out: &str) -> Outcome<Self> {
        // The validators borrow it for as long as the mock runs.
        let root: &'static Value =
            Box::leak(Box::new(without_required(original, original, left_out, &[])));
        let registry = Registry::new()
            .draft(Draft::Draft202012)
            .add(URI, root)
            .and_then(|builder| builder.prepare());
        Ok(Self {
            root,
            registry: registry.map_err(|error| {
                Failure::new(FailureKind::Document, format!("cannot index the document: {error}"))
            })?,
            validators: Mutex::default(),
        })
    }

    /// What a parameter, a body, a response, a header or an example refers to.
    pub fn resolved<'a>(&self, value: &'a Value) -> &'a Value {
        std::iter::successors(Some(value), |value| target(self.root, value))
            .take(64)
            .last()
            .unwrap_or(value)
    }

    pub fn parts<'a>(&self, schemas: &[&'a Value]) -> Vec<&'a Value> {
        parts(self.root, schemas)
    }

    /// The same, with the members of their unions: every schema that may have a say in a value.
    pub fn alternatives<'a>(&self, schema: &'a Value) -> Vec<&'a Value> {
        let mut all = self.parts(&[schema]);
        for _ in 0..3 {
            let members = all
                .iter()
                .flat_map(|part| items(&part["oneOf"]).iter().chain(items(&part["anyOf"])));
            let new =
                members.filter(|member| !all.iter().any(|other| std::ptr::eq(*other, *member)));
            all = self.parts(&all.iter().copied().chain(new).collect::<Vec<_>>());
        }
        all
    }

    /// `schema` must be a part of this view's root. The error is why it cannot be checked at all.
    pub fn issues(&self, schema: &'static Value, value: &Value) -> Result<Vec<Value>, String> {
        let validator = self.validator(schema);
        Ok(validator.as_ref().as_ref()?.iter_errors(value).take(MAX_ISSUES).map(issue).collect())
    }

    pub fn accepts(&self, schema: &'static Value, value: &Value) -> bool {
        self.validator(schema).as_ref().as_ref().is_ok_and(|validator| validator.is_valid(value))
    }

    fn validator(&self, schema: &'static Value) -> Arc<Result<Validator, String>> {
        let mut validators = self.validators.lock().unwrap_or_else(PoisonError::into_inner);
        let build = || {
            let options = jsonschema::options()
                .with_draft(Draft::Draft202012)
                .with_registry(&self.registry)
                .should_validate_formats(true);
            let schema = if schema.is_null() { Value::Bool(true) } else { into_document(schema) };
            Arc::new(options.build(&schema).map_err(|error| error.to_string()))
        };
        Arc::clone(validators.entry(std::ptr::from_ref(schema) as usize).or_insert_with(build))
    }
}

/// A copy whose references name the registered document.
fn into_document(schema: &Value) -> Value {
    match schema {
        Value::Array(items) => items.iter().map(into_document).collect(),
        Value::Object(object) => {
            let copy = object.iter().map(|(key, value)| {
                match value
                    .as_str()
                    .filter(|text| key == "$ref" && text.starts_with("#/components/"))
                {
                    Some(reference) => (key.clone(), format!("{URI}{reference}").into()),
                    None => (key.clone(), into_document(value)),
                }
            });
            Value::Object(copy.collect())
        }
        _ => schema.clone(),
    }
}

/// With the contract's codes. The message leaves the value out.
fn issue(error: ValidationError) -> Value {
    let steps = error.instance_path().iter().map(|step| match step {
        LocationSegment::Property(name) => json!(name),
        LocationSegment::Index(index) => json!(index),
    });
    let mut path: Vec<_> = steps.collect();
    if let ValidationErrorKind::Required { property } = error.kind() {
        path.push(property.clone());
    }
    let code = match error.kind().keyword() {
        "required" => "required",
        "type" => "invalid_type",
        "minimum" | "exclusiveMinimum" => "too_small",
        "maximum" | "exclusiveMaximum" => "too_big",
        "multipleOf" => "not_multiple_of",
        "minLength" => "too_short",
        "maxLength" => "too_long",
        "minItems" | "minProperties" => "too_few",
        "maxItems" | "maxProperties" => "too_many",
        "uniqueItems" => "not_unique",
        "format" | "pattern" => "invalid_format",
        "additionalProperties" => "unknown_key",
        "propertyNames" => "invalid_key",
        "anyOf" | "oneOf" => "invalid_union",
        _ => "invalid_value",
    };
    json!({ "path": path, "code": code, "message": error.masked().to_string() })
}
