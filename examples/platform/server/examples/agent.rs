//! The management plane as an MCP server in one process, with a tool of its own that reports
//! progress, logs, and asks the client's model. Run it with `cargo run -p platform-server --example agent`.

// The latest revision deprecates logging and sampling, so this tool is for clients of earlier ones.
#![allow(deprecated)]

use std::error::Error;

use platform_server::Platform;
use serde_json::json;
use wireterms_mcp::Builder;
use wireterms_mcp::rmcp::model::*;
use wireterms_mcp::rmcp::service::RequestContext;
use wireterms_mcp::rmcp::{ErrorData, RoleServer, ServerHandler};

struct ReleaseNotes;

fn failed(cause: impl ToString) -> ErrorData {
    ErrorData::internal_error(cause.to_string(), None)
}

impl ServerHandler for ReleaseNotes {
    fn get_info(&self) -> ServerConfig {
        ServerConfig::new(ServerCapabilities::builder().enable_tools().enable_logging().build())
    }

    async fn set_level(
        &self,
        _: SetLevelRequestParams,
        _: RequestContext<RoleServer>,
    ) -> Result<(), ErrorData> {
        Ok(())
    }

    async fn list_tools(
        &self,
        _: Option<PaginatedRequestParams>,
        _: RequestContext<RoleServer>,
    ) -> Result<ListToolsResult, ErrorData> {
        let input = object(
            json!({ "type": "object", "required": ["changes"], "properties": { "changes": { "type": "string" } } }),
        );
        Ok(ListToolsResult::with_all_items(vec![Tool::new(
            "draft_release_notes",
            "Turn a list of changes into release notes.",
            input,
        )]))
    }

    async fn call_tool(
        &self,
        request: CallToolRequestParams,
        context: RequestContext<RoleServer>,
    ) -> Result<CallToolResponse, ErrorData> {
        let changes = request
            .arguments
            .as_ref()
            .and_then(|all| all.get("changes")?.as_str())
            .filter(|_| request.name == "draft_release_notes");
        let changes = changes.ok_or_else(|| {
            ErrorData::invalid_params("Call `draft_release_notes` with `changes`.", None)
        })?;
        let entry = LoggingMessageNotificationParam::new(
            LoggingLevel::Info,
            json!("Drafting release notes."),
        );
        context.peer.notify_logging_message(entry).await.map_err(failed)?;
        if let Some(token) = context.meta.get_progress_token() {
            context
                .peer
                .notify_progress(ProgressNotificationParam::new(token, 1.0).with_total(2.0))
                .await
                .map_err(failed)?;
        }
        let question = SamplingMessage::user_text(format!("Write release notes for:\n{changes}"));
        let reply = context
            .peer
            .create_message(CreateMessageRequestParams::new(vec![question], 400))
            .await
            .map_err(failed)?;
        let notes = reply
            .message
            .content
            .iter()
            .filter_map(|part| part.as_text())
            .map(|part| ContentBlock::text(&part.text));
        Ok(CallToolResult::success(notes.collect()).into())
    }
}

#[tokio::main]
async fn main() -> Result<(), Box<dyn Error + Send + Sync>> {
    let Platform { router, planes: [management, ..] } = Platform::open(None).await?;
    let token = management.credential.expose().trim_start_matches("Bearer ");
    // The example's router has each plane under its name.
    let plane = axum::Router::new().fallback(async move |mut request: axum::extract::Request| {
        *request.uri_mut() = format!("/management{}", request.uri()).parse().unwrap_or_default();
        tower::ServiceExt::oneshot(router, request).await
    });
    let builder = Builder::new(&platform_contract::CONTRACT.document("management")?)?;
    Ok(builder
        .credential("bearer", token)
        .over_router(plane)?
        .with(ReleaseNotes)
        .serve_stdio()
        .await?)
}
