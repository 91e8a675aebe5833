//! Resources and prompts.

use rmcp::model::GetPromptRequestParams;
use serde_json::{Value, json};

use crate::catalog::{Catalog, Direction, Endpoint};

const DOCUMENT: &str = "wireterms://api/openapi.json";
const ENDPOINTS: &str = "wireterms://api/endpoints/";
const SCHEMAS: &str = "wireterms://api/schemas/";

pub fn document(catalog: &Catalog) -> Value {
    let description = format!("The OpenAPI document of the plane `{}`.", catalog.plane);
    json!({ "uri": DOCUMENT, "name": "openapi.json", "description": description, "mimeType": "application/json" })
}

pub fn templates() -> [Value; 2] {
    [(ENDPOINTS, "endpoint", "An endpoint's reference, by its name."), (SCHEMAS, "schema", "A schema of the document, by its name.")].map(|(start, name, description)| {
        json!({ "uriTemplate": format!("{start}{{name}}"), "name": name, "description": description, "mimeType": "application/json" })
    })
}

/// The output schema can be many times the rest, and a model will see the answer itself.
pub fn endpoint(catalog: &Catalog, endpoint: &Endpoint, with_output: bool) -> Value {
    let mut reference = catalog.definition(endpoint);
    reference["route"] = format!("{} {}", endpoint.method, endpoint.path).into();
    if !endpoint.description.is_empty() {
        reference["details"] = endpoint.description.as_str().into();
    }
    reference
        .as_object_mut()
        .filter(|_| !with_output)
        .and_then(|all| all.shift_remove("outputSchema"));
    reference
}

pub fn read(catalog: &Catalog, uri: &str) -> Option<String> {
    let json = match (uri.strip_prefix(ENDPOINTS), uri.strip_prefix(SCHEMAS)) {
        (Some(name), _) => endpoint(catalog, catalog.find(name)?, true),
        (_, Some(name)) => catalog.standalone(
            Some(catalog.schema(name)).filter(|schema| !schema.is_null())?.clone(),
            Direction::Reference,
        ),
        _ => return (uri == DOCUMENT).then(|| catalog.document.to_string()),
    };
    Some(json.to_string())
}

pub fn prompt((name, description): &(String, String)) -> Value {
    let description =
        description.lines().next().map_or_else(|| format!("Work with {name}."), str::to_owned);
    json!({ "name": name, "description": description, "arguments": [{ "name": "task", "description": "What you want done.", "required": false }] })
}

pub fn messages(
    catalog: &Catalog,
    request: &GetPromptRequestParams,
    searches: bool,
) -> Option<Value> {
    let (name, description) = catalog.groups.iter().find(|(name, _)| *name == request.name)?;
    let lines = catalog
        .endpoints
        .iter()
        .filter(|each| each.group == *name)
        .map(|each| format!("- `{}`: {}\n", each.name, each.purpose().replace("\n\n", " ")));
    let how = if searches {
        "Give these endpoints' names to `describe` and `call`"
    } else {
        "Use these tools"
    };
    let task = request
        .arguments
        .as_ref()
        .and_then(|all| all.get("task")?.as_str())
        .map(|task| format!("\nThe task: {task}"))
        .unwrap_or_default();
    let text = format!(
        "You are working with {name} in {}. {description}\n\n{how}, and follow their advice:\n{}{task}",
        catalog.title,
        lines.collect::<String>()
    );
    Some(json!({ "messages": [{ "role": "user", "content": { "type": "text", "text": text } }] }))
}
