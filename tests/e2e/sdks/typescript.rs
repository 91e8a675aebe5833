//! Runs TypeScript packages, on Node and in Chromium.

use std::process::Command;

use super::packages::{Packages, source};
use crate::support::{browser_script, bundle, repository};

/// The driver for Node, and the one for a browser if there is one.
pub fn drivers(packages: &Packages) -> (Command, Option<Command>) {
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
    let mut browser = browser_script("tests/sdks/typescript/chromium.mjs");
    browser.iter_mut().for_each(|command| _ = command.arg(&driver));
    (node, browser)
}
