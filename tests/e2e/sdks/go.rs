//! Checks and runs Go packages.

use std::path::PathBuf;
use std::process::Command;

use super::languages::Language;
use super::packages::{Package, Packages, source, with_wrong_id};
use super::small::SMALL;
use crate::support::{Ran, assert_contains, files_in, go_tool};

pub const LANGUAGE: Language = Language {
    id: "go",
    settings: |name| format!("module = \"example.com/sdk-{name}\"\n"),
    prepare: write_module,
    drivers: |packages| vec![("Go", driver(packages))],
    check_samples,
    check_corpus: Some(check),
    deprecation: "Deprecated:",
};

fn module(package: &Package) -> String {
    package.declared("go", "go.mod", "module ")
}

/// `go`, in a module that can import all the packages.
pub fn go(packages: &Packages) -> Command {
    let mut command = go_tool("go");
    command.current_dir(packages.folder.join("go"));
    command
}

pub fn write_module(packages: &Packages) {
    let lines = packages.all.iter().map(|each| {
        let path = module(each);
        let major = path.rsplit_once("/v").and_then(|(_, digits)| digits.parse().ok()).unwrap_or(0);
        format!("require {path} v{major}.0.0\nreplace {path} => {:?}\n", each.folder("go"))
    });
    packages
        .write("go/go.mod", &format!("module users\n\ngo 1.24\n\n{}", lines.collect::<String>()));
}

/// gofmt and `go vet` pass each package, with its README's sample.
pub fn check(packages: &Packages) {
    write_module(packages);
    let samples = packages.all.iter().filter_map(|each| {
        packages.write(&format!("go/sample-{}/main.go", each.id), &each.sample("go")?);
        Some(format!("./sample-{}", each.id))
    });
    let unformatted =
        Ran::of(go_tool("gofmt").arg("-d").args(packages.all.iter().map(|each| each.folder("go"))));
    assert_eq!(unformatted.exits(0).stdout, "");
    Ran::of(go(packages).arg("vet").args(packages.all.iter().map(module)).args(samples)).exits(0);
}

/// Builds `tests/sdks/go/NAME`, and gives the program.
pub fn build(packages: &Packages, name: &str) -> PathBuf {
    packages.write(&format!("go/{name}/main.go"), &source(&format!("go/{name}/main.go")));
    let program = packages.folder.join(format!("go-{name}"));
    Ran::of(go(packages).args(["vet", &format!("./{name}")])).exits(0);
    Ran::of(go(packages).args(["build", "-o"]).arg(&program).arg(format!("./{name}"))).exits(0);
    program
}

pub fn driver(packages: &Packages) -> Command {
    let (mut imports, mut entries) = (String::new(), String::new());
    for (index, package) in packages.all.iter().enumerate() {
        let text: String = files_in(&package.folder("go")).into_values().collect();
        let names =
            text.lines().filter_map(|line| Some(line.strip_prefix("func ")?.split_once('(')?.0));
        let names = names.filter(|name| {
            name.starts_with("With") || ["IsNotFound", "NewClient", "VerifyWebhook"].contains(name)
        });
        imports += &format!("import p{index} {:?}\n", module(package));
        entries += &format!(
            "{:?}: {{{}}},\n",
            package.id,
            names.map(|name| format!("{name:?}: p{index}.{name}, ")).collect::<String>()
        );
    }
    packages.write(
        "go/driver/sdks.go",
        &format!("package main\n{imports}var sdks = map[string]sdk{{\n{entries}}}\n"),
    );
    Command::new(build(packages, "driver"))
}

fn check_samples(packages: &Packages, samples: &[String]) {
    for (index, code) in samples.iter().enumerate() {
        packages.write(&format!("go/site/{index}/main.go"), code);
    }
    Ran::of(go(packages).args(["vet", "./site/..."])).exits(0);
}

#[test]
fn go_passes_gofmt_and_vet_which_refuses_a_wrong_id() {
    check(&SMALL);
    Ran::of(&mut Command::new(build(&SMALL, "typed"))).exits(0);
    SMALL.write("go/wrong/main.go", &with_wrong_id(&source("go/typed/main.go"), "task.ID"));
    assert_contains(
        &Ran::of(go(&SMALL).args(["vet", "./wrong"])).exits(1).stderr,
        &["ProjectID) as platform.TaskID"],
    );
}
