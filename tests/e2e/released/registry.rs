//! Entries that the release published: three versions of a shop, and the example's three planes.

use serde_json::Value;

use super::{project, read_stored, run, stored};
use crate::support::{Ran, Sandbox, assert_contains, cli, files_in};

#[test]
fn each_version_is_listed_with_its_checksum() {
    let sandbox = project();
    let listed = run(&sandbox, "versions shop --format json").exits(0).json();
    assert_eq!(listed.as_array().unwrap().len(), 3);
    for (index, version) in ["1.0.0", "1.1.0", "2.0.0-rc.1"].into_iter().enumerate() {
        let entry = sandbox.read_json(&format!("project/published/shop/{:06}.json", index + 1));
        assert_eq!(listed[index]["version"], version);
        assert_eq!(listed[index]["checksum"], entry["checksum"]);
        run(&sandbox, &format!("show orders.list shop@{version}")).exits(0);
    }

    sandbox.replace("project/published/shop/000001.json", "paid", "lost");
    run(&sandbox, "list shop@1.0.0").refuses(&["000001.json", "checksum"]);
}

#[test]
fn every_plane_of_an_entry_comes_back_whole() {
    let sandbox = Sandbox::new();
    let arguments = ["generate", "platform@latest", "--target", "openapi", "--registry"];
    Ran::of(cli(&sandbox.path("")).args(arguments).arg(stored("registry"))).exits(0);

    let entry: Value = serde_json::from_str(&read_stored("registry/platform/000001.json")).unwrap();
    for plane in ["admin", "baas", "management"] {
        let document = sandbox.read_json(&format!("generated/openapi/{plane}.json"));
        assert!(document == entry["documents"][plane], "{plane} differs");
    }
}

#[test]
fn a_source_is_compared_with_them_and_published_on_top() {
    let sandbox = project();
    let added = run(&sandbox, "diff shop@1.0.0 --format json").exits(0).json();
    assert_eq!(added["findings"][0]["rule"], "endpoint-added");
    // A release job that runs again after an upgrade finds the same content.
    run(&sandbox, "publish").exits(0);

    sandbox.replace("project/api/shop.yaml", "/carts/", "/baskets/");
    assert_contains(&run(&sandbox, "diff shop@latest").exits(1).stdout, &["endpoint-removed"]);
    run(&sandbox, "publish").exits(1);
    run(&sandbox, "publish --version 1.2.0").exits(1);
    run(&sandbox, "publish --version 2.0.0").exits(0);
    assert_contains(&run(&sandbox, "list shop@latest").exits(0).stdout, &["/baskets/"]);

    let mut entries = files_in(&sandbox.path("project/published"));
    assert!(entries.remove("shop/000004.json").is_some());
    assert_eq!(entries, files_in(&stored("project/published")));
}
