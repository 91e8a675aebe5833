//! A page on a listed origin gets all that the contract declares.

use std::sync::Arc;

use axum::Router;
use wireterms::handler::{Outcome, Request};
use wireterms::prelude::*;
use wireterms_server::Server;

use crate::calls::anonymous;

const ORIGIN: &str = "https://app.example.com";

define_endpoint! {
    pub Abilities { method: OPTIONS, path: "/files", plane: main, response: String }
    pub Count {
        method: GET, path: "/files", plane: main, response: u32,
        response_headers: { #[serde(rename = "X-Total-Count")] total: Option<u32> },
    }
}
define_group!(pub files { abilities: Abilities, count: Count });
define_contract! { name: "files", planes: { main: {} }, groups: [files] }

struct App;

impl FilesHandlers for App {
    type Caller = ();

    async fn abilities(&self, _: Request<Abilities>) -> Outcome<Abilities> {
        Ok("resumable".to_owned())
    }

    async fn count(&self, _: Request<Count>) -> Outcome<Count> {
        Err(ApiError::not_found("There are none.").into())
    }
}

fn router() -> Router {
    let server = Server::new(&CONTRACT, "main").group(FilesHandlers::bind(&Arc::new(App)));
    server.allow_origins([ORIGIN]).into_router().unwrap()
}

#[tokio::test]
async fn a_declared_response_header_is_exposed() {
    let answer = anonymous("GET /files").header("origin", ORIGIN).to(&router()).await;
    let exposed: Vec<_> = answer.header("access-control-expose-headers").split(',').collect();
    assert!(exposed.contains(&"x-total-count") && exposed.contains(&"etag"), "{exposed:?}");
}

#[tokio::test]
async fn an_options_request_reaches_its_handler_unless_it_is_a_preflight() {
    let call = || anonymous("OPTIONS /files").header("origin", ORIGIN);

    let answer = call().to(&router()).await;
    assert_eq!(answer.header("access-control-allow-origin"), ORIGIN);
    assert_eq!(answer.json(200), "resumable");

    let preflight = call().header("access-control-request-method", "OPTIONS").to(&router()).await;
    assert_eq!(preflight.header("access-control-allow-methods"), "OPTIONS");
    assert!(preflight.bytes.is_empty());
}
