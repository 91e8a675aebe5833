mod go;
mod node;
mod openapi;
mod python;
mod servers;

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

pub use self::go::go_tool;
pub use self::node::{
    browser_script, bundle, github_document, node_script, octokit_fixtures, tool, tool_on_node_22,
};
pub use self::openapi::{assert_valid_openapi, operations, resolved};
pub use self::python::python_tool;
pub use self::servers::{Example, Mock, send, serve};

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn left_out(reason: &str) {
    // Written directly, because the test runner hides what a passing test prints.
    writeln!(std::io::stderr().lock(), "left out: {reason}").unwrap();
}

/// The folder of other people's files, or `None` after saying that the test is left out.
pub fn test_data(test: &str) -> Option<PathBuf> {
    let Some(folder) = std::env::var_os("WIRETERMS_TEST_DATA") else {
        left_out(&format!("{test} needs WIRETERMS_TEST_DATA"));
        return None;
    };
    Some(repository().join(folder).canonicalize().expect("WIRETERMS_TEST_DATA names no folder"))
}

fn on_path(program: &str) -> Option<PathBuf> {
    let folders = std::env::var_os("PATH")?;
    let name = format!("{program}{}", std::env::consts::EXE_SUFFIX);
    std::env::split_paths(&folders).map(|folder| folder.join(&name)).find(|path| path.is_file())
}

pub struct Ran {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    pub fn of(command: &mut Command) -> Self {
        let output =
            command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self {
            code: output.status.code().unwrap_or(-1),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "\n{}\n{}", self.stdout, self.stderr);
        self
    }

    /// Exit 2, with all of `parts` in the message.
    #[track_caller]
    pub fn refuses(self, parts: &[&str]) -> Self {
        let ran = self.exits(2);
        assert!(!ran.stderr.contains("panicked"), "{}", ran.stderr);
        assert_contains(&ran.stderr, parts);
        ran
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}

#[track_caller]
pub fn assert_contains(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part:?} is not in:\n{text}");
    }
}

/// The CLI, run in `folder`.
pub fn cli(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_wireterms-under-test"));
    command.current_dir(folder);
    command
}

/// An empty folder outside the checkout.
pub struct Sandbox(TempDir);

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::Builder::new().prefix("wireterms-").tempdir().unwrap())
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        self.0.path().join(relative)
    }

    pub fn write(&self, relative: &str, contents: impl AsRef<[u8]>) -> &Self {
        let path = self.path(relative);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    pub fn read(&self, relative: &str) -> String {
        fs::read_to_string(self.path(relative))
            .unwrap_or_else(|error| panic!("{relative}: {error}"))
    }

    pub fn read_json(&self, relative: &str) -> Value {
        serde_json::from_str(&self.read(relative)).unwrap()
    }

    #[track_caller]
    pub fn replace(&self, relative: &str, old: &str, new: &str) {
        let text = self.read(relative);
        assert_contains(&text, &[old]);
        self.write(relative, text.replace(old, new));
    }

    /// Runs the CLI with arguments that hold no spaces.
    pub fn run(&self, arguments: &str) -> Ran {
        Ran::of(cli(self.0.path()).args(arguments.split(' ')))
    }

    pub fn generate(&self, source: &Path, out: &str) -> Ran {
        Ran::of(cli(self.0.path()).arg("generate").arg(source).args(["--out", out]))
    }
}

/// Every file under `folder`, by its relative path.
pub fn files_in(folder: &Path) -> BTreeMap<String, String> {
    let entries = walkdir::WalkDir::new(folder).into_iter().map(Result::unwrap);
    let files = entries.filter(|entry| entry.file_type().is_file()).map(|entry| {
        let name = entry.path().strip_prefix(folder).unwrap().to_string_lossy().replace('\\', "/");
        (name, fs::read_to_string(entry.path()).unwrap())
    });
    files.collect()
}
