//! Every language reads real APIs' recorded answers and examples. Their servers are never contacted.

use std::collections::BTreeMap;
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::{Map, Value, json};

use super::fault_server::FaultServer;
use super::languages::{LANGUAGES, Language};
use super::packages::{Packages, source};
use super::{rust, small};
use crate::corpus::documents;
use crate::support::{
    Sandbox, github_document, octokit_fixtures, operations, repository, resolved, test_data,
};

/// The answers of one API, by the schema that they should have.
#[derive(Default)]
struct Answers {
    schemas: Vec<Value>,
    /// Each with the position of its schema.
    bodies: Vec<(usize, Value)>,
}

impl Answers {
    fn add(&mut self, schema: &Value, body: &Value) {
        let known = self.schemas.iter().position(|other| other == schema);
        self.bodies.push((known.unwrap_or(self.schemas.len()), body.clone()));
        if known.is_none() {
            self.schemas.push(schema.clone());
        }
    }

    /// A document with an operation for each schema, and only the components that those need.
    fn cut_from(&self, whole: &Value) -> Value {
        let mut cut =
            json!({ "openapi": whole["openapi"], "info": { "title": "Cut", "version": "1.0.0" } });
        for (index, schema) in self.schemas.iter().enumerate() {
            let content = json!({ "application/json": { "schema": schema } });
            cut["paths"][format!("/{index}")]["get"] = json!({
                "operationId": format!("answers.read{index}"),
                "responses": { "200": { "description": "An answer.", "content": content } },
            });
        }
        let mut pending: Vec<_> = self.schemas.iter().collect();
        let mut components = Map::new();
        while let Some(value) = pending.pop() {
            match value {
                Value::Array(items) => pending.extend(items),
                Value::Object(fields) => pending.extend(fields.values()),
                Value::String(text) => {
                    let Some(path) = text.strip_prefix("#/components/schemas/") else { continue };
                    let name = path.split('/').next().unwrap();
                    let schema = &whole["components"]["schemas"][name];
                    if components.insert(name.to_owned(), schema.clone()).is_none() {
                        pending.push(schema);
                    }
                }
                _ => {}
            }
        }
        cut["components"] = json!({ "schemas": components });
        cut
    }
}

fn json_media<'a>(document: &'a Value, response: &'a Value) -> Option<&'a Value> {
    let content = resolved(document, response)["content"].as_object()?;
    let (_, media) = content.iter().find(|(name, _)| name.ends_with("json"))?;
    if media.get("schema").is_some() { Some(media) } else { None }
}

fn examples(document: &Value) -> Answers {
    let mut answers = Answers::default();
    for (_, _, operation) in operations(document) {
        for (status, response) in operation["responses"].as_object().into_iter().flatten() {
            let Some(media) = json_media(document, response) else { continue };
            let named = media["examples"].as_object().into_iter().flat_map(Map::values);
            let named = named.filter_map(|example| resolved(document, example).get("value"));
            for body in named.chain(media.get("example")).filter(|_| status.starts_with('2')) {
                answers.add(&media["schema"], body);
            }
        }
    }
    answers
}

/// The last parameter of a path may be empty, or hold slashes.
fn is_route_of(template: &str, path: &str) -> bool {
    let mut given = path.split('/');
    let fits = |step: &str| given.next().is_some_and(|each| each == step || step.starts_with('{'));
    template.split('/').all(fits) && (given.next().is_none() || template.ends_with('}'))
}

/// Also gives the requests for which the description has no JSON answer.
fn octokit_answers(document: &Value) -> (Answers, Vec<String>) {
    let (mut answers, mut undescribed) = (Answers::default(), Vec::new());
    for exchange in octokit_fixtures() {
        let (status, body) = (exchange["status"].to_string(), &exchange["response"]);
        if !status.starts_with('2') || !(body.is_object() || body.is_array()) {
            continue;
        }
        let method = exchange["method"].as_str().unwrap().to_uppercase();
        let path = exchange["path"].as_str().unwrap().split('?').next().unwrap();
        // GitHub links to a repository by its ID, which the description leaves out.
        let path = path.replace("/repositories/1000", "/repos/owner/name");
        let routes = operations(document).filter(|(own, template, _)| {
            let is_greedy = template.matches('/').count() < path.matches('/').count();
            *own == method
                && is_route_of(template, &path)
                && (!is_greedy || template.ends_with("{ref}"))
        });
        let best = routes.min_by_key(|(_, template, _)| template.matches('{').count());
        match best.and_then(|(_, _, found)| json_media(document, &found["responses"][&status])) {
            Some(media) => answers.add(&media["schema"], body),
            None => undescribed.push(format!("{method} {path}")),
        }
    }
    (answers, undescribed)
}

fn rust_driver(packages: &Packages, apis: &[Api]) -> Command {
    let mut calls = String::new();
    for Api { id, answers, .. } in apis {
        calls += &format!("sdk_{} [] |c, s| {{\n", id.replace('-', "_"));
        for index in 0..answers.schemas.len() {
            let call = format!("c.answers().read{index}().await.map(|_| true)?");
            calls += &format!("\"answers.read{index}\" => {call},\n");
        }
        calls += "}\n";
    }
    let driver = format!("#![allow(unused)]\n{}", source("rust/driver.rs"));
    rust::program_of(packages, "recorded", &driver, &format!("sdks! {{\n{calls}}}\n"))
}

struct Api {
    id: String,
    document: Value,
    answers: Answers,
}

/// Gives how many answers of each API are read with checking on. With it off, all must be.
fn count(language: &str, mut driver: Command, apis: &[Api]) -> Vec<usize> {
    driver.env("NO_PROXY", "*").stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut process = driver.spawn().unwrap();
    let mut lines = BufReader::new(process.stdout.take().unwrap()).lines();
    let server = FaultServer::start();
    let url = format!("http://127.0.0.1:{}", server.ports[0]);
    let mut counts = Vec::new();
    for Api { id, answers, .. } in apis {
        let mut read = |index: usize, body: &Value, is_checked: bool| {
            server.plan(&[serde_json::from_value(json!({ "text": body.to_string() })).unwrap()]);
            let step = json!({
                "sdk": id, "package": format!("sdk-{id}"), "call": format!("answers.read{index}"),
                "client": { "baseUrl": url, "checkResponses": is_checked }, "dropsResult": true,
            });
            writeln!(process.stdin.as_ref().unwrap(), "{step}").unwrap();
            serde_json::from_str::<Value>(&lines.next().unwrap().unwrap()).unwrap()
        };
        let mut checked = 0;
        for (index, body) in &answers.bodies {
            let (off, on) = (read(*index, body, false), read(*index, body, true));
            assert!(off.get("ok").is_some(), "{language} lost an answer of {id}: {off}");
            // The hook hears of a mismatch exactly where checking would refuse the answer.
            let is_read = on.get("ok").is_some();
            assert_eq!(is_read, off["mismatches"] == json!([]), "{language}, {id}: {on} {off}");
            checked += usize::from(is_read);
        }
        counts.push(checked);
    }
    drop(process.stdin.take());
    assert!(process.wait().unwrap().success());
    counts
}

fn read_in<'a>(languages: impl IntoIterator<Item = &'a Language>, apis: &[Api]) {
    let mut packages = Packages::new("recorded");
    for Api { id, document, answers } in apis {
        let cut = packages.write(&format!("{id}.json"), &answers.cut_from(document).to_string());
        packages.add(id, &cut, &small::config(id));
    }
    // Go's and TypeScript's drivers import these.
    for id in ["requests", "exchanges"] {
        let fixture = repository().join(format!("tests/fixtures/{id}.yaml"));
        packages.add(id, &fixture, &small::config(id));
    }
    let mut counts = BTreeMap::new();
    for language in languages {
        (language.prepare)(&packages);
        // One driver for each language is enough, since the others share its decoder.
        let driver = match language.id {
            "rust" => rust_driver(&packages, apis),
            _ => (language.drivers)(&packages).remove(0).1,
        };
        counts.insert(language.id, count(language.id, driver, apis));
    }
    for (position, Api { id, answers, .. }) in apis.iter().enumerate() {
        let checked: Vec<_> = counts.iter().map(|(name, all)| (name, all[position])).collect();
        println!("{id}: {} answers, of which with checking on {checked:?}", answers.bodies.len());
    }
}

fn corpus_api(path: &Path) -> Api {
    let sandbox = Sandbox::new();
    sandbox.write("wireterms.toml", "targets = [\"openapi\"]\n").generate(path, "out").exits(0);
    let document = sandbox.read_json("out/openapi/default.json");
    let id = path.file_stem().unwrap().to_str().unwrap().to_owned();
    Api { id, answers: examples(&document), document }
}

#[test]
fn with_checking_off_every_language_reads_every_recorded_answer_and_example() {
    let Some(data) = test_data("recorded answers") else { return };
    let document = serde_json::from_slice(&fs::read(github_document()).unwrap()).unwrap();
    let (answers, undescribed) = octokit_answers(&document);
    println!("GitHub's description has no JSON answer for {undescribed:#?}");
    assert!(answers.bodies.len() >= 40, "{}", answers.bodies.len());

    let mut apis = vec![Api { id: "octokit".to_owned(), document, answers }];
    if std::env::var_os("WIRETERMS_WHOLE_CORPUS").is_some() {
        // These need most of GitHub's types, whose Rust takes minutes and gigabytes to build.
        let document = apis[0].document.clone();
        let github = Api { id: "github".to_owned(), answers: examples(&document), document };
        read_in(LANGUAGES.iter().filter(|language| language.id != "rust"), &[github]);

        apis.extend(documents(&data).iter().map(|path| corpus_api(path)));
        apis.retain(|api| !api.answers.bodies.is_empty());
    }
    read_in(LANGUAGES, &apis);
}
