//! A user's own crate, outside the checkout.

use std::fs;
use std::process::Command;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::support::{Ran, Sandbox, assert_contains, cli, repository};

const LIB: &str = "src/lib.rs";

/// Our lock file is a head start: it pins versions that have already been downloaded.
pub fn pin_versions(sandbox: &Sandbox, folder: &str) {
    sandbox
        .write(&format!("{folder}/Cargo.lock"), fs::read(repository().join("Cargo.lock")).unwrap());
}

/// Crates of one name overwrite each other in the shared target folder, so a test that builds one
/// named `api` holds this from before it writes the crate.
pub fn turn_for_api() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    TURN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The tests share one build of the library's dependencies.
pub fn run_in(sandbox: &Sandbox, folder: &str, mut command: Command, arguments: &[&str]) -> Ran {
    command.current_dir(sandbox.path(folder)).args(arguments).env("CARGO_TERM_COLOR", "never");
    Ran::of(command.env("CARGO_TARGET_DIR", concat!(env!("CARGO_TARGET_TMPDIR"), "/contracts")))
}

pub fn wireterms(sandbox: &Sandbox, folder: &str, arguments: &[&str]) -> Ran {
    run_in(sandbox, folder, cli(repository()), arguments)
}

fn init_from_checkout(sandbox: &Sandbox, folder: &str) {
    wireterms(sandbox, "", &["init", folder, "--library", repository().to_str().unwrap()]).exits(0);
}

#[test]
fn init_add_an_endpoint_generate_and_call_it() {
    let sandbox = Sandbox::new();
    sandbox.run("init demo").exits(0);
    assert_contains(
        &sandbox.read("demo/Cargo.toml"),
        &["wireterms = { path = \"vendor/wireterms\" }"],
    );
    pin_versions(&sandbox, "demo");
    let endpoint = r#"define_endpoint! {
        pub RenameTask { method: PUT, path: "/tasks/:id/name", plane: management, params: { id: TaskId }, body: NewTask, response: Task, errors: TaskError }
    }
    define_group!(pub tasks { rename: RenameTask,"#;
    sandbox.replace(&format!("demo/{LIB}"), "define_group!(pub tasks {", endpoint);

    wireterms(&sandbox, "demo", &["generate"]).exits(0);
    wireterms(&sandbox, "demo", &["check"]).exits(0);
    sandbox.run_typescript("demo");

    sandbox.replace("demo/generated/typescript/management/src/groups/tasks.ts", "PUT", "POST");
    assert_contains(
        &wireterms(&sandbox, "", &["check", "demo"]).exits(1).stdout,
        &["tasks.ts", "wireterms generate demo"],
    );
}

#[test]
fn code_beside_a_contract_compiles_while_it_is_described() {
    let sandbox = Sandbox::new();
    init_from_checkout(&sandbox, "busy");
    pin_versions(&sandbox, "busy");
    let lib = format!("busy/{LIB}");
    let code = r#"
        use wireterms::handler::{Outcome, Request};
        #[schema]
        pub struct Status { #[cfg(any())] pub gone: Missing, pub up: bool }
        define_endpoint!(pub Ping { method: GET, path: "/ping/:n", plane: admin, auth: none, params: { n: u8 }, response: Status });
        define_group!(pub pings { ping: Ping });
        impl PingsHandlers for Status {
            type Caller = String;
            async fn ping(&self, request: Request<Ping, String>) -> Outcome<Ping> {
                let () = request.caller;
                Ok(Status { up: request.params.n > 0 && Ping::METHOD == "GET" })
            }
        }
    "#;
    sandbox.write(&lib, sandbox.read(&lib) + code);
    sandbox.replace(&lib, "groups: [", "groups: [pings, ");
    let shown = || wireterms(&sandbox, "busy", &["show", "pings.ping"]).exits(0).stdout;
    let first = shown();
    assert!(first.contains("up") && !first.contains("gone"), "{first}");

    // With a `main` of its own, the crate is described in the other way.
    sandbox.write(&lib, sandbox.read(&lib) + "pub fn main() {}");
    assert_eq!(shown(), first);
    sandbox.replace(&lib, "/ping/:n", "/pong/:n");
    assert_contains(&shown(), &["/pong/{n}"]);
}

#[test]
fn the_copied_server_builds_against_the_copied_library() {
    let sandbox = Sandbox::new();
    sandbox.run("init served").exits(0);
    pin_versions(&sandbox, "served");
    let server = "[dependencies]\nwireterms-server = { path = 'vendor/wireterms/server', default-features = false }";
    sandbox.replace("served/Cargo.toml", "[dependencies]", server);
    let code = "\npub fn plane() -> wireterms_server::Server { wireterms_server::Server::new(&CONTRACT, \"admin\") }";
    sandbox.write(&format!("served/{LIB}"), sandbox.read(&format!("served/{LIB}")) + code);
    run_in(&sandbox, "served", Command::new("cargo"), &["check"]).exits(0);
}

#[test]
fn a_workspace_member_keeps_its_lock_file_and_build_cache() {
    let sandbox = Sandbox::new();
    sandbox.write("Cargo.toml", "[workspace]\nresolver = '3'\nmembers = ['crates/*']\n[profile.dev]\npanic = 'abort'\ndebug = false\n");
    init_from_checkout(&sandbox, "crates/member");
    assert!(!sandbox.read("crates/member/Cargo.toml").contains("[workspace]"));
    pin_versions(&sandbox, ".");
    // A private contract, denied warnings, a build script, and code that uses serde's traits.
    let contract = sandbox.read(&format!("crates/member/{LIB}"));
    sandbox.write("crates/member/src/api.rs", contract + "\nfn none() -> u8 { 0 }\n#[schema]\npub struct Unused { #[serde(default = \"none\")] pub a: u8 }");
    sandbox.write(
        "crates/member/build.rs",
        "fn main() { println!(\"cargo::rerun-if-changed=build.rs\"); }",
    );
    sandbox.write(
        &format!("crates/member/{LIB}"),
        "#![deny(warnings)]\n#![forbid(unsafe_code)]\nmod api;\npub use api::Unused;\n\
         pub fn name() -> &'static str { api::CONTRACT.name }\n\
         pub fn round_trip(text: &str) -> String { serde_json::to_string(&serde_json::from_str::<api::Task>(text).unwrap()).unwrap() }\n",
    );
    sandbox.replace(
        "crates/member/Cargo.toml",
        "[dependencies]",
        "[dependencies]\nserde_json = '1'",
    );
    let check =
        || run_in(&sandbox, "", Command::new("cargo"), &["check", "--verbose"]).exits(0).stderr;
    check();
    let lock = sandbox.read("Cargo.lock");

    let listed = wireterms(&sandbox, "", &["list", "crates/member"]).exits(0);

    assert_contains(&listed.stdout, &["tasks.create"]);
    assert_eq!(sandbox.read("Cargo.lock"), lock);
    let again = check();
    assert!(
        again.contains("Fresh member") && !again.contains("Dirty") && !again.contains("Running"),
        "{again}"
    );
}

#[test]
fn mistakes_in_a_contract_are_shown_with_their_places() {
    let sandbox = Sandbox::new();
    // Inside a workspace that does not list it, the crate must stand alone.
    sandbox.write("Cargo.toml", "[workspace]\nmembers = []\n");
    init_from_checkout(&sandbox, "faulty");
    pin_versions(&sandbox, "faulty");
    let lib = format!("faulty/{LIB}");

    sandbox.replace(&lib, "response: Task,\n    }", "response: Tsak,\n    }");
    wireterms(&sandbox, "faulty", &["generate"]).refuses(&[
        "cannot find type `Tsak`",
        "--> src/lib.rs:",
        "^^^^",
    ]);

    sandbox.replace(&lib, "Tsak", "Task");
    sandbox.replace(
        &lib,
        "plane: management,\n        params",
        "plane: managment,\n        params",
    );
    let ran = wireterms(&sandbox, "faulty", &["generate"])
        .refuses(&["unknown plane `managment`", "`GetTask`"]);
    assert_eq!(ran.stderr.matches("--> src/lib.rs:").count(), 2, "{}", ran.stderr);

    sandbox.write(&lib, "");
    wireterms(&sandbox, "faulty", &["generate"]).refuses(&["has no `define_contract!`"]);
    assert!(!sandbox.path("faulty/generated").exists());
}

#[test]
fn init_names_the_library_and_overwrites_nothing() {
    let sandbox = Sandbox::new();
    sandbox.run("init a --library git@git.invalid:team/wireterms.git#v1").exits(0);
    assert_contains(
        &sandbox.read("a/Cargo.toml"),
        &[r#"{ git = "ssh://git@git.invalid/team/wireterms.git", rev = "v1" }"#],
    );
    assert!(!sandbox.path("a/vendor").exists());

    sandbox.run("init b --library nowhere").refuses(&["nowhere is not a checkout"]);
    assert!(!sandbox.path("b").exists());

    sandbox.write("c/src/lib.rs", "mine").run("init c").refuses(&["lib.rs already exists"]);
    assert!(!sandbox.path("c/Cargo.toml").exists());

    sandbox.run("init test").exits(0);
    sandbox.run("init d --library test/vendor/wireterms").exits(0);
    assert_contains(&sandbox.read("test/Cargo.toml"), &["name = \"test-contract\""]);
    assert_contains(&sandbox.read("d/Cargo.toml"), &["path = \"../test/vendor/wireterms\""]);
}
