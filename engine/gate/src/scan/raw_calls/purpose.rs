//! What a call does with a path, going by its name and by what it is called on.

use super::methods;
use super::paths::Evidence;
use crate::scan::calls::Call;
use crate::scan::outline::Outline;
use crate::scan::urls::is_function;
use crate::scan::words::{Words, last_identifier};
use crate::scan::{Language, Parsed, children};

/// Words in the name of a function that sends a request.
const SENDING: &str = "fetch ofetch fetcher request requests req http ajax xhr api axios ky got \
    swr urlopen send beacon call do query mutation stream download upload paginate paginated rest";
/// Words in the name or the origin of an HTTP client.
const CLIENTS: &str = "api axios client http https httpx ky got rest requests requester reqwest \
    ureq superagent fetcher transport";
/// Words in the name of a function that goes to a page, or declares a route.
const ROUTING: &str = "navigate navigation nav redirect redirected goto visit link href route \
    router routes handle handler mount nest scope group prefix blueprint controller middleware \
    rewrite revalidate breadcrumb breadcrumbs pageview render view";
const ROUTING_NAMES: &str = "use pushstate replacestate generatepath matchpath usematch repath \
    addurlrule addresource addget addpost addput addpatch adddelete setlocation static";
const ROUTERS: &str = "router routes route history location navigation navigator app fastify mux \
    bp blueprint page cy browser driver warp gin chi echo fiber koa";
/// Words in the name of a function that logs, compares, stores, tests or fakes.
const OTHER_USES: &str = "log logf print println printf eprintln fprintf debug debugf info infof \
    warn warnf warning error errorf exception fatal fatalf panic trace span assert expect \
    describe it test mock stub intercept nock starts startswith ends endswith includes contains \
    match matches equal equals eq split rsplit partition strip removeprefix trim replace require import glob dispatch commit \
    emit invalidate translate cookie mkdir regex regexp compile";
const OTHER_NAMES: &str = "t on text html indexof has hasprefix hassuffix tobe tocontain readfile \
    readfilesync writefile writefilesync readtostring createaction createasyncthunk path pathbuf \
    getquerydata setquerydata setitem getitem mutate";
const OTHER_OWNERS: &str = "cache map table dict header headers params args form storage cookies \
    redis log logger console assert mock mocker mocks responses respx nock jest vi sinon fs os \
    filepath environ re tracer metrics analytics";

pub enum Purpose {
    Request {
        evidence: Evidence,
        /// Whether even `"tasks"` is a path here.
        takes_one_word: bool,
    },
    /// It goes to a page, or declares or fakes a route.
    Routing,
    Other,
    Unknown,
}

pub fn of<'t>(call: &Call<'t>, outline: &Outline<'t>, language: Language) -> Purpose {
    let bindings = &outline.bindings;
    let file = bindings.file;
    let name = Words::of(call.name);
    let owner_code = call.receiver.map_or("", |receiver| file.text(receiver));
    let owner = Words::of(last_identifier(owner_code));
    let origin = call.receiver.map(|node| bindings.receiver(node).origin).unwrap_or_default();
    // The options may be in a variable.
    let options =
        call.arguments.iter().map(|&argument| outline.names.object(argument).unwrap_or(argument));
    let stated = methods::among(file, &options.collect::<Vec<_>>());
    let named = if name.count() == 1 { methods::verb(name.first()) } else { None };
    let likely_method = methods::verb(name.first()).or(methods::verb(name.last()));

    let is_client = owner.has_any(CLIENTS) || Words::of(&origin).has_any(CLIENTS);
    let is_collection = owner_code.starts_with(['{', '[']) || origin.ends_with("new map");
    // A framework's test client calls the application in process.
    let is_fake = origin.replace("latest", "").contains("test")
        || owner_code.starts_with("request(app")
        || (owner.is_any("app") && file.is_in_test(call.node));
    if is_fake || is_mock(&owner, &origin) || name.starts_with_any("mock") {
        return Purpose::Routing;
    }
    if is_collection || origin.contains("redis") {
        return Purpose::Other;
    }
    // `Route("GET", "/tasks")` is how some clients spell a request.
    let is_request_object = stated.is_some() && name.is_any("route") && call.receiver.is_none();
    let sends = name.has_any(SENDING) || likely_method.is_some();
    if declares_route(call, file, language)
        || (owner.ends_with_any(ROUTERS) && !is_client && !name.has_any("beacon request fetch"))
        || owner.ends_with_any("router mux")
        || (call.receiver.is_none() && matches!(call.name, "push" | "replace"))
        || (name.is_any(ROUTING_NAMES) && !is_client)
        || (name.has_any(ROUTING) && !sends && !is_request_object)
        || (call.name == "open" && owner.is_any("window"))
    {
        return Purpose::Routing;
    }
    if (owner.ends_with_any(OTHER_OWNERS) && !is_client)
        || name.is_any(OTHER_NAMES)
        || name.starts_with_any("assert expect to is")
        || (name.starts_with_any("set") && !name.has_any("url endpoint"))
        || (name.has_any(OTHER_USES) && !sends && stated.is_none())
        || (call.name == "open" && call.receiver.is_none())
    {
        return Purpose::Other;
    }
    let opens_stream = name.is_any("eventsource websocket open");
    if !sends && !opens_stream && stated.is_none() && !is_client {
        return Purpose::Unknown;
    }
    let is_own_helper = matches!(owner_code, "self" | "this") && call.name != "get";
    let takes_one_word = stated.is_some()
        || name.ends_with_any("fetch request ky ajax")
        || (named.is_some() && is_client)
        || (sends && ((is_own_helper && name.count() == 1) || name.has_any("json api http")))
        || named == Some("post");
    let evidence = Evidence { is_sent: true, method: named.or(stated), likely_method };
    Purpose::Request { evidence, takes_one_word }
}

fn is_mock(owner: &Words, origin: &str) -> bool {
    owner.has_any("mock mocker responses respx nock") || origin.contains("mock") || origin == "nock"
}

/// A decorator, or a `get` or `post` that is given a handler.
fn declares_route(call: &Call, file: &Parsed, language: Language) -> bool {
    let Some(parent) = call.node.parent() else { return false };
    if parent.kind() == "decorator" {
        return true;
    }
    let [_, .., last] = *call.arguments.as_slice() else { return false };
    if call.verb().is_none() {
        return false;
    }
    if language == Language::Go {
        // A client's caller keeps the result.
        return parent.kind() == "expression_statement"
            && (is_function(last.kind()) || !file.text(last).starts_with(['&', '"']))
            && file.text(last) != "nil";
    }
    if !is_function(last.kind()) {
        return Words::of(last_identifier(file.text(last))).ends_with_any("handler controller");
    }
    let parameters = last.child_by_field_name("parameters").map(children).unwrap_or_default();
    let first = Words::of(parameters.first().map_or("", |parameter| file.text(*parameter)));
    let is_msw = ["'msw'", "\"msw\""].iter().any(|name| file.all_text().contains(name));
    is_msw || first.starts_with_any("req request ctx schema")
}

/// Whether the Rust macro, or the function inside one, logs, asserts or declares a route.
pub fn is_other_macro(name: &str) -> bool {
    let words = Words::of(name);
    words.has_any(OTHER_USES) || words.has_any(ROUTING) || words.has_any("json path include write")
}
