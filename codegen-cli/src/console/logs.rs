//! Prints `tracing` events on standard error, as text or as JSON.

use std::fmt;
use std::io::IsTerminal;

use tracing::field::Field;
use tracing::{Event, Level, Subscriber};
use tracing_subscriber::filter::Targets;
use tracing_subscriber::fmt::format::Writer;
use tracing_subscriber::fmt::{FmtContext, FormatEvent, FormatFields};
use tracing_subscriber::prelude::*;
use tracing_subscriber::registry::LookupSpan;

use super::progress;
use super::style::{BAD, DOUBTFUL, HELP, Styled};
use crate::arguments::LogFormat;

/// The start of the name of each of our crates.
const OWN_TARGETS: &str = "wireterms";

pub fn start(format: LogFormat, verbose: bool) {
    let writer = || {
        progress::clear();
        anstream::stderr()
    };
    // With standard error gone there is nowhere left to complain.
    let logs = tracing_subscriber::fmt::layer().with_writer(writer).log_internal_errors(false);
    let logs = match format {
        LogFormat::Text => logs.event_format(Plain).boxed(),
        LogFormat::Json => logs.json().flatten_event(true).with_target(false).boxed(),
    };
    let level = if verbose { Level::DEBUG } else { Level::INFO };
    let logs = logs.with_filter(Targets::new().with_target(OWN_TARGETS, level));

    let mut steps = Targets::new();
    if format == LogFormat::Text && std::io::stderr().is_terminal() {
        steps = steps.with_target(wireterms_model::progress::TARGET, Level::TRACE);
    }
    let subscriber =
        tracing_subscriber::registry().with(logs).with(progress::Line.with_filter(steps));
    drop(subscriber.try_init());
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
        let mut line = Styled::default();
        let label = match *event.metadata().level() {
            Level::ERROR => Some((BAD, "error")),
            Level::WARN => Some((DOUBTFUL, "warning")),
            _ => None,
        };
        if let Some((style, label)) = label {
            line.push_styled(style, label);
            line.push(": ");
        }
        event.record(&mut |field: &Field, value: &dyn fmt::Debug| match field.name() {
            "message" => line.push(&format!("{value:?}")),
            "help" => {
                line.push("; ");
                line.push_styled(HELP, &format!("{value:?}"));
            }
            "excerpt" => line.push(&format!("\n{value:?}")),
            // These are for programs. A person reads the place in the excerpt.
            "kind" | "path" | "line" | "column" => {}
            name => line.push(&format!(" {name}={value:?}")),
        });
        writeln!(writer, "{}", line.as_str())
    }
}
