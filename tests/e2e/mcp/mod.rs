//! The MCP server, as the official clients see it.

mod conformance;
mod guards;

use std::process::Command;

use serde_json::{Value, json};

use crate::support::{
    Example, Mock, Ran, Sandbox, assert_contains, cli, github_document, node_script, python_tool,
    repository,
};

const CLI: &str = env!("CARGO_BIN_EXE_wireterms-under-test");
const MANAGEMENT: &str = "generated/openapi/management.json";

fn call(name: &str, arguments: Value) -> Value {
    json!(["callTool", { "name": name, "arguments": arguments }])
}

fn text(result: &Value) -> &str {
    result["content"][0]["text"].as_str().unwrap_or_else(|| panic!("{result}"))
}

fn typescript() -> Command {
    node_script("tests/mcp/client.mjs")
}

fn run(mut client: Command, plan: Value, secret: (&str, &str)) -> Value {
    Ran::of(client.current_dir(repository()).env(secret.0, secret.1).arg(plan.to_string()))
        .exits(0)
        .json()
}

/// The command's arguments for the example's management plane, and its token.
fn management(example: &Example) -> ([String; 4], (&'static str, &str)) {
    let token = example.planes[0].credential.expose().trim_start_matches("Bearer ");
    (
        [
            "mcp".into(),
            MANAGEMENT.into(),
            "--base-url".into(),
            format!("{}/management", example.url),
        ],
        ("WIRETERMS_TOKEN", token),
    )
}

fn over_stdio(arguments: &[String], flags: &[&str]) -> Value {
    [CLI]
        .into_iter()
        .chain(arguments.iter().map(String::as_str))
        .chain(flags.iter().copied())
        .collect()
}

#[test]
fn both_official_clients_use_everything_over_both_transports_in_old_and_new_revisions() {
    let example = Example::start();
    let (arguments, secret) = management(&example);
    let http = Mock::run(cli(repository()).args(&arguments).env(secret.0, secret.1));
    for round in 0..8 {
        let mut python = python_tool("python");
        python.arg("tests/mcp/client.py");
        let server = if round & 2 == 0 { over_stdio(&arguments, &[]) } else { json!(http.url) };
        let name = format!("Project {round}");
        let requests = json!([
            ["listTools", {}],
            call("projects_create", json!({ "body": { "name": name, "slug": format!("project-{round}") } })),
            call("projects_create", json!({ "body": { "name": 7 } })),
            call("projects_get", json!({ "id": "proj_none" })),
            ["listResources", {}],
            ["readResource", { "uri": "wireterms://api/openapi.json" }],
            ["listResourceTemplates", {}],
            ["readResource", { "uri": "wireterms://api/endpoints/tasks_delete" }],
            ["readResource", { "uri": "wireterms://api/schemas/Task" }],
            ["listPrompts", {}],
            ["getPrompt", { "name": "tasks", "arguments": { "task": "Tidy up." } }],
        ]);
        let plan = json!({ "server": server, "isLatest": round & 4 == 0, "requests": requests });
        let results =
            run(if round & 1 == 0 { typescript() } else { python }, plan, secret)["results"].take();

        let tools = results[0]["tools"].as_array().unwrap();
        let delete = tools.iter().find(|tool| tool["name"] == "tasks_delete").unwrap();
        assert_eq!((tools.len(), &delete["annotations"]["destructiveHint"]), (28, &json!(true)));
        assert_eq!(results[1]["structuredContent"]["name"], name, "{}", results[1]);
        assert!(results[2]["isError"] == true && results[3]["isError"] == true);
        assert_contains(text(&results[2]), &["/body/name", "nothing was sent"]);
        assert_contains(text(&results[3]), &["404", r#""_tag":"NotFound""#]);
        let hint = delete["description"].as_str().unwrap().rsplit("\n\n").next().unwrap();
        let expected = [
            "openapi.json",
            "x-plane",
            "schemas/{name}",
            "DELETE /tasks/{id}",
            "#/$defs/TaskId",
            "deployments",
            hint,
        ];
        expected
            .into_iter()
            .zip(4..)
            .for_each(|(part, index)| assert_contains(&results[index].to_string(), &[part]));
        assert!(!results.to_string().contains(secret.1));
    }
}

#[test]
fn a_destructive_call_waits_for_the_user() {
    let example = Example::start();
    let (arguments, secret) = management(&example);
    for is_latest in [false, true] {
        for (reply, outcome) in
            [(Some("accept"), "404"), (Some("decline"), "did not allow"), (None, "cannot ask")]
        {
            let requests = [
                call("projects_delete", json!({ "id": "proj_none" })),
                call("projects_list", json!({})),
            ];
            let plan = json!({ "server": over_stdio(&arguments, &["--confirm"]), "isLatest": is_latest, "reply": reply, "requests": requests });
            let ran = run(typescript(), plan, secret);
            assert_contains(text(&ran["results"][0]), &[outcome]);
            assert_eq!(
                ran["heard"].to_string().matches("Allow DELETE /projects/{id}").count(),
                usize::from(reply.is_some())
            );
        }
    }
}

#[test]
fn flags_narrow_what_can_be_called_in_both_modes() {
    let example = Example::start();
    let (arguments, secret) = management(&example);
    let calls = [
        ("tasks_list", json!({})),
        ("projects_list", json!({})),
        ("tasks_delete", json!({ "id": "task_1" })),
    ];
    for mode in ["each", "search"] {
        let requests = calls.clone().map(|(name, given)| {
            if mode == "each" {
                call(name, given)
            } else {
                call("call", json!({ "name": name, "arguments": given }))
            }
        });
        let server = over_stdio(&arguments, &["--read-only", "--group", "tasks", "--tools", mode]);
        let results = run(typescript(), json!({ "server": server, "requests": requests }), secret)
            ["results"]
            .take();
        assert_contains(text(&results[0]), &["items"]);
        [1, 2].into_iter().for_each(|index| {
            assert_contains(
                &results[index].to_string(),
                &[if mode == "each" { "no tool" } else { "is on offer" }],
            )
        });
    }
    let sandbox = Sandbox::new();
    sandbox.write("a.yaml", "openapi: 3.1.0\ninfo: { title: A, version: '1' }\npaths: { /a: { get: { x-plane: one }, put: { x-plane: two } } }");
    sandbox.run("mcp a.yaml --base-url http://127.0.0.1:1").refuses(&["--plane: one, two"]);
    sandbox
        .run("mcp a.yaml --plane one --base-url http://127.0.0.1:1 --group b")
        .refuses(&["no group `b`"]);
    sandbox
        .run("mcp a.yaml --plane one --base-url http://127.0.0.1:1 --port 0 --host 0.0.0.0")
        .refuses(&["WIRETERMS_MCP_TOKEN"]);
}

#[test]
fn the_example_adds_a_tool_with_progress_logging_and_sampling() {
    let program = std::path::Path::new(CLI).with_file_name("examples/agent");
    if !program.exists() {
        Ran::of(Command::new(env!("CARGO")).current_dir(repository()).args([
            "build",
            "--workspace",
            "--examples",
        ]))
        .exits(0);
    }
    let requests = [
        call("draft_release_notes", json!({ "changes": "A fix." })),
        call("projects_list", json!({})),
        json!(["listTools"]),
    ];
    let ran =
        run(typescript(), json!({ "server": [program], "requests": requests }), ("UNUSED", ""));
    assert_eq!(
        (text(&ran["results"][0]), &ran["heard"]),
        ("Sampled.", &json!(["Drafting release notes.", 1]))
    );
    assert_eq!(ran["results"][1]["structuredContent"]["items"], json!([]));
    assert_eq!(ran["results"][2]["tools"].as_array().unwrap().len(), 29);
}

#[test]
fn githubs_endpoints_fit_a_context_and_are_found() {
    let labelled: Value = serde_json::from_slice(
        &std::fs::read(repository().join("tests/mcp/github-tasks.json")).unwrap(),
    )
    .unwrap();
    let tasks = labelled["tasks"].as_array().unwrap();
    let searches = tasks.iter().map(|task| call("search", json!({ "query": task[0], "limit": 5 })));
    let others = [json!(["listTools"]), call("describe", json!({ "name": "issues_create" }))];
    let server = json!([CLI, "mcp", github_document(), "--base-url", "http://127.0.0.1:1"]);
    let ran = run(
        typescript(),
        json!({ "server": server, "requests": searches.chain(others).collect::<Vec<_>>() }),
        ("UNUSED", ""),
    );
    let (found, others) = ran["results"].as_array().unwrap().split_at(tasks.len());

    let is_missed = |(task, result): &(&Value, &Value)| {
        let mut ids = task.as_array().unwrap()[1..]
            .iter()
            .map(|id| id.as_str().unwrap().replace(['.', '-'], "_"));
        !ids.any(|id| text(result).contains(&format!("\"{id}\"")))
    };
    let missed: Vec<_> = tasks
        .iter()
        .zip(found)
        .filter(is_missed)
        .map(|(task, _)| task[0].as_str().unwrap())
        .collect();
    let size = others[0].to_string().len();
    println!("a list of {size} bytes; of {} tasks, these are missed: {missed:?}", tasks.len());
    assert!(size < 8000 && tasks.len() >= 40 && missed.len() * 10 <= tasks.len());
    assert_contains(text(&others[1]), &["POST /repos/{owner}/{repo}/issues", "\"title\""]);
}

#[test]
fn generated_definitions_have_short_names_and_stand_alone() {
    let sandbox = Sandbox::new();
    let long = "a".repeat(70);
    sandbox.write("long.yaml", format!("openapi: 3.1.0\ninfo: {{ title: A, version: '1' }}\npaths: {{ /a: {{ get: {{ operationId: {long}1 }}, put: {{ operationId: {long}2 }} }} }}"));
    for source in [
        sandbox.path("long.yaml"),
        repository().join("tests/import/awkward.yaml"),
        repository().join("tests/fixtures/requests.yaml"),
    ] {
        Ran::of(cli(&sandbox.path("")).arg("generate").arg(source).args(["--target", "mcp"]))
            .exits(0);
        let mut names = std::collections::HashSet::new();
        for tool in
            sandbox.read_json("generated/mcp/default/tools.json")["tools"].as_array().unwrap()
        {
            let name = tool["name"].as_str().unwrap();
            assert!(name.len() <= 64 && names.insert(name.to_owned()), "{name}");
            for schema in
                [Some(&tool["inputSchema"]), tool.get("outputSchema")].into_iter().flatten()
            {
                assert_eq!(schema["type"], "object");
                jsonschema::draft202012::new(schema).unwrap();
            }
        }
        assert!(names.len() > 1);
    }
}
