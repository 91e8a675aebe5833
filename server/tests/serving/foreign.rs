//! An API that existed before its contract is served as it was.

use std::sync::Arc;

use axum::body::Body;
use axum::response::IntoResponse;
use serde_json::{Value, json};
use tower::ServiceExt;
use wireterms::handler::{Outcome, Request};
use wireterms::prelude::*;
use wireterms_server::Server;

#[schema(not_null)]
#[derive(Debug)]
pub struct Small {
    #[field(max = 9)]
    size: u8,
    #[field(required)]
    note: Option<String>,
    name: Option<String>,
}

#[schema(raw = { "not": { "required": ["name"] } })]
#[derive(Debug)]
pub struct Large {
    #[field(min = 10)]
    size: u8,
}

#[schema(union = one_of)]
#[derive(Debug)]
pub enum Parcel {
    Small(Small),
    Large(Large),
}

define_errors! {
    #[foreign]
    pub enum SendError {
        #[status(404, media_type = "application/problem+json")]
        NotFound(Vec<String>),
        #[status("5XX")]
        ServerError(u16),
    }
}

define_endpoint! {
    pub Find {
        method: GET,
        path: "/parcels/{parcel-ids}",
        plane: old,
        params: { #[serde(rename = "parcel-ids")] #[field(style = "matrix", explode = true)] ids: Vec<u8> },
        query: {
            #[field(explode = false)]
            commas: Vec<String>,
            #[field(style = "pipeDelimited")]
            pipes: Vec<u8>,
            #[field(style = "json")]
            json: Vec<Large>,
            #[field(style = "form")]
            spread: Large,
        },
        cookies: { session: String },
        response: Value,
        produces: ["application/vnd.parcel+json"],
    }
    pub Post {
        method: POST,
        path: "/parcels",
        plane: old,
        optional_body: Parcel,
        consumes: ["application/json", "application/x-www-form-urlencoded"],
        response: String,
        errors: SendError,
    }
    pub Load {
        method: POST,
        path: "/lines",
        plane: old,
        body: String,
        consumes: ["application/x-ndjson", "text/json"],
        response: String,
    }
}

define_group!(pub parcels { find: Find, post: Post, load: Load });
define_contract! { name: "parcels", planes: { old: { built_in_errors: false } }, groups: [parcels] }

struct App;

impl ParcelsHandlers for App {
    type Caller = ();

    async fn find(&self, request: Request<Find>) -> Outcome<Find> {
        Ok(json!([request.params, request.query, request.cookies]))
    }

    async fn load(&self, request: Request<Load>) -> Outcome<Load> {
        Ok(request.body)
    }

    async fn post(&self, request: Request<Post>) -> Outcome<Post> {
        match request.body {
            None => Err(SendError::NotFound(vec!["gone".to_owned()]).into()),
            Some(Parcel::Large(Large { size: 99 })) => Err(SendError::ServerError(503).into()),
            Some(Parcel::Large(_)) => Ok("large".to_owned()),
            Some(Parcel::Small(_)) => Ok("small".to_owned()),
        }
    }
}

fn server() -> Server {
    Server::new(&CONTRACT, "old").group(ParcelsHandlers::bind(&Arc::new(App)))
}

/// The status, the media type and the body.
async fn send(line: &str, (name, value): (&str, &str), body: &'static str) -> String {
    let router = server()
        .map_errors(|status, error| (status, format!("own {}", error.tag())).into_response());
    let (method, uri) = line.split_once(' ').unwrap();
    let request = axum::http::Request::builder()
        .method(method)
        .uri(uri)
        .header(name, value)
        .body(Body::from(body));
    let (parts, body) =
        router.into_router().unwrap().oneshot(request.unwrap()).await.unwrap().into_parts();
    let body = axum::body::to_bytes(body, 4096).await.unwrap();
    let media_type = parts.headers.get("content-type").map_or("-", |value| value.to_str().unwrap());
    format!("{} {media_type} {}", parts.status.as_u16(), String::from_utf8_lossy(&body))
}

#[tokio::test]
async fn each_style_of_parameter_is_read() {
    let line = "GET /parcels/;parcel-ids=1;parcel-ids=2?commas=a,b%2Cc&pipes=3%7C4&json=%5B%7B%22size%22:11%7D%5D&size=12";
    assert_eq!(
        send(line, ("cookie", "other=1; session=a+b%20c"), "").await,
        r#"200 application/vnd.parcel+json [{"parcel-ids":[1,2]},{"commas":["a","b,c"],"pipes":[3,4],"json":[{"size":11}],"spread":{"size":12}},{"session":"a+b c"}]"#
    );
}

#[tokio::test]
async fn a_media_type_is_json_by_its_syntax() {
    let post = |media_type| send("POST /lines", ("content-type", media_type), r#""a""#);
    assert_eq!(post("text/json").await, r#"200 application/json "a""#);
    assert_eq!(post("application/x-ndjson").await, r#"200 application/json "\"a\"""#);
}

#[tokio::test]
async fn bodies_and_errors_keep_their_forms() {
    let refused = "422 text/plain; charset=utf-8 own Validation";
    let table = [
        ("application/json", r#"{"size": 10, "note": null}"#, r#"200 application/json "large""#),
        ("application/json", r#"{"size": 1, "note": null}"#, r#"200 application/json "small""#),
        ("application/x-www-form-urlencoded", "size=1&note=a", r#"200 application/json "small""#),
        ("application/json", r#"{"size": 1}"#, refused),
        ("application/json", r#"{"size": 1, "note": null, "name": null}"#, refused),
        ("application/json", r#"{"size": 10, "name": "a"}"#, refused),
        ("text/plain", "a", "415 text/plain; charset=utf-8 own BadRequest"),
        ("application/json", "", r#"404 application/problem+json ["gone"]"#),
        ("application/json", r#"{"size": 99}"#, "503 - "),
    ];
    for (media_type, body, expected) in table {
        assert_eq!(
            send("POST /parcels", ("content-type", media_type), body).await,
            expected,
            "{body}"
        );
    }
    let document = CONTRACT.document("old").unwrap();
    let statuses: Vec<_> =
        document["paths"]["/parcels"]["post"]["responses"].as_object().unwrap().keys().collect();
    assert_eq!(statuses, ["200", "404", "5XX"]);
}

#[test]
fn without_the_built_in_errors_it_needs_its_own() {
    assert!(server().into_router().unwrap_err().to_string().contains(".map_errors"));
}
