//! Serves one connection. `axum::serve` would let a silent peer hold it for ever.

use std::net::SocketAddr;
use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use axum::Router;
use axum::extract::ConnectInfo;
use axum::http::Request;
use futures_util::FutureExt;
use hyper_util::rt::{TokioExecutor, TokioIo, TokioTimer};
use hyper_util::server::conn::auto::Builder;
use hyper_util::service::TowerToHyperService;
use tokio::net::TcpStream;
use tower::ServiceExt;

/// The wait for a request's headers, idle time included. Load balancers commonly reuse a connection
/// for 60 seconds, and fail a request if the server closes it first.
const HEADER_TIMEOUT: Duration = Duration::from_secs(75);

pub async fn serve(
    stream: TcpStream,
    peer: SocketAddr,
    router: Router,
    stop: impl Future<Output = ()>,
) {
    // Without this, each small event would wait for the one before it to be acknowledged.
    drop(stream.set_nodelay(true));
    let has_request = Arc::new(AtomicBool::new(false));
    let noted = Arc::clone(&has_request);
    let service = router.map_request(move |mut request: Request<_>| {
        noted.store(true, Ordering::Relaxed);
        request.extensions_mut().insert(ConnectInfo(peer));
        request
    });
    let mut builder = Builder::new(TokioExecutor::new());
    builder.http1().timer(TokioTimer::new()).header_read_timeout(HEADER_TIMEOUT);
    let connection = builder
        .serve_connection_with_upgrades(TokioIo::new(stream), TowerToHyperService::new(service));

    // hyper's timer starts only once the first bytes have shown which HTTP this is.
    let mut first_wait = pin!(tokio::time::sleep(HEADER_TIMEOUT).fuse());
    let (mut connection, mut stop) = (pin!(connection), pin!(stop.fuse()));
    loop {
        tokio::select! {
            _ = &mut connection => return,
            () = &mut stop => connection.as_mut().graceful_shutdown(),
            () = &mut first_wait => {
                if !has_request.load(Ordering::Relaxed) {
                    return;
                }
            }
        }
    }
}
