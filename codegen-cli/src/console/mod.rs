//! Results go to standard output and all else to standard error. A closed pipe is no error.

mod colour;
pub mod progress;

use std::collections::HashSet;
use std::fmt;
use std::io::{ErrorKind, IsTerminal, Write};

use anstream::{AutoStream, ColorChoice};
use serde::Serialize;
use tracing::field::Field;
use tracing::{Event, Level, Subscriber};
use tracing_subscriber::filter::Targets;
use tracing_subscriber::fmt::format::Writer;
use tracing_subscriber::fmt::{FmtContext, FormatEvent, FormatFields};
use tracing_subscriber::prelude::*;
use tracing_subscriber::registry::LookupSpan;
use wireterms_model::Diagnostic;

use crate::arguments::LogFormat;
use crate::failure::Outcome;

const MAX_WARNINGS: usize = 20;

pub fn start_logging(format: LogFormat, verbose: bool) {
    let filter = Targets::new()
        .with_target(env!("CARGO_CRATE_NAME"), if verbose { Level::DEBUG } else { Level::INFO });
    let writer = || {
        progress::clear();
        anstream::stderr()
    };
    // With standard error gone there is nowhere left to complain.
    let layer = tracing_subscriber::fmt::layer().with_writer(writer).log_internal_errors(false);
    if format == LogFormat::Text && std::io::stderr().is_terminal() {
        progress::turn_on();
    }
    let layer = match format {
        LogFormat::Text => layer.event_format(Plain).boxed(),
        LogFormat::Json => layer.json().flatten_event(true).with_target(false).boxed(),
    };
    drop(tracing_subscriber::registry().with(layer).with(filter).try_init());
}

/// `warning: message key=value`, as compilers write.
struct Plain;

impl<S: Subscriber + for<'a> LookupSpan<'a>, N: for<'a> FormatFields<'a> + 'static>
    FormatEvent<S, N> for Plain
{
    fn format_event(
        &self,
        _: &FmtContext<'_, S, N>,
        mut writer: Writer<'_>,
        event: &Event<'_>,
    ) -> fmt::Result {
        let mut line = match *event.metadata().level() {
            Level::ERROR => "error: ".to_owned(),
            Level::WARN => "warning: ".to_owned(),
            _ => String::new(),
        };
        event.record(&mut |field: &Field, value: &dyn fmt::Debug| match field.name() {
            "message" => line += &format!("{value:?}"),
            name => line += &format!(" {name}={value:?}"),
        });
        writeln!(writer, "{}", colour::painted(&line))
    }
}

pub fn logs_have_colour() -> bool {
    AutoStream::choice(&std::io::stderr()) != ColorChoice::Never
}

/// Text from a document must not drive the terminal.
fn printable(text: &str) -> String {
    text.replace(|each: char| each.is_control() && !matches!(each, '\n' | '\t'), " ")
}

pub fn result(text: &str) -> Outcome<()> {
    print(std::io::stdout().lock(), &printable(text))
}

/// A result with findings for a person, in colour where that is wanted.
pub fn findings(text: &str) -> Outcome<()> {
    print(anstream::stdout().lock(), &colour::painted(&printable(text)))
}

fn print(mut stream: impl Write, text: &str) -> Outcome<()> {
    progress::clear();
    match stream.write_all(text.as_bytes()) {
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

pub fn warnings(warnings: &[Diagnostic], show_all: bool) {
    let mut seen = HashSet::new();
    for (index, warning) in warnings.iter().enumerate() {
        if seen.len() == MAX_WARNINGS && !show_all {
            tracing::warn!("{} more; --verbose shows them all", warnings.len() - index);
            return;
        }
        let text = warning.to_string();
        if seen.insert(text.clone()) {
            tracing::warn!("{text}");
        }
    }
}

/// `1 file`, `2 files`
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
