//! `publish`, `versions` and `NAME@VERSION`, on a folder and on an S3 server on loopback.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::diff::BASE;
use crate::support::{Ran, Sandbox, assert_contains, cli, python_tool, repository, send};

struct Registry {
    sandbox: Sandbox,
    /// The server and its address.
    s3: Option<(Child, String)>,
}

impl Drop for Registry {
    fn drop(&mut self) {
        self.s3.as_mut().map(|(server, _)| server.kill().and_then(|()| server.wait()));
    }
}

impl Registry {
    fn both() -> [Self; 2] {
        let mut server = python_tool("python")
            .arg(repository().join("tests/tools/s3.py"))
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let port = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        [None, Some((server, format!("http://127.0.0.1:{port}")))]
            .map(|s3| Self { sandbox: Sandbox::new(), s3 })
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = cli(&self.sandbox.path(""));
        command.args(arguments.split(' ')).env_clear();
        if let Some((_, url)) = &self.s3 {
            // With keys given, the client never looks for any elsewhere.
            command.envs([
                ("AWS_ENDPOINT_URL", url.as_str()),
                ("AWS_ACCESS_KEY_ID", "dummy"),
                ("AWS_SECRET_ACCESS_KEY", "dummy"),
                ("AWS_REGION", "us-east-1"),
            ]);
            command.args(["--registry", "s3://apis/team"]);
        }
        command
    }

    fn run(&self, arguments: &str) -> Ran {
        Ran::of(&mut self.command(arguments))
    }

    /// Writes the base document with one edit, and gives the command that publishes it.
    fn publisher(&self, file: &str, version: &str, (old, new): (&str, &str)) -> Command {
        self.sandbox.write(file, BASE.replace("1.2.3", version).replace(old, new));
        self.command(&format!("publish {file}"))
    }

    fn publish(&self, version: &str, edit: (&str, &str)) -> Ran {
        Ran::of(&mut self.publisher("api.yaml", version, edit))
    }

    fn versions(&self) -> Vec<String> {
        let listed = self.run("versions --format json").exits(0).json();
        listed
            .as_array()
            .unwrap()
            .iter()
            .map(|each| each["version"].as_str().unwrap().to_owned())
            .collect()
    }

    fn overwrite(&self, key: &str, text: &str) {
        match &self.s3 {
            Some((_, url)) => assert_eq!(
                send(
                    url,
                    &format!("PUT /apis/team/{key}"),
                    &[(
                        "authorization",
                        "AWS4-HMAC-SHA256 Credential=dummy/20300101/us-east-1/s3/aws4_request"
                    )],
                    text
                )
                .status(),
                200
            ),
            None => drop(self.sandbox.write(&format!("registry/{key}"), text)),
        }
    }
}

const SAME: (&str, &str) = ("Shop", "Shop");
const WIDER: (&str, &str) = ("maxLength: 80", "maxLength: 90");
const BROKEN: (&str, &str) = ("maxLength: 80", "maxLength: 8");

#[test]
fn a_version_never_changes_and_its_number_must_fit_the_change() {
    for registry in Registry::both() {
        registry.run("versions shop").refuses(&["has no API `shop`"]);
        assert_contains(
            &registry.publish("1.0.0", SAME).exits(0).stdout,
            &["Published shop@1.0.0"],
        );
        assert_contains(&registry.publish("1.0.0", SAME).exits(0).stdout, &["already published"]);
        assert_contains(
            &registry.publish("1.0.0", ("Saved.", "Stored.")).exits(1).stdout,
            &["other content", "as 1.0.1"],
        );
        registry.publish("1.0.0+other", WIDER).exits(1);
        assert_contains(
            &registry.publish("1.0.1", WIDER).exits(1).stdout,
            &["request-widened", "as 1.1.0"],
        );
        assert_contains(
            &registry.publish("1.9.0", BROKEN).exits(1).stdout,
            &["request-rule-tightened", "as 2.0.0"],
        );
        registry.publish("1.1.0", ("orders.list", "orders.all")).exits(1);
        registry.publish("1.1.0-rc.1", BROKEN).exits(1);
        registry.publish("2.0.0-rc.1", ("Draft", "Other")).exits(0);
        registry.publish("2.0.0", BROKEN).exits(0);
        // A release for an older line is checked against that line, on both sides.
        registry.publish("1.10.0", SAME).exits(0);
        assert_contains(
            &registry.publish("1.2.0", WIDER).exits(1).stdout,
            &["shop@1.10.0 is already published"],
        );
        assert_eq!(registry.versions(), ["1.0.0", "1.10.0", "2.0.0-rc.1", "2.0.0"]);

        registry.run("diff shop@1.0.0 shop@latest").exits(1);
        assert_contains(
            &registry.run("show orders.save shop@2.0.0-rc.1").exits(0).stdout,
            &["Other"],
        );
        registry.run("generate shop@1.0.0 --target openapi").exits(0);
        assert_eq!(
            registry.sandbox.read_json("generated/openapi/main.json")["info"]["version"],
            "1.0.0"
        );
        registry.run("list shop@1.0.1").refuses(&["no version 1.0.1", "1.0.0"]);
        registry.publish("soon", SAME).refuses(&["not a semantic version", "--version"]);
        registry
            .run("publish api.yaml --version 0.1.0 --name ../up")
            .refuses(&["cannot name an API"]);
        registry.run("publish api.yaml --version 0.1.0 --name young").exits(0);
        Ran::of(registry.publisher("api.yaml", "0.1.1", BROKEN).args(["--name", "young"])).exits(1);
        Ran::of(registry.publisher("api.yaml", "0.2.0", BROKEN).args(["--name", "young"])).exits(0);
    }
}

#[test]
fn of_eight_racing_publishers_each_is_checked_against_those_before_it() {
    for registry in Registry::both() {
        registry.publish("1.0.0", SAME).exits(0);
        let race = |version: &dyn Fn(usize) -> String, has_own_path: bool| -> Vec<i32> {
            let publishers = (0..8).map(|index| {
                let added = format!("  /own{index}: {{ get: {{}} }}\nwebhooks:");
                registry.publisher(
                    &format!("{index}.yaml"),
                    &version(index),
                    if has_own_path { ("webhooks:", &added) } else { SAME },
                )
            });
            let running: Vec<_> = publishers
                .collect::<Vec<_>>()
                .iter_mut()
                .map(|each| each.stdout(Stdio::null()).spawn().unwrap())
                .collect();
            let mut codes: Vec<_> =
                running.into_iter().map(|mut each| each.wait().unwrap().code().unwrap()).collect();
            codes.sort_unstable();
            codes
        };
        let one_winner = [0, 1, 1, 1, 1, 1, 1, 1];
        assert_eq!(race(&|index| format!("1.0.{}", index + 1), false), [0; 8]);
        // Each alone is a minor change, but each lacks the others' endpoints.
        assert_eq!(race(&|index| format!("1.{}.0", index + 1), true), one_winner);
        assert_eq!(race(&|_| "2.0.0".to_owned(), true), one_winner);
        assert_eq!(race(&|_| "3.0.0".to_owned(), false), [0; 8]);
        assert_eq!(registry.versions().len(), 1 + 8 + 1 + 1 + 1);
    }
}

#[test]
fn a_kill_at_any_moment_leaves_a_version_whole_or_absent() {
    const KILLS: u32 = 16;
    let padding = format!("description: {}", "x".repeat(400_000));
    let edit = ("description: Saved.", padding.as_str());
    for registry in Registry::both() {
        registry.publish("1.0.0", edit).exits(0);
        let started = Instant::now();
        registry.publish("1.0.1", edit).exits(0);
        // The write comes last, so the kills are spread over the second half of a run and a little past it.
        let moments = (0..KILLS).map(|index| {
            started.elapsed().mul_f64(0.5 + 0.7 * f64::from(index) / f64::from(KILLS))
        });
        for (index, moment) in moments.collect::<Vec<Duration>>().into_iter().enumerate() {
            let mut publisher = registry
                .publisher("api.yaml", &format!("1.1.{index}"), edit)
                .stdout(Stdio::null())
                .spawn()
                .unwrap();
            std::thread::sleep(moment);
            publisher.kill().and_then(|()| publisher.wait()).unwrap();
        }
        if registry.s3.is_none() {
            let next = registry.versions().len() + 1;
            registry.overwrite(
                &format!("shop/{next:06}.json#1"),
                "{\"what a kill in the middle of a write leaves",
            );
        }
        registry.publish("1.2.0", edit).exits(0);
        assert_eq!(registry.versions().last().unwrap(), "1.2.0");
    }
}

#[test]
fn a_damaged_entry_is_named_and_never_used() {
    let [folder, s3] = Registry::both();
    for registry in [&folder, &s3] {
        registry.publish("1.0.0", SAME).exits(0);
        registry.publish("1.1.0", WIDER).exits(0);
    }
    let whole = folder.sandbox.read("registry/shop/000002.json");
    let stored: Value = serde_json::from_str(&whole).unwrap();
    assert!(stored["format"] == 1 && stored["documents"]["main"]["openapi"] == "3.1.0");
    for registry in [&folder, &s3] {
        for (text, cause) in [
            (whole.replace("\"maxLength\": 90", "\"maxLength\": 91"), "checksum"),
            (whole[..whole.len() / 2].to_owned(), "damaged"),
            (String::new(), "damaged"),
            (whole.replace("\"format\": 1", "\"format\": 2"), "later wireterms"),
        ] {
            registry.overwrite("shop/000002.json", &text);
            let parts = ["shop/000002.json", cause];
            assert_contains(&registry.run("versions").refuses(&parts).stdout, &["1.0.0"]);
            registry.run("list shop@1.1.0").refuses(&parts);
            registry.run("list shop@latest").refuses(&parts);
            registry.publish("1.2.0", WIDER).refuses(&parts);
            registry.run("list shop@1.0.0").exits(0);
        }
        registry.overwrite("shop/000002.json", &whole.replace('\n', "\r\n"));
        assert_eq!(registry.versions(), ["1.0.0", "1.1.0"]);
    }
    std::fs::remove_file(folder.sandbox.path("registry/shop/000001.json")).unwrap();
    folder.run("versions").refuses(&["000001.json", "missing"]);
}

#[test]
fn an_entry_and_a_baseline_of_format_1_open() {
    let run = |arguments: &str| {
        Ran::of(cli(&repository().join("tests/stored")).args(arguments.split(' ')))
    };
    assert_contains(&run("list tiny@1.0.0").exits(0).stdout, &["things.remove"]);
    assert_contains(&run("check tiny@1.0.0").exits(0).stdout, &["2 in the baseline"]);
}

#[test]
fn s3_is_signed_for_with_the_profiles_keys_and_region() {
    let (signed, signatures) = std::sync::mpsc::channel();
    let record = async move |headers: axum::http::HeaderMap| {
        signed.send(format!("{:?}", headers.get("authorization"))).unwrap();
        "<ListBucketResult></ListBucketResult>"
    };
    let runtime = tokio::runtime::Runtime::new().unwrap();
    let router = axum::Router::new().fallback(record);
    let url =
        crate::support::serve(&runtime, |listener| axum::serve(listener, router).into_future());
    let sandbox = Sandbox::new();
    sandbox.write(
        ".aws/config",
        "[profile team]\nregion = eu-north-1\n[profile sso]\nsso_session = a",
    );
    sandbox
        .write(".aws/credentials", "[team]\naws_access_key_id = ours\naws_secret_access_key = x");
    let versions = |profile: &str| {
        let mut command = cli(&sandbox.path(""));
        command.args(["versions", "--registry", "s3://apis"]).env_clear();
        // Even a client that missed the profile would reach only our server.
        command.env("AWS_ENDPOINT_URL", &url).env("AWS_METADATA_ENDPOINT", &url);
        Ran::of(command.env("HOME", sandbox.path("")).env("AWS_PROFILE", profile))
    };

    versions("sso").refuses(&["`sso` uses `sso_session`", "export-credentials"]);
    assert_eq!(signatures.try_iter().count(), 0);
    versions("team").exits(0);
    assert_contains(&signatures.try_recv().unwrap(), &["Credential=ours/", "/eu-north-1/s3/"]);
}
