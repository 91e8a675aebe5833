use wireterms::prelude::*;

use crate::ids::{ProjectId, RunId, TaskId};

/// A unit of background work.
#[schema]
#[derive(Clone, Debug)]
#[serde(rename_all = "camelCase")]
pub struct Task {
    pub id: TaskId,
    pub project_id: ProjectId,
    pub name: String,
    /// The program and its arguments. No shell is involved.
    pub command: Vec<String>,
    pub trigger: Trigger,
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
    Cron { expression: String },
}

#[schema]
#[derive(Clone, Copy, Debug, PartialEq)]
#[serde(rename_all = "camelCase")]
pub enum TaskStatus {
    Idle,
    Running,
}

#[schema]
#[derive(Clone, Debug)]
#[serde(rename_all = "camelCase")]
pub struct NewTask {
    pub project_id: ProjectId,
    pub name: String,
    pub command: Vec<String>,
    #[serde(default)]
    pub trigger: Trigger,
    pub note: Option<String>,
}

/// What is left out stays as it is.
#[schema]
#[derive(Clone, Debug)]
pub struct TaskUpdate {
    pub name: Option<String>,
    pub trigger: Option<Trigger>,
    /// Null removes the note.
    pub note: Patch<String>,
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
