//! Results go to standard output and all else to standard error. A closed pipe is no error.

use std::collections::HashSet;
use std::fmt::Display;
use std::io::{ErrorKind, Write};

use serde::Serialize;
use wireterms_model::Diagnostic;

use crate::failure::Outcome;

const MAX_WARNINGS: usize = 20;

pub fn result(text: &str) -> Outcome<()> {
    // Text from a document must not drive the terminal.
    let text = text.replace(|each: char| each.is_control() && !matches!(each, '\n' | '\t'), " ");
    match std::io::stdout().lock().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write the result: {error}").into())
        }
        _ => Ok(()),
    }
}

pub fn json(value: &impl Serialize) -> Outcome<()> {
    let text = serde_json::to_string_pretty(value)
        .map_err(|error| format!("cannot write JSON: {error}"))?;
    result(&(text + "\n"))
}

pub fn note(text: impl Display) {
    // With standard error gone there is nowhere left to complain.
    let _ = writeln!(std::io::stderr().lock(), "{text}");
}

pub fn warnings(warnings: &[Diagnostic], show_all: bool) {
    let mut seen = HashSet::new();
    for (index, warning) in warnings.iter().enumerate() {
        if seen.len() == MAX_WARNINGS && !show_all {
            return note(format_args!(
                "{} more; --verbose shows them all",
                count(warnings.len() - index, "warning")
            ));
        }
        let text = warning.to_string();
        if seen.insert(text.clone()) {
            note(format_args!("warning: {text}"));
        }
    }
}

/// `1 file`, `2 files`
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
