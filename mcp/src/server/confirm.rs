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
        let elicitation = context.client_capabilities().and_then(|all| all.elicitation);
        if !elicitation.is_some_and(|modes| modes.supports_form()) {
            let cause =
                "This call needs the user's confirmation, which this client cannot ask for.";
            return Ok(Some(refusal(cause)));
        }
        let message = format!("Allow {} ({}) with {arguments}?", endpoint.route(), endpoint.name);
        let no_fields = json!({ "type": "object", "properties": {} });
        let question = json!({ "mode": "form", "message": message, "requestedSchema": no_fields });

        // From this revision on, a server sends no requests: it returns its question, and is called again.
        let returns_questions = context
            .protocol_version()
            .is_some_and(|own| own.as_str() >= ProtocolVersion::V_2026_07_28.as_str());
        let is_agreed = if returns_questions {
            match self.take_reply(request, &message) {
                Some(is_agreed) => is_agreed,
                None => return self.ask(message, question).map(Some),
            }
        } else {
            let reply = context.peer.create_elicitation(typed(question)?).await;
            reply.is_ok_and(|reply| reply.action == ElicitationAction::Accept)
        };
        Ok(if is_agreed { None } else { Some(refusal("The user did not allow this call.")) })
    }

    /// Whether the user agreed, if the request replies to an open question with this message.
    fn take_reply(&self, request: &CallToolRequestParams, message: &str) -> Option<bool> {
        let state = request.request_state.as_ref()?;
        let mut open = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let position = open.iter().position(|(key, text)| key == state && text == message)?;
        open.remove(position);
        let reply = request.input_responses.as_ref()?.get(KEY)?;
        Some(reply["action"] == "accept")
    }

    fn ask(&self, message: String, question: Value) -> Answer<CallToolResponse> {
        let key = uuid::Uuid::new_v4().to_string();
        let mut open = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        open.truncate(MAX_OPEN);
        open.push_front((key.clone(), message));
        let requests =
            typed(json!({ KEY: { "method": "elicitation/create", "params": question } }))?;
        Ok(CallToolResponse::InputRequired(InputRequiredResult::new(Some(requests), Some(key))))
    }
}

fn refusal(cause: &str) -> CallToolResponse {
    failure(format!("{cause} Nothing was sent.")).into()
}
