//! The MCP server as one more client: a tool call sends the request that a scenario states.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Lines, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdout, Stdio};

use serde_json::{Map, Value, json};

use super::fault_server::FaultServer;
use super::scenario::{self, Scenario, normalised};
use crate::support::{cli, repository};

/// The bytes that `{ file: true }` stands for.
const FILE_AS_BASE64: &str = "AP8NCgo=";

/// The variable that takes the place of each of a client's credentials.
const CREDENTIALS: [(&str, &str); 5] = [
    ("token", "WIRETERMS_TOKEN"),
    ("apiKey", "WIRETERMS_API_KEY"),
    ("basicAuth", "WIRETERMS_BASIC"),
    ("headerKey", "WIRETERMS_AUTH_HEADER_KEY"),
    ("queryKey", "WIRETERMS_AUTH_QUERY_KEY"),
];

/// `wireterms mcp`, over standard input and output.
struct Session {
    process: Child,
    lines: Lines<BufReader<ChildStdout>>,
    last_id: u64,
}

impl Session {
    fn start(step: &Value, url: &str) -> Self {
        let client = &step["client"];
        let mut command = cli(repository());
        command.arg("mcp").arg(document(step["sdk"].as_str().unwrap()));
        command.args(["--tools", "each", "--base-url", client["baseUrl"].as_str().unwrap_or(url)]);
        for (option, variable) in CREDENTIALS {
            let text = |value: &Value| value.as_str().unwrap().to_owned();
            match &client[option] {
                Value::Null => command.env_remove(variable),
                Value::String(secret) => command.env(variable, secret),
                login => command
                    .env(variable, text(&login["username"]) + ":" + &text(&login["password"])),
            };
        }
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let lines = BufReader::new(process.stdout.take().unwrap()).lines();
        let mut session = Self { process, lines, last_id: 0 };

        let info = json!({ "name": "test", "version": "1" });
        session.ask(
            "initialize",
            json!({ "protocolVersion": "2025-11-25", "capabilities": {}, "clientInfo": info }),
        );
        session.send(json!({ "jsonrpc": "2.0", "method": "notifications/initialized" }));
        session
    }

    fn send(&self, message: Value) {
        writeln!(self.process.stdin.as_ref().unwrap(), "{message}").unwrap();
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        self.send(
            json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params }),
        );
        let line = self.lines.next().expect("the server stopped").unwrap();
        let mut reply: Value = serde_json::from_str(&line).unwrap();
        assert!(reply["result"].is_object(), "{method}: {reply}");
        reply["result"].take()
    }

    fn call(&mut self, step: &Value) -> Value {
        // One tool takes and gives subtypes, where an SDK has a second method.
        let letters = |name: &Value| {
            name.as_str()
                .unwrap()
                .replace("WithSubtypes", "")
                .replace(['.', '_'], "")
                .to_lowercase()
        };
        let listed = self.ask("tools/list", json!({}));
        let mut tools = listed["tools"].as_array().unwrap().iter();
        let tool = tools.find(|tool| letters(&tool["name"]) == letters(&step["call"]));
        let tool = tool.unwrap_or_else(|| panic!("no tool is for {}", step["call"]));
        self.ask("tools/call", json!({ "name": tool["name"], "arguments": arguments(tool, step) }))
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).ok();
    }
}

fn document(sdk: &str) -> PathBuf {
    let paths = [
        format!("tests/cases/{sdk}.yaml"),
        format!("tests/fixtures/{sdk}.yaml"),
        format!("generated/openapi/{sdk}.json"),
    ];
    paths.map(|path| repository().join(path)).into_iter().find(|path| path.exists()).expect(sdk)
}

/// A tool lists its path parameters first. One whose name is taken has its location after it.
fn arguments(tool: &Value, step: &Value) -> Map<String, Value> {
    let mut keys = tool["inputSchema"]["properties"].as_object().unwrap().keys();
    let mut arguments = Map::new();
    for value in step["path"].as_array().into_iter().flatten() {
        arguments.insert(keys.next().unwrap().clone(), value.clone());
    }
    let others: Vec<_> = keys.collect();
    for (name, value) in step["params"].as_object().into_iter().flatten() {
        let key = if others.contains(&name) { name.clone() } else { format!("{name}_query") };
        arguments.insert(key, value.clone());
    }
    if let Some(body) = step.get("body") {
        arguments.insert("body".to_owned(), with_files(body));
    }
    arguments
}

fn with_files(value: &Value) -> Value {
    match value {
        _ if value["file"] == true => FILE_AS_BASE64.into(),
        Value::Array(items) => items.iter().map(with_files).collect(),
        Value::Object(fields) => {
            fields.iter().map(|(name, field)| (name, with_files(field))).collect()
        }
        _ => value.clone(),
    }
}

/// Whether it holds bytes that base64 alone cannot stand for.
fn has_more_than_bytes(value: &Value) -> bool {
    match value {
        Value::Object(fields) if value["file"] == true => fields.len() > 1,
        Value::Object(fields) => {
            value["stream"] == true || fields.values().any(has_more_than_bytes)
        }
        Value::Array(items) => items.iter().any(has_more_than_bytes),
        _ => false,
    }
}

/// Why a scenario cannot be a tool call.
fn reason_to_skip(scenario: &Value) -> Option<&'static str> {
    let is_setting = |option: &String| {
        option != "baseUrl" && CREDENTIALS.iter().all(|(credential, _)| option != credential)
    };
    let has_settings = scenario["client"].as_object().is_some_and(|all| all.keys().any(is_setting));
    let Some(requests) = scenario["requests"].as_array() else {
        return Some("it states no request");
    };
    if scenario["usesSdkName"] == true {
        Some("it uses an alias, or a parameter's name in the SDKs")
    } else if requests.len() > 1 {
        Some("it retries, follows a redirect, turns a page or fetches a token")
    } else if has_settings || !scenario["options"].is_null() {
        Some("it sets an option of the client or the call")
    } else if has_more_than_bytes(&scenario["body"]) {
        Some("it streams its body, or gives a file a name or a type")
    } else {
        None
    }
}

fn all_scenarios() -> Vec<Value> {
    let entries = std::fs::read_dir(repository().join("tests/sdks/scenarios")).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    paths.flat_map(|path| scenario::read(path.file_stem().unwrap().to_str().unwrap())).collect()
}

#[test]
fn a_tool_call_sends_what_the_sdks_send() {
    let server = FaultServer::start();
    let url = format!("http://127.0.0.1:{}", server.ports[0]);
    let values = BTreeMap::from([("url".to_owned(), url.clone())]);
    let mut skipped: BTreeMap<_, usize> = BTreeMap::new();
    let mut faults = Vec::new();
    let mut ran = 0;

    for mut template in all_scenarios() {
        if let Some(reason) = reason_to_skip(&template) {
            *skipped.entry(reason).or_default() += 1;
            continue;
        }
        // A tool's result is not an SDK's, so all that is asked of it is to fail if nothing was sent.
        template["outcome"] = json!({});
        let scenario = Scenario::new(&template, &values);
        let step = json!(scenario.step);
        server.plan(&scenario.replies);
        let result = Session::start(&step, &url).call(&step);
        let requests = normalised(server.received());

        let title = format!("{} {} {}", step["sdk"], step["call"], scenario.name);
        if let Err(fault) = scenario.judge(&json!({ "ok": null, "printed": result }), &requests) {
            faults.push(format!("{title}: {fault}, and the result is {result}"));
        } else if requests.is_empty() && result["isError"] != true {
            faults.push(format!("{title}: nothing was sent, yet the result is {result}"));
        }
        ran += 1;
    }
    println!("{ran} scenarios ran, and these did not: {skipped:#?}");
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(ran >= 40, "only {ran} scenarios ran");
}

#[test]
fn a_tool_names_itself_and_reads_text_in_its_charset() {
    let server = FaultServer::start();
    let reply =
        json!({ "bytes": "café", "headers": { "content-type": "text/plain; charset=latin1" } });
    server.plan(&[serde_json::from_value(reply).unwrap()]);
    let step = json!({ "sdk": "responses", "call": "read.text" });
    let url = format!("http://127.0.0.1:{}", server.ports[0]);
    assert_eq!(Session::start(&step, &url).call(&step)["content"][0]["text"], "café");
    assert!(server.received()[0].headers["user-agent"].starts_with("wireterms-mcp/0."));
}
