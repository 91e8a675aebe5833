//! The commands. Each settles its arguments, calls the modules that do the job, and prints.

mod check;
mod diff;
mod generate;
mod import;
mod init;
mod list;
mod listening;
mod mcp;
mod mock;
mod publish;
mod show;
mod templates;
mod versions;

use clap::CommandFactory;
use wireterms_model::{Failure, FailureKind, Outcome};

use crate::arguments::{Arguments, Command, Format};

pub enum Verdict {
    Fine,
    Findings,
}

impl Verdict {
    fn of(has_findings: bool) -> Self {
        if has_findings { Self::Findings } else { Self::Fine }
    }
}

/// The flags that every command takes.
#[derive(Clone, Copy)]
struct Printing {
    format: Format,
    verbose: bool,
}

pub fn run(arguments: Arguments) -> Outcome<Verdict> {
    let printing = Printing { format: arguments.format, verbose: arguments.verbose };
    match (printing.format, &arguments.command) {
        (Format::Text | Format::Json, _)
        | (Format::Github | Format::Sarif, Command::Check(_))
        | (Format::Markdown, Command::Diff(_)) => {}
        (Format::Markdown, _) => {
            return Err(Failure::new(FailureKind::Usage, "only `diff` has that --format"));
        }
        _ => return Err(Failure::new(FailureKind::Usage, "only `check` has that --format")),
    }
    match &arguments.command {
        Command::Check(checking) => return check::run(checking, printing),
        Command::Diff(comparison) => return diff::run(comparison, printing),
        Command::Publish(publishing) => return publish::run(publishing, printing),
        Command::Versions { name, registry } => {
            versions::run(name.as_deref(), registry.as_deref(), printing)?
        }
        Command::Init { dir, library } => init::run(dir, library.as_deref(), printing)?,
        Command::Import(importing) => import::run(importing, printing)?,
        Command::Generate { outputs, watch: false } => generate::run(outputs, printing, true)?,
        Command::Generate { outputs, watch: true } => generate::watch(outputs, printing)?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "wireterms", &mut script);
            crate::console::result(&String::from_utf8_lossy(&script))?
        }
        Command::Templates { paths, force } => templates::run(paths, *force, printing)?,
        Command::Mcp(offering) => mcp::run(offering, printing)?,
        Command::Mock(mocking) => mock::run(mocking, printing)?,
        Command::List(selection) => list::run(selection, printing)?,
        Command::Show { endpoint, selection } => show::run(endpoint, selection, printing)?,
    }
    Ok(Verdict::Fine)
}
