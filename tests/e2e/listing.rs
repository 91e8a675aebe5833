//! `list` and `show`

use serde_json::json;

use crate::support::{Ran, Sandbox, assert_contains, cli, repository};

fn run(arguments: &[&str]) -> Ran {
    let sandbox = Sandbox::new();
    sandbox.write(
        "api.json",
        std::fs::read(repository().join("generated/openapi/management.json")).unwrap(),
    );
    Ran::of(cli(&sandbox.path("")).args(arguments))
}

#[test]
fn list_gives_a_table_or_json() {
    let table = run(&["list", "api.json"]).exits(0).stdout;
    let row = table.lines().find(|line| line.contains("tasks.delete")).unwrap();
    assert_eq!(
        row.split_whitespace().collect::<Vec<_>>().join(" "),
        "management tasks.delete DELETE /tasks/{id} Delete a task."
    );

    let rows = run(&["list", "api.json", "--format", "json"]).exits(0).json();
    assert_eq!(rows.as_array().unwrap().len(), table.lines().count() - 1);
    assert_eq!((&rows[0]["id"], &rows[0]["method"]), (&json!("projects.list"), &json!("GET")));
}

#[test]
fn show_gives_one_endpoint_in_full() {
    let text = run(&["show", "tasks.delete", "api.json"]).exits(0).stdout;
    assert_contains(
        &text,
        &[
            "DELETE /tasks/{id}",
            "auth bearer",
            "Agent hint: List the task's runs",
            "409  TaskBusy",
            "runId",
            "TaskId = branded string",
        ],
    );

    let detail = run(&["show", "api.json", "tasks.update", "--format", "json"]).exits(0).json();
    assert_eq!(detail["body"]["type"], "TaskUpdate");
    assert_eq!(detail["parameters"][0]["in"], "path");
}

#[test]
fn show_suggests_the_nearest_endpoint() {
    run(&["show", "task.delete", "api.json"]).refuses(&["did you mean `tasks.delete`?"]);
}

#[test]
fn logs_are_json_on_request_and_steps_show_only_when_verbose() {
    let sandbox = Sandbox::new();
    sandbox.write("api.yaml", include_str!("../fixtures/mocked.yaml"));
    let levels = |arguments: &str| -> Vec<String> {
        let stderr = sandbox.run(&format!("{arguments} --log-format json")).stderr;
        let lines =
            stderr.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
        lines.map(|line| line["level"].as_str().unwrap().to_owned()).collect()
    };
    assert_eq!(levels("list api.yaml"), [""; 0]);
    assert_eq!(levels("list api.yaml -v"), ["DEBUG"]);
    assert_eq!(levels("list missing.yaml"), ["ERROR"]);
}
