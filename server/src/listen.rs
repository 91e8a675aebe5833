//! Runs a router on a socket, and lets the calls in progress finish before it stops.

use std::io;
use std::net::SocketAddr;
use std::time::Duration;

use axum::Router;
use axum::serve::ListenerExt;
use futures_util::FutureExt;
use tokio::net::TcpListener;

/// An event stream may never end by itself.
const GRACE: Duration = Duration::from_secs(30);

/// Serves until Ctrl-C or `SIGTERM`, then gives the calls in progress 30 seconds to finish.
pub async fn serve(listener: TcpListener, router: Router) -> io::Result<()> {
    serve_until(listener, router, interruption()?).await
}

/// Serves until `stop` completes, then gives the calls in progress 30 seconds to finish.
pub async fn serve_until(
    listener: TcpListener,
    router: Router,
    stop: impl Future<Output = ()> + Send + 'static,
) -> io::Result<()> {
    let stop = stop.inspect(|()| tracing::info!("stopping")).shared();
    // Without this, each small event would wait for the one before it to be acknowledged.
    let listener = listener.tap_io(|connection| drop(connection.set_nodelay(true)));
    let serving = axum::serve(listener, router.into_make_service_with_connect_info::<SocketAddr>())
        .with_graceful_shutdown(stop.clone());
    tokio::select! {
        outcome = serving.into_future() => outcome,
        () = stop.then(|()| tokio::time::sleep(GRACE)) => Ok(()),
    }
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
