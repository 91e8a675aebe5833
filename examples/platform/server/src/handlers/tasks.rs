use platform_contract::endpoints::tasks::*;
use platform_contract::ids::{ProjectId, RunId, TaskId};
use platform_contract::schemas::*;
use wireterms::{Issue, Timestamp};
use wireterms_server::{Failure, Outcome, Request};

use crate::store::{Record, Store, StoreError};
use crate::{App, random};

impl Record for Task {
    const TABLE: &'static str = "tasks";
    const NOUN: &'static str = "task";

    fn key(&self) -> String {
        self.id.to_string()
    }

    fn parent(&self) -> Option<&str> {
        Some(self.project_id.as_str())
    }
}

impl Record for Run {
    const TABLE: &'static str = "runs";
    const NOUN: &'static str = "run";

    fn key(&self) -> String {
        self.id.to_string()
    }

    fn parent(&self) -> Option<&str> {
        Some(self.task_id.as_str())
    }

    /// A run in progress goes by its task's ID, so the database allows each task only one.
    fn alias(&self) -> Option<String> {
        self.finished_at.is_none().then(|| self.task_id.to_string())
    }
}

fn idle_task(store: &Store, id: &TaskId) -> Result<Task, Failure<TaskError>> {
    match store.find_by_alias::<Run>(id.as_str())? {
        Some(run) => Err(TaskError::TaskBusy { run_id: run.id }.into()),
        None => Ok(store.get(id)?),
    }
}

impl TasksHandlers for App {
    type Caller = ();

    async fn list(&self, request: Request<ListTasks>) -> Outcome<ListTasks> {
        let project = request.query.project_id;
        self.database
            .transact(move |store| {
                Ok(store.page(project.as_ref().map(ProjectId::as_str), &request.page, |_| true)?)
            })
            .await
    }

    async fn create(&self, request: Request<CreateTask>) -> Outcome<CreateTask> {
        let NewTask { project_id, name, command, trigger, note } = request.body;
        let task = Task {
            id: random::id("task_")?,
            project_id,
            name,
            command,
            trigger,
            note,
            status: TaskStatus::Idle,
            created_at: Timestamp::now(),
        };
        self.database
            .transact(move |store| {
                if store.find::<Project>(&task.project_id)?.is_none() {
                    return Err(Issue::new("unknown_project", "There is no such project")
                        .at("projectId")
                        .into());
                }
                store.save(&task)?;
                Ok(task)
            })
            .await
    }

    async fn get(&self, request: Request<GetTask>) -> Outcome<GetTask> {
        self.database.transact(move |store| Ok(store.get(request.params.id)?)).await
    }

    async fn update(&self, request: Request<UpdateTask>) -> Outcome<UpdateTask> {
        let TaskUpdate { name, trigger, note } = request.body;
        self.database
            .transact(move |store| {
                let mut task: Task = store.get(request.params.id)?;
                task.name = name.unwrap_or(task.name);
                task.trigger = trigger.unwrap_or(task.trigger);
                note.apply(&mut task.note);
                store.save(&task)?;
                Ok(task)
            })
            .await
    }

    async fn delete(&self, request: Request<DeleteTask>) -> Outcome<DeleteTask> {
        self.database
            .transact(move |store| {
                Ok(store.delete::<Task>(idle_task(store, &request.params.id)?.id)?)
            })
            .await
    }

    /// A run is only recorded, and stays in progress until it is stopped.
    async fn run(&self, request: Request<RunTask>) -> Outcome<RunTask> {
        let id = RunId::parse(uuid::Uuid::new_v4()).map_err(Failure::unexpected)?;
        self.database
            .transact(move |store| {
                let task =
                    Task { status: TaskStatus::Running, ..idle_task(store, &request.params.id)? };
                store.save(&task)?;
                let run =
                    Run { id, task_id: task.id, started_at: Timestamp::now(), finished_at: None };
                store.save(&run)?;
                Ok(run)
            })
            .await
    }

    async fn list_runs(&self, request: Request<ListRuns>) -> Outcome<ListRuns> {
        self.database
            .transact(move |store| {
                let task: Task = store.get(request.params.id)?;
                Ok(store.page(Some(task.id.as_str()), &request.page, |_| true)?)
            })
            .await
    }

    async fn stop_run(&self, request: Request<StopRun>) -> Outcome<StopRun> {
        let StopRunParams { id, run } = request.params;
        self.database
            .transact(move |store| {
                let mut run = store
                    .find::<Run>(run)?
                    .filter(|run| run.task_id == id)
                    .ok_or(StoreError::Missing(Run::NOUN))?;
                if run.finished_at.is_none() {
                    run.finished_at = Some(Timestamp::now());
                    store.save(&run)?;
                    store.save(&Task { status: TaskStatus::Idle, ..store.get(id)? })?;
                }
                Ok(run)
            })
            .await
    }
}
