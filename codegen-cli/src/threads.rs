//! Threads with room for the deepest input that the limits allow, in a debug build, on every platform.

use std::thread;

use crate::failure::Outcome;

const STACK_SIZE: usize = 256 << 20;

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
