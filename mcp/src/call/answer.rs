//! A response as a tool's result.

use axum::body::Body;
use axum::http::response::Parts;
use axum::http::{Response, StatusCode};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use futures_util::StreamExt;
use rmcp::RoleServer;
use rmcp::model::{CallToolResult, ContentBlock, ProgressNotificationParam, ResourceContents};
use rmcp::service::RequestContext;
use tokio::time::{Instant, timeout_at};
use wireterms_model::wire::{MediaClass, essence};

use super::events::Events;
use super::{Credentials, failure};
use crate::catalog::{Catalog, Endpoint};

/// About 15,000 tokens.
const MAX_TEXT: usize = 50_000;
const MAX_BYTES: usize = 4 << 20;
const TOO_LONG: &str = "it is too long";
/// Their content is bytes, even if it happens to be UTF-8.
const BINARY_TYPES: [&str; 4] = ["image/", "audio/", "video/", "application/pdf"];
/// Models take no other image, and a host may fail the whole turn over one.
const SHOWN_IMAGES: [&str; 4] = ["image/png", "image/jpeg", "image/gif", "image/webp"];

pub struct Reader<'a> {
    pub credentials: &'a Credentials,
    pub catalog: &'a Catalog,
    pub endpoint: &'a Endpoint,
    pub context: &'a RequestContext<RoleServer>,
    pub deadline: Instant,
}

impl Reader<'_> {
    pub async fn read(&self, response: Response<Body>) -> CallToolResult {
        let (head, body) = response.into_parts();
        let media_type = essence(header(&head, "content-type").unwrap_or_default());
        let is_stream =
            head.status.is_success() && MediaClass::of(&media_type) == MediaClass::Events;
        let mut events = is_stream.then(Events::default);
        let (bytes, cut_cause) = self.gather(body, &mut events).await;
        let bytes = wireterms_exchange::as_utf8(bytes, header(&head, "content-type").unwrap_or(""));
        let text = match events {
            Some(events) => Some(events.all.join("\n")),
            None => as_text(&bytes, &media_type, cut_cause.is_some()).map(str::to_owned),
        };
        let text = text.map(|text| self.credentials.redacted(&text));
        if !head.status.is_success() {
            return self.error(&head, text.unwrap_or_default());
        }

        let mut result = match (text, cut_cause) {
            (Some(text), _) => self.text(head.status, &text, cut_cause),
            (None, None) => self.whole(head.status, self.binary(&bytes, media_type), ""),
            (None, Some(cause)) => {
                let fault = format!("is {media_type} data, which is left out: {cause}");
                self.flawed(head.status, &fault, None, "")
            }
        };
        if self.endpoint.pages_by_link
            && let Some(link) = header(&head, "link")
        {
            let link = self.credentials.redacted(link);
            result.content.push(ContentBlock::text(format!("[Link: {link}]")));
        }
        result
    }

    fn text(&self, status: StatusCode, text: &str, cut_cause: Option<&str>) -> CallToolResult {
        if cut_cause.is_none() && text.len() <= MAX_TEXT {
            let shown = if text.is_empty() { format!("Done: {status}.") } else { text.to_owned() };
            return self.whole(status, ContentBlock::text(shown), text);
        }
        let mut fault = format!("is cut here: {}", cut_cause.unwrap_or(TOO_LONG));
        if self.endpoint.is_read_only {
            fault += ". Ask for less, with a filter or a smaller page";
        }
        let start = start_of(text);
        self.flawed(status, &fault, Some(ContentBlock::text(start)), start)
    }

    /// An answer that arrived whole. `text` is empty if it is not text.
    fn whole(&self, status: StatusCode, block: ContentBlock, text: &str) -> CallToolResult {
        if self.endpoint.output.is_none() {
            return CallToolResult::success(vec![block]);
        }
        let answer = serde_json::from_str(text).ok();
        let Some(content) = answer.and_then(|json| self.catalog.structured(self.endpoint, json))
        else {
            let fault = "is not what the contract declares, so it is given only as it came";
            return self.flawed(status, fault, Some(block), text);
        };
        let mut result = CallToolResult::success(vec![block]);
        result.structured_content = Some(content);
        result
    }

    /// What there is of an answer, and then what is wrong with it.
    ///
    /// With an output schema, only an error may lack structured content. A read without its answer has
    /// failed. But a model repeats what has failed, so a write stays a success, and says this there too.
    fn flawed(
        &self,
        status: StatusCode,
        fault: &str,
        block: Option<ContentBlock>,
        text: &str,
    ) -> CallToolResult {
        let Endpoint { is_read_only, output, .. } = self.endpoint;
        let note = if *is_read_only {
            format!("The API answered {status}. The answer {fault}.")
        } else {
            format!("The API answered {status}, so do not repeat the call. The answer {fault}.")
        };
        let mut content = Vec::from_iter(block);
        content.push(ContentBlock::text(format!("[{note}]")));
        if output.is_some() && *is_read_only {
            return CallToolResult::error(content);
        }
        let mut result = CallToolResult::success(content);
        if output.is_some() {
            result.structured_content = Some(self.catalog.unparsed(self.endpoint, &note, text));
        }
        result
    }

    fn error(&self, head: &Parts, body: String) -> CallToolResult {
        let mut text = format!("The API answered {}.", head.status);
        for name in ["location", "retry-after"] {
            if let Some(value) = header(head, name) {
                text += &format!("\n{name}: {}", self.credentials.redacted(value));
            }
        }
        if head.status == StatusCode::UNAUTHORIZED {
            text += "\nCredentials come from the server's environment, so only the user can change them.";
        }
        text += &format!("\n{}", start_of(&body));
        if body.len() > MAX_TEXT {
            text += &format!("\n[The answer is cut here: {TOO_LONG}.]");
        }
        failure(text.trim_end())
    }

    fn binary(&self, bytes: &[u8], media_type: String) -> ContentBlock {
        let data = STANDARD.encode(bytes);
        if SHOWN_IMAGES.contains(&media_type.as_str()) {
            ContentBlock::image(data, media_type)
        } else if media_type.starts_with("audio/") {
            ContentBlock::audio(data, media_type)
        } else {
            let uri = format!("wireterms://answers/{}", self.endpoint.name);
            ContentBlock::resource(ResourceContents::blob(data, uri).with_mime_type(media_type))
        }
    }

    /// The bytes, and why they stop early if they do. Each event is reported as progress.
    async fn gather(
        &self,
        body: Body,
        events: &mut Option<Events>,
    ) -> (Vec<u8>, Option<&'static str>) {
        let limit = if events.is_some() { MAX_TEXT } else { MAX_BYTES };
        let mut chunks = body.into_data_stream();
        let mut bytes = Vec::new();
        while bytes.len() <= limit {
            match timeout_at(self.deadline, chunks.next()).await {
                Ok(Some(Ok(chunk))) => bytes.extend(chunk),
                Ok(None) => return (bytes, None),
                Ok(Some(Err(_))) => return (bytes, Some("the connection broke off")),
                Err(_) => return (bytes, Some("it went on past the time limit")),
            }
            let Some(events) = events else { continue };
            let reported = events.all.len();
            events.scan(&bytes);
            for (index, data) in events.all.iter().enumerate().skip(reported) {
                self.report(index + 1, data).await;
            }
        }
        (bytes, Some(TOO_LONG))
    }

    async fn report(&self, count: usize, data: &str) {
        let Some(token) = self.context.meta.get_progress_token() else { return };
        let progress = ProgressNotificationParam::new(token, count as f64)
            .with_message(self.credentials.redacted(data));
        // A client that has gone will cancel the call.
        self.context.peer.notify_progress(progress).await.ok();
    }
}

fn header<'h>(head: &'h Parts, name: &str) -> Option<&'h str> {
    head.headers.get(name)?.to_str().ok()
}

/// Where the media type names no syntax, the bytes decide.
fn as_text<'b>(bytes: &'b [u8], media_type: &str, is_cut: bool) -> Option<&'b str> {
    if MediaClass::of(media_type) == MediaClass::Other
        && BINARY_TYPES.iter().any(|start| media_type.starts_with(start))
    {
        return None;
    }
    let text = match str::from_utf8(bytes) {
        Ok(text) => text,
        // The limit may have fallen inside a character.
        Err(error) if is_cut && error.error_len().is_none() => {
            str::from_utf8(&bytes[..error.valid_up_to()]).ok()?
        }
        Err(_) => return None,
    };
    if text.contains('\0') { None } else { Some(text) }
}

/// At most what a model can take.
fn start_of(text: &str) -> &str {
    let end = (0..=MAX_TEXT.min(text.len())).rfind(|end| text.is_char_boundary(*end)).unwrap_or(0);
    &text[..end]
}
