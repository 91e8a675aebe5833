//! Work on every core. Results come in a fixed order, so that the output never depends on timing.

use std::panic::{AssertUnwindSafe, catch_unwind};

pub use rayon_core::join as both;

use crate::diagnostic::Diagnostic;
use crate::failure::{Failure, FailureKind, Outcome};

/// Room for the deepest input that the limits allow, on every platform.
const STACK_SIZE: usize = if cfg!(debug_assertions) { 96 << 20 } else { 32 << 20 };

/// Each reserves a stack, and reading a document keeps only one busy.
const MAX_THREADS: usize = 16;

/// Runs `job` on the threads that the other functions here use.
pub fn start<R: Send>(job: impl FnOnce() -> Outcome<R> + Send) -> Outcome<R> {
    let count = std::thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS);
    let pool =
        rayon_core::ThreadPoolBuilder::new().num_threads(count).stack_size(STACK_SIZE).build();
    let pool = pool.map_err(|error| {
        Failure::new(FailureKind::Io, format!("cannot start a thread: {error}"))
    })?;
    catch_unwind(AssertUnwindSafe(|| pool.install(job))).map_err(|_| {
        Failure::new(FailureKind::Bug, "wireterms has a bug")
            .with_help("please report it with the input that caused this")
    })?
}

/// The result of `job` for each item, in the items' order.
pub fn each<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    job: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let items = Vec::from_iter(items);
    let mut results: Vec<_> = items.iter().map(|_| None).collect();
    rayon_core::scope_fifo(|scope| {
        let job = &job;
        for (item, result) in items.into_iter().zip(&mut results) {
            scope.spawn_fifo(move |_| *result = Some(job(item)));
        }
    });
    results.into_iter().flatten().collect()
}

/// For jobs that can warn and fail. Warnings are kept up to the first failure.
pub fn try_each<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    warnings: &mut Vec<Diagnostic>,
    job: impl Fn(T, &mut Vec<Diagnostic>) -> Outcome<R> + Sync,
) -> Outcome<Vec<R>> {
    let outcomes = each(items, |item| {
        let mut own = Vec::new();
        (job(item, &mut own), own)
    });
    let results = outcomes.into_iter().map(|(outcome, own)| {
        warnings.extend(own);
        outcome
    });
    results.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn warnings_keep_their_order_and_end_at_the_first_failure() {
        let mut warnings = Vec::new();
        let outcome = try_each(0..50, &mut warnings, |number, warnings| {
            warnings.push(Diagnostic::new(number.to_string(), None));
            if number < 3 { Ok(()) } else { Err(Failure::new(FailureKind::Io, number.to_string())) }
        });
        assert_eq!(outcome.unwrap_err().message, "3");
        assert_eq!(warnings.iter().map(|each| each.message.as_str()).collect::<String>(), "0123");
    }
}
