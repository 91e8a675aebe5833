//! One line on a terminal that says what is being done.

use std::fmt;
use std::io::Write;
use std::sync::{Mutex, PoisonError};

use tracing::field::Field;
use tracing::{Event, Subscriber};
use tracing_subscriber::Layer;
use tracing_subscriber::layer::Context;

/// Short enough not to wrap, which would put the line's start out of reach.
const MAX_WIDTH: usize = 60;

static SHOWN_WIDTH: Mutex<usize> = Mutex::new(0);

/// Shows each event that it is given as the current step.
pub(super) struct Line;

impl<S: Subscriber> Layer<S> for Line {
    fn on_event(&self, event: &Event<'_>, _: Context<'_, S>) {
        event.record(&mut |_: &Field, step: &dyn fmt::Debug| show(&format!("{step:?}")));
    }
}

/// It stays until the next step, or until anything else is printed.
fn show(step: &str) {
    let mut width = SHOWN_WIDTH.lock().unwrap_or_else(PoisonError::into_inner);
    if *width == 0 && step.is_empty() {
        return;
    }
    // Any other character may be wider than one column, or drive the terminal.
    let plain = |each: char| if each.is_ascii_graphic() || each == ' ' { each } else { '?' };
    let step: String = step.chars().take(MAX_WIDTH).map(plain).collect();
    let line = format!("\r{}\r{step}", " ".repeat(*width));
    drop(std::io::stderr().write_all(line.as_bytes()));
    *width = step.len();
}

pub(super) fn clear() {
    show("");
}
