//! Makes one call to the API.

mod answer;
mod credentials;
mod events;
mod upstream;

use std::time::Duration;

use axum::http::Request;
use rmcp::RoleServer;
use rmcp::model::{CallToolResult, ContentBlock};
use rmcp::service::RequestContext;
use serde_json::Value;
use tokio::time::{Instant, timeout_at};
use wireterms_exchange::{Draft, EncodeError};
use wireterms_model::wire::{Direction, Media};

use self::answer::Reader;
pub use self::credentials::Credentials;
pub use self::upstream::Upstream;
use crate::catalog::{Catalog, Endpoint};

const TIME_LIMIT: Duration = Duration::from_secs(55);

pub struct Caller {
    pub upstream: Upstream,
    pub credentials: Credentials,
}

pub fn failure(text: impl Into<String>) -> CallToolResult {
    CallToolResult::error(vec![ContentBlock::text(text)])
}

impl Caller {
    /// The arguments must have passed their schema.
    pub async fn call(
        &self,
        catalog: &Catalog,
        endpoint: &Endpoint,
        arguments: &Value,
        context: &RequestContext<RoleServer>,
    ) -> CallToolResult {
        let credentials = &self.credentials;
        let request = match self.request(catalog, endpoint, arguments) {
            Ok(request) => request,
            Err(error) => return failure(credentials.redacted(&error.to_string())),
        };
        let deadline = Instant::now() + TIME_LIMIT;
        let reader = Reader { credentials, catalog, endpoint, context, deadline };
        let exchange = async {
            match timeout_at(deadline, self.upstream.send(request)).await {
                Ok(Ok(response)) => reader.read(response).await,
                Ok(Err(cause)) => failure(credentials.redacted(&cause)),
                Err(_) => failure(
                    "The API did not answer in time. The call may still have had its effect.",
                ),
            }
        };
        tokio::select! {
            result = exchange => result,
            () = context.ct.cancelled() => failure("The call was cancelled."),
        }
    }

    fn request(
        &self,
        catalog: &Catalog,
        endpoint: &Endpoint,
        arguments: &Value,
    ) -> Result<Request<Vec<u8>>, EncodeError> {
        let operation = catalog.operation(endpoint);
        let mut draft = Draft::new(operation);
        draft.set_header("accept", &endpoint.accept)?;
        // A model that calls twice means two calls. A key among its arguments replaces this one.
        if endpoint.takes_idempotency_key {
            draft.set_header("idempotency-key", &uuid::Uuid::new_v4().to_string())?;
        }
        for credential in self.credentials.for_endpoint(endpoint) {
            draft.add_credential(credential.location, &credential.name, &credential.text)?;
        }
        let declared = operation.parameters();
        for offered in &endpoint.parameters {
            if let Some(parameter) =
                declared.iter().find(|each| each.is(offered.location, &offered.name))
            {
                draft.add_parameter(parameter, &arguments[&offered.key])?;
            }
        }
        if let Some(body) = &endpoint.body
            && let Some(value) = arguments.get("body")
        {
            let object = operation.request_body().at("content").at(&body.media_type);
            let media =
                Media::new(&body.media_type, object, Direction::Request, catalog.components());
            draft.set_body(&media, value)?;
        }
        draft.finish()
    }
}
