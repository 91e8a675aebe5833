//! The commands. Each settles its arguments, calls the modules that do the job, and prints.

mod check;
mod generate;
mod init;
mod list;
mod mock;
mod show;

use crate::arguments::{Arguments, Command, Format};
use crate::failure::Outcome;

pub enum Verdict {
    Fine,
    Findings,
}

/// The flags that every command takes.
#[derive(Clone, Copy)]
struct Printing {
    format: Format,
    verbose: bool,
}

pub fn run(arguments: Arguments) -> Outcome<Verdict> {
    let printing = Printing { format: arguments.format, verbose: arguments.verbose };
    match &arguments.command {
        Command::Check(outputs) => return check::run(outputs, printing),
        Command::Init { dir, library } => init::run(dir, library.as_deref(), printing)?,
        Command::Generate(outputs) => generate::run(outputs, printing)?,
        Command::Mock(mocking) => mock::run(mocking, printing)?,
        Command::List(selection) => list::run(selection, printing)?,
        Command::Show { endpoint, selection } => show::run(endpoint, selection, printing)?,
    }
    Ok(Verdict::Fine)
}
