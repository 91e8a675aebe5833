//! The same program as `wireterms`.

fn main() -> std::process::ExitCode {
    wireterms_cli::run()
}
