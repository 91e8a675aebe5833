//! The `wireterms` command, as a module for each job under thin commands.
//!
//! `project` settles flags and `config`, `source` gives one document for each plane,
//! `targets` turn those into files, and `output` compares the files with the disk.
//! `diff` compares two versions, `registry` keeps them, and `gate` has the rest of `check`.

mod arguments;
mod commands;
mod config;
mod console;
mod diff;
mod gate;
mod import;
mod mock;
mod output;
mod overrides;
mod project;
mod registry;
mod render;
mod scaffold;
mod source;
mod targets;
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
