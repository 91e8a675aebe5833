//! Resources and prompts.

use rmcp::model::GetPromptRequestParams;
use serde_json::{Value, json};

use crate::catalog::{Catalog, ENDPOINT_RESOURCES, Endpoint, Group, Standalone, View};

const DOCUMENT: &str = "wireterms://api/openapi.json";
const SCHEMAS: &str = "wireterms://api/schemas/";

pub fn document(catalog: &Catalog) -> Value {
    let description = format!("The OpenAPI document of the plane `{}`.", catalog.plane);
    json!({
        "uri": DOCUMENT,
        "name": "openapi.json",
        "description": description,
        "mimeType": "application/json",
    })
}

pub fn templates() -> [Value; 2] {
    let template = |start: &str, name: &str, description: &str| {
        json!({
            "uriTemplate": format!("{start}{{name}}"),
            "name": name,
            "description": description,
            "mimeType": "application/json",
        })
    };
    [
        template(ENDPOINT_RESOURCES, "endpoint", "An endpoint's reference, by its name."),
        template(SCHEMAS, "schema", "A schema of the document, by its name."),
    ]
}

/// The endpoint's `definition`, with what else is known of it.
pub fn endpoint(endpoint: &Endpoint, definition: Value) -> Value {
    let mut reference = definition;
    reference["route"] = endpoint.route().into();
    if !endpoint.description.is_empty() {
        reference["details"] = endpoint.description.as_str().into();
    }
    reference
}

pub fn read(catalog: &Catalog, uri: &str) -> Option<String> {
    let json = if let Some(name) = uri.strip_prefix(ENDPOINT_RESOURCES) {
        let found = catalog.find(name)?;
        endpoint(found, catalog.whole_definition(found))
    } else if let Some(name) = uri.strip_prefix(SCHEMAS) {
        let mut schemas = Standalone::new(catalog, View::Reference);
        let root = schemas.adapt(catalog.components().as_object()?.get(name)?);
        schemas.finish(root)
    } else if uri == DOCUMENT {
        catalog.document.to_value()
    } else {
        return None;
    };
    Some(json.to_string())
}

pub fn prompt(Group { name, description }: &Group) -> Value {
    let description = match description.lines().next() {
        Some(line) => line.to_owned(),
        None => format!("Work with {name}."),
    };
    let task = json!({ "name": "task", "description": "What you want done.", "required": false });
    json!({ "name": name, "description": description, "arguments": [task] })
}

pub fn messages(
    catalog: &Catalog,
    request: &GetPromptRequestParams,
    searches: bool,
) -> Option<Value> {
    let Group { name, description } =
        catalog.groups.iter().find(|group| group.name == request.name)?;
    let how = if searches {
        "Give these endpoints' names to `describe` and `call`"
    } else {
        "Use these tools"
    };
    let mut text = format!("You are working with {name} in {}. {description}\n\n", catalog.title);
    text += &format!("{how}, and follow their advice:\n");
    for endpoint in catalog.endpoints.iter().filter(|each| each.group == *name) {
        text += &format!("- `{}`: {}\n", endpoint.name, endpoint.purpose().replace("\n\n", " "));
    }
    if let Some(task) = request.arguments.as_ref().and_then(|all| all.get("task")?.as_str()) {
        text += &format!("\nThe task: {task}");
    }
    Some(json!({ "messages": [{ "role": "user", "content": { "type": "text", "text": text } }] }))
}
