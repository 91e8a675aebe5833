//! Every command, flag and value of a flag that the release had.

use std::collections::BTreeSet;
use std::process::Stdio;
use std::time::{Duration, Instant};

use serde_json::Value;

use super::{project, read_stored, run};
use crate::support::{Mock, assert_contains, cli, send};

/// The keys of all the objects in a value.
fn add_keys<'a>(value: &'a Value, keys: &mut BTreeSet<&'a str>) {
    for (key, inner) in value.as_object().into_iter().flatten() {
        keys.insert(key);
        add_keys(inner, keys);
    }
    for item in value.as_array().into_iter().flatten() {
        add_keys(item, keys);
    }
}

#[test]
fn each_command_line_gives_its_exit_code_and_its_json_keys() {
    let sandbox = project();
    for line in read_stored("commands.txt").lines().filter(|line| !line.starts_with('#')) {
        let (command, expected_keys) = line.split_once(" => ").unwrap_or((line, ""));
        let (code, arguments) = command.split_once(' ').unwrap();
        let ran = run(&sandbox, arguments);
        assert_eq!(ran.code.to_string(), code, "{arguments}\n{}{}", ran.stdout, ran.stderr);
        if expected_keys.is_empty() {
            continue;
        }
        let (output, mut keys) = (ran.json(), BTreeSet::new());
        add_keys(&output, &mut keys);
        for key in expected_keys.split(' ') {
            assert!(keys.contains(key), "`{arguments}` no longer prints `{key}`:\n{output:#}");
        }
    }
}

#[test]
fn the_mock_and_the_mcp_server_start_with_every_flag() {
    let sandbox = project();
    let start = |arguments: &str| {
        let shared = "--plane default --registry published --allow-refs ../common --host 127.0.0.1";
        let mut command = cli(&sandbox.path("project"));
        command.args(arguments.split(' ')).args(shared.split(' '));
        Mock::run(command.env("WIRETERMS_MCP_TOKEN", "t0ken"))
    };
    let mock = start("mock api/shop.yaml --seed 7");
    assert_contains(send(&mock.url, "GET /orders", &[], "").body(), &["buyerId"]);

    for tools in ["auto", "each", "search"] {
        let flags =
            "--read-only --group orders,carts --confirm --allow-origin https://app.example.com";
        let mcp = start(&format!("mcp shop@1.1.0 --base-url {} --tools {tools} {flags}", mock.url));
        assert_eq!(send(&mcp.url, "POST ", &[], "{}").status(), 401);
    }
}

#[test]
fn generate_still_watches() {
    let sandbox = project();
    let mut command = cli(&sandbox.path("project"));
    command.args(["generate", "--watch", "--target", "openapi"]);
    let mut watcher = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();

    let document = sandbox.path("project/sdk/openapi/default.yaml");
    let deadline = Instant::now() + Duration::from_secs(30);
    while !document.exists() && Instant::now() < deadline {
        std::thread::sleep(Duration::from_millis(20));
    }
    let is_running = watcher.try_wait().unwrap().is_none();
    watcher.kill().unwrap();
    watcher.wait().unwrap();
    assert!(document.exists() && is_running);
}
