use wireterms::prelude::*;

use crate::ids::{ProjectId, RunId, TaskId};
use crate::schemas::*;

define_group! {
    /// Background work, on a schedule or on demand.
    pub tasks {
        list: ListTasks,
        create: CreateTask,
        get: GetTask,
        update: UpdateTask,
        delete: DeleteTask,
        run: RunTask,
        list_runs: ListRuns,
        stop_run: StopRun,
    }
}

define_endpoint! {
    /// List the tasks.
    pub ListTasks {
        method: GET,
        path: "/tasks",
        plane: management,
        query: #[serde(rename_all = "camelCase")] {
            /// Only this project's tasks.
            project_id: Option<ProjectId>,
        },
        response: Page<Task>,
    }

    /// Create a task.
    pub CreateTask {
        method: POST,
        path: "/tasks",
        plane: management,
        body: NewTask,
        response: Task,
        status: 201,
        agent_hint: "Cron runs in UTC, so convert the user's local time. For pipes or globs, make the command [\"sh\", \"-c\", …].",
    }

    /// Get a task.
    pub GetTask {
        method: GET,
        path: "/tasks/:id",
        plane: management,
        params: { id: TaskId },
        response: Task,
    }

    /// Change a task.
    pub UpdateTask {
        method: PATCH,
        path: "/tasks/:id",
        plane: management,
        params: { id: TaskId },
        body: TaskUpdate,
        response: Task,
        idempotent: true,
        agent_hint: "To pause a scheduled task, set its trigger to manual, and keep the expression in the note.",
    }

    /// Delete a task.
    pub DeleteTask {
        method: DELETE,
        path: "/tasks/:id",
        plane: management,
        params: { id: TaskId },
        errors: TaskError,
        agent_hint: "List the task's runs first: a running task cannot be deleted.",
    }

    /// Start a run of a task now.
    pub RunTask {
        method: POST,
        path: "/tasks/:id/runs",
        plane: management,
        params: { id: TaskId },
        response: Run,
        status: 202,
        errors: TaskError,
        agent_hint: "It returns before the run ends. TaskBusy means one is already going, which is often what the user wanted.",
    }

    /// List a task's runs.
    pub ListRuns {
        method: GET,
        path: "/tasks/:id/runs",
        plane: management,
        params: { id: TaskId },
        response: Page<Run>,
    }

    /// Stop a run.
    pub StopRun {
        method: POST,
        path: "/tasks/:id/runs/:run/stop",
        plane: management,
        params: { id: TaskId, run: RunId },
        response: Run,
        idempotent: true,
        agent_hint: "Work that the run has done is not rolled back.",
    }
}
