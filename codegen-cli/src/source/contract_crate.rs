//! Gets the documents out of a contract crate, by linking a tiny program against it and
//! running that. The user needs no binary of their own, and nothing is added to their crate.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{env, fs};

use wireterms_model::SourceFile;

use super::cargo::{self, Library};
use crate::failure::{Failure, Outcome};

const ENTRY_POINT: &str = "__wireterms_describe";

const PROGRAM: &str = r#"
extern crate contract;

unsafe extern "Rust" {
    safe fn __wireterms_describe() -> Result<String, String>;
}

fn main() {
    match __wireterms_describe() {
        Ok(documents) => print!("{documents}"),
        Err(problems) => {
            eprint!("{problems}");
            std::process::exit(1);
        }
    }
}
"#;

pub fn describe(folder: &Path, target: Option<&Path>) -> Outcome<Vec<Arc<SourceFile>>> {
    let library = cargo::build(folder, target)?;
    let program = link(folder, &library)?;
    let output =
        std::process::Command::new(&program).output().map_err(Failure::io("run", &program))?;
    if !output.status.success() {
        let problems = String::from_utf8_lossy(&output.stderr);
        return Err(problems.strip_prefix("error: ").unwrap_or(&problems).into());
    }
    let documents: serde_json::Map<_, _> =
        serde_json::from_slice(&output.stdout).map_err(|error| {
            format!("the contract's library does not match this wireterms: {error}")
        })?;
    let files = documents.into_iter().map(|(plane, document)| {
        SourceFile::new(format!("<plane {plane}>"), format!("{document:#}"))
    });
    Ok(files.collect())
}

/// Linking is skipped while the library is unchanged.
fn link(folder: &Path, library: &Library) -> Outcome<PathBuf> {
    let metadata = fs::metadata(&library.rlib).map_err(Failure::io("read", &library.rlib))?;
    let mut hasher = DefaultHasher::new();
    (PROGRAM, metadata.len(), metadata.modified().ok()).hash(&mut hasher);
    let home = library.rlib.with_extension("describe");
    let program = home.join(format!("{:x}{}", hasher.finish(), env::consts::EXE_SUFFIX));
    if program.is_file() {
        return Ok(program);
    }

    fs::create_dir_all(&home).map_err(Failure::io("create", &home))?;
    let scratch = tempfile::tempdir_in(&home).map_err(Failure::io("write in", &home))?;
    let (source, linked) =
        (scratch.path().join("describe.rs"), scratch.path().join("describe.exe"));
    fs::write(&source, PROGRAM).map_err(Failure::io("write", &source))?;
    let mut extern_crate = std::ffi::OsString::from("--extern=contract=");
    extern_crate.push(&library.rlib);
    let mut rustc = cargo::command("rustc", folder);
    rustc
        .arg(&source)
        .args(["--edition=2024", "-Cstrip=debuginfo", "-o"])
        .arg(&linked)
        .arg(extern_crate);
    rustc.args(library.search_paths.iter().map(|path| format!("-L{path}")));
    rustc.arg(if std::io::stderr().is_terminal() { "--color=always" } else { "--color=never" });
    let output = rustc.output().map_err(cargo::missing("rustc"))?;
    if !output.status.success() {
        let errors = String::from_utf8_lossy(&output.stderr);
        let folder = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
        return Err(if errors.contains(ENTRY_POINT) {
            format!("the crate at {} has no `define_contract!`", folder.display()).into()
        } else {
            format!("cannot link against the crate at {}:\n{errors}", folder.display()).into()
        });
    }

    // Earlier programs are of no further use. One that is still running may refuse to go.
    let entries = fs::read_dir(&home).into_iter().flatten().flatten();
    entries
        .map(|entry| entry.path())
        .filter(|path| path.is_file() && *path != program)
        .for_each(|stale| drop(fs::remove_file(stale)));
    fs::rename(&linked, &program).map_err(Failure::io("write", &program))?;
    Ok(program)
}
