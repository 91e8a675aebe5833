//! Results go to standard output and all else to standard error. A closed pipe is no error.

pub mod logs;
mod problems;
mod progress;
pub mod reports;
pub mod style;

use std::io::{ErrorKind, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use anstream::{AutoStream, ColorChoice};
use serde::Serialize;
use wireterms_model::{Failure, FailureKind, Outcome};

pub use self::problems::{error, failure, warnings};
use self::style::{Styled, printable};

/// Standard output holds one JSON value for each run, so an error must not follow a result there.
static HAS_RESULT: AtomicBool = AtomicBool::new(false);

fn has_printed_a_result() -> bool {
    HAS_RESULT.load(Ordering::Relaxed)
}

/// For a command that runs its job again.
pub fn start_over() {
    HAS_RESULT.store(false, Ordering::Relaxed);
}

pub fn logs_have_colour() -> bool {
    AutoStream::choice(&std::io::stderr()) != ColorChoice::Never
}

pub fn result(text: &str) -> Outcome<()> {
    print(std::io::stdout().lock(), &printable(text))
}

/// A result for a person, in colour where that is wanted.
pub fn styled(text: &Styled) -> Outcome<()> {
    print(anstream::stdout().lock(), text.as_str())
}

pub fn json(value: &impl Serialize) -> Outcome<()> {
    let text = serde_json::to_string_pretty(value)
        .map_err(|error| Failure::new(FailureKind::Bug, format!("cannot write JSON: {error}")))?;
    result(&(text + "\n"))
}

fn print(mut stream: impl Write, text: &str) -> Outcome<()> {
    progress::clear();
    HAS_RESULT.store(true, Ordering::Relaxed);
    match stream.write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::new(FailureKind::Io, format!("cannot write the result: {error}")))
        }
        _ => Ok(()),
    }
}
