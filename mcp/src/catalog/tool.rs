//! An endpoint's tool: its definition, and the checks that follow from it.

use serde_json::{Map, Value, json};
use wireterms_model::api::{Api, Encoding};
use wireterms_model::schema::component_name;
use wireterms_model::{Json, Plane};

use super::portable::make_portable;
use super::shorten::shortened;
use super::{Catalog, Endpoint, Standalone, View};

/// With a tool's name after it, the resource that has its whole definition.
pub const ENDPOINT_RESOURCES: &str = "wireterms://api/endpoints/";
/// The property of a write's structured content that stands in for an answer that cannot be it.
const UNPARSED: &str = "_unparsed";
const MAX_ISSUES: usize = 20;
/// With extensions, the only keywords of an object that is structured content as it is. Callers read
/// any other under `result`, so this list cannot grow.
const PLAIN_KEYWORDS: [&str; 8] = [
    "type",
    "properties",
    "required",
    "additionalProperties",
    "title",
    "description",
    "example",
    "examples",
];

#[doc(hidden)]
pub fn tool_definitions(plane: &Plane, api: &Api) -> impl Iterator<Item = Value> + use<> {
    let catalog = Catalog::new(plane, api);
    (0..catalog.endpoints.len()).map(move |index| catalog.definition(&catalog.endpoints[index]))
}

impl Catalog {
    /// As hosts are given it. Its schemas may allow more than those of the whole definition, which
    /// are the ones that are enforced.
    pub fn definition(&self, endpoint: &Endpoint) -> Value {
        let mut tool = self.whole_definition(endpoint);
        let resource = format!("{ENDPOINT_RESOURCES}{}", endpoint.name);
        for key in ["inputSchema", "outputSchema"] {
            if let Some(schema) = tool.get_mut(key) {
                make_portable(schema);
                *schema = shortened(schema.take(), &resource);
            }
        }
        tool
    }

    pub fn whole_definition(&self, endpoint: &Endpoint) -> Value {
        let mut tool = json!({ "name": endpoint.name, "description": endpoint.purpose() });
        let view = View::Offered { has_files: endpoint.has_files() };
        tool["inputSchema"] = self.input_schema(endpoint, view);
        if let Some(schema) = self.output_schema(endpoint) {
            tool["outputSchema"] = schema;
        }
        tool["annotations"] = json!({
            "readOnlyHint": endpoint.is_read_only,
            "destructiveHint": endpoint.may_overwrite,
            "idempotentHint": endpoint.is_idempotent,
        });
        tool
    }

    /// What is wrong with the arguments. If their schema cannot be run, the API is left to judge.
    pub fn issues(&self, endpoint: &Endpoint, arguments: &Value) -> Vec<Value> {
        let validator = endpoint.input_validator.get_or_init(|| {
            let view = View::Accepted { has_files: endpoint.has_files() };
            let options = jsonschema::draft202012::options().should_validate_formats(true);
            options.build(&self.input_schema(endpoint, view)).ok()
        });
        let Some(validator) = validator else { return Vec::new() };
        let mut issues = Vec::new();
        for error in validator.iter_errors(arguments).take(MAX_ISSUES) {
            let message = error.masked().to_string();
            issues.push(json!({ "path": error.instance_path().as_str(), "message": message }));
        }
        issues
    }

    /// The answer in the form of the output schema, if it passes that.
    pub fn structured(&self, endpoint: &Endpoint, answer: Value) -> Option<Value> {
        let content = match self.plain_object(endpoint.output.as_ref()?) {
            Some(_) => answer,
            None => json!({ "result": answer }),
        };
        let validator = endpoint
            .output_validator
            .get_or_init(|| jsonschema::draft202012::new(&self.output_schema(endpoint)?).ok());
        if validator.as_ref()?.is_valid(&content) { Some(content) } else { None }
    }

    /// The structured content of a write that succeeded, though its answer cannot be given as such.
    /// Some hosts show a model nothing else.
    pub fn unparsed(&self, endpoint: &Endpoint, note: &str, text: &str) -> Value {
        json!({ self.unparsed_key(endpoint): { "note": note, "text": text } })
    }

    fn unparsed_key(&self, endpoint: &Endpoint) -> String {
        let object = endpoint.output.as_ref().and_then(|schema| self.plain_object(schema));
        let mut key = UNPARSED.to_owned();
        while object.is_some_and(|object| !object.at("properties").at(&key).is_null()) {
            key.push('_');
        }
        key
    }

    fn input_schema(&self, endpoint: &Endpoint, view: View) -> Value {
        let mut schemas = Standalone::new(self, view);
        let mut properties = Map::new();
        let mut required = Vec::new();
        for parameter in &endpoint.parameters {
            properties.insert(parameter.key.clone(), schemas.adapt(&parameter.schema));
            if parameter.is_required {
                required.push(parameter.key.as_str());
            }
        }
        if let Some(body) = &endpoint.body {
            let schema = match body.encoding {
                Encoding::Json | Encoding::Form | Encoding::Multipart => {
                    schemas.adapt(&body.schema)
                }
                Encoding::Text => json!({ "type": "string", "contentMediaType": body.media_type }),
                _ => json!({ "type": "string", "contentEncoding": "base64" }),
            };
            properties.insert("body".to_owned(), schema);
            if body.is_required {
                required.push("body");
            }
        }
        let mut root = object_schema(properties);
        root["required"] = required.into();
        root["additionalProperties"] = false.into();
        schemas.finish(root)
    }

    /// Nothing at its top is required: a client demands structured content that passes of every
    /// success, even if the answer was cut.
    fn output_schema(&self, endpoint: &Endpoint) -> Option<Value> {
        let schema = endpoint.output.as_ref()?;
        let mut schemas = Standalone::new(self, View::Output);
        let mut root = match self.plain_object(schema) {
            Some(object) => schemas.adapt(object),
            None => object_schema(Map::from_iter([("result".to_owned(), schemas.adapt(schema))])),
        };
        root.as_object_mut()?.shift_remove("required");
        if !endpoint.is_read_only {
            let description =
                "Given alone if the call succeeded, but its answer was cut or is off this schema.";
            root["properties"][self.unparsed_key(endpoint)] =
                json!({ "type": "object", "description": description });
        }
        Some(schemas.finish(root))
    }

    /// The schema of an answer that is structured content as it is. Anything else goes under `result`.
    fn plain_object<'s>(&'s self, schema: &'s Json) -> Option<&'s Json> {
        let schema = component_name(schema).map_or(schema, |name| self.components().at(name));
        let is_plain = schema
            .entries()
            .all(|(keyword, _)| keyword.starts_with("x-") || PLAIN_KEYWORDS.contains(&keyword));
        if is_plain && schema.at("type").as_str() == Some("object") { Some(schema) } else { None }
    }
}

/// `json!` would copy the properties.
fn object_schema(properties: Map<String, Value>) -> Value {
    let mut schema = json!({ "type": "object" });
    schema["properties"] = properties.into();
    schema
}
