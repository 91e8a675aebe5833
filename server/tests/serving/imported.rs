//! What `import` writes for a guard that no scheme can check, and for text.

use std::sync::Arc;

use wireterms::prelude::*;
use wireterms_server::{Authenticator, Outcome, Request, Server};

use crate::calls::anonymous;

define_endpoint! {
    pub Greet {
        method: GET,
        path: "/",
        plane: main,
        response: String,
        produces: ["text/plain", "application/json"],
        auth: custom,
        openapi: { "security": [{ "certificate": [] }] },
    }
    pub Wave { method: POST, path: "/", plane: main, auth: bearer }
}
define_group!(pub words { greet: Greet, wave: Wave });
define_contract! { name: "old", planes: { main: {} }, groups: [words] }

struct App;

impl WordsHandlers for App {
    type Caller = ();

    async fn greet(&self, _: Request<Greet>) -> Outcome<Greet> {
        Ok("Hello".to_owned())
    }

    async fn wave(&self, _: Request<Wave>) -> Outcome<Wave> {
        Ok(())
    }
}

fn server() -> Server {
    let token = Authenticator::bearer_tokens([("a-token", ())]);
    Server::new(&CONTRACT, "main").authenticator(token).group(WordsHandlers::bind(&Arc::new(App)))
}

fn router() -> axum::Router {
    let check = Authenticator::custom(|request| {
        let is_known = request.headers.contains_key("x-verified");
        async move { if is_known { Ok(()) } else { Err(ApiError::unauthorized("Who?")) } }
    });
    server().authenticator(check).into_router().unwrap()
}

#[tokio::test]
async fn only_a_custom_authenticator_opens_a_custom_guard() {
    assert!(server().into_router().unwrap_err().to_string().contains("`Authenticator::custom`"));
    let with_token = anonymous("GET /").header("authorization", "Bearer a-token");
    with_token.to(&router()).await.fails(401, "Unauthorized");
    assert_eq!(anonymous("GET /").header("x-verified", "1").to(&router()).await.json(200), "Hello");
}

#[tokio::test]
async fn what_passes_a_custom_guard_opens_no_other_endpoint() {
    anonymous("POST /").header("x-verified", "1").to(&router()).await.fails(401, "Unauthorized");
    let with_token = anonymous("POST /").header("authorization", "Bearer a-token");
    assert_eq!(with_token.to(&router()).await.status, 204);
}

#[tokio::test]
async fn a_string_is_sent_as_text_if_that_is_wanted() {
    let request = anonymous("GET /").header("x-verified", "1");
    let answer = request.header("accept", "application/json;q=0, */*").to(&router()).await;
    assert_eq!(answer.header("content-type"), "text/plain; charset=utf-8");
    assert_eq!(answer.bytes, "Hello");
}
