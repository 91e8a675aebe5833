//! The contract under test, and its handlers.

use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::http::{HeaderName, HeaderValue};
use futures_util::stream;
use wireterms::prelude::*;
use wireterms_server::{Authenticator, Failure, Outcome, Request, Server};

define_id!(pub NoteId, prefix = "note_");

#[schema]
#[derive(Debug)]
pub struct NewNote {
    #[field(trim, min_length = 1, max_length = 20)]
    pub title: String,
    pub password: Option<Secret>,
}

#[schema]
pub struct Attachment {
    pub copies: u8,
    #[field(max_bytes = 8)]
    pub file: File,
}

define_errors! {
    pub enum NoteError {
        /// The note is locked.
        #[status(423)]
        Locked { locked_by: String },
    }
}

define_responses! {
    pub enum Saved {
        #[status(201)]
        Created(String),
        #[status(204)]
        Unchanged,
    }
}

define_endpoint! {
    pub ListNotes {
        method: GET, path: "/notes", plane: main,
        response: Page<u32>, page_size: { default: 2, max: 1000 },
    }
    pub CreateNote {
        method: POST, path: "/notes", plane: main,
        query: { #[field(max = 3)] priority: Option<u8> },
        headers: { #[serde(rename = "x-attempt")] attempt: Option<u8> },
        body: NewNote, response: String, status: 201, errors: NoteError,
        response_headers: { location: String, #[serde(rename = "x-left")] left: Option<u32> },
    }
    pub GetNote { method: GET, path: "/notes/:id", plane: main, params: { id: NoteId }, response: String }
    pub Newest { method: GET, path: "/notes/newest", plane: main, response: String }
    pub Archive { method: POST, path: "/notes/{id}:archive", plane: main, params: { id: NoteId }, response: String }
    pub Save { method: PUT, path: "/names/:name", plane: main, params: { name: String }, response: Saved }
    pub Attach { method: POST, path: "/attachments", plane: main, body: Attachment, response: String }
    pub Echo { method: POST, path: "/echo", plane: main, body: File, response: Download }
    pub Count { method: GET, path: "/count", plane: main, response: Events<Vec<String>> }
    pub Misbehave { method: GET, path: "/misbehave/:how", plane: main, params: { how: String } }
    pub Health { method: GET, path: "/health", plane: main, auth: none, response: bool }

    pub ByToken { method: GET, path: "/by-token", plane: doors, response: String }
    pub ByPassword { method: GET, path: "/by-password", plane: doors, auth: basic, response: String }
    pub ByHeader { method: POST, path: "/by-header", plane: doors, auth: api_key(header = "x-key"), body: u32, response: String }
    pub ByQuery { method: GET, path: "/by-query", plane: doors, auth: api_key(query = "key"), response: String }
    pub ByCookie { method: GET, path: "/by-cookie", plane: doors, auth: api_key(cookie = "key"), response: String }
}

define_group!(pub notes {
    list: ListNotes, create: CreateNote, get: GetNote, newest: Newest, archive: Archive, save: Save,
});
define_group!(pub others { attach: Attach, echo: Echo, count: Count, misbehave: Misbehave, health: Health });
define_group!(pub doors {
    by_token: ByToken, by_password: ByPassword, by_header: ByHeader, by_query: ByQuery, by_cookie: ByCookie,
});
define_contract! {
    name: "notes",
    planes: { main: { auth: bearer }, doors: { auth: bearer } },
    groups: [notes, others, doors],
}

pub const TOKEN: &str = "anns-long-token";

pub struct App {
    pub taken_title: &'static str,
}

pub fn app() -> Arc<App> {
    Arc::new(App { taken_title: "taken" })
}

pub fn server() -> Server<String> {
    Server::new(&CONTRACT, "main")
        .authenticator(Authenticator::bearer_tokens([(TOKEN, "Ann".to_owned())]))
        .group(NotesHandlers::bind(&app()))
        .group(OthersHandlers::bind(&app()))
}

pub fn router() -> Router {
    server().into_router().unwrap()
}

impl NotesHandlers for App {
    type Caller = String;

    async fn list(&self, request: Request<ListNotes, String>) -> Outcome<ListNotes> {
        let first = request.page.cursor.map_or(0, |cursor| cursor.parse::<u32>().unwrap() + 1);
        let items = (first..600).take(request.page.limit as usize + 1).collect();
        Ok(Page::from_lookahead(items, request.page.limit, u32::to_string))
    }

    async fn create(&self, request: Request<CreateNote, String>) -> Outcome<CreateNote> {
        tracing::info!(note = ?request.body, "creating");
        let seen = request.context.headers().get("x-echo").cloned();
        let seen = seen.unwrap_or(HeaderValue::from_static("nothing"));
        request.context.add_response_header(HeaderName::from_static("x-echo"), seen);
        match request.body.title.as_str() {
            "locked" => Err(NoteError::Locked { locked_by: "Bo".to_owned() })?,
            title if title == self.taken_title => {
                Err(Issue::new("taken", "It is taken").at("title"))?
            }
            title => Ok(WithHeaders {
                body: format!(
                    "{} {title} {:?} {:?}",
                    request.caller, request.query.priority, request.headers.attempt
                ),
                headers: CreateNoteResponseHeaders {
                    location: format!("notes/{title}"),
                    left: None,
                },
            }),
        }
    }

    async fn get(&self, request: Request<GetNote, String>) -> Outcome<GetNote> {
        Ok(format!("get {}", request.params.id))
    }

    async fn newest(&self, _: Request<Newest, String>) -> Outcome<Newest> {
        Ok("newest".to_owned())
    }

    async fn archive(&self, request: Request<Archive, String>) -> Outcome<Archive> {
        Ok(format!("archive {}", request.params.id))
    }

    async fn save(&self, request: Request<Save, String>) -> Outcome<Save> {
        let name = request.params.name;
        Ok(if name == "same" { Saved::Unchanged } else { Saved::Created(name) })
    }
}

impl OthersHandlers for App {
    type Caller = String;

    async fn attach(&self, request: Request<Attach, String>) -> Outcome<Attach> {
        let Attachment { copies, file } = request.body;
        Ok(format!("{copies} {:?} {:?} {:?}", file.name, file.content_type, &file.bytes[..]))
    }

    async fn echo(&self, request: Request<Echo, String>) -> Outcome<Echo> {
        let File { content_type, bytes, .. } = request.body;
        Ok(Download::bytes(content_type.unwrap_or_default(), bytes).named("né \"e\".html"))
    }

    async fn count(&self, _: Request<Count, String>) -> Outcome<Count> {
        Ok(Events::new(stream::iter([vec!["one\n\ndata: 2".to_owned()], Vec::new()])))
    }

    async fn misbehave(&self, request: Request<Misbehave, String>) -> Outcome<Misbehave> {
        match request.params.how.as_str() {
            "panic" => panic!("inner workings"),
            "fail" => return Err(Failure::unexpected("inner workings")),
            "dawdle" => tokio::time::sleep(Duration::from_millis(300)).await,
            _ => std::future::pending().await,
        }
        Ok(())
    }

    async fn health(&self, _: Request<Health, String>) -> Outcome<Health> {
        Ok(true)
    }
}

impl DoorsHandlers for App {
    type Caller = String;

    async fn by_token(&self, request: Request<ByToken, String>) -> Outcome<ByToken> {
        Ok(request.caller)
    }

    async fn by_password(&self, request: Request<ByPassword, String>) -> Outcome<ByPassword> {
        Ok(request.caller)
    }

    async fn by_header(&self, request: Request<ByHeader, String>) -> Outcome<ByHeader> {
        Ok(format!("{} {}", request.caller, request.body))
    }

    async fn by_query(&self, request: Request<ByQuery, String>) -> Outcome<ByQuery> {
        Ok(request.caller)
    }

    async fn by_cookie(&self, request: Request<ByCookie, String>) -> Outcome<ByCookie> {
        Ok(request.caller)
    }
}
