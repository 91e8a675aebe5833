//! The official conformance runner. Its scenarios call tools, resources and prompts of fixed names,
//! which are added here beside the example's.

#![allow(deprecated)]

use std::time::Duration;

use serde_json::{Value, json};
use tokio::runtime::Runtime;
use wireterms_mcp::rmcp::model::*;
use wireterms_mcp::rmcp::service::RequestContext;
use wireterms_mcp::rmcp::{ErrorData, RoleServer, ServerHandler};
use wireterms_mcp::{Builder, HttpOptions};

use crate::support::{Ran, Sandbox, assert_contains, serve, tool_on_node_22};

type Context = RequestContext<RoleServer>;
type Answer<T> = Result<T, ErrorData>;

struct Expected;

fn typed<T: serde::de::DeserializeOwned>(json: Value) -> T {
    serde_json::from_value(json).unwrap()
}

fn block(kind: &str, text: &str) -> Value {
    match kind {
        "text" => json!({ "type": "text", "text": text }),
        "resource" => {
            json!({ "type": "resource", "resource": { "uri": text, "mimeType": "text/plain", "text": "Words." } })
        }
        _ => json!({ "type": kind, "data": "AAAA", "mimeType": text }),
    }
}

fn form(tool: &str) -> Value {
    let titled = json!([{ "const": "a", "title": "A" }]);
    match tool {
        "test_elicitation_sep1034_defaults" => json!({
            "name": { "type": "string", "default": "John Doe" },
            "age": { "type": "integer", "default": 30 },
            "score": { "type": "number", "default": 95.5 },
            "status": { "type": "string", "enum": ["active", "inactive", "pending"], "default": "active" },
            "verified": { "type": "boolean", "default": true },
        }),
        "test_elicitation_sep1330_enums" => json!({
            "untitledSingle": { "type": "string", "enum": ["a"] },
            "titledSingle": { "type": "string", "oneOf": titled },
            "legacyEnum": { "type": "string", "enum": ["a"], "enumNames": ["A"] },
            "untitledMulti": { "type": "array", "items": { "type": "string", "enum": ["a"] } },
            "titledMulti": { "type": "array", "items": { "anyOf": titled } },
        }),
        _ => json!({ "username": { "type": "string" }, "email": { "type": "string" } }),
    }
}

impl ServerHandler for Expected {
    fn get_info(&self) -> ServerConfig {
        ServerConfig::new(typed(
            json!({ "logging": {}, "completions": {}, "resources": { "subscribe": true } }),
        ))
    }

    async fn call_tool(
        &self,
        request: CallToolRequestParams,
        Context { peer, meta, .. }: Context,
    ) -> Answer<CallToolResponse> {
        let (done, image, resource) = (
            block("text", "Done."),
            block("image", "image/png"),
            block("resource", "test://embedded"),
        );
        let content = match &*request.name {
            "test_image_content" => vec![image],
            "test_audio_content" => vec![block("audio", "audio/wav")],
            "test_embedded_resource" => vec![resource],
            "test_multiple_content_types" => vec![done, image, resource],
            "test_tool_with_logging" | "test_tool_with_progress" => {
                for step in [0.0, 50.0, 100.0] {
                    match meta.get_progress_token() {
                        Some(token) => {
                            peer.notify_progress(
                                ProgressNotificationParam::new(token, step).with_total(100.0),
                            )
                            .await
                        }
                        None => {
                            peer.notify_logging_message(typed(
                                json!({ "level": "info", "data": "A step." }),
                            ))
                            .await
                        }
                    }
                    .unwrap();
                    tokio::time::sleep(Duration::from_millis(50)).await;
                }
                vec![done]
            }
            "test_sampling" => {
                let question =
                    json!({ "messages": [{ "role": "user", "content": done }], "maxTokens": 100 });
                vec![block(
                    "text",
                    &json!(peer.create_message(typed(question)).await.unwrap()).to_string(),
                )]
            }
            name if name.starts_with("test_elicitation") => {
                let question = json!({ "message": "Fill this in.", "requestedSchema": { "type": "object", "properties": form(name) } });
                vec![block(
                    "text",
                    &json!(peer.create_elicitation(typed(question)).await.unwrap()).to_string(),
                )]
            }
            _ => vec![done],
        };
        Ok(typed::<CallToolResult>(
            json!({ "content": content, "isError": request.name == "test_error_handling" }),
        )
        .into())
    }

    async fn read_resource(
        &self,
        ReadResourceRequestParams { uri, .. }: ReadResourceRequestParams,
        _: Context,
    ) -> Answer<ReadResourceResponse> {
        let contents = match uri.as_str() {
            "test://static-binary" => {
                json!({ "uri": uri, "mimeType": "image/png", "blob": "AAAA" })
            }
            _ => json!({ "uri": uri, "mimeType": "text/plain", "text": uri }),
        };
        Ok(typed::<ReadResourceResult>(json!({ "contents": [contents] })).into())
    }

    async fn get_prompt(
        &self,
        request: GetPromptRequestParams,
        _: Context,
    ) -> Answer<GetPromptResponse> {
        let content = match request.name.as_str() {
            "test_prompt_with_embedded_resource" => block("resource", "test://embedded"),
            "test_prompt_with_image" => block("image", "image/png"),
            _ => block("text", &json!(request.arguments).to_string()),
        };
        Ok(typed::<GetPromptResult>(
            json!({ "messages": [{ "role": "user", "content": content }] }),
        )
        .into())
    }

    async fn set_level(&self, _: SetLevelRequestParams, _: Context) -> Answer<()> {
        Ok(())
    }

    async fn subscribe(&self, _: SubscribeRequestParams, _: Context) -> Answer<()> {
        Ok(())
    }

    async fn unsubscribe(&self, _: UnsubscribeRequestParams, _: Context) -> Answer<()> {
        Ok(())
    }
}

#[test]
fn every_server_scenario_passes() {
    let builder =
        Builder::new(&platform_contract::CONTRACT.document("management").unwrap()).unwrap();
    let (server, runtime) =
        (builder.over_router(axum::Router::new()).unwrap().with(Expected), Runtime::new().unwrap());
    let url =
        serve(&runtime, |listener| server.serve_http(listener, HttpOptions::default())) + "/mcp";
    let (sandbox, mut runner) =
        (Sandbox::new(), tool_on_node_22("@modelcontextprotocol/conformance/dist/index.js"));
    let ran =
        Ran::of(runner.current_dir(sandbox.path("")).args(["server", "--url", &url])).exits(0);
    println!("{}", ran.stdout.rsplit("SUMMARY").next().unwrap());
    assert_contains(&ran.stdout, &["dns-rebinding-protection", " 0 failed"]);
}
