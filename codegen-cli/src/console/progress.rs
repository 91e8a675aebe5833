//! One line on a terminal that says what is being done. In a pipe there is none.

use std::io::Write;
use std::sync::{Mutex, PoisonError};

/// Short enough not to wrap, which would put the line's start out of reach.
const MAX_WIDTH: usize = 60;

/// The width of what is shown, or `None` if progress is off.
static SHOWN: Mutex<Option<usize>> = Mutex::new(None);

pub(super) fn turn_on() {
    *SHOWN.lock().unwrap_or_else(PoisonError::into_inner) = Some(0);
}

/// It stays until the next step, or until anything else is printed.
pub fn show(step: &str) {
    let mut shown = SHOWN.lock().unwrap_or_else(PoisonError::into_inner);
    let Some(width) = shown.as_mut().filter(|width| **width > 0 || !step.is_empty()) else {
        return;
    };
    // Any other character may be wider than one column, or drive the terminal.
    let plain = |each: char| if each.is_ascii_graphic() || each == ' ' { each } else { '?' };
    let step: String = step.chars().take(MAX_WIDTH).map(plain).collect();
    let line = format!("\r{:width$}\r{step}", "");
    drop(std::io::stderr().write_all(line.as_bytes()));
    *width = step.len();
}

pub fn clear() {
    show("");
}
