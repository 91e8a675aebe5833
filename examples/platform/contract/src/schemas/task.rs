use wireterms::prelude::*;

use crate::ids::{ProjectId, RunId, TaskId};

/// A unit of background work.
#[schema(derive(
    /// What a new task needs.
    NewTask = omit(id, status, created_at),
    /// What is left out stays as it is, and null removes the note.
    TaskUpdate = pick(name, trigger, note).partial(),
))]
#[derive(Clone, Debug)]
#[serde(rename_all = "camelCase")]
pub struct Task {
    pub id: TaskId,
    pub project_id: ProjectId,
    #[field(trim, min_length = 1, message = "Give the task a name")]
    #[field(max_length = 80)]
    pub name: String,
    /// The program and its arguments. No shell is involved.
    #[field(min_items = 1, max_items = 64, example = ["node", "cleanup.js"])]
    pub command: Vec<String>,
    #[serde(default)]
    pub trigger: Trigger,
    #[field(max_length = 500)]
    pub note: Option<String>,
    pub status: TaskStatus,
    pub created_at: Timestamp,
}

/// What starts a task.
#[schema]
#[derive(Clone, Debug, Default)]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum Trigger {
    /// Only a call to `tasks.run`.
    #[default]
    Manual,
    /// A cron expression, in UTC.
    Cron {
        #[field(
            pattern = r"^[0-9*/,-]+( [0-9*/,-]+){4}$",
            message = "Give five fields, such as 0 3 * * *"
        )]
        expression: String,
    },
}

#[schema]
#[derive(Clone, Copy, Debug, PartialEq)]
#[serde(rename_all = "camelCase")]
pub enum TaskStatus {
    Idle,
    Running,
}

/// One execution of a task.
#[schema]
#[derive(Clone, Debug)]
#[serde(rename_all = "camelCase")]
pub struct Run {
    pub id: RunId,
    pub task_id: TaskId,
    pub started_at: Timestamp,
    /// Absent while the run is in progress.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub finished_at: Option<Timestamp>,
}

define_errors! {
    pub enum TaskError {
        /// The task has a run in progress.
        #[status(409)]
        TaskBusy { run_id: RunId },
    }
}
