//! The protocol's side: what is derived comes first, and all else goes to the user's own handler.

mod confirm;
mod cors;
mod references;
mod tools;
mod transports;

use std::sync::Arc;

use rmcp::model::*;
use rmcp::service::{RequestContext, SubscriptionContext};
use rmcp::{ErrorData, RoleServer, ServerHandler};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

pub use self::transports::HttpOptions;
use crate::call::Caller;
use crate::catalog::Catalog;
use crate::search::Index;

const PAGE_SIZE: usize = 100;
/// A cursor that starts with this is the user's handler's.
const EXTRA_CURSOR: char = '+';

type Context = RequestContext<RoleServer>;
type Answer<T> = Result<T, ErrorData>;

/// An API's tools, resources and prompts, with any of your own. [`Builder`](crate::Builder) makes one.
pub struct McpServer<Extras = NoExtras> {
    derived: Arc<Derived>,
    extras: Arc<Extras>,
}

/// Adds nothing to a server.
pub struct NoExtras;

impl ServerHandler for NoExtras {}

struct Derived {
    catalog: Catalog,
    caller: Caller,
    /// Present if endpoints are offered through search.
    index: Option<Index>,
    confirmations: Option<confirm::Confirmations>,
}

impl McpServer {
    pub(crate) fn new(catalog: Catalog, caller: Caller, searches: bool, confirms: bool) -> Self {
        let index = searches.then(|| Index::new(&catalog.endpoints));
        let confirmations = confirms.then(Default::default);
        Self {
            derived: Arc::new(Derived { catalog, caller, index, confirmations }),
            extras: Arc::new(NoExtras),
        }
    }

    /// Adds the tools, resources and prompts of an rmcp handler. Where names clash, the API's win.
    pub fn with<Extras: ServerHandler>(self, extras: Extras) -> McpServer<Extras> {
        McpServer { derived: self.derived, extras: Arc::new(extras) }
    }
}

impl<Extras> Clone for McpServer<Extras> {
    fn clone(&self) -> Self {
        Self { derived: Arc::clone(&self.derived), extras: Arc::clone(&self.extras) }
    }
}

fn typed<T: DeserializeOwned>(json: Value) -> Answer<T> {
    serde_json::from_value(json).map_err(|error| ErrorData::internal_error(error.to_string(), None))
}

/// One page of a list of `count` derived items, under `key`. The user's own follow the last of them.
async fn page<T: DeserializeOwned + serde::Serialize, Listing: Future<Output = Answer<T>>>(
    request: Option<PaginatedRequestParams>,
    (key, count): (&str, usize),
    item: impl Fn(usize) -> Value,
    extras: impl FnOnce(Option<PaginatedRequestParams>) -> Listing,
) -> Answer<T> {
    let cursor = request.and_then(|request| request.cursor);
    let their_cursor =
        cursor.as_deref().and_then(|cursor| cursor.strip_prefix(EXTRA_CURSOR)).map(str::to_owned);
    let start = match cursor.map(|text| text.parse()) {
        None => 0,
        Some(_) if their_cursor.is_some() => count,
        Some(Ok(start)) if start < count => start,
        Some(_) => return Err(ErrorData::invalid_params("This cursor is not one of ours.", None)),
    };
    let end = count.min(start + PAGE_SIZE);
    let mut items: Vec<_> = (start..end).map(item).collect();
    let mut next = Some(end.to_string());
    if end == count {
        let request = PaginatedRequestParams::default().with_cursor(their_cursor);
        let theirs = match extras(Some(request)).await {
            Err(error) if error.code == ErrorCode::METHOD_NOT_FOUND => Value::Null,
            outcome => json!(outcome?),
        };
        items.extend(theirs[key].as_array().into_iter().flatten().cloned());
        next = theirs["nextCursor"].as_str().map(|cursor| format!("{EXTRA_CURSOR}{cursor}"));
    }
    typed(json!({ key: items, "nextCursor": next }))
}

/// The user's handler may not have the method at all.
fn or_unknown<T>(outcome: Answer<T>, unknown: impl FnOnce() -> ErrorData) -> Answer<T> {
    outcome
        .map_err(|error| if error.code == ErrorCode::METHOD_NOT_FOUND { unknown() } else { error })
}

// Logging and subscriptions are deprecated in the latest revision, and still part of the earlier ones.
#[allow(deprecated)]
impl<Extras: ServerHandler> ServerHandler for McpServer<Extras> {
    fn get_info(&self) -> ServerConfig {
        let Derived { catalog, index, .. } = &*self.derived;
        let mut info = self.extras.get_info();
        info.capabilities.tools.get_or_insert_default();
        info.capabilities.resources.get_or_insert_default();
        info.capabilities.prompts.get_or_insert_default();
        let mut instructions = format!("These tools call the API {}.", catalog.title);
        if index.is_some() {
            instructions += " Find an endpoint with `search`, read its arguments with `describe`, then use `call`.";
        }
        if let Some(theirs) = info.instructions.take() {
            instructions += &format!("\n\n{theirs}");
        }
        info.with_server_info(Implementation::new(&catalog.title, &catalog.version))
            .with_instructions(instructions)
    }

    async fn list_tools(
        &self,
        request: Option<PaginatedRequestParams>,
        context: Context,
    ) -> Answer<ListToolsResult> {
        let list = ("tools", self.derived.tool_count());
        page(
            request,
            list,
            |index| self.derived.tool(index),
            |request| self.extras.list_tools(request, context),
        )
        .await
    }

    async fn call_tool(
        &self,
        request: CallToolRequestParams,
        context: Context,
    ) -> Answer<CallToolResponse> {
        if let Some(response) = self.derived.call_tool(&request, &context).await {
            return response;
        }
        let unknown =
            ErrorData::invalid_params(format!("There is no tool `{}`.", request.name), None);
        or_unknown(self.extras.call_tool(request, context).await, || unknown)
    }

    async fn list_resources(
        &self,
        request: Option<PaginatedRequestParams>,
        context: Context,
    ) -> Answer<ListResourcesResult> {
        let document = |_| references::document(&self.derived.catalog);
        page(request, ("resources", 1), document, |request| {
            self.extras.list_resources(request, context)
        })
        .await
    }

    async fn list_resource_templates(
        &self,
        request: Option<PaginatedRequestParams>,
        context: Context,
    ) -> Answer<ListResourceTemplatesResult> {
        let all = references::templates();
        page(
            request,
            ("resourceTemplates", all.len()),
            |index| all[index].clone(),
            |request| self.extras.list_resource_templates(request, context),
        )
        .await
    }

    async fn read_resource(
        &self,
        request: ReadResourceRequestParams,
        context: Context,
    ) -> Answer<ReadResourceResponse> {
        if let Some(text) = references::read(&self.derived.catalog, &request.uri) {
            let contents =
                json!([{ "uri": request.uri, "mimeType": "application/json", "text": text }]);
            return typed::<ReadResourceResult>(json!({ "contents": contents })).map(Into::into);
        }
        let unknown = ErrorData::resource_not_found(
            "There is no such resource.",
            Some(json!({ "uri": request.uri })),
        );
        or_unknown(self.extras.read_resource(request, context).await, || unknown)
    }

    async fn list_prompts(
        &self,
        request: Option<PaginatedRequestParams>,
        context: Context,
    ) -> Answer<ListPromptsResult> {
        let groups = &self.derived.catalog.groups;
        page(
            request,
            ("prompts", groups.len()),
            |index| references::prompt(&groups[index]),
            |request| self.extras.list_prompts(request, context),
        )
        .await
    }

    async fn get_prompt(
        &self,
        request: GetPromptRequestParams,
        context: Context,
    ) -> Answer<GetPromptResponse> {
        if let Some(messages) =
            references::messages(&self.derived.catalog, &request, self.derived.index.is_some())
        {
            return typed::<GetPromptResult>(messages).map(Into::into);
        }
        let unknown =
            ErrorData::invalid_params(format!("There is no prompt `{}`.", request.name), None);
        or_unknown(self.extras.get_prompt(request, context).await, || unknown)
    }

    async fn complete(
        &self,
        request: CompleteRequestParams,
        context: Context,
    ) -> Answer<CompleteResult> {
        self.extras.complete(request, context).await
    }

    async fn set_level(&self, request: SetLevelRequestParams, context: Context) -> Answer<()> {
        self.extras.set_level(request, context).await
    }

    async fn subscribe(&self, request: SubscribeRequestParams, context: Context) -> Answer<()> {
        self.extras.subscribe(request, context).await
    }

    async fn unsubscribe(&self, request: UnsubscribeRequestParams, context: Context) -> Answer<()> {
        self.extras.unsubscribe(request, context).await
    }

    fn accepted_subscription_filter(
        &self,
        requested: &SubscriptionFilter,
    ) -> Option<SubscriptionFilter> {
        self.extras.accepted_subscription_filter(requested)
    }

    async fn listen(&self, context: SubscriptionContext) -> Answer<()> {
        self.extras.listen(context).await
    }
}
