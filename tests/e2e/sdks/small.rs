//! The SDKs of the cases, the fixtures and the example.

use std::fs;
use std::sync::LazyLock;

use super::languages::{LANGUAGES, Language};
use super::packages::Packages;
use super::python;
use crate::support::{Ran, Sandbox, assert_contains, files_in, python_tool, repository};

/// The `wireterms.toml` for the document with this name.
pub fn config(name: &str) -> String {
    let mut config = String::new();
    for language in LANGUAGES {
        config += &format!("[{}]\n{}", language.id, (language.settings)(name));
    }
    if name == "response-several-media-types" {
        config += "[sdk]\ncheck_responses = false\n";
    }
    config
}

pub static SMALL: LazyLock<Packages> = LazyLock::new(|| {
    let mut packages = Packages::new("small");
    let paths = ["tests/cases", "tests/fixtures"]
        .iter()
        .flat_map(|folder| fs::read_dir(repository().join(folder)).unwrap());
    let mut paths: Vec<_> =
        paths.map(|entry| entry.unwrap().path()).filter(|path| path.is_file()).collect();
    paths.sort();
    for path in paths.iter().filter(|path| !path.ends_with("allof-self-cycle.yaml")) {
        let id = path.file_stem().unwrap().to_str().unwrap();
        let config = config(id);
        // These two are about what happens to names by default.
        packages.add(id, path, if id.starts_with("awkward") { "" } else { &config });
    }
    packages.add("samples", &repository().join("tests/sdks/samples.yaml"), &config("samples"));
    packages.add_example();
    for language in LANGUAGES {
        (language.prepare)(&packages);
    }
    packages
});

#[test]
fn a_description_stays_in_its_comment() {
    let package = SMALL.get("comment-terminator-in-description");
    for target in ["go", "rust"] {
        let text: String = files_in(&package.folder(target)).into_values().collect();
        let lines: Vec<_> = text.lines().filter(|line| line.contains("leaked")).collect();
        assert!(lines.len() == 2 && lines.iter().all(|line| line.starts_with("//")), "{lines:?}");
    }
    let check = "import sdk_comment_terminator_in_description as sdk; assert sdk.Rule.__doc__.count('leaked') == 2";
    Ran::of(python::tool(&SMALL, "python").args(["-c", check])).exits(0);
}

#[test]
fn the_keywords_beside_a_reference_are_documented_on_that_field_alone() {
    for Language { id: target, deprecation, .. } in LANGUAGES {
        let text: String =
            files_in(&SMALL.get("ref-with-siblings").folder(target)).into_values().collect();
        for part in ["Fits the narrow plate.", "From 2 to 8 characters.", deprecation] {
            let count = text
                .split("Args:")
                .flat_map(|piece| piece.lines())
                .filter(|line| line.contains(part) && !line.contains("short:"))
                .count();
            assert_eq!(count, 1, "{target}: {part}");
        }
    }
}

#[test]
fn what_a_language_cannot_express_is_a_warning_with_its_place() {
    let fallbacks = SMALL
        .all
        .iter()
        .flat_map(|each| each.warnings.lines())
        .filter(|line| line.contains("any JSON"));
    assert_eq!(
        fallbacks.collect::<Vec<_>>(),
        ["warning: in Go, an enum of several kinds of value in `Record2` becomes \"any JSON\""]
    );
    assert_contains(&SMALL.get("awkward-names").warnings, &["awkward-names.yaml:44"]);
}

#[test]
fn each_package_takes_its_name_and_version_from_the_config_and_python_builds_a_typed_wheel() {
    let sandbox = Sandbox::new();
    let version = "version = \"2.0.0-rc.1\"";
    let config = format!(
        "targets = [\"typescript\", \"python\", \"go\", \"rust\"]\n[typescript]\n{version}\n[python]\npackage = \"acme-{{plane}}\"\n{version}\n\
         [go]\nmodule = \"example.com/acme/{{plane}}\"\npackage = \"acme\"\n{version}\n[rust]\npackage = \"acme\"\nlicense = \"MIT\"\n{version}\n"
    );
    sandbox.write("wireterms.toml", &config).write(".gitignore", "*");
    sandbox.generate(&repository().join("tests/fixtures/exchanges.yaml"), "out").exits(0);
    assert_eq!(sandbox.read_json("out/typescript/default/package.json")["version"], "2.0.0-rc.1");
    assert_contains(&sandbox.read("out/go/default/go.mod"), &["module example.com/acme/default"]);
    assert_contains(
        &sandbox.read("out/go/default/client.go"),
        &["package acme", "Version = \"2.0.0-rc.1\""],
    );
    assert_contains(
        &sandbox.read("out/rust/default/Cargo.toml"),
        &["name = \"acme\"", version, "license = \"MIT\""],
    );

    let python = || {
        let mut command = python_tool("python");
        command.current_dir(sandbox.path("out/python/default"));
        command
    };
    Ran::of(python().args(["-m", "build", "--no-isolation"])).exits(0);
    let listed = Ran::of(python().args([
        "-m",
        "zipfile",
        "-l",
        "dist/acme_default-2.0.0rc1-py3-none-any.whl",
    ]))
    .exits(0);
    assert_contains(
        &listed.stdout,
        &[
            "acme_default/py.typed",
            "acme_default/models/__init__.pyi",
            "acme_default/_runtime/retry.py",
        ],
    );

    for (right, wrong, part) in [
        ("2.0.0-rc.1", "two", "semantic version"),
        ("acme-{plane}", "../up", "letters"),
        ("example.com/", "/", "module path"),
    ] {
        sandbox
            .write("wireterms.toml", config.replace(right, wrong))
            .run("list")
            .refuses(&[part, "wireterms.toml:"]);
    }
}
