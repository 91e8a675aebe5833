//! An endpoint's tool: its definition, and the checks that follow from it.

use serde_json::{Map, Value, json};
use wireterms_model::Plane;
use wireterms_model::api::{Api, Encoding};

use super::{Catalog, Direction, Endpoint};

const MAX_ISSUES: usize = 20;

#[doc(hidden)]
pub fn tool_definitions(plane: &Plane, api: &Api) -> impl Iterator<Item = Value> + use<> {
    let catalog = Catalog::new(plane, api);
    (0..catalog.endpoints.len()).map(move |index| catalog.definition(&catalog.endpoints[index]))
}

impl Endpoint {
    /// The summary and the hint.
    pub fn purpose(&self) -> String {
        let route = format!("{} {}", self.method, self.path);
        let first_line = self.description.lines().next().unwrap_or_default();
        let summary =
            [&self.summary, first_line].into_iter().find(|text| !text.is_empty()).unwrap_or(&route);
        let parts =
            [summary, &self.hint, if self.is_deprecated { "It is deprecated." } else { "" }];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n\n")
    }
}

impl Catalog {
    pub fn definition(&self, endpoint: &Endpoint) -> Value {
        let mut tool = json!({ "name": endpoint.name, "description": endpoint.purpose(), "inputSchema": self.input_schema(endpoint) });
        if let Some(schema) = self.output_schema(endpoint) {
            tool["outputSchema"] = schema;
        }
        tool["annotations"] = json!({ "readOnlyHint": endpoint.is_read_only, "destructiveHint": endpoint.is_destructive, "idempotentHint": endpoint.is_idempotent });
        tool
    }

    fn input_schema(&self, endpoint: &Endpoint) -> Value {
        let (mut properties, mut required) = (Map::new(), Vec::new());
        for parameter in &endpoint.parameters {
            let mut schema = parameter.schema.as_object().cloned().unwrap_or_default();
            schema.extend(
                (!parameter.description.is_empty())
                    .then(|| ("description".to_owned(), json!(parameter.description))),
            );
            schema.shift_remove("readOnly");
            properties.insert(parameter.key.clone(), schema.into());
            required.extend(parameter.is_required.then_some(parameter.key.as_str()));
        }
        if let Some(body) = &endpoint.body {
            let schema = match body.encoding {
                Encoding::Json | Encoding::Form | Encoding::Multipart => body.schema.clone(),
                Encoding::Text => json!({ "type": "string", "contentMediaType": body.media_type }),
                _ => json!({ "type": "string", "contentEncoding": "base64" }),
            };
            properties.insert("body".to_owned(), schema);
            required.extend(body.is_required.then_some("body"));
        }
        let root = json!({ "type": "object", "properties": properties, "required": required, "additionalProperties": false });
        self.standalone(root, Direction::Input)
    }

    /// Whether the answer is structured content as it is. Anything else goes under `result`.
    fn is_plain_object(&self, schema: &Value) -> bool {
        let schema = self.resolved(schema);
        let is_idle = |key: &String| {
            key.starts_with("x-")
                || [
                    "type",
                    "properties",
                    "required",
                    "additionalProperties",
                    "title",
                    "description",
                    "example",
                    "examples",
                ]
                .contains(&key.as_str())
        };
        schema["type"] == "object"
            && schema.as_object().is_some_and(|keywords| keywords.keys().all(is_idle))
    }

    /// Nothing at its top is required: a client demands structured content that passes, even of an answer that was cut.
    fn output_schema(&self, endpoint: &Endpoint) -> Option<Value> {
        let schema = endpoint.output.as_ref()?;
        let mut root = if self.is_plain_object(schema) {
            self.resolved(schema).clone()
        } else {
            json!({ "type": "object", "properties": { "result": schema } })
        };
        root.as_object_mut()?.shift_remove("required");
        Some(self.standalone(root, Direction::Output))
    }

    /// What is wrong with the arguments. If their schema cannot be run, the API is left to judge.
    pub fn issues(&self, endpoint: &Endpoint, arguments: &Value) -> Vec<Value> {
        let build = || {
            jsonschema::draft202012::options()
                .should_validate_formats(true)
                .build(&self.input_schema(endpoint))
                .ok()
        };
        let errors = endpoint.validators[0]
            .get_or_init(build)
            .iter()
            .flat_map(|validator| validator.iter_errors(arguments));
        errors.take(MAX_ISSUES).map(|error| json!({ "path": error.instance_path().as_str(), "message": error.masked().to_string() })).collect()
    }

    /// The answer in the form of the output schema, if it passes that.
    pub fn structured(&self, endpoint: &Endpoint, answer: Value) -> Option<Value> {
        let content = if self.is_plain_object(endpoint.output.as_ref()?) {
            answer
        } else {
            json!({ "result": answer })
        };
        let validator = endpoint.validators[1]
            .get_or_init(|| jsonschema::draft202012::new(&self.output_schema(endpoint)?).ok());
        validator.as_ref()?.is_valid(&content).then_some(content)
    }
}
