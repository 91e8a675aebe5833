//! Makes a program of a contract that was built as a library.

use std::fs;
use std::path::{Path, PathBuf};

use wireterms_model::{Failure, FailureKind, Outcome};

use super::ToolOutput;
use super::cargo::{self, Built};

const ENTRY_POINT: &str = "__wireterms_describe";

const PROGRAM: &str = r#"
extern crate contract;

unsafe extern "Rust" {
    safe fn __wireterms_describe() -> std::process::ExitCode;
}

fn main() -> std::process::ExitCode {
    __wireterms_describe()
}
"#;

pub fn link(folder: &Path, library: &Built, scratch: &Path, tools: ToolOutput) -> Outcome<PathBuf> {
    let (source, program) = (scratch.join("describe.rs"), scratch.join("describe.exe"));
    fs::write(&source, PROGRAM).map_err(Failure::io("write", &source))?;
    let mut extern_crate = std::ffi::OsString::from("--extern=contract=");
    extern_crate.push(&library.file);
    let mut rustc = cargo::command("rustc", folder);
    rustc
        .arg(&source)
        .args(["--edition=2024", "-Cstrip=debuginfo", "-o"])
        .arg(&program)
        .arg(extern_crate);
    rustc.args(library.search_paths.iter().map(|path| format!("-L{path}")));
    rustc.arg(if tools.has_colour { "--color=always" } else { "--color=never" });
    let output = rustc.output().map_err(cargo::missing("rustc"))?;
    if output.status.success() {
        return Ok(program);
    }
    let errors = String::from_utf8_lossy(&output.stderr);
    let folder = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
    let message = if errors.contains(ENTRY_POINT) {
        format!("the crate at {} has no `define_contract!`", folder.display())
    } else {
        format!("cannot link against the crate at {}:\n{errors}", folder.display())
    };
    Err(Failure::new(FailureKind::Build, message))
}
