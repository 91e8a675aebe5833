use wireterms::prelude::*;

define_endpoint! {
    ListTasks {
        method: GET,
        path: "/tasks",
    }
}

fn main() {}
