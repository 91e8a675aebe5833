//! `git:REV`, for `diff` and `check --against`.

use std::process::Command;

use super::BASE;
use crate::contract_crates::wireterms;
use crate::support::{Ran, Sandbox, assert_contains, cli};

fn git(sandbox: &Sandbox, commands: &str) -> String {
    let outputs = commands.split("; ").map(|line| {
        let mut command = Command::new("git");
        command.current_dir(sandbox.path("")).env("GIT_CONFIG_GLOBAL", "/dev/null");
        command.args(["-c", "user.name=Test", "-c", "user.email=test@example.com"]);
        Ran::of(command.args(line.split(' '))).exits(0).stdout
    });
    outputs.collect()
}

#[test]
fn check_compares_with_the_merge_base_and_diff_with_the_revision() {
    let sandbox = Sandbox::new();
    sandbox.write("README", "");
    git(&sandbox, "init -qb main; add .; commit -qm empty; tag empty");
    let (document, shared) = BASE.split_once("    Card:").unwrap();
    sandbox
        .write(
            "api/api.yaml",
            format!("{document}    Card:{shared}    Far: {{ $ref: '../far.yaml' }}\n"),
        )
        .write("far.yaml", "type: string");
    sandbox.write("wireterms.toml", "source = \"api/api.yaml\"\ntargets = []\n");
    git(&sandbox, "add .; commit -qm first; branch work");
    sandbox.replace("api/api.yaml", "webhooks:", "  /new: { get: {} }\nwebhooks:");
    git(&sandbox, "commit -qam added; checkout -q work");

    sandbox.run("check --against git:main").exits(0);
    assert_contains(
        &sandbox.run("diff git:main").exits(1).stdout,
        &["GET /new", "endpoint-removed"],
    );
    assert_contains(
        &sandbox.run("check --against git:empty").exits(0).stderr,
        &["nothing can have broken"],
    );
    assert_contains(&sandbox.run("list git:main").exits(0).stdout, &["/new"]);
    sandbox.run("diff git:empty").refuses(&["does not exist at that revision"]);
    sandbox.run("diff git:--help").refuses(&["no revision"]);

    sandbox.replace("api/api.yaml", "orders.list", "orders.all");
    assert_contains(
        &sandbox.run("check --against git:main").exits(0).stdout,
        &["warning[operation-renamed]"],
    );
    sandbox.run("check --against git:main --fail-on sdk").exits(1);
    sandbox.replace("api/api.yaml", "maxLength: 80", "maxLength: 8");
    let ran = Ran::of(cli(&sandbox.path("api")).args(["check", "--against", "git:main"])).exits(1);
    assert_contains(&ran.stdout, &["error[request-rule-tightened]: orders.save"]);
    sandbox.run("diff git:work:api/api.yaml api/api.yaml").exits(1);
    assert_eq!(git(&sandbox, "status --short"), " M api/api.yaml\n");
}

#[test]
fn a_contract_crate_is_built_as_it_was_and_an_endpoint_in_no_group_is_found() {
    let _turn = crate::contract_crates::turn_for_api();
    let sandbox = Sandbox::new();
    sandbox.run("init api").exits(0);
    let run =
        |arguments: &str| wireterms(&sandbox, "api", &arguments.split(' ').collect::<Vec<_>>());
    run("generate").exits(0);
    assert!(!run("check --strict").exits(0).stdout.contains("warning"));
    git(&sandbox, "init -qb main; add .; commit -qm first");
    sandbox.replace("api/src/lib.rs", ", get: GetTask", "");
    run("generate").exits(0);
    let ran = run("check --against git:main").exits(1);
    assert_contains(
        &ran.stdout,
        &[
            "error[endpoint-removed]: tasks.get",
            "warning[endpoint-without-group]: `GetTask`",
            "src/lib.rs:",
        ],
    );
}

#[test]
fn a_break_is_found_and_placed_from_a_linked_worktrees_hook() {
    let sandbox = Sandbox::new();
    sandbox.write("repo/service/api.yaml", BASE);
    sandbox.write("repo/service/wireterms.toml", "source = \"api.yaml\"\ntargets = []\n");
    git(&sandbox, "init -qb main repo; -C repo add .; -C repo commit -qm first");
    git(&sandbox, "-C repo worktree add -q ../linked");
    sandbox.replace("linked/service/api.yaml", "maxLength: 80", "maxLength: 8");
    let own = sandbox.path("repo/.git/worktrees/linked");
    let in_hook = |format: &str| {
        let mut command = cli(&sandbox.path("linked/service"));
        command.env("GIT_DIR", &own).env("GIT_INDEX_FILE", own.join("index"));
        Ran::of(command.args(["check", "--against", "git:main", "--format", format])).exits(1)
    };

    assert_contains(&in_hook("github").stdout, &["::error file=service/api.yaml,line="]);
    for result in in_hook("sarif").json()["runs"][0]["results"].as_array().unwrap() {
        let place = &result["locations"][0]["physicalLocation"]["artifactLocation"];
        assert_eq!(place["uri"], "service/api.yaml");
    }
}

#[test]
fn a_source_that_may_replace_another_passes_only_if_it_is_said_to_be_new() {
    let sandbox = Sandbox::new();
    sandbox.write("old.yaml", BASE);
    git(&sandbox, "init -qb main; commit -qm empty --allow-empty; tag empty");
    git(&sandbox, "add .; commit -qm first; rm -q old.yaml");
    sandbox.write("new.yaml", "openapi: 3.1.0\ninfo: { title: New, version: '1' }\npaths: {}");
    sandbox.write("wireterms.toml", "source = \"new.yaml\"\ntargets = []\n");
    sandbox.run("check --strict --against git:empty").refuses(&["git does not track it"]);
    git(&sandbox, "add .");

    sandbox.run("check --strict --against git:empty").exits(0);
    sandbox.run("check --against git:main").refuses(&["may have been old.yaml", "--new-api"]);
    sandbox.run("check --against git:main:old.yaml").exits(1);
    let ran = sandbox.run("check --against git:main --new-api").exits(0);
    assert_contains(&ran.stderr, &["it is a new API"]);
}
