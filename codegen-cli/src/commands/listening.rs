//! What the commands that serve have in common.

use std::net::{IpAddr, SocketAddr};

use tokio::net::TcpListener;
use tokio::runtime::{Builder, Runtime};
use wireterms_model::{Failure, FailureKind, Outcome};

use super::Printing;
use crate::arguments::Format;
use crate::console;

pub(super) fn runtime() -> Outcome<Runtime> {
    let runtime = Builder::new_current_thread().enable_all().build();
    runtime.map_err(|error| Failure::new(FailureKind::Io, format!("cannot start: {error}")))
}

/// Also gives the URL.
pub(super) async fn listen(host: IpAddr, port: u16) -> Outcome<(TcpListener, String)> {
    let wanted = SocketAddr::new(host, port);
    let failure =
        |error| Failure::new(FailureKind::Io, format!("cannot listen on {wanted}: {error}"));
    let listener = TcpListener::bind(wanted).await.map_err(failure)?;
    let url = format!("http://{}", listener.local_addr().map_err(failure)?);
    Ok((listener, url))
}

/// On one line, so that a script can read it while the server runs.
pub(super) fn announce(text: &str, json: serde_json::Value, printing: Printing) -> Outcome<()> {
    console::result(&if printing.format == Format::Json {
        format!("{json}\n")
    } else {
        format!("{text}\n")
    })
}
