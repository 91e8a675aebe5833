//! An output folder that the release wrote, with every target in it.

use std::fs;

use super::{project, run, unpack};
use crate::support::{Sandbox, assert_contains, files_in};

fn project_with_output() -> Sandbox {
    let sandbox = project();
    unpack("output.tar.gz", &sandbox, "project");
    sandbox
}

#[test]
fn generating_over_it_gives_what_a_fresh_folder_gets() {
    let sandbox = project_with_output();
    // This leaves over the files of the group `carts`.
    sandbox.replace("project/api/shop.yaml", "carts.remove", "baskets.remove");
    sandbox.replace("project/known.json", "carts.remove", "baskets.remove");
    let left_over = "sdk/go/default/carts_service.go";
    assert_contains(&run(&sandbox, "check --format json").exits(1).stdout, &[left_over]);

    run(&sandbox, "generate").exits(0);
    run(&sandbox, "check").exits(0);
    assert!(!sandbox.path("project").join(left_over).exists());

    run(&sandbox, "generate --out fresh").exits(0);
    let upgraded = files_in(&sandbox.path("project/sdk"));
    let fresh = files_in(&sandbox.path("project/fresh"));
    assert_eq!(Vec::from_iter(upgraded.keys()), Vec::from_iter(fresh.keys()));
    for (path, text) in fresh {
        assert_eq!(upgraded[&path], text, "{path}");
    }
}

#[test]
fn every_file_that_it_lists_can_be_removed_and_no_other() {
    let sandbox = project_with_output();
    // The copy has the banner, so only the manifest tells that it is the user's.
    let folder = sandbox.path("project/sdk/go/default");
    fs::copy(folder.join("client.go"), folder.join("mine.go")).unwrap();
    let targets = r#"["openapi", "typescript", "python", "go", "rust", "mcp", "docs"]"#;
    sandbox.replace("project/wireterms.toml", targets, r#"["openapi"]"#);

    run(&sandbox, "generate --openapi-format json").exits(0);

    let left = Vec::from_iter(files_in(&sandbox.path("project/sdk")).into_keys());
    assert_eq!(left, [".wireterms.json", "go/default/mine.go", "openapi/default.json"]);
}
