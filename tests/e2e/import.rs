//! A document becomes a crate, and the crate says on the wire just what the document did.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::contract_crates::{pin_versions, run_in, turn_for_api, wireterms};
use crate::support::{Sandbox, assert_contains, files_in, github_document, repository, test_data};

fn import(sandbox: &Sandbox, document: &Path, flags: &[&str]) -> (Value, String) {
    let [document, library] = [document, repository()].map(|path| path.to_str().unwrap());
    let arguments =
        ["import", document, "--out", "api", "--library", library, "--format", "json", "-v"];
    let ran = wireterms(sandbox, "", &[&arguments, flags].concat()).exits(0);
    pin_versions(sandbox, "api");
    (ran.json(), ran.stderr)
}

/// Also gives the new document. Only the names in SDKs may differ.
fn assert_same_wire(sandbox: &Sandbox, document: &Path) -> Value {
    wireterms(sandbox, "api", &["generate", "--target", "openapi"]).exits(0);
    let [old, new] = [document.to_str().unwrap(), "api/generated/openapi/default.json"];
    for pair in [[old, new], [new, old]] {
        let report = wireterms(sandbox, "", &["diff", pair[0], pair[1], "--format", "json"]).json();
        let findings = report["findings"].as_array().unwrap().iter();
        let on_wire: Vec<_> = findings
            .filter(|each| each["level"] != "sdk" && each["rule"] != "property-added")
            .collect();
        assert!(on_wire.is_empty(), "{pair:?}: {on_wire:#?}");
    }
    sandbox.read_json(new)
}

#[test]
fn an_awkward_document_becomes_a_tidy_crate_with_the_same_wire() {
    let _turn = turn_for_api();
    let (sandbox, document) = (Sandbox::new(), repository().join("tests/import/awkward.yaml"));
    let (summary, warnings) = import(&sandbox, &document, &["--brand-ids"]);
    assert_eq!(summary["brands"], serde_json::json!(["PetId"]));
    assert_contains(
        &warnings,
        &["carried as a raw schema", "TRACE /pets/{id} is carried", "`auth: custom` stands for"],
    );
    assert_contains(&sandbox.read("api/src/schemas/ids.rs"), &["define_id!(pub PetId, text);"]);
    assert_contains(
        &sandbox.read("api/src/schemas/account.rs"),
        &["pub pet_id: Option<PetId>", "pub maybe: Patch<Base>"],
    );
    assert_contains(
        &sandbox.read("api/src/schemas/cat.rs"),
        &["#[serde(flatten)]\n    pub base: Base"],
    );

    assert_contains(&sandbox.read("api/src/unused/spare.rs"), &["pub struct Spare"]);

    let new = assert_same_wire(&sandbox, &document);
    let get = &new["paths"]["/pets/{id}"]["get"];
    assert_eq!(get["operationId"], "getPet");
    assert_eq!(
        get["responses"]["200"]["content"]["application/vnd.pet+json"]["example"]["kind"],
        "cat"
    );
    assert_eq!(new["components"]["securitySchemes"]["token"]["bearerFormat"], "JWT");
    assert_eq!(new["info"]["contact"]["name"], "Support");
    if let Some(data) = test_data("the official OpenAPI schema") {
        crate::support::assert_valid_openapi(&data, [("the import".to_owned(), new)]);
    }
    run_in(&sandbox, "api", Command::new("cargo"), &["fmt", "--check"]).exits(0);
    run_in(
        &sandbox,
        "api",
        Command::new("cargo"),
        &["clippy", "--quiet", "--all-features", "--", "--deny", "warnings"],
    )
    .exits(0);
}

/// `WIRETERMS_WHOLE_CORPUS=1` takes every document, and GitHub's.
#[test]
fn so_do_real_documents_with_few_raw_schemas() {
    let _turn = turn_for_api();
    let Some(data) = test_data("importing the corpus") else { return };
    let mut documents = crate::corpus::documents(&data);
    if std::env::var_os("WIRETERMS_WHOLE_CORPUS").is_some() {
        documents.push(github_document());
    } else {
        documents
            .retain(|path| ["museum.yaml", "svix.json"].iter().any(|name| path.ends_with(name)));
    }
    for document in documents {
        let sandbox = Sandbox::new();
        let (summary, _) = import(&sandbox, &document, &[]);
        let [raw, all] = ["rawSchemas", "schemas"].map(|key| summary[key].as_u64().unwrap());
        println!("{}: {raw} of {all} schemas are raw", document.display());
        assert!(raw * 50 < all);
        assert_same_wire(&sandbox, &document);
    }
}

#[test]
fn planes_can_follow_tags_or_paths() {
    let _turn = turn_for_api();
    let document = repository().join("tests/import/awkward.yaml");
    for (rule, planes) in
        [("tag", ["pet_shop: {", "type_api: {"]), ("path", ["pets: {", "files: {"])]
    {
        let sandbox = Sandbox::new();
        import(&sandbox, &document, &["--plane-by", rule]);
        assert_contains(&sandbox.read("api/src/lib.rs"), &planes);
        let listed =
            wireterms(&sandbox, "api", &["list", "--plane", planes[0].trim_end_matches(": {")])
                .exits(0)
                .stdout;
        assert!(listed.contains("/pets/{id}") && !listed.contains("/files"), "{listed}");
    }
}

#[test]
fn a_folder_with_files_is_left_alone() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.yaml", "openapi: 3.1.0\ninfo: { title: A, version: '1' }\npaths: {}")
        .write("api/notes.txt", "mine");
    sandbox.run("import a.yaml --out api").refuses(&["api is not empty"]);
    sandbox.run("import gone.yaml --out new").refuses(&["gone.yaml"]);
    assert_eq!(files_in(&sandbox.path("")).len(), 2);
}
