use wireterms::prelude::*;

define_id!(TaskId, prefix = "task_");
define_id!(ProjectId, prefix = "proj_");

fn delete_task(_: TaskId) {}

fn delete(project: ProjectId) {
    delete_task(project);
}

fn main() {}
