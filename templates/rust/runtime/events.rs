//! Server-sent events, as the HTML standard frames them.

use std::collections::VecDeque;
use std::fmt;
use std::pin::Pin;
use std::task::{Context, Poll};

use bytes::Bytes;
use futures_util::{Stream, StreamExt, stream};
use serde_json::json;

use super::codec::{Mismatch, parse};
use super::shapes::Shaped;
use super::tolerance::checked;
use super::{Answer, Download, Error, Items};

/// One event, with its fields.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ServerEvent<T> {
    /// Its name, which is `message` unless the server gave another.
    pub event: String,
    /// The last ID that the server gave.
    pub id: Option<String>,
    /// Its data.
    pub data: T,
}

/// A stream of each event's data. It does not reconnect, and dropping it closes the connection.
#[must_use = "a stream does nothing until it is read"]
pub struct EventStream<T>(Items<ServerEvent<T>>);

type Interpret<T> = fn(&Answer, &ServerEvent<String>) -> Result<T, Mismatch>;

impl<T: 'static> EventStream<T> {
    pub(crate) fn new(download: Download, answer: &Answer, interpret: Interpret<T>) -> Self {
        // Each event in turn is the content of this copy.
        let answer = Answer {
            status: answer.status,
            headers: answer.headers.clone(),
            content: Bytes::new(),
            live: None,
            tolerance: answer.tolerance.clone(),
        };
        let start = (download.chunks(), Framer::default(), answer);
        Self(Items::new(stream::try_unfold(start, move |state| async move {
            let (mut chunks, mut framer, mut answer) = state;
            // Many APIs end a stream with this, whatever their document says.
            let Some(raw) = framer.next(&mut chunks).await?.filter(|raw| raw.data != "[DONE]")
            else {
                return Ok(None);
            };
            answer.content = raw.data.clone().into();
            let data = interpret(&answer, &raw).map_err(|fault| answer.error(fault))?;
            Ok(Some((ServerEvent { event: raw.event, id: raw.id, data }, (chunks, framer, answer))))
        })))
    }

    /// The next event's data.
    pub async fn next(&mut self) -> Option<Result<T, Error>> {
        StreamExt::next(self).await
    }

    /// The same events, each with its name and ID.
    pub fn events(self) -> Items<ServerEvent<T>> {
        self.0
    }
}

impl<T> Stream for EventStream<T> {
    type Item = Result<T, Error>;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        self.0.poll_next_unpin(context).map_ok(|event| event.data)
    }
}

impl<T> fmt::Debug for EventStream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("EventStream(..)")
    }
}

pub(crate) fn as_json<T: Shaped>(
    answer: &Answer,
    raw: &ServerEvent<String>,
) -> Result<T, Mismatch> {
    answer.typed(parse(raw.data.as_bytes())?)
}

/// Only the type knows whether this event's data is JSON or text.
pub(crate) fn as_whole<T: Shaped>(
    answer: &Answer,
    raw: &ServerEvent<String>,
) -> Result<T, Mismatch> {
    let with_data = |data| match &raw.id {
        Some(id) => json!({ "event": raw.event, "id": id, "data": data }),
        None => json!({ "event": raw.event, "data": data }),
    };
    let as_text = with_data(raw.data.as_str().into());
    let Ok(as_json) = parse(raw.data.as_bytes()).map(with_data) else {
        return answer.typed(as_text);
    };
    checked(as_json.clone()).or_else(|_| checked(as_text)).or_else(|_| answer.typed(as_json))
}

#[derive(Default)]
struct Framer {
    line: Vec<u8>,
    has_started: bool,
    follows_return: bool,
    name: String,
    id: Option<String>,
    data: Vec<String>,
    ready: VecDeque<ServerEvent<String>>,
}

impl Framer {
    async fn next(
        &mut self,
        chunks: &mut Items<Bytes>,
    ) -> Result<Option<ServerEvent<String>>, Error> {
        while self.ready.is_empty() {
            let Some(chunk) = chunks.next().await else { break };
            for byte in chunk? {
                match (byte, std::mem::replace(&mut self.follows_return, byte == b'\r')) {
                    (b'\n', true) => {}
                    (b'\n' | b'\r', _) => self.end_line(),
                    _ => self.line.push(byte),
                }
            }
        }
        Ok(self.ready.pop_front())
    }

    fn end_line(&mut self) {
        let bytes = std::mem::take(&mut self.line);
        let text = String::from_utf8_lossy(&bytes);
        let is_first = !std::mem::replace(&mut self.has_started, true);
        let line = text.strip_prefix('\u{FEFF}').filter(|_| is_first).unwrap_or(&text);
        let (name, value) = line.split_once(':').unwrap_or((line, ""));
        let value = value.strip_prefix(' ').unwrap_or(value).to_owned();
        match name {
            "data" => self.data.push(value),
            "event" => self.name = value,
            "id" if !value.contains('\0') => self.id = Some(value),
            _ if line.is_empty() => {
                let (name, data) = (std::mem::take(&mut self.name), std::mem::take(&mut self.data));
                let event = if name.is_empty() { "message".to_owned() } else { name };
                self.ready.extend((!data.is_empty()).then(|| ServerEvent {
                    event,
                    id: self.id.clone(),
                    data: data.join("\n"),
                }));
            }
            _ => {}
        }
    }
}
