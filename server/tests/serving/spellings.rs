//! Each valid way to write a value is read.

use std::sync::Arc;

use axum::Router;
use serde_json::{Value, json};
use wireterms::handler::{Outcome, Request};
use wireterms::prelude::*;
use wireterms_server::Server;

use crate::calls::anonymous;

#[schema]
#[derive(Debug)]
pub struct Load {
    grams: i64,
    at: Timestamp,
}

#[schema]
#[derive(Debug)]
pub struct Print {
    caption: String,
    inks: Vec<String>,
    scan: Option<File>,
}

define_endpoint! {
    pub Weigh { method: POST, path: "/loads", plane: open, body: Load, response: Load }
    pub Note {
        method: POST,
        path: "/notes",
        plane: open,
        body: String,
        consumes: ["text/plain"],
        response: String,
    }
    pub Add { method: POST, path: "/prints", plane: open, body: Print, response: Value }
}

define_group!(pub values { weigh: Weigh, note: Note, add: Add });
define_contract! { name: "values", planes: { open: {} }, groups: [values] }

struct App;

impl ValuesHandlers for App {
    type Caller = ();

    async fn weigh(&self, request: Request<Weigh>) -> Outcome<Weigh> {
        Ok(request.body)
    }

    async fn note(&self, request: Request<Note>) -> Outcome<Note> {
        Ok(request.body)
    }

    async fn add(&self, request: Request<Add>) -> Outcome<Add> {
        Ok(json!([request.body.caption, request.body.inks]))
    }
}

fn router() -> Router {
    Server::new(&CONTRACT, "open")
        .group(ValuesHandlers::bind(&Arc::new(App)))
        .into_router()
        .unwrap()
}

#[tokio::test]
async fn an_integer_and_an_instant_have_several_spellings() {
    let post = async |grams: &str, at: &str| {
        let body = format!(r#"{{"grams":{grams},"at":"{at}"}}"#);
        anonymous("POST /loads").body("application/json", body).to(&router()).await
    };
    assert_eq!(
        post("1e3", "2030-01-31t13:00:00.123456789+01:00").await.json(200),
        json!({ "grams": 1000, "at": "2030-01-31T12:00:00.123456789Z" })
    );
    assert_eq!(
        post("3.0", "2016-12-31T23:59:60z").await.json(200),
        json!({ "grams": 3, "at": "2016-12-31T23:59:60Z" })
    );
    let rounded = post("9007199254740993.0", "2030-01-31T12:00:00Z").await;
    assert_eq!(rounded.issues(), ["[grams] invalid_type"]);
}

#[tokio::test]
async fn text_is_read_in_its_charset() {
    let post = async |media_type, body: &'static [u8]| {
        anonymous("POST /notes").body(media_type, body).to(&router()).await
    };
    assert_eq!(post("text/plain; charset=ISO-8859-1", b"caf\xE9").await.json(200), "café");
    assert_eq!(post("text/plain; charset=utf-16", b"\xFE\xFF\0\xE9").await.json(200), "é");
    post("text/plain", b"caf\xE9").await.fails(400, "BadRequest");
}

#[tokio::test]
async fn a_part_of_json_has_quotes_and_holds_a_whole_list() {
    let part = |name, json| {
        format!(
            "--b\r\nContent-Disposition: form-data; name=\"{name}\"\r\n\
             Content-Type: application/json\r\n\r\n{json}\r\n"
        )
    };
    let body = part("caption", r#""dusk""#) + &part("inks", r#"["a","b"]"#) + "--b--\r\n";
    let call = anonymous("POST /prints").body("multipart/form-data; boundary=b", body);
    assert_eq!(call.to(&router()).await.json(200), json!(["dusk", ["a", "b"]]));
}
