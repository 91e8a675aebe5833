//! Schemathesis against the example's server and the mock. `WIRETERMS_FUZZ_EXAMPLES` makes it longer.

use std::ffi::OsStr;

use serde_json::{Value, json};

use crate::support::{Example, Mock, Ran, Sandbox, python_tool, test_data};

const ON_CONTRACT: &str = "not_a_server_error,status_code_conformance,content_type_conformance,\
    response_headers_conformance,response_schema_conformance";

fn fuzz(document: impl AsRef<OsStr>, url: &str, checks: &str, flags: &[&str]) {
    let long = std::env::var("WIRETERMS_FUZZ_EXAMPLES").ok();
    let phases =
        if long.is_some() { "examples,coverage,fuzzing,stateful" } else { "examples,fuzzing" };
    let sandbox = Sandbox::new();
    let mut command = python_tool("schemathesis");
    command.current_dir(sandbox.path("")).arg("run").arg(document).args(flags);
    command.args(["--url", url, "--max-redirects", "0", "--checks", checks, "--phases", phases]);
    command.args(["--seed", "1", "--max-examples", long.as_deref().unwrap_or("4")]);
    command.args([
        "--generation-database",
        "none",
        "--suppress-health-check",
        "all",
        "--no-shrink",
    ]);
    let report = Ran::of(&mut command).exits(0).stdout;
    let summary = report.lines().find(|line| line.contains(" generated, ")).expect(&report);
    println!("{url}: {}", summary.trim());
}

#[test]
fn each_plane_of_the_example_keeps_to_its_document() {
    let example = Example::start();
    for plane in &example.planes {
        let url = format!("{}/{}", example.url, plane.name);
        let credential = format!("{}: {}", plane.header, plane.credential.expose());
        let checks = format!(
            "{ON_CONTRACT},negative_data_rejection,ignored_auth,unsupported_method,use_after_free"
        );
        fuzz(format!("{url}/openapi.json"), &url, &checks, &["--header", &credential]);
    }
}

#[test]
fn the_mock_keeps_to_the_museum() {
    let Some(data) = test_data("fuzzing the mock") else { return };
    let source = data.join("corpus/museum.yaml");
    fuzz(&source, &Mock::start(&source, &[]).url, ON_CONTRACT, &[]);
}

#[test]
fn the_mock_keeps_to_svix() {
    let Some(data) = test_data("fuzzing the mock") else { return };
    let source = data.join("corpus/svix.json");
    // Schemathesis will not call the four operations that leave this out. The mock gets the file as it is.
    let mut document: Value = serde_json::from_slice(&std::fs::read(&source).unwrap()).unwrap();
    for path in ["/api/v1/app/{app_id}", "/api/v1/app/{app_id}/msg"] {
        document["paths"][path]["parameters"] = json!([{ "name": "app_id", "in": "path", "required": true, "schema": { "type": "string" } }]);
    }
    let sandbox = Sandbox::new();
    let declared = sandbox.write("svix.json", document.to_string()).path("svix.json");
    fuzz(declared, &Mock::start(&source, &[]).url, ON_CONTRACT, &[]);
}
