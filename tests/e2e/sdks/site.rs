//! The reference site: its pages in a browser, and its samples before each compiler.

use super::languages::LANGUAGES;
use super::packages::EXAMPLE_PLANES;
use super::small::SMALL;
use crate::support::{Ran, Sandbox, browser_script, cli, files_in, repository};

/// The example's samples in one language, of which every endpoint has one.
fn samples(language: &str) -> Vec<String> {
    let pages = EXAMPLE_PLANES
        .iter()
        .flat_map(|plane| files_in(&repository().join("generated/docs").join(plane)));
    let html: String =
        pages.filter(|(name, _)| name.ends_with(".html")).map(|(_, text)| text).collect();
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
    let all: Vec<_> = blocks
        .map(|code| {
            entities.iter().fold(code.to_owned(), |code, (entity, text)| code.replace(entity, text))
                + "\n"
        })
        .collect();
    assert_eq!(all.len(), platform_contract::CONTRACT.endpoints().count());
    all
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
fn the_samples_compile_in_every_language() {
    for language in LANGUAGES {
        (language.check_samples)(&SMALL, &samples(language.id));
    }
}
