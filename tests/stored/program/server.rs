//! The contract's handlers, served over HTTP and offered to agents.

use std::sync::Arc;
use std::time::{Duration, SystemTime};

use axum::Router;
use axum::response::IntoResponse;
use futures_util::stream;
use tokio::net::TcpListener;
use wireterms::prelude::*;
use wireterms_mcp::{Builder, HttpOptions, McpServer, NoExtras, Tools, rmcp};
use wireterms_server::*;

use super::contract::*;

struct App;

fn emma() -> Book {
    Book { id: BookId::parse("book_1").unwrap(), title: Title("Emma".into()), page_count: 474, note: Some("Worn".into()) }
}

impl BooksHandlers for App {
    type Caller = String;

    async fn list(&self, request: Request<ListBooks, String>) -> Outcome<ListBooks> {
        let ListBooksQuery { search_text } = request.query;
        let found = vec![search_text.or(request.page.cursor); 3];
        let page = Page::from_lookahead(found, request.page.limit, |_| request.caller.clone());
        Ok(page.map(|note| Book { note, ..emma() }))
    }

    async fn add(&self, request: Request<AddBook, String>) -> Outcome<AddBook> {
        let context: &Context = &request.context;
        let seen = format!("{} {} {:?}", context.uri().path(), context.request_id(), context.idempotency_key());
        context.add_response_header("x-seen".parse().unwrap(), seen.parse().map_err(Failure::unexpected)?);
        let _: (&axum::http::HeaderMap, &axum::http::Extensions) = (context.headers(), context.extensions());
        let NewBook { title, page_count, note } = request.body;
        let body = Book { title, page_count, note: note.or(request.headers.x_branch), ..emma() };
        Ok(WithHeaders { body, headers: AddBookResponseHeaders { location: "/books/book_1".into() } })
    }

    async fn update(&self, request: Request<UpdateBook, String>) -> Outcome<UpdateBook> {
        let mut book = Book { id: request.params.id, ..emma() };
        request.body.note.apply(&mut book.note);
        Ok(book)
    }

    async fn remove(&self, request: Request<RemoveBook, String>) -> Outcome<RemoveBook> {
        match request.params.id.as_str() {
            "book_lent" => Err(BookError::OnLoan { book_id: request.params.id })?,
            "book_many" => Err(Failure::Declared(BookError::TooMany { limit: 3 })),
            "book_gone" => Err(ApiError::not_found("No such book."))?,
            "book_odd" => Err(Issue::new("odd", "Is odd").at("id"))?,
            "book_torn" => Err(Failure::Unexpected("torn".into())),
            _ => Ok(()),
        }
    }
}

impl ExtrasHandlers for App {
    type Caller = String;

    async fn upload(&self, request: Request<Upload, String>) -> Outcome<Upload> {
        let File { name, content_type: _, bytes } = request.body.file;
        Ok(format!("{}/{} {}", request.body.folder, name.unwrap_or_default(), bytes.len()))
    }

    async fn set_logo(&self, request: Request<SetLogo, String>) -> Outcome<SetLogo> {
        Ok(if request.body.bytes.is_empty() { Saved::Unchanged } else { Saved::Created(request.body.bytes.len()) })
    }

    async fn get_logo(&self, request: Request<GetLogo, String>) -> Outcome<GetLogo> {
        let () = request.caller;
        let _ = Download::stream("text/plain", stream::iter([std::io::Result::Ok(axum::body::Bytes::new())]));
        Ok(Download::bytes("text/plain", "logo").named("logo.txt"))
    }

    async fn watch(&self, _: Request<Watch, String>) -> Outcome<Watch> {
        Ok(Events::new(stream::iter([1, 2])))
    }

    async fn lend(&self, request: Request<Lend, String>) -> Outcome<Lend> {
        let _: Option<Member> = request.body;
        Ok(None)
    }
}

impl SessionsHandlers for App {
    type Caller = ();

    async fn sign_in(&self, request: Request<SignIn>) -> Outcome<SignIn> {
        if request.body.user == "moved" {
            return Err(SignInError::Found.into());
        }
        Ok(format!("{} {} {}", request.body.user, request.query.scopes.join("+"), request.cookies.theme))
    }
}

fn desk() -> Result<Router, StartError> {
    let (app, ann) = (Arc::new(App), || "Ann".to_owned());
    let books: BoundGroup<String> = BooksHandlers::bind(&app);
    Server::new(&CONTRACT, "desk")
        .authenticator(Authenticator::bearer_tokens([("t0ken", ann())]))
        .authenticator(Authenticator::basic_users([("ann", "pass", ann())]))
        .authenticator(Authenticator::hmac([("k1", "s3cret", ann())]))
        .group(books)
        .group(ExtrasHandlers::bind(&app))
        .body_limit(1024)
        .timeout(Duration::from_secs(30))
        .allow_origins(["https://app.example.com"])
        .rate_limit(RateLimit::per_second(1000).behind_proxies(0))
        .serve_openapi()
        .into_router()
}

pub async fn serve_api(listener: TcpListener) -> std::io::Result<()> {
    let legacy: Server = Server::new(&CONTRACT, "legacy")
        .group(SessionsHandlers::bind(&Arc::new(App)))
        .map_errors(|status, error| (status, format!("legacy {}", error.tag())).into_response());
    let router = desk().unwrap().nest("/legacy", legacy.into_router().unwrap());
    serve_until(listener, router, std::future::pending()).await
}

pub fn signature(method: &str, path: &str) -> String {
    sign_request("k1", &Secret::from("s3cret"), SystemTime::now(), method, path, b"")
}

struct Extras;

impl rmcp::ServerHandler for Extras {}

pub async fn serve_agents(listener: TcpListener) -> Result<(), wireterms_mcp::Error> {
    let builder = Builder::new(&CONTRACT.document("desk").unwrap())?;
    let builder = builder.credential("bearer", "t0ken").group("books").read_only(true).confirm(true);
    let server: McpServer<NoExtras> = builder.tools(Tools::Each).over_router(desk().unwrap())?;
    let mut options = HttpOptions::default();
    options.token = Some("agent".to_owned());
    options.origins = vec!["https://app.example.com".to_owned()];
    options.check(listener.local_addr().unwrap().ip())?;
    server.with(Extras).serve_http(listener, options).await
}

/// Only compiled: it would take over the process's logs, signals and standard input.
async fn other_ways_to_serve(listener: TcpListener) -> Result<(), Box<dyn std::error::Error>> {
    init_logging(LogFormat::Json, "info".parse()?);
    let _ = (LogFormat::Pretty, RateLimit::per_minute(1), Tools::Auto, Tools::Search);
    let key = jsonwebtoken::DecodingKey::from_secret(b"key")?;
    let _: [Authenticator<String>; 6] = [
        Authenticator::api_keys([("key", String::new())]),
        Authenticator::jwt(key, jsonwebtoken::Validation::default(), |claims: serde_json::Value| Some(claims.to_string())),
        Authenticator::bearer(|token: Secret| async move { Ok(token.into_exposed()) }),
        Authenticator::api_key(|_: Secret| async { Err(ApiError::unauthorized("No.")) }),
        Authenticator::basic(|name: String, _: Secret| async { Ok(name) }),
        Authenticator::custom(|parts| std::future::ready(Ok(parts.uri.to_string()))),
    ];
    let builder = Builder::new(&CONTRACT.document("desk")?)?.credentials_from_env();
    builder.over_http(&format!("http://{}", listener.local_addr()?))?.serve_stdio().await?;
    Ok(serve(listener, desk()?).await?)
}

#[test]
fn a_webhook_is_signed() {
    let secret: Result<WebhookSecret, WebhookSecretError> = format!("whsec_{}", "c2VjcmV0".repeat(4)).parse();
    let message = WebhookMessage::new::<Returned>(&emma().id).unwrap();
    let headers = message.headers(&[secret.unwrap()], SystemTime::now());
    assert!(message.body.ends_with(r#""data":"book_1"}"#));
    assert!(headers.contains(&("webhook-id", message.id)));
}
