use std::io::IsTerminal;

use tracing::Level;

/// How log lines are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LogFormat {
    /// For a person.
    #[default]
    Pretty,
    /// One JSON object on each line.
    Json,
}

/// Logs at `level` and above to standard error. It does nothing if the application already has a subscriber.
pub fn init_logging(format: LogFormat, level: Level) {
    let builder = tracing_subscriber::fmt().with_max_level(level).with_writer(std::io::stderr);
    let outcome = match format {
        LogFormat::Pretty => builder
            .with_ansi(std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none())
            .try_init(),
        LogFormat::Json => builder.json().flatten_event(true).with_span_list(false).try_init(),
    };
    drop(outcome);
}
