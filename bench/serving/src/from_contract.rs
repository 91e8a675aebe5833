use std::sync::Arc;

use wireterms::prelude::*;
use wireterms_server::{Outcome, Request, Server, StartError};

#[schema]
pub struct User {
    #[field(min_length = 1)]
    id: String,
    #[field(min_length = 1, max_length = 80)]
    name: String,
    #[field(email)]
    email: String,
    #[field(max = 150)]
    age: u32,
    tags: Vec<String>,
    address: Address,
}

#[schema]
pub struct Address {
    #[field(min_length = 1)]
    city: String,
    #[field(min_length = 5, max_length = 10)]
    zip: String,
}

define_endpoint!(pub Create { method: POST, path: "/users", plane: main, body: User, response: User });
define_group!(pub users { create: Create });
define_contract! { name: "bench", planes: { main: {} }, groups: [users] }

struct App;

impl UsersHandlers for App {
    type Caller = ();

    async fn create(&self, request: Request<Create>) -> Outcome<Create> {
        Ok(request.body)
    }
}

/// With every default on.
pub fn router() -> Result<axum::Router, StartError> {
    Server::new(&CONTRACT, "main").group(UsersHandlers::bind(&Arc::new(App))).into_router()
}
