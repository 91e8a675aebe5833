//! A tool for each endpoint, or three that stand for them all.

use rmcp::model::{CallToolRequestParams, CallToolResponse, CallToolResult, ContentBlock};
use serde_json::{Value, json};

use super::{Answer, Context, Derived, references};
use crate::call::failure;
use crate::catalog::Endpoint;
use crate::search::Index;

const USUAL_RESULTS: u64 = 10;
const MAX_RESULTS: u64 = 50;
/// How many endpoints are suggested for a name that is unknown.
const SUGGESTIONS: u64 = 3;
/// What is listed in place of the endpoints, when they are offered through search.
const SEARCH_TOOLS: [fn(&[Endpoint]) -> Value; 3] = [search_tool, describe_tool, call_tool];

fn text(text: String) -> CallToolResponse {
    CallToolResult::success(vec![ContentBlock::text(text)]).into()
}

fn name_schema() -> Value {
    json!({ "type": "string", "description": "The endpoint's name, as `search` gave it." })
}

/// `reached` are the endpoints that the tool can call.
fn definition(
    name: &str,
    description: &str,
    properties: Value,
    required: &str,
    reached: &[Endpoint],
) -> Value {
    json!({
        "name": name,
        "description": description,
        "inputSchema": { "type": "object", "properties": properties, "required": [required] },
        "annotations": {
            "readOnlyHint": reached.iter().all(|each| each.is_read_only),
            "destructiveHint": reached.iter().any(|each| each.may_overwrite),
            "idempotentHint": reached.iter().all(|each| each.is_idempotent),
        },
    })
}

fn search_tool(all: &[Endpoint]) -> Value {
    let description =
        format!("Find which of the API's {} endpoints fit a task, the best first.", all.len());
    let properties = json!({
        "query": { "type": "string", "description": "What you want to do, such as \"list open orders\"." },
        "limit": { "type": "integer", "minimum": 1, "maximum": MAX_RESULTS, "default": USUAL_RESULTS },
    });
    definition("search", &description, properties, "query", &[])
}

fn describe_tool(_: &[Endpoint]) -> Value {
    let description = "Read what an endpoint does, and the schema of its arguments.";
    let whole = json!({ "type": "boolean", "description": "Do not shorten a long schema." });
    let properties = json!({ "name": name_schema(), "whole": whole });
    definition("describe", description, properties, "name", &[])
}

fn call_tool(all: &[Endpoint]) -> Value {
    let arguments = "As `describe` says: each parameter by its name, and any `body`.";
    let properties = json!({
        "name": name_schema(),
        "arguments": { "type": "object", "description": arguments },
    });
    definition("call", "Call an endpoint.", properties, "name", all)
}

impl Derived {
    pub(super) fn tool_count(&self) -> usize {
        if self.index.is_some() { SEARCH_TOOLS.len() } else { self.catalog.endpoints.len() }
    }

    pub(super) fn tool(&self, position: usize) -> Value {
        let all = &self.catalog.endpoints;
        match self.index {
            Some(_) => SEARCH_TOOLS[position](all),
            None => self.catalog.definition(&all[position]),
        }
    }

    /// `None` if the tool is not one of ours.
    pub(super) async fn call_tool(
        &self,
        request: &CallToolRequestParams,
        context: &Context,
    ) -> Option<Answer<CallToolResponse>> {
        let given = Value::Object(request.arguments.clone().unwrap_or_default());
        let Some(index) = &self.index else {
            let endpoint = self.catalog.find(&request.name)?;
            return Some(self.call(endpoint, &given, request, context).await);
        };
        let name = given["name"].as_str().unwrap_or_default();
        let response = match (&*request.name, self.catalog.find(name)) {
            ("search", _) => {
                let limit = given["limit"].as_u64().unwrap_or(USUAL_RESULTS);
                match given["query"].as_str() {
                    Some(query) => text(self.search(index, query, limit)),
                    None => failure("Give `query`: the task in a few words.").into(),
                }
            }
            ("describe", Some(endpoint)) => text(self.describe(endpoint, given["whole"] == true)),
            ("call", Some(endpoint)) => {
                let none = json!({});
                let arguments =
                    if given["arguments"].is_null() { &none } else { &given["arguments"] };
                return Some(self.call(endpoint, arguments, request, context).await);
            }
            ("describe" | "call", None) => {
                let nearest = self.search(index, name, SUGGESTIONS);
                failure(format!("No endpoint `{name}` is on offer. The nearest are:\n{nearest}"))
                    .into()
            }
            _ => return None,
        };
        Some(Ok(response))
    }

    fn describe(&self, endpoint: &Endpoint, is_whole: bool) -> String {
        let mut definition = if is_whole {
            self.catalog.whole_definition(endpoint)
        } else {
            self.catalog.definition(endpoint)
        };
        // The output schema can be many times the rest, and a model will see the answer itself.
        if let Some(fields) = definition.as_object_mut() {
            fields.shift_remove("outputSchema");
        }
        references::endpoint(endpoint, definition).to_string()
    }

    /// A line of JSON for each match.
    fn search(&self, index: &Index, query: &str, limit: u64) -> String {
        let mut lines = Vec::new();
        for position in index.ranked(query).into_iter().take(limit.clamp(1, MAX_RESULTS) as usize) {
            let found = &self.catalog.endpoints[position];
            let line =
                json!({ "name": found.name, "route": found.route(), "purpose": found.purpose() });
            lines.push(line.to_string());
        }
        if lines.is_empty() {
            "Nothing matches. Try other words; each prompt lists a group's endpoints.".to_owned()
        } else {
            lines.join("\n")
        }
    }

    async fn call(
        &self,
        endpoint: &Endpoint,
        arguments: &Value,
        request: &CallToolRequestParams,
        context: &Context,
    ) -> Answer<CallToolResponse> {
        let issues = self.catalog.issues(endpoint, arguments);
        if !issues.is_empty() {
            let message = "The arguments are not valid, so nothing was sent.";
            let body = json!({ "_tag": "Validation", "message": message, "issues": issues });
            return Ok(failure(body.to_string()).into());
        }
        if endpoint.is_destructive
            && let Some(confirmations) = &self.confirmations
            && let Some(response) =
                confirmations.withhold(endpoint, arguments, request, context).await?
        {
            return Ok(response);
        }
        Ok(self.caller.call(&self.catalog, endpoint, arguments, context).await.into())
    }
}
