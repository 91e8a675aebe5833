//! A response as a tool's result.

use axum::body::Body;
use axum::http::{Response, StatusCode};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use futures_util::StreamExt;
use rmcp::RoleServer;
use rmcp::model::{CallToolResult, ContentBlock, ProgressNotificationParam, ResourceContents};
use rmcp::service::RequestContext;
use serde_json::json;
use tokio::time::Instant;

use super::{Caller, failure};
use crate::catalog::{Catalog, Endpoint};

/// About 15,000 tokens.
const MAX_TEXT: usize = 50_000;
const MAX_BYTES: usize = 4 << 20;

pub struct Reader<'a> {
    pub caller: &'a Caller,
    pub catalog: &'a Catalog,
    pub endpoint: &'a Endpoint,
    pub context: &'a RequestContext<RoleServer>,
    pub deadline: Instant,
}

/// Finds the data of server-sent events, wherever the bytes are split.
#[derive(Default)]
struct Events {
    consumed: usize,
    lines: Vec<String>,
    all: Vec<String>,
}

impl Events {
    fn scan(&mut self, bytes: &[u8]) {
        while let Some(length) = bytes[self.consumed..].iter().position(|byte| *byte == b'\n') {
            let line = String::from_utf8_lossy(&bytes[self.consumed..self.consumed + length]);
            self.consumed += length + 1;
            match line.trim_end_matches('\r') {
                "" if !self.lines.is_empty() => {
                    self.all.push(std::mem::take(&mut self.lines).join("\n"))
                }
                line => self.lines.extend(
                    line.strip_prefix("data:")
                        .map(|data| data.strip_prefix(' ').unwrap_or(data).to_owned()),
                ),
            }
        }
    }
}

impl Reader<'_> {
    pub async fn read(&self, response: Response<Body>) -> CallToolResult {
        let (parts, body) = response.into_parts();
        let header = |name| parts.headers.get(name).and_then(|value| value.to_str().ok());
        let media_type = header("content-type")
            .unwrap_or_default()
            .split(';')
            .next()
            .unwrap_or_default()
            .trim()
            .to_lowercase();
        let mut events =
            (media_type == "text/event-stream" && parts.status.is_success()).then(Events::default);
        let (bytes, note) = self.gather(body, &mut events).await;

        let is_text = |text: &&str| {
            !text.contains('\0')
                && !["image/", "audio/", "video/", "application/pdf"]
                    .iter()
                    .any(|start| media_type.starts_with(start))
        };
        let whole = match str::from_utf8(&bytes) {
            // The limit may have fallen inside a character.
            Err(error) if note.is_some() && error.error_len().is_none() => {
                str::from_utf8(&bytes[..error.valid_up_to()]).ok()
            }
            other => other.ok(),
        };
        let text = events
            .map(|events| events.all.join("\n"))
            .or_else(|| whole.filter(is_text).map(str::to_owned));
        let text = text.map(|text| self.caller.redacted(&text));
        if !parts.status.is_success() {
            let named = ["location", "retry-after"]
                .into_iter()
                .filter_map(|name| Some(format!("\n{name}: {}", header(name)?)));
            let head = format!(
                "The API answered {}.{}",
                parts.status,
                self.caller.redacted(&named.collect::<String>())
            );
            let advice = if parts.status == StatusCode::UNAUTHORIZED {
                "\nCredentials come from the server's environment, so only the user can change them."
            } else {
                ""
            };
            return failure(
                format!("{head}{advice}\n{}", cut(text.unwrap_or_default(), None)).trim_end(),
            );
        }

        let is_whole = note.is_none() && text.as_ref().is_some_and(|text| text.len() <= MAX_TEXT);
        let json =
            text.as_deref().filter(|_| is_whole).and_then(|text| serde_json::from_str(text).ok());
        let block = match (text, note) {
            (Some(text), None) if text.is_empty() => {
                ContentBlock::text(format!("Done: {}.", parts.status))
            }
            (Some(text), note) => ContentBlock::text(cut(text, note)),
            (None, Some(note)) => ContentBlock::text(format!(
                "[The answer is {media_type} data, which is left out: {note}.]"
            )),
            (None, None) if media_type.starts_with("image/") => {
                ContentBlock::image(STANDARD.encode(bytes), media_type)
            }
            (None, None) if media_type.starts_with("audio/") => {
                ContentBlock::audio(STANDARD.encode(bytes), media_type)
            }
            (None, None) => {
                let uri = format!("wireterms://answers/{}", self.endpoint.name);
                ContentBlock::resource(
                    ResourceContents::blob(STANDARD.encode(bytes), uri).with_mime_type(media_type),
                )
            }
        };
        let mut result = CallToolResult::success(vec![block]);
        if self.endpoint.output.is_some() {
            let structured = json.and_then(|json| self.catalog.structured(self.endpoint, json));
            let note =
                "[The answer is not what the contract declares, so it is given only as text.]";
            result
                .content
                .extend((structured.is_none() && is_whole).then(|| ContentBlock::text(note)));
            result.structured_content = Some(structured.unwrap_or_else(|| json!({})));
        }
        result
    }

    /// The bytes, and why they stop early if they do. Each event is reported as progress.
    async fn gather(
        &self,
        body: Body,
        events: &mut Option<Events>,
    ) -> (Vec<u8>, Option<&'static str>) {
        let (mut chunks, mut bytes, mut reported) = (body.into_data_stream(), Vec::new(), 0);
        let limit = if events.is_some() { MAX_TEXT } else { MAX_BYTES };
        while bytes.len() <= limit {
            match tokio::time::timeout_at(self.deadline, chunks.next()).await {
                Ok(Some(Ok(chunk))) => bytes.extend(chunk),
                Ok(None) => return (bytes, None),
                Ok(Some(Err(_))) => return (bytes, Some("the connection broke off")),
                Err(_) => return (bytes, Some("it went on past the time limit")),
            }
            let Some(events) = events else { continue };
            events.scan(&bytes);
            for data in &events.all[reported..] {
                reported += 1;
                if let Some(token) = self.context.meta.get_progress_token() {
                    let progress = ProgressNotificationParam::new(token, reported as f64)
                        .with_message(self.caller.redacted(data));
                    // A client that has gone will cancel the call.
                    self.context.peer.notify_progress(progress).await.ok();
                }
            }
        }
        (bytes, Some("it is too long"))
    }
}

fn cut(mut text: String, note: Option<&str>) -> String {
    let Some(note) = note.or((text.len() > MAX_TEXT).then_some("it is too long")) else {
        return text;
    };
    text.truncate(
        (0..=MAX_TEXT.min(text.len())).rfind(|end| text.is_char_boundary(*end)).unwrap_or(0),
    );
    text + &format!(
        "\n[The answer is cut here: {note}. Ask for less, with a filter or a smaller page.]"
    )
}
