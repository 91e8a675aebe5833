use wireterms::prelude::*;

define_endpoint! {
    CreateTask {
        method: Post,
        path: "tasks",
        plane: management,
        plane: admin,
        respons: String,
        params: String,
        status: 404,
        auth: api_key,
    }
    Ping { method: GET, path: "/ping?full", plane: management, response: String, status: 204 }
}

define_group!(tasks { create: CreateTask, create: Ping });

fn main() {}
