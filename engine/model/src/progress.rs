//! What a job is doing now. A step is a `tracing` event, which the console may show.

/// The target of these events.
pub const TARGET: &str = "progress";

/// Holds until the next step.
pub fn show(step: &str) {
    tracing::trace!(target: TARGET, "{step}");
}

/// Ends the step, before another program writes to the terminal.
pub fn clear() {
    show("");
}
