//! `src/webhooks.rs`: verifies and parses what the API sends.

use serde_json::{Value, json};

use super::Context;
use super::models::union;
use super::types::Speller;

pub fn file(context: &Context) -> Option<Value> {
    let bodies = context.sdk.webhook_union()?;
    let mut speller = Speller::new(context, "models::");
    let mut event = union(&bodies, &mut speller);
    event.name = "WebhookEvent".to_owned();
    event.doc = "The body of any webhook.".to_owned();
    Some(json!({ "imports": speller.imports(), "each": event }))
}
