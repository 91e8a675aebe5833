use wireterms::prelude::*;

define_endpoint! {
    GetRun {
        method: GET,
        path: "/tasks/:task_id/runs",
        plane: management,
        params: { run_id: String },
    }
}

define_group!(runs { get: GetRun });

fn main() {}
