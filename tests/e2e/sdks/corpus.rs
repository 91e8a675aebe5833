//! The SDKs of real public documents. Their servers are never contacted.

use std::fs;
use std::path::PathBuf;

use serde_json::Value;

use super::languages::LANGUAGES;
use super::packages::{Package, Packages};
use super::python;
use crate::corpus::{documents, valid_examples};
use crate::support::{Ran, files_in, github_document, operations, test_data};

/// The documents that are always compiled. `WIRETERMS_WHOLE_CORPUS` adds the rest, and GitHub's.
const USUAL: [&str; 4] = ["adyen-transfer-webhooks", "docker-engine", "museum", "qdrant"];

fn generated(paths: impl IntoIterator<Item = PathBuf>) -> Packages {
    let mut packages = Packages::new("corpus");
    for path in paths {
        packages.add(&path.file_stem().unwrap().to_str().unwrap().replace('.', "-"), &path, "");
    }
    packages
}

fn document(package: &Package) -> Value {
    serde_json::from_str(&fs::read_to_string(package.document()).unwrap()).unwrap()
}

fn assert_every_operation(package: &Package, document: &Value) {
    for language in LANGUAGES.iter().filter(|language| language.check_corpus.is_some()) {
        let target = language.id;
        let text: String = files_in(&package.folder(target))
            .values()
            .flat_map(|text| text.split_whitespace())
            .collect();
        let routes: std::collections::HashSet<_> = text
            .split("all(\"")
            .filter_map(|rest| {
                let (method, rest) = rest.split_once("\",\"")?;
                Some((method, rest.split_once('"')?.0))
            })
            .collect();
        for (method, path, _) in operations(document) {
            assert!(
                routes.contains(&(method.as_str(), path.split('#').next().unwrap())),
                "{target} lacks {method} {path}"
            );
        }
    }
}

#[test]
fn each_document_gives_sdks_with_every_operation_that_compile() {
    let Some(data) = test_data("the corpus's SDKs") else { return };
    let mut packages = generated(documents(&data).into_iter().chain([github_document()]));
    let mut schemas = 0;
    for package in &packages.all {
        let document = document(package);
        assert_every_operation(package, &document);
        schemas += document["components"]["schemas"].as_object().unwrap().len();
        let examples = packages.write("examples.json", &valid_examples(&document).to_string());
        Ran::of(
            python::script(&packages, "examples.py").arg(python::module(package)).arg(examples),
        )
        .exits(0);
    }
    let warnings = packages.all.iter().flat_map(|package| package.warnings.lines());
    let fallbacks: Vec<_> = warnings.filter(|line| line.contains("any JSON")).collect();
    println!("{} of {schemas} named schemas hold a fallback: {fallbacks:#?}", fallbacks.len());
    assert!(fallbacks.len() * 100 < schemas);

    if std::env::var_os("WIRETERMS_WHOLE_CORPUS").is_none() {
        packages.all.retain(|package| USUAL.contains(&package.id.as_str()));
    }
    for check in LANGUAGES.iter().filter_map(|language| language.check_corpus) {
        check(&packages);
    }
}

#[test]
fn one_call_loads_a_sliver_of_githubs_python_sdk() {
    if test_data("GitHub's document").is_none() {
        return;
    }
    let mut packages = Packages::new("lazy");
    packages.add(
        "github",
        &github_document(),
        "[python]\npackage = \"github\"\nclient = \"GitHub\"\n",
    );
    let ran =
        Ran::of(&mut python::script(&packages, "../../../bench/suites/first_call.py")).exits(0);
    let (loaded, all) = (
        ran.json()["modules"].as_u64().unwrap(),
        files_in(&packages.all[0].folder("python")).len(),
    );
    assert!(loaded < 60 && all > 1000, "{loaded} of {all}");
}
