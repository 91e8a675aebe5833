//! Asks the user before a destructive call.

use std::collections::VecDeque;
use std::sync::{Mutex, PoisonError};

use rmcp::model::{
    CallToolRequestParams, CallToolResponse, ElicitationAction, InputRequiredResult,
    ProtocolVersion,
};
use serde_json::{Value, json};

use super::{Answer, Context, typed};
use crate::call::failure;
use crate::catalog::Endpoint;

const MAX_OPEN: usize = 256;
const KEY: &str = "confirm";

/// The questions that have been asked, each under a random key. An answer is good once, and only for its question.
#[derive(Default)]
pub struct Confirmations(Mutex<VecDeque<(String, String)>>);

impl Confirmations {
    /// What to answer in place of making the call, unless the user has agreed to it.
    pub async fn withhold(
        &self,
        endpoint: &Endpoint,
        arguments: &Value,
        request: &CallToolRequestParams,
        context: &Context,
    ) -> Answer<Option<CallToolResponse>> {
        let can_ask = context
            .client_capabilities()
            .and_then(|all| all.elicitation)
            .is_some_and(|modes| modes.supports_form());
        if !can_ask {
            return Ok(Some(failure("This call needs the user's confirmation, which this client cannot ask for. Nothing was sent.").into()));
        }
        let message = format!(
            "Allow {} {} ({}) with {arguments}?",
            endpoint.method, endpoint.path, endpoint.name
        );
        let question = json!({ "mode": "form", "message": message, "requestedSchema": { "type": "object", "properties": {} } });

        // From this revision on, a server sends no requests: it returns its question, and is called again.
        let is_agreed = if context
            .protocol_version()
            .is_some_and(|own| own.as_str() >= ProtocolVersion::V_2026_07_28.as_str())
        {
            let mut open = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            let asked = open.iter().position(|(key, text)| {
                Some(key) == request.request_state.as_ref() && *text == message
            });
            let reply = request.input_responses.as_ref().and_then(|replies| replies.get(KEY));
            let Some((_, reply)) = asked.and_then(|index| open.remove(index)).zip(reply) else {
                let key = uuid::Uuid::new_v4().to_string();
                open.truncate(MAX_OPEN);
                open.push_front((key.clone(), message));
                let requests =
                    typed(json!({ KEY: { "method": "elicitation/create", "params": question } }))?;
                return Ok(Some(CallToolResponse::InputRequired(InputRequiredResult::new(
                    Some(requests),
                    Some(key),
                ))));
            };
            reply["action"] == "accept"
        } else {
            context
                .peer
                .create_elicitation(typed(question)?)
                .await
                .is_ok_and(|reply| reply.action == ElicitationAction::Accept)
        };
        Ok((!is_agreed)
            .then(|| failure("The user did not allow this call. Nothing was sent.").into()))
    }
}
