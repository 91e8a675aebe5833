//! The `wireterms` command.

// Documents are millions of small allocations, on which the system's allocator spends a fifth of a run.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    wireterms_cli::run()
}
