//! A loopback server that records requests and answers as a scenario says. It has two origins.

use std::collections::{BTreeMap, VecDeque};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread::{self, sleep};
use std::time::{Duration, SystemTime};

use flate2::Compression;
use flate2::write::GzEncoder;
use serde::Deserialize;
use serde_json::Value;

#[derive(Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Reply {
    status: Option<u16>,
    headers: BTreeMap<String, String>,
    json: Option<Value>,
    text: String,
    /// A character for each byte.
    bytes: Option<String>,
    /// Whether it is compressed for a client that accepts that.
    gzip: bool,
    fault: Option<Fault>,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Fault {
    /// Closes without an answer.
    Drop,
    /// Closes before the body is whole.
    Cut,
    /// Never ends the body.
    Stall,
    /// Sends spaces without end.
    Trickle,
    /// Sends the body a byte at a time.
    Split,
    /// Waits two seconds before the body.
    Pause,
}

pub struct Received {
    /// The method and the target.
    pub line: String,
    pub headers: BTreeMap<String, String>,
    pub body: Vec<u8>,
}

#[derive(Default)]
struct State {
    replies: VecDeque<Reply>,
    received: Vec<Received>,
}

pub struct FaultServer {
    pub ports: [u16; 2],
    state: Arc<Mutex<State>>,
}

impl FaultServer {
    /// Its threads last as long as the test process.
    pub fn start() -> Self {
        let state = Arc::<Mutex<State>>::default();
        let ports = [(); 2].map(|()| {
            let (listener, state) = (TcpListener::bind("127.0.0.1:0").unwrap(), state.clone());
            let port = listener.local_addr().unwrap().port();
            thread::spawn(move || {
                for stream in listener.incoming().flatten() {
                    let state = state.clone();
                    thread::spawn(move || serve(&stream, &state));
                }
            });
            port
        });
        Self { ports, state }
    }

    /// Past these, it echoes each request's body.
    pub fn plan(&self, replies: &[Reply]) {
        *self.state.lock().unwrap() =
            State { replies: replies.to_vec().into(), received: Vec::new() };
    }

    pub fn received(&self) -> Vec<Received> {
        std::mem::take(&mut self.state.lock().unwrap().received)
    }
}

fn read_request(stream: &TcpStream) -> io::Result<Received> {
    let mut reader = BufReader::new(stream);
    let next_line = |reader: &mut BufReader<_>| {
        reader.lines().next().unwrap_or(Err(io::ErrorKind::UnexpectedEof.into()))
    };
    let line = next_line(&mut reader)?.replace(" HTTP/1.1", "");
    let mut headers = BTreeMap::new();
    while let Some((name, value)) = next_line(&mut reader)?.split_once(": ") {
        headers.insert(name.to_lowercase(), value.to_owned());
    }
    let mut body = Vec::new();
    let length = headers.get("content-length").map_or(0, |text| text.parse().unwrap());
    reader.by_ref().take(length).read_to_end(&mut body)?;
    let mut has_chunks = headers.contains_key("transfer-encoding");
    while has_chunks {
        let length = u64::from_str_radix(&next_line(&mut reader)?, 16).unwrap();
        has_chunks = reader.by_ref().take(length).read_to_end(&mut body)? > 0;
        next_line(&mut reader)?;
    }
    Ok(Received { line, headers, body })
}

fn serve(mut stream: &TcpStream, state: &Mutex<State>) -> io::Result<()> {
    stream.set_nodelay(true)?;
    let request = read_request(stream)?;
    if ["GET /page", "GET /favicon.ico"].contains(&request.line.as_str()) {
        return stream.write_all(
            b"HTTP/1.1 200 OK\r\nconnection: close\r\ncontent-type: text/html\r\n\r\n<p>",
        );
    }
    let mut body = request.body.clone();
    let accepts_gzip =
        request.headers.get("accept-encoding").is_some_and(|all| all.contains("gzip"));
    let planned = {
        let mut state = state.lock().unwrap();
        state.received.push(request);
        state.replies.pop_front()
    };
    let mut reply = Reply { status: body.is_empty().then_some(204), ..Reply::default() };
    if let Some(planned) = planned {
        body = planned
            .json
            .as_ref()
            .map_or_else(|| planned.text.clone(), Value::to_string)
            .into_bytes();
        if let Some(bytes) = &planned.bytes {
            body = bytes.chars().map(|each| u8::try_from(each).unwrap()).collect();
        }
        reply = planned;
    }
    if reply.gzip && accepts_gzip {
        let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
        encoder.write_all(&body)?;
        body = encoder.finish()?;
        reply.headers.insert("content-encoding".to_owned(), "gzip".to_owned());
    }
    if reply.fault == Some(Fault::Drop) {
        return Ok(());
    }

    let is_short = matches!(reply.fault, Some(Fault::Cut | Fault::Stall | Fault::Trickle));
    let (status, length) =
        (reply.status.unwrap_or(200), body.len() + if is_short { 1 << 20 } else { 0 });
    let mut head =
        format!("HTTP/1.1 {status} Reply\r\nconnection: close\r\ncontent-length: {length}\r\n");
    reply.headers.entry("content-type".to_owned()).or_insert("application/json".to_owned());
    for (name, value) in &reply.headers {
        let date = httpdate::fmt_http_date(SystemTime::now() + Duration::from_secs(2));
        head += &format!("{name}: {}\r\n", value.replace("{inTwoSeconds}", &date));
    }
    stream.write_all(format!("{head}\r\n").as_bytes())?;
    sleep(Duration::from_secs(if reply.fault == Some(Fault::Pause) { 2 } else { 0 }));
    for piece in body.chunks(if reply.fault == Some(Fault::Split) { 1 } else { usize::MAX }) {
        stream.write_all(piece)?;
        sleep(Duration::from_millis(2));
    }
    match reply.fault {
        Some(Fault::Stall) => stream.read(&mut [0]).map(drop),
        Some(Fault::Trickle) => loop {
            stream.write_all(b" ")?;
            sleep(Duration::from_millis(20));
        },
        _ => Ok(()),
    }
}
