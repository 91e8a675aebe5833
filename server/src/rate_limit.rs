//! How often each client address may call.

use std::net::{IpAddr, Ipv6Addr, SocketAddr};
use std::num::NonZeroU32;
use std::sync::atomic::{AtomicUsize, Ordering};

use axum::extract::ConnectInfo;
use axum::http::request::Parts;
use governor::clock::Clock;
use governor::{DefaultKeyedRateLimiter, Quota, RateLimiter};
use wireterms::ApiError;

use crate::refusal::Refusal;

/// A limit for each client address, in this process.
///
/// The address is the connection's, which [`serve`](crate::serve) provides. Requests without one share a limit.
#[derive(Clone, Copy, Debug)]
pub struct RateLimit {
    quota: Quota,
    proxies: usize,
}

fn at_least_one(count: u32) -> NonZeroU32 {
    NonZeroU32::new(count).unwrap_or(NonZeroU32::MIN)
}

impl RateLimit {
    /// This many calls a second, which may all come at once.
    pub fn per_second(calls: u32) -> Self {
        Self { quota: Quota::per_second(at_least_one(calls)), proxies: 0 }
    }

    /// This many calls a minute, which may all come at once.
    pub fn per_minute(calls: u32) -> Self {
        Self { quota: Quota::per_minute(at_least_one(calls)), proxies: 0 }
    }

    /// Takes the address from `X-Forwarded-For`, as the first of this many proxies of yours wrote it.
    ///
    /// Anything further left is the client's own word, and is ignored.
    #[must_use]
    pub fn behind_proxies(self, count: usize) -> Self {
        Self { proxies: count, ..self }
    }

    pub(crate) fn start(self) -> Limiter {
        Limiter {
            buckets: RateLimiter::keyed(self.quota),
            proxies: self.proxies,
            calls: AtomicUsize::new(0),
        }
    }
}

pub(crate) struct Limiter {
    buckets: DefaultKeyedRateLimiter<Option<IpAddr>>,
    proxies: usize,
    calls: AtomicUsize,
}

impl Limiter {
    pub fn admit(&self, parts: &Parts) -> Result<(), Refusal> {
        const CALLS_BETWEEN_SWEEPS: usize = 4096;
        if self.calls.fetch_add(1, Ordering::Relaxed).is_multiple_of(CALLS_BETWEEN_SWEEPS) {
            self.buckets.retain_recent();
        }
        self.buckets.check_key(&self.client(parts)).map_err(|refusal| {
            let seconds = refusal.wait_time_from(self.buckets.clock().now()).as_secs() + 1;
            Refusal::from(ApiError::rate_limited("Too many requests."))
                .with_header("retry-after", &seconds.to_string())
        })
    }

    fn client(&self, parts: &Parts) -> Option<IpAddr> {
        let forwarded = self.proxies.checked_sub(1).and_then(|skipped| {
            let lines = parts.headers.get_all("x-forwarded-for").iter().rev();
            let entry =
                lines.flat_map(|line| line.as_bytes().rsplit(|byte| *byte == b',')).nth(skipped)?;
            let text = str::from_utf8(entry).ok()?.trim();
            text.parse().or_else(|_| text.parse::<SocketAddr>().map(|address| address.ip())).ok()
        });
        let connected = || parts.extensions.get::<ConnectInfo<SocketAddr>>().map(|info| info.ip());
        Some(match forwarded.or_else(connected)?.to_canonical() {
            // One subscriber has a whole /64.
            IpAddr::V6(address) => {
                Ipv6Addr::from_bits(address.to_bits() & !u128::from(u64::MAX)).into()
            }
            address => address,
        })
    }
}
