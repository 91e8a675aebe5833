//! `webhooks.py`: verifies and parses what the API sends.

use serde_json::{Value, json};

use super::Context;
use super::imports::Import;
use super::types::Speller;

pub fn file(context: &Context) -> Option<Value> {
    let bodies = context.sdk.webhook_union()?;
    let mut speller = Speller::new(context, false);
    let event = speller.union(&bodies);
    speller.used.insert(Import::Mapping);
    Some(json!({ "imports": speller.imports("."), "event": event }))
}
