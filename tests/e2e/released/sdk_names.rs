//! The public names of the release's SDKs, looked for in those that are generated today.
//!
//! A list in `tests/stored/sdks` has sections, each under the SDKs that had its lines, such as
//! `[admin baas]`. What is there today and not in a list is new, and is no failure.

use std::collections::{BTreeMap, HashSet};
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use super::{read_stored, stored};
use crate::support::{Ran, cli, go_tool, node_script, repository};

const PLANES: [&str; 3] = ["admin", "baas", "management"];

/// It is under `target/`, so that cargo's cache lasts between runs.
static GENERATED: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("sdks/released");
    fs::create_dir_all(&folder).unwrap();
    // Without this, the repository's own would apply.
    fs::write(folder.join("wireterms.toml"), "").unwrap();
    let generate = |source: &Path, out: &str| {
        let mut command = cli(&folder);
        command.arg("generate").arg(source).arg("--registry").arg(stored("registry"));
        Ran::of(command.args(["--out", out, "--target", "typescript,python,go,rust"])).exits(0);
    };
    generate(Path::new("platform@1.0.0"), "platform");
    for entry in fs::read_dir(stored("sdks/documents")).unwrap() {
        let document = entry.unwrap().path();
        generate(&document, document.file_stem().unwrap().to_str().unwrap());
    }
    folder
});

fn package_folder(sdk: &str, language: &str) -> String {
    if PLANES.contains(&sdk) {
        format!("platform/{language}/{sdk}")
    } else {
        format!("{sdk}/{language}/default")
    }
}

/// The lines of a language's list, by SDK.
fn released_lines(language: &str) -> BTreeMap<String, Vec<String>> {
    let mut lines: BTreeMap<String, Vec<String>> = BTreeMap::new();
    let mut section = "";
    for line in read_stored(&format!("sdks/{language}.txt")).lines() {
        if line.starts_with('[') {
            section = line.trim_matches(['[', ']']);
            continue;
        }
        for sdk in section.split(' ') {
            lines.entry(sdk.to_owned()).or_default().push(line.to_owned());
        }
    }
    lines
}

/// `lister` prints a folder, an owner and a fact on each line. A stored line has an owner and all
/// of its facts. Tabs separate both.
fn assert_names_are_kept(language: &str, lister: &mut Command) {
    let released = released_lines(language);
    lister.args(released.keys().map(|sdk| package_folder(sdk, language)));
    let listed = Ran::of(lister.current_dir(&*GENERATED)).exits(0).stdout;
    let today: HashSet<&str> = listed.lines().collect();

    let mut gone = Vec::new();
    for (sdk, lines) in &released {
        let folder = package_folder(sdk, language);
        for line in lines {
            let (owner, facts) = line.split_once('\t').unwrap();
            for fact in facts.split('\t') {
                if !today.contains(format!("{folder}\t{owner}\t{fact}").as_str()) {
                    gone.push(format!("{sdk}: {owner} {fact}"));
                }
            }
        }
    }
    assert!(gone.is_empty(), "gone from the {language} SDKs:\n{}", gone.join("\n"));
}

#[test]
fn typescript_keeps_its_names() {
    assert_names_are_kept("typescript", &mut node_script("tests/sdks/typescript/names.mjs"));
}

#[test]
fn python_keeps_its_names() {
    let lister = repository().join("tests/sdks/python/names.py");
    assert_names_are_kept("python", Command::new("python3").arg(lister));
}

#[test]
fn go_keeps_its_names() {
    let lister = repository().join("tests/sdks/go/names/main.go");
    assert_names_are_kept("go", go_tool("go").arg("run").arg(lister));
}

/// The dependencies are those of the other tests' SDK workspaces, so that one build serves all.
const MANIFEST: &str = r#"[workspace]
[package]
name = "released-names"
edition = "2024"
[lib]
path = "lib.rs"
[profile.dev]
debug = false
incremental = false
[dependencies]
futures-util = { version = "0.3", default-features = false }
serde = "1"
serde_json = "1"
tokio = { version = "1", features = ["macros", "rt-multi-thread"] }
"#;

const PRELUDE: &str = "#![allow(warnings)]
use serde::{Serialize, de::DeserializeOwned};
use std::{error::Error, fmt::Debug, fmt::Display, hash::Hash};
macro_rules! implements {
    ($type:ty: $($bounds:tt)*) => {{ fn check<T: $($bounds)*>() {} check::<$type>(); }};
}
";

/// Macros make many of Rust's names, so its list is of statements, which the compiler checks.
#[test]
fn rust_keeps_its_names() {
    let (mut manifest, mut program) = (MANIFEST.to_owned(), PRELUDE.to_owned());
    for (sdk, statements) in released_lines("rust") {
        let folder = package_folder(&sdk, "rust");
        let own = fs::read_to_string(GENERATED.join(&folder).join("Cargo.toml")).unwrap();
        let name = own.lines().find_map(|line| line.strip_prefix("name = ")).unwrap();
        writeln!(manifest, "{name} = {{ path = \"{folder}\" }}").unwrap();
        let function = sdk.replace('-', "_");
        writeln!(program, "fn uses_{function}() {{\n{}\n}}", statements.join("\n")).unwrap();
    }
    fs::write(GENERATED.join("Cargo.toml"), manifest).unwrap();
    fs::write(GENERATED.join("lib.rs"), program).unwrap();
    fs::copy(repository().join("tests/sdks/rust/Cargo.lock"), GENERATED.join("Cargo.lock"))
        .unwrap();

    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(&*GENERATED).env("CARGO_TARGET_DIR", GENERATED.with_file_name("target"));
    Ran::of(cargo.args(["check", "--quiet"])).exits(0);
}
