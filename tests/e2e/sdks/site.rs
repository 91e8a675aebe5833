//! The reference site: its pages in a browser, and its samples before each compiler.

use std::path::Path;

use super::languages::LANGUAGES;
use super::packages::source;
use super::small::{SMALL, config};
use crate::support::{Ran, Sandbox, browser_script, cli, files_in, repository};

/// The samples in one language on all the pages under a folder.
fn samples(folder: &Path, language: &str) -> Vec<String> {
    let pages = files_in(folder).into_iter().filter(|(name, _)| name.ends_with(".html"));
    let html: String = pages.map(|(_, text)| text).collect();
    let entities = [
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&quot;", "\""),
        ("&#x27;", "'"),
        ("&#x2f;", "/"),
        ("&amp;", "&"),
    ];
    let start = format!("<pre data-language=\"{language}\" tabindex=\"0\"><code>");
    let blocks = html.split(&start).skip(1).map(|rest| rest.split_once("</code>").unwrap().0);
    let unescape = |code: &str| {
        entities.iter().fold(code.to_owned(), |code, (entity, text)| code.replace(entity, text))
    };
    blocks.map(|code| unescape(code) + "\n").collect()
}

#[test]
fn a_reader_searches_and_follows_links_and_no_description_runs() {
    let sandbox = Sandbox::new();
    Ran::of(
        cli(&sandbox.path(""))
            .arg("generate")
            .arg(repository().join("tests/site/hostile.yaml"))
            .args(["--target", "docs"]),
    )
    .exits(0);
    for name in ["group-notes.md", "llms.txt"] {
        let text = sandbox.read(&format!("generated/docs/default/{name}"));
        assert!(
            text.contains("&lt;script>") && !text.contains("<script") && !text.contains("<img"),
            "{text}"
        );
    }
    let Some(mut browser) = browser_script("tests/site/browse.mjs") else { return };
    Ran::of(
        browser
            .arg(repository().join("generated/docs/management"))
            .arg(sandbox.path("generated/docs/default")),
    )
    .exits(0);
}

#[test]
fn every_endpoint_has_a_sample_that_compiles_in_every_language() {
    let sandbox = Sandbox::new();
    sandbox.write("wireterms.toml", config("samples")).write("api.yaml", source("samples.yaml"));
    sandbox.run("generate api.yaml --target docs").exits(0);
    let endpoints = platform_contract::CONTRACT.endpoints().count()
        + source("samples.yaml").matches("operationId").count();
    for language in LANGUAGES {
        let mut all = samples(&repository().join("generated/docs"), language.id);
        all.extend(samples(&sandbox.path("generated/docs"), language.id));
        assert_eq!(all.len(), endpoints, "{}", language.id);
        (language.check_samples)(&SMALL, &all);
    }
}
