//! One entry of `webhooks`.

use serde_json::{Value, json};

use crate::json_schema::set_text;
use crate::webhook::WebhookInfo;

const HEADERS: [(&str, &str); 3] = [
    ("webhook-id", "It stays the same when the message is sent again."),
    ("webhook-timestamp", "When this attempt was made, in seconds since 1970."),
    (
        "webhook-signature",
        "One or more signatures, as the Standard Webhooks specification has them.",
    ),
];

pub(super) fn print(webhook: &WebhookInfo, data: Value) -> Value {
    let summary = if webhook.summary.is_empty() { webhook.event } else { webhook.summary };
    let mut printed =
        json!({ "operationId": format!("webhook:{}", webhook.event), "summary": summary });
    set_text(&mut printed, "description", webhook.description);
    printed["x-plane"] = webhook.plane.into();
    printed["security"] = json!([]);
    let headers = HEADERS.map(|(name, description)| {
        json!({ "name": name, "in": "header", "required": true, "description": description, "schema": { "type": "string" } })
    });
    printed["parameters"] = headers.into();
    let body = json!({
        "type": "object",
        "required": ["type", "timestamp", "data"],
        "properties": {
            "type": { "type": "string", "const": webhook.event },
            "timestamp": { "type": "string", "format": "date-time", "description": "When it happened." },
            "data": data,
        },
    });
    printed["requestBody"] =
        json!({ "required": true, "content": { "application/json": { "schema": body } } });
    printed["responses"] = json!({
        "2XX": { "description": "It was received." },
        "4XX": { "description": "It was refused." },
    });
    json!({ "post": printed })
}
