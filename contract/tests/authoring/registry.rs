use wireterms::prelude::*;

define_id!(pub TaskId, prefix = "task_");

/// A unit of work.
#[schema]
pub struct Task {
    pub id: TaskId,
    /// Free text.
    pub note: Option<String>,
}

#[schema]
pub struct Page<T> {
    pub items: Vec<T>,
}

#[schema]
pub struct AuditEntry {
    pub actor: String,
}

#[schema]
pub struct Range {
    pub from: Option<u8>,
}

define_errors! {
    pub enum TaskError {
        /// The task has a run in progress.
        #[status(409)]
        TaskBusy { run_id: u8 },
        #[status(404)]
        NotFound { id: TaskId },
    }
}

define_endpoint! {
    /// Delete a task.
    ///
    /// Its runs go with it.
    pub DeleteTask {
        method: DELETE,
        path: "/tasks/:id",
        plane: management,
        params: { id: TaskId },
        response: (),
        errors: TaskError,
        agent_hint: "List its runs first.",
    }

    pub ListTasks {
        method: GET,
        path: "/tasks",
        plane: management,
        query: {
            /// At most this many.
            limit: Option<u8>,
            ids: Vec<TaskId>,
            range: Option<Range>,
        },
        headers: { x_request_id: Option<String> },
        response: Page<Task>,
        auth: none,
        deprecated: true,
    }

    pub ImportTasks {
        method: POST,
        path: "/tasks:import",
        plane: management,
        body: Page<Task>,
        status: 202,
        idempotent: true,
        tags: ["bulk"],
    }

    pub ListAudit { method: GET, path: "/tasks", plane: admin, response: Vec<AuditEntry> }
}

define_group!(pub tasks { delete: DeleteTask, list: ListTasks, import: ImportTasks });
define_group!(pub audit { list: ListAudit });

define_contract! {
    name: "platform",
    version: "2.0.0",
    planes: {
        management: { server: "https://api.example.com/v1", auth: bearer },
        admin: {
            server: "https://{tenant}.{region}.example.com",
            variables: { region: "eu" },
            auth: api_key(header = "x-api-key"),
        },
    },
    groups: [tasks, audit],
}

#[test]
fn an_endpoint_has_its_metadata_as_constants() {
    assert_eq!(DeleteTask::METHOD, Method::Delete);
    assert_eq!((DeleteTask::PATH, DeleteTask::PLANE), ("/tasks/{id}", "management"));
    assert_eq!(DeleteTask::AGENT_HINT, Some("List its runs first."));
    assert_eq!([DeleteTask::STATUS, ListTasks::STATUS, ImportTasks::STATUS], [204, 200, 202]);
    assert_eq!(ImportTasks::PATH, "/tasks:import");
}

#[test]
fn an_endpoint_has_its_inputs_as_types() {
    let params: <DeleteTask as Endpoint>::Params =
        serde_json::from_str(r#"{"id": "task_1"}"#).unwrap();
    assert_eq!(params.id.as_str(), "task_1");
}

#[test]
fn the_contract_lists_and_finds_endpoints() {
    // A group's name stays free for local variables.
    let tasks: Vec<_> = CONTRACT.endpoints().map(|endpoint| endpoint.id()).collect();
    assert_eq!(tasks, ["tasks.delete", "tasks.list", "tasks.import", "audit.list"]);
    assert_eq!(CONTRACT.find("audit.list").unwrap().plane, "admin");
    assert!(CONTRACT.find("tasks.missing").is_none());
    assert!(CONTRACT.document("baas").unwrap_err().to_string().contains("management, admin"));
}
