//! A tool for each endpoint, or three that stand for them all.

use rmcp::model::{CallToolRequestParams, CallToolResponse, CallToolResult, ContentBlock};
use serde_json::{Value, json};

use super::{Answer, Context, Derived, references};
use crate::call::failure;
use crate::catalog::Endpoint;
use crate::search::Index;

const USUAL_RESULTS: u64 = 10;
const MAX_RESULTS: u64 = 50;

fn text(text: String) -> CallToolResponse {
    CallToolResult::success(vec![ContentBlock::text(text)]).into()
}

impl Derived {
    pub(super) fn tool_count(&self) -> usize {
        if self.index.is_some() { 3 } else { self.catalog.endpoints.len() }
    }

    pub(super) fn tool(&self, position: usize) -> Value {
        let all = &self.catalog.endpoints;
        if self.index.is_none() {
            return self.catalog.definition(&all[position]);
        }
        let name =
            json!({ "type": "string", "description": "The endpoint's name, as `search` gave it." });
        let (tool, description, properties, required) = match position {
            0 => {
                let query = json!({ "type": "string", "description": "What you want to do, such as \"list open orders\"." });
                let limit = json!({ "type": "integer", "minimum": 1, "maximum": MAX_RESULTS, "default": USUAL_RESULTS });
                (
                    "search",
                    format!(
                        "Find which of the API's {} endpoints fit a task, the best first.",
                        all.len()
                    ),
                    json!({ "query": query, "limit": limit }),
                    "query",
                )
            }
            1 => (
                "describe",
                "Read what an endpoint does, and the schema of its arguments.".to_owned(),
                json!({ "name": name }),
                "name",
            ),
            _ => {
                let arguments = json!({ "type": "object", "description": "As `describe` says: each parameter by its name, and any `body`." });
                (
                    "call",
                    "Call an endpoint.".to_owned(),
                    json!({ "name": name, "arguments": arguments }),
                    "name",
                )
            }
        };
        let holds = |test: fn(&Endpoint) -> bool| tool != "call" || all.iter().all(test);
        json!({
            "name": tool,
            "description": description,
            "inputSchema": { "type": "object", "properties": properties, "required": [required] },
            "annotations": { "readOnlyHint": holds(|each| each.is_read_only), "destructiveHint": !holds(|each| !each.is_destructive), "idempotentHint": holds(|each| each.is_idempotent) },
        })
    }

    /// `None` if the tool is not one of ours.
    pub(super) async fn call_tool(
        &self,
        request: &CallToolRequestParams,
        context: &Context,
    ) -> Option<Answer<CallToolResponse>> {
        let given = Value::Object(request.arguments.clone().unwrap_or_default());
        let Some(index) = &self.index else {
            return Some(
                self.call(self.catalog.find(&request.name)?, &given, request, context).await,
            );
        };
        let name = given["name"].as_str().unwrap_or_default();
        Some(Ok(match (&*request.name, self.catalog.find(name)) {
            ("search", _) => match given["query"].as_str() {
                Some(query) => text(self.search(
                    index,
                    query,
                    given["limit"].as_u64().unwrap_or(USUAL_RESULTS),
                )),
                None => failure("Give `query`: the task in a few words.").into(),
            },
            ("describe", Some(endpoint)) => {
                text(references::endpoint(&self.catalog, endpoint, false).to_string())
            }
            ("call", Some(endpoint)) => {
                let arguments = given
                    .get("arguments")
                    .filter(|given| !given.is_null())
                    .cloned()
                    .unwrap_or_else(|| json!({}));
                return Some(self.call(endpoint, &arguments, request, context).await);
            }
            ("describe" | "call", None) => failure(format!(
                "No endpoint `{name}` is on offer. The nearest are:\n{}",
                self.search(index, name, 3)
            ))
            .into(),
            _ => return None,
        }))
    }

    /// A line of JSON for each match.
    fn search(&self, index: &Index, query: &str, limit: u64) -> String {
        let found = index
            .ranked(query)
            .into_iter()
            .take(limit.clamp(1, MAX_RESULTS) as usize)
            .map(|position| &self.catalog.endpoints[position]);
        let lines: Vec<_> = found.map(|each| json!({ "name": each.name, "route": format!("{} {}", each.method, each.path), "purpose": each.purpose() }).to_string()).collect();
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
            let body = json!({ "_tag": "Validation", "message": "The arguments are not valid, so nothing was sent.", "issues": issues });
            return Ok(failure(body.to_string()).into());
        }
        if let Some(confirmations) = self.confirmations.as_ref().filter(|_| endpoint.is_destructive)
            && let Some(response) =
                confirmations.withhold(endpoint, arguments, request, context).await?
        {
            return Ok(response);
        }
        Ok(self.caller.call(&self.catalog, endpoint, arguments, context).await.into())
    }
}
