//! `x-sdk-name`, `x-sdk-ignore` and `names = "tidy"`, in each command that shows a name.

use std::fs;

use crate::support::{Ran, Sandbox, assert_contains, cli, files_in, repository, test_data};

const PETS: &str = "
openapi: 3.1.0
info: { title: Pets, version: 1.0.0 }
paths:
  /pets:
    get: { operationId: listPets, tags: [Pets], responses: { 204: { description: None. } } }
";

fn ids(listed: &Ran) -> Vec<String> {
    let rows = listed.json();
    rows.as_array().unwrap().iter().map(|row| row["id"].as_str().unwrap().to_owned()).collect()
}

fn with_named() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("api.yaml", fs::read(repository().join("tests/fixtures/named.yaml")).unwrap());
    sandbox
}

#[test]
fn the_flag_wins_over_the_config_and_diff_names_both_versions_alike() {
    let sandbox = Sandbox::new();
    sandbox.write("old.yaml", PETS).write("api.yaml", PETS.replace("listPets", "pets_list"));
    sandbox.run("diff old.yaml api.yaml --fail-on sdk").exits(1);

    sandbox.write("wireterms.toml", "source = \"api.yaml\"\n[sdk]\nnames = \"tidy\"\n");
    assert_eq!(ids(&sandbox.run("list --format json")), ["pets.list"]);
    assert_eq!(ids(&sandbox.run("list --format json --names ids")), ["Pets.pets_list"]);
    sandbox.run("diff old.yaml api.yaml --fail-on sdk").exits(0);

    sandbox.replace("wireterms.toml", "tidy", "neat");
    sandbox.run("list").refuses(&["`ids` or `tidy`", "wireterms.toml:3"]);
}

#[test]
fn a_clash_is_refused_at_its_place_and_writes_nothing() {
    let sandbox = Sandbox::new();
    let second = "  /v1/pets:\n    get: { operationId: getPets, tags: [Pets] }\n";
    sandbox.write("api.yaml", format!("{PETS}{second}"));
    let parts = ["`GET /v1/pets` and `GET /pets`", "`pets.list`", "x-sdk-name", "api.yaml:8"];
    sandbox.run("generate api.yaml --names tidy").refuses(&parts);
    assert!(!sandbox.path("generated").exists());
}

#[test]
fn only_the_sdks_lack_an_ignored_operation() {
    let sandbox = with_named();
    sandbox.run("generate api.yaml --target openapi,typescript,python,go,rust,mcp,docs").exits(0);
    for (path, text) in files_in(&sandbox.path("generated")) {
        let is_sdk = ["typescript", "python", "go", "rust"].iter().any(|id| path.starts_with(id));
        assert!(!(is_sdk && text.contains("/debug")), "{path}");
    }
    let page = |name: &str| sandbox.read(&format!("generated/docs/default/group-{name}.md"));
    assert_contains(&page("debug"), &["/debug"]);
    assert!(!sandbox.read("generated/docs/default/group-debug.html").contains("client."));
    assert_contains(
        &sandbox.read("generated/docs/default/group-chat_completions.html"),
        &["client.chat.completions.save(", "client.chat().completions().save("],
    );
    assert_contains(&sandbox.run("show chat.completions.save api.yaml").exits(0).stdout, &["PUT"]);
}

#[test]
fn no_two_operations_of_a_public_document_get_one_tidy_name() {
    let Some(data) = test_data("tidy names") else { return };
    let mut count = 0;
    for entry in fs::read_dir(data.join("corpus")).unwrap() {
        let path = entry.unwrap().path();
        if matches!(path.extension().and_then(|each| each.to_str()), Some("json" | "yaml")) {
            let flags = ["--names", "tidy", "--format", "json"];
            count += ids(&Ran::of(cli(&data).arg("list").arg(&path).args(flags)).exits(0)).len();
        }
    }
    assert!(count > 800, "{count}");
}
