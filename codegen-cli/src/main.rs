//! The `wireterms` command.

fn main() -> std::process::ExitCode {
    wireterms_cli::run()
}
