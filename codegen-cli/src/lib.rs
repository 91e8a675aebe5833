//! The `wireterms` command. The jobs are done by the crates in `engine/`.
//!
//! `project` settles the `arguments` and the `config`, each of the `commands` hands them to the
//! engine as options, and the `console` prints what comes back.

mod arguments;
mod commands;
mod config;
mod console;
mod project;
mod watch;

use std::process::ExitCode;

use clap::Parser;
use wireterms_model::{progress, threads};

use crate::arguments::Arguments;
use crate::commands::Verdict;

/// Runs the command line. The exit code is 0 if all is well, 1 for findings, and 2 if the
/// job could not be done.
pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    let format = arguments.format;
    console::logs::start(arguments.log_format, arguments.verbose);
    let outcome = threads::start(|| commands::run(arguments));
    progress::clear();
    match outcome {
        Ok(Verdict::Fine) => ExitCode::SUCCESS,
        Ok(Verdict::Findings) => ExitCode::from(1),
        Err(failure) => {
            console::failure(&failure, format);
            ExitCode::from(2)
        }
    }
}
