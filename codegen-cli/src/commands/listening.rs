//! What the commands that serve have in common.

use std::net::{IpAddr, SocketAddr};
use std::time::Duration;

use axum::Router;
use axum::serve::Listener;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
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

/// Serves until the process ends. `axum::serve` would let a silent peer hold a connection for ever.
pub(super) async fn serve(mut listener: TcpListener, router: Router) -> ! {
    /// The wait for a request's headers, idle time included. It is the same as a wireterms server's.
    const HEADER_TIMEOUT: Duration = Duration::from_secs(75);
    let mut builder = http1::Builder::new();
    builder.timer(TokioTimer::new()).header_read_timeout(HEADER_TIMEOUT);
    loop {
        // axum's `accept` waits out errors, such as having too many files open.
        let (stream, _) = Listener::accept(&mut listener).await;
        let service = TowerToHyperService::new(router.clone());
        tokio::spawn(builder.serve_connection(TokioIo::new(stream), service));
    }
}

#[cfg(test)]
mod tests {
    use tokio::time::{Instant, sleep};

    use super::*;

    /// The clock is paused, so it jumps to the next timer whenever all is idle.
    #[tokio::test(start_paused = true)]
    async fn a_silent_connection_is_closed() {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let silent = std::net::TcpStream::connect(listener.local_addr().unwrap()).unwrap();
        silent.set_nonblocking(true).unwrap();
        tokio::spawn(serve(listener, Router::new()));

        let started = Instant::now();
        while silent.peek(&mut [0]).is_err() {
            assert!(started.elapsed() < Duration::from_secs(600));
            sleep(Duration::from_millis(100)).await;
        }
        assert!(started.elapsed() > Duration::from_secs(60));
    }
}
