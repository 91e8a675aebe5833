//! Threads with room for the deepest input that the limits allow, in a debug build, on every platform.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use crate::failure::Outcome;

const STACK_SIZE: usize = if cfg!(debug_assertions) { 96 << 20 } else { 32 << 20 };

/// Runs `first` here and `second` beside it.
pub fn both<A, B: Send>(
    first: impl FnOnce() -> A,
    second: impl FnOnce() -> B + Send,
) -> Outcome<(A, B)> {
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, second);
        let worker = worker.map_err(|error| format!("cannot start a thread: {error}"))?;
        let first = first();
        Ok((
            first,
            worker.join().map_err(
                |_| "wireterms has a bug; please report it with the input that caused this",
            )?,
        ))
    })
}

/// Runs `job` on each item, on as many threads as the machine has, and gives the results in order.
pub fn each<T: Sync, R: Send>(items: &[T], job: impl Fn(&T) -> R + Sync) -> Outcome<Vec<R>> {
    let next = AtomicUsize::new(0);
    let work = || {
        let indexes = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        indexes.map_while(|index| Some((index, job(items.get(index)?)))).collect()
    };
    let count = thread::available_parallelism().map_or(1, usize::from).min(items.len());
    let mut results = on_threads(count, &work)?;
    results.sort_by_key(|(index, _)| *index);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}

fn on_threads<R: Send>(count: usize, work: &(impl Fn() -> Vec<R> + Sync)) -> Outcome<Vec<R>> {
    if count <= 1 {
        return Ok(work());
    }
    let (mut own, others) = both(work, || on_threads(count - 1, work))?;
    own.extend(others?);
    Ok(own)
}
