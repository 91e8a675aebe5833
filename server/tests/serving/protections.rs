use std::net::SocketAddr;
use std::time::Duration;

use axum::Router;
use axum::extract::ConnectInfo;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};
use wireterms_server::{RateLimit, serve_until};

use crate::app::{TOKEN, router, server};
use crate::calls::{anonymous, call};

#[tokio::test]
async fn successes_and_failures_have_security_headers() {
    for line in ["GET /health", "GET /notes", "GET /nothing"] {
        let answer = anonymous(line).to(&router()).await;
        assert_eq!(answer.header("x-content-type-options"), "nosniff");
        assert_eq!(answer.header("cache-control"), "private, no-cache");
        assert!(answer.header("content-security-policy").contains("frame-ancestors 'none'"));
    }
}

#[tokio::test]
async fn a_plain_request_id_is_kept_and_any_other_replaced() {
    let router = router();
    let id = async |given: &str| {
        let answer = anonymous("GET /health").header("x-request-id", given).to(&router).await;
        answer.header("x-request-id").to_owned()
    };
    assert_eq!(id("edge-42").await, "edge-42");
    let (first, second) = (id("a \"b\"").await, id("").await);
    assert!(first.len() == 32 && second.len() == 32 && first != second);
}

#[tokio::test]
async fn a_known_entity_tag_gives_304_to_a_known_caller() {
    let router = router();
    let tag = call("GET /notes").to(&router).await.header("etag").to_owned();
    let again = call("GET /notes").header("if-none-match", &tag).to(&router).await;
    assert_eq!((again.status, again.bytes.len(), again.header("etag")), (304, 0, tag.as_str()));
    assert_eq!(
        call("GET /notes?limit=3").header("if-none-match", &tag).to(&router).await.status,
        200
    );
    assert_eq!(anonymous("GET /notes").header("if-none-match", &tag).to(&router).await.status, 401);
}

#[tokio::test]
async fn a_large_response_is_compressed_on_request() {
    let router = router();
    let plain = call("GET /notes?limit=600").to(&router).await;
    let packed = call("GET /notes?limit=600").header("accept-encoding", "gzip").to(&router).await;
    assert_eq!([plain.header("content-encoding"), packed.header("content-encoding")], ["", "gzip"]);
    assert_eq!([plain.header("vary"), packed.header("vary")], ["accept-encoding"; 2]);
    assert!(packed.bytes.starts_with(&[0x1f, 0x8b]) && packed.bytes.len() < plain.bytes.len());
    let small = call("GET /notes").header("accept-encoding", "gzip").to(&router).await;
    assert_eq!(small.header("content-encoding"), "");
}

#[tokio::test]
async fn only_listed_origins_may_call_from_a_browser() {
    let allowed = async |router: &Router, origin: &str| {
        let preflight = anonymous("OPTIONS /notes").header("access-control-request-method", "POST");
        let answer = preflight.header("origin", origin).to(router).await;
        answer.header("access-control-allow-origin") == origin
    };
    let open = server().allow_origins(["https://app.example.com"]).into_router().unwrap();
    assert!(allowed(&open, "https://app.example.com").await);
    assert!(!allowed(&open, "https://other.example.com").await);
    assert!(!allowed(&router(), "https://app.example.com").await);

    let refused =
        anonymous("GET /notes").header("origin", "https://app.example.com").to(&open).await;
    assert_eq!((refused.status, refused.header("access-control-allow-credentials")), (401, "true"));
}

async fn statuses(limit: RateLimit, calls: &[(&str, &str)]) -> Vec<u16> {
    let router = server().rate_limit(limit).into_router().unwrap();
    let mut statuses = Vec::new();
    for (peer, forwarded) in calls {
        let mut request = anonymous("GET /health").header("x-forwarded-for", forwarded);
        request.0.extensions_mut().insert(ConnectInfo(SocketAddr::new(peer.parse().unwrap(), 1)));
        let answer = request.to(&router).await;
        if answer.status == 429 {
            answer.fails(429, "RateLimited");
            assert!((1..=61).contains(&answer.header("retry-after").parse::<u32>().unwrap()));
        }
        statuses.push(answer.status);
    }
    statuses
}

#[tokio::test]
async fn the_rate_limit_trusts_forwarded_addresses_only_on_request() {
    let calls = [
        ("127.0.0.1", "192.0.2.1"),
        ("127.0.0.1", "192.0.2.2"),
        ("127.0.0.2", "192.0.2.3, 192.0.2.2"),
    ];
    assert_eq!(statuses(RateLimit::per_minute(1), &calls).await, [200, 429, 200]);
    assert_eq!(statuses(RateLimit::per_minute(1).behind_proxies(1), &calls).await, [200, 200, 429]);
}

#[tokio::test]
async fn a_call_in_progress_finishes_before_the_server_stops() {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let address = listener.local_addr().unwrap();
    let (arrived, mut arrivals) = tokio::sync::mpsc::unbounded_channel();
    let router = router().layer(tower::util::MapRequestLayer::new(
        move |request: axum::extract::Request| {
            arrived.send(()).unwrap();
            request
        },
    ));
    let serving =
        tokio::spawn(serve_until(listener, router, async move { arrivals.recv().await.unwrap() }));

    let mut connection = TcpStream::connect(address).await.unwrap();
    let request = format!(
        "GET /misbehave/dawdle HTTP/1.1\r\nhost: a\r\nauthorization: Bearer {TOKEN}\r\n\r\n"
    );
    connection.write_all(request.as_bytes()).await.unwrap();
    let mut response = String::new();
    connection.read_to_string(&mut response).await.unwrap();
    assert!(response.starts_with("HTTP/1.1 204"), "{response}");
    serving.await.unwrap().unwrap();
}

/// The clock is paused, so it jumps to the next timer whenever all is idle.
#[tokio::test(start_paused = true)]
async fn a_connection_without_a_whole_request_is_closed() {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let address = listener.local_addr().unwrap();
    tokio::spawn(serve_until(listener, router(), std::future::pending()));
    for sent in
        ["", "P", "GET /health HTTP/1.1\r\nhost:", "GET /health HTTP/1.1\r\nhost: a\r\n\r\n"]
    {
        let mut connection = TcpStream::connect(address).await.unwrap();
        connection.write_all(sent.as_bytes()).await.unwrap();
        let started = tokio::time::Instant::now();
        let mut response = String::new();
        let mut closing = std::pin::pin!(connection.read_to_string(&mut response));
        // In short steps, so that the clock cannot run ahead of the socket.
        while tokio::time::timeout(Duration::from_millis(100), &mut closing).await.is_err() {
            assert!(started.elapsed() < Duration::from_secs(600), "{sent:?}");
        }
        assert!(started.elapsed() > Duration::from_secs(60), "{sent:?}");
        assert_eq!(response.starts_with("HTTP/1.1 2"), sent.ends_with("\r\n\r\n"), "{response}");
    }
}
