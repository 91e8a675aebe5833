//! The reference site: its pages in a browser, and its samples before each compiler.

use super::small::SMALL;
use super::{go, python, rust};
use crate::support::{Ran, Sandbox, browser_script, cli, files_in, repository};

const PLANES: [&str; 3] = ["management", "baas", "admin"];

/// The example's samples in one language, of which every endpoint has one.
fn samples(language: &str) -> Vec<String> {
    let pages =
        PLANES.iter().flat_map(|plane| files_in(&repository().join("generated/docs").join(plane)));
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
fn the_typescript_samples_compile() {
    let sandbox = Sandbox::new();
    for (path, text) in files_in(&repository().join("generated/typescript")) {
        sandbox.write(&path, text);
    }
    for (index, code) in samples("typescript").iter().enumerate() {
        let name = |plane| sandbox.read_json(&format!("{plane}/package.json"))["name"].to_string();
        let code = PLANES.iter().fold(code.clone(), |code, plane| {
            code.replace(&name(plane), &format!("\"./{plane}/src/index.js\""))
        });
        sandbox.write(&format!("sample{index}.ts"), code);
    }
    sandbox.type_check(&["sample*.ts"]);
}

#[test]
fn the_python_go_and_rust_samples_compile() {
    let files = |language: &str, path: fn(usize) -> String| -> Vec<_> {
        samples(language)
            .iter()
            .enumerate()
            .map(|(index, code)| SMALL.write(&path(index), code))
            .collect()
    };
    Ran::of(
        python::mypy(&SMALL)
            .args(["--cache-dir", "site-cache"])
            .args(files("python", |index| format!("site_{index}.py"))),
    )
    .exits(0);
    files("go", |index| format!("go/site/{index}/main.go"));
    Ran::of(go::go(&SMALL).args(["vet", "./site/..."])).exits(0);
    let modules: String = samples("rust")
        .iter()
        .enumerate()
        .map(|(index, code)| format!("mod sample_{index} {{\n{code}}}\n"))
        .collect();
    rust::compile(
        &SMALL,
        "site",
        &format!("#![allow(dead_code, deprecated)]\n{modules}fn main() {{}}\n"),
    )
    .exits(0);
}
