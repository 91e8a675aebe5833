//! `webhooks.go`: verifies and parses what the API sends.

use super::Context;
use super::docs::UNION_DOC;
use super::models::{File, union};
use super::types::Speller;

pub fn file(context: &Context) -> Option<File> {
    let bodies = context.sdk.webhook_union()?;
    let mut speller = Speller::new(context);
    speller.imports.insert("net/http");
    let mut event = union(&bodies, &mut speller);
    event.name = "WebhookEvent".to_owned();
    event.doc = format!("WebhookEvent is the body of any webhook. {UNION_DOC}");
    Some(File { imports: speller.imports, declarations: vec![event] })
}
