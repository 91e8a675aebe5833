//! Runs a router on a socket, and lets the calls in progress finish before it stops.

use std::io;
use std::pin::pin;
use std::time::Duration;

use axum::Router;
use axum::serve::Listener;
use futures_util::FutureExt;
use tokio::net::TcpListener;
use tokio::task::JoinSet;

use crate::connection;

/// An event stream may never end by itself.
const GRACE: Duration = Duration::from_secs(30);

/// Serves until Ctrl-C or `SIGTERM`, then gives the calls in progress 30 seconds to finish.
pub async fn serve(listener: TcpListener, router: Router) -> io::Result<()> {
    serve_until(listener, router, interruption()?).await
}

/// Serves until `stop` completes, then gives the calls in progress 30 seconds to finish.
pub async fn serve_until(
    mut listener: TcpListener,
    router: Router,
    stop: impl Future<Output = ()> + Send + 'static,
) -> io::Result<()> {
    let stop = stop.inspect(|()| tracing::info!("stopping")).shared();
    let mut connections = JoinSet::new();
    let mut stopping = pin!(stop.clone());
    loop {
        tokio::select! {
            // axum's `accept` waits out errors, such as having too many files open.
            (stream, peer) = Listener::accept(&mut listener) => {
                connections.spawn(connection::serve(stream, peer, router.clone(), stop.clone()));
            }
            Some(_) = connections.join_next() => {}
            () = &mut stopping => break,
        }
    }
    drop(listener);
    drop(
        tokio::time::timeout(GRACE, async { while connections.join_next().await.is_some() {} })
            .await,
    );
    Ok(())
}

#[cfg(unix)]
fn interruption() -> io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let (mut interrupt, mut terminate) =
        (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?);
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}

#[cfg(not(unix))]
fn interruption() -> io::Result<impl Future<Output = ()>> {
    Ok(tokio::signal::ctrl_c().map(drop))
}
