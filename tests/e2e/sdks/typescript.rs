//! Runs TypeScript packages, on Node and in Chromium.

use std::process::Command;

use super::languages::{Driver, Language};
use super::packages::{EXAMPLE_PLANES, Packages, source};
use crate::support::{Sandbox, browser_script, bundle, files_in, repository};

pub const LANGUAGE: Language = Language {
    id: "typescript",
    settings,
    prepare: |_| {},
    drivers,
    check_samples,
    // `tests/e2e/corpus.rs` does.
    check_corpus: None,
    deprecation: "@deprecated",
};

fn settings(name: &str) -> String {
    let int64 =
        if ["int64-precision", "number-spelling"].contains(&name) { "bigint" } else { "number" };
    format!("client = \"Sdk\"\nint64 = \"{int64}\"\n")
}

/// The driver for Node, and the one for a browser if there is one.
fn drivers(packages: &Packages) -> Vec<Driver> {
    let all = packages.all.iter().enumerate();
    let imports = all.clone().map(|(index, each)| {
        format!("import * as p{index} from {:?};\n", each.folder("typescript").join("src/index.js"))
    });
    let entries: String = all.map(|(index, each)| format!("{:?}: p{index}, ", each.id)).collect();
    packages.write(
        "sdks.ts",
        &format!("{}export const sdks = {{ {entries}}};\n", imports.collect::<String>()),
    );
    let driver = bundle(&packages.write("driver.ts", &source("typescript/driver.ts")));

    let mut node = Command::new("node");
    node.arg(repository().join("tests/sdks/typescript/node.mjs")).arg(&driver);
    let mut drivers = vec![("Node", node)];
    if let Some(mut browser) = browser_script("tests/sdks/typescript/chromium.mjs") {
        browser.arg(&driver);
        drivers.push(("Chromium", browser));
    }
    drivers
}

fn check_samples(packages: &Packages, samples: &[String]) {
    let sandbox = Sandbox::new();
    let mut samples = samples.to_vec();
    for id in EXAMPLE_PLANES.into_iter().chain(["samples"]) {
        for (path, text) in files_in(&packages.get(id).folder("typescript")) {
            sandbox.write(&format!("{id}/{path}"), text);
        }
        let name = sandbox.read_json(&format!("{id}/package.json"))["name"].to_string();
        for code in &mut samples {
            *code = code.replace(&name, &format!("\"./{id}/src/index.js\""));
        }
    }
    for (index, code) in samples.into_iter().enumerate() {
        sandbox.write(&format!("sample{index}.ts"), code);
    }
    sandbox.type_check(&["sample*.ts"]);
}
