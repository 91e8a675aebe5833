//! Runs `tests/sdks/scenarios` through a driver for each language, and compares what they send.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant, SystemTime};

use serde_json::{Value, json};

use super::fault_server::FaultServer;
use super::languages::LANGUAGES;
use super::scenario::{self, Scenario, essence, normalised};
use super::small::SMALL;
use super::{mutations, rust};
use crate::support::{Example, repository};

const FILES: &[&str] = &[
    "cases",
    "types",
    "names",
    "values",
    "spellings",
    "streams",
    "faults",
    "redirects",
    "pages",
    "answers",
    "extras",
    "example",
];

/// Signed by the server's library with an old secret and a new one, of which the receiver has the new.
pub fn signed_webhook(given: &Value) -> Value {
    use platform_contract::endpoints::deployments::DeploymentLive;

    let [old, new] = ["A", "B"].map(|digit| format!("whsec_{}", digit.repeat(32)));
    let deployment = json!({
        "id": "dep_1", "environmentId": "env_1", "status": "live", "createdAt": "2026-01-01T00:00:00Z",
        "source": { "type": "image", "reference": "é" },
    });
    let mut message = wireterms_server::WebhookMessage::new::<DeploymentLive>(
        &serde_json::from_value(deployment).unwrap(),
    )
    .unwrap();
    message.body = given["body"].as_str().map_or(message.body, str::to_owned);
    let time = SystemTime::now() - Duration::from_secs(given["ageSeconds"].as_u64().unwrap_or(0));
    let headers = message.headers(&[old.parse().unwrap(), new.parse().unwrap()], time);
    let body = message.body + if given["isChanged"] == true { " " } else { "" };
    json!({ "secret": new, "body": body, "headers": Value::from_iter(headers) })
}

/// The line for a driver. `usual` has the client's settings that the scenario does not give.
fn step(scenario: &Scenario, mut usual: Value, page: &str) -> Value {
    let mut step = json!(scenario.step);
    usual.as_object_mut().unwrap().extend(step["client"].as_object().cloned().unwrap_or_default());
    step["client"] = usual;
    step["page"] = json!(page);
    step["package"] = json!(rust::name(SMALL.get(step["sdk"].as_str().unwrap())));
    if let Some(webhook) = step.get_mut("webhook") {
        *webhook = signed_webhook(webhook);
    }
    step
}

/// Gives the faults, and the requests of each scenario by its title.
fn run_all(language: &str, mut driver: Command) -> (Vec<String>, BTreeMap<String, Vec<Value>>) {
    let mut process =
        driver.env("NO_PROXY", "*").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(process.stdout.take().unwrap()).lines();
    let (server, example) = (FaultServer::start(), Example::start());
    // Bound and never listening, so that a connection is refused and no other program can have the port.
    let closed = tokio::net::TcpSocket::new_v4().unwrap();
    closed.bind(([127, 0, 0, 1], 0).into()).unwrap();
    let [url, other, closed_url] =
        [server.ports[0], server.ports[1], closed.local_addr().unwrap().port()]
            .map(|port| format!("http://127.0.0.1:{port}"));
    let values = [
        ("url", url),
        ("other", other),
        ("closed", closed_url),
        ("port", server.ports[0].to_string()),
    ];
    let mut values: BTreeMap<_, _> = values.map(|(name, value)| (name.to_owned(), value)).into();

    let (mut faults, mut sent) = (Vec::new(), BTreeMap::new());
    let written = FILES.iter().map(|&file| (file, scenario::read(file)));
    for (file, templates) in written.chain([("mutations", mutations::scenarios())]) {
        for (index, template) in templates.iter().enumerate() {
            let mut scenario = Scenario::new(template, &values);
            if let ("Go" | "Rust", Some(own)) = (language, scenario.in_go_and_rust.take()) {
                scenario.outcome = own;
            }
            if language == "Chromium" && scenario.not_in_browser.is_some() {
                continue;
            }
            let title = format!("{file} {}: {} {}", index + 1, template["sdk"], scenario.name);
            // A request that comes late must not be counted as the next scenario's.
            let own_server = scenario.may_not_arrive.then(FaultServer::start);
            let server = own_server.as_ref().unwrap_or(&server);
            let url = format!("http://127.0.0.1:{}", server.ports[0]);
            let step = match example
                .planes
                .iter()
                .find(|plane| file == "example" && template["sdk"] == plane.name)
            {
                Some(plane) => {
                    let (base, key) = (
                        format!("{}/{}", example.url, plane.name),
                        if plane.name == "baas" { "apiKey" } else { "token" },
                    );
                    let usual = json!({ "baseUrl": base, key: plane.credential.expose().trim_start_matches("Bearer ") });
                    step(&scenario, usual, &format!("{base}/openapi.json"))
                }
                None => step(&scenario, json!({ "baseUrl": url }), &format!("{url}/page")),
            };
            server.plan(&scenario.replies);
            let started = Instant::now();
            writeln!(process.stdin.as_ref().unwrap(), "{step}").unwrap();
            let line = lines.next().unwrap_or_else(|| panic!("{language} stopped at {title}"));
            let outcome: Value = serde_json::from_str(&line.unwrap()).unwrap();
            let requests = normalised(server.received());

            let was_hasty = started.elapsed().as_millis() < scenario.waits_at_least_ms;
            let fault = scenario
                .judge(&outcome, &requests)
                .err()
                .or(was_hasty.then(|| "it did not wait".to_owned()));
            faults.extend(fault.map(|fault| format!("{language}, {title}: {fault}")));
            for (name, pointer) in &scenario.save {
                values.insert(
                    name.clone(),
                    outcome["ok"]
                        .pointer(pointer)
                        .and_then(Value::as_str)
                        .unwrap_or_default()
                        .to_owned(),
                );
            }
            sent.extend(
                (!scenario.may_not_arrive).then(|| (title, requests.iter().map(essence).collect())),
            );
        }
    }
    drop(process.stdin.take());
    assert!(process.wait().unwrap().success());
    (faults, sent)
}

#[test]
fn all_four_send_the_same_requests_and_reach_the_same_outcomes() {
    let drivers = LANGUAGES.iter().flat_map(|language| (language.drivers)(&SMALL));
    let runs: Vec<_> = drivers
        .map(|(language, driver)| (language, std::thread::spawn(move || run_all(language, driver))))
        .collect();

    let (mut faults, mut first) = (Vec::new(), None);
    for (language, run) in runs {
        let (own, sent) = run.join().unwrap();
        faults.extend(own);
        let first = first.get_or_insert_with(|| sent.clone());
        let differing = sent.iter().filter(|(title, requests)| first[*title] != **requests);
        faults.extend(differing.map(|(title, requests)| {
            format!(
                "{language}, {title}: sent {}, and Node {}",
                json!(requests),
                json!(first[title])
            )
        }));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_case_has_a_scenario() {
    let scenarios: Vec<_> = FILES.iter().flat_map(|file| scenario::read(file)).collect();
    for path in std::fs::read_dir(repository().join("tests/cases"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        let name = path.file_stem().unwrap().to_str().unwrap();
        // That one gives no SDK at all.
        assert!(
            path.is_dir()
                || name == "allof-self-cycle"
                || scenarios.iter().any(|each| each["sdk"] == name),
            "{name}"
        );
    }
}
