//! Each server runs on one thread, and is loaded in turns from another, over loopback.

mod by_hand;
mod from_contract;

use std::error::Error;
use std::io::{self, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::time::{Duration, Instant};

const ROUNDS: usize = 41;
const TURN: Duration = Duration::from_millis(200);
const CONNECTIONS: usize = 32;
const USER: &str = r#"{"id":"u1","name":"Ann","email":"ann@example.com","age":36,"tags":["a","b"],"address":{"city":"Leeds","zip":"LS1 4AP"}}"#;

fn start(router: axum::Router) -> io::Result<SocketAddr> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    listener.set_nonblocking(true)?;
    let address = listener.local_addr()?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    std::thread::spawn(move || {
        runtime.block_on(async {
            axum::serve(tokio::net::TcpListener::from_std(listener)?, router).await
        })
    });
    Ok(address)
}

/// Requests a second, with one in flight on each connection. Every answer must be the user.
fn load(connections: &mut [TcpStream]) -> io::Result<f64> {
    let request = format!(
        "POST /users HTTP/1.1\r\nhost: localhost\r\ncontent-type: application/json\r\ncontent-length: {}\r\n\r\n{USER}",
        USER.len()
    );
    let mut buffer = [0; 2048];
    let (started, mut answered) = (Instant::now(), 0);
    connections.iter_mut().try_for_each(|connection| connection.write_all(request.as_bytes()))?;
    let mut is_last = false;
    while !is_last {
        is_last = started.elapsed() > TURN;
        for connection in connections.iter_mut() {
            let length = connection.read(&mut buffer)?;
            let response = &buffer[..length];
            if !response.starts_with(b"HTTP/1.1 200") || !response.ends_with(USER.as_bytes()) {
                return Err(io::Error::other(String::from_utf8_lossy(response)));
            }
            answered += 1;
            if !is_last {
                connection.write_all(request.as_bytes())?;
            }
        }
    }
    Ok(f64::from(answered) / started.elapsed().as_secs_f64())
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn main() -> Result<(), Box<dyn Error>> {
    let routers = [
        ("wireterms", from_contract::router()?),
        ("axum, bare", by_hand::bare()),
        ("axum, with the same protections", by_hand::layered()),
    ];
    let mut servers = Vec::new();
    for (name, router) in routers {
        let address = start(router)?;
        let connections: io::Result<Vec<_>> =
            (0..CONNECTIONS).map(|_| TcpStream::connect(address)).collect();
        servers.push((name, connections?, Vec::new()));
    }
    for _ in 0..ROUNDS {
        for (_, connections, rates) in &mut servers {
            rates.push(load(connections)?);
        }
    }
    for (name, _, rates) in &servers {
        let shares = servers[0].2.iter().zip(rates).map(|(ours, theirs)| 100.0 * ours / theirs);
        println!(
            "{name}: {:.0} requests a second; wireterms holds {:.0}%",
            median(rates.clone()),
            median(shares.collect())
        );
    }
    Ok(())
}
