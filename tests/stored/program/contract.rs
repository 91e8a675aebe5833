//! A contract that uses every macro, and every key that each of them takes.

use wireterms::codec::{Base64, Base64Bytes, Date, FloatString, IntString, JsonString, Migrated};
use wireterms::prelude::*;

define_id!(pub BookId, prefix = "book_");
define_id!(pub LoanId, format = uuid);
define_id!(pub Shelf, pattern = "^[A-Z]{3}$");
define_id!(pub RowId, i64);
define_id!(pub Copies, integer);
define_id!(pub Login, text);
define_id!(pub Handle);
define_id!(pub Slug, weak);

#[schema(trim, min_length = 1)]
#[derive(Clone, Debug, PartialEq)]
pub struct Title(pub String);

/// Something to lend.
#[schema(title = "A book", extensions = { "x-kind": "entity" }, derive(
    NewBook = omit(id),
    BookUpdate = pick(title, note).partial(),
))]
#[derive(Clone, Debug, PartialEq)]
#[serde(rename_all = "camelCase")]
pub struct Book {
    #[field(read_only)]
    pub id: BookId,
    #[field(max_length = 40, example = "Emma")]
    pub title: Title,
    #[field(min = 1, max = 900, default = 100)]
    pub page_count: u16,
    pub note: Option<String>,
}

#[schema(name = "Cover")]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum Binding {
    Paper,
    Cloth { colour: String },
}

#[schema(union = one_of)]
pub enum Key {
    Row(RowId),
    Shelf(Shelf),
}

#[schema]
pub struct Cursor {
    pub after: IntString,
}

impl From<i64> for Cursor {
    fn from(after: i64) -> Self {
        Self { after: after.into() }
    }
}

#[schema(refine = pins_match)]
pub struct Member {
    #[field(email, message = "Give an address")]
    pub email: String,
    #[field(url(schemes = ["https"], hosts = ["*.example.com"]))]
    pub site: String,
    #[field(uuid)]
    pub card: String,
    #[field(pattern = "^[0-9]{4}$", write_only)]
    pub pin: Secret,
    pub again: Secret,
    #[field(exclusive_min = 0, exclusive_max = 100, multiple_of = 5)]
    pub deposit: i32,
    #[field(min_items = 1, max_items = 2, unique)]
    pub shelves: Vec<Shelf>,
    #[field(literal = true)]
    pub agrees: bool,
    #[field(one_of = [1, 2], examples = [1, 2], deprecated)]
    pub tier: u8,
    #[field(not_null)]
    pub nickname: Option<String>,
    #[field(min = "2020-01-01")]
    pub since: Date,
    #[field(min_bytes = 1, max_bytes = 2)]
    pub photo: Base64Bytes,
}

fn pins_match(member: &Member) -> Result<(), Issue> {
    if member.pin == member.again { Ok(()) } else { Err(Issue::new("mismatch", "Must match").at("again")) }
}

#[schema]
pub struct Loan {
    pub id: LoanId,
    pub key: Key,
    pub binding: Binding,
    pub fee: FloatString,
    pub due: Timestamp,
    pub cursor: Base64<JsonString<Migrated<Cursor, i64>>>,
    #[field(as = String, raw = { "minLength": 1 }, annotations = { "x-unit": "letter" })]
    pub mark: char,
}

#[schema(not_null)]
pub struct Problem {
    pub title: Option<String>,
    #[field(required, format = "uri-reference")]
    pub instance: Option<String>,
}

define_errors! {
    pub enum BookError {
        /// The book is on loan.
        #[status(409)]
        OnLoan { book_id: BookId },
        #[status(402)]
        #[message("The limit is {limit}.")]
        TooMany { limit: u32 },
    }
}

define_errors! {
    #[foreign]
    pub enum SignInError {
        #[status(302)]
        Found,
        #[status("4XX", media_type = "application/problem+json")]
        ClientError(u16, Problem),
    }
}

define_responses! {
    pub enum Saved {
        /// It did not exist.
        #[status(201)]
        Created(usize),
        #[status(204)]
        Unchanged,
    }
}

define_endpoint! {
    /// List the books.
    ///
    /// The newest comes first.
    pub ListBooks {
        method: GET,
        path: "/books",
        plane: desk,
        query: #[serde(rename_all = "camelCase")] { search_text: Option<String> },
        response: Page<Book>,
        page_size: { default: 2, max: 10 },
        tags: ["reading"],
    }
    /// Add a book.
    pub AddBook {
        method: POST,
        path: "/books",
        plane: desk,
        headers: { x_branch: Option<String> },
        body: NewBook,
        response: Book,
        response_headers: { location: String },
        status: 201,
        idempotent: true,
    }
    /// Change a book.
    pub UpdateBook { method: PATCH, path: "/books/{id}", plane: desk, params: { id: BookId }, body: BookUpdate, response: Book }
    /// Remove a book.
    pub RemoveBook {
        method: DELETE,
        path: "/books/:id",
        plane: desk,
        params: { id: BookId },
        errors: BookError,
        agent_hint: "Ask first.",
        deprecated: true,
    }
    /// Send a scan.
    pub Upload { method: POST, path: "/scans", plane: desk, body: { folder: String, #[field(max_bytes = 16)] file: File }, response: String }
    /// Replace the logo.
    pub SetLogo { method: PUT, path: "/logo", plane: desk, body: File, response: Saved }
    /// Get the logo.
    pub GetLogo { method: GET, path: "/logo", plane: desk, auth: none, response: Download }
    /// Watch the changes.
    pub Watch { method: GET, path: "/changes", plane: desk, auth: basic, response: Events<u8> }
    /// Lend a book.
    pub Lend { method: POST, path: "/loans", plane: desk, auth: api_key(header = "x-key"), optional_body: Member, response: Option<Loan> }
    /// Sign in.
    pub SignIn {
        method: POST,
        path: "/sign-in",
        plane: legacy,
        operation_id: "postSignIn",
        query: { #[field(explode = false)] scopes: Vec<String> },
        cookies: { theme: String },
        body: { user: String },
        consumes: ["application/x-www-form-urlencoded"],
        response: String,
        produces: ["text/plain"],
        errors: SignInError,
        openapi: { "x-owner": "desk" },
    }
    /// In no group, for the lint to find.
    pub Forgotten { method: GET, path: "/forgotten", plane: desk }
}

define_webhook!(pub Returned { event: "book.returned", plane: desk, data: BookId });

define_group!(pub books { list: ListBooks, add: AddBook, update: UpdateBook, remove: RemoveBook });
define_group!(pub extras { upload: Upload, set_logo: SetLogo, get_logo: GetLogo, watch: Watch, lend: Lend });
define_group!(pub sessions { sign_in: SignIn });

define_contract! {
    /// Lends books.
    name: "library",
    version: "1.2.3",
    planes: {
        desk: { server: "https://{region}.example.com/v1", variables: { region: "eu" }, auth: bearer },
        legacy: { built_in_errors: false, openapi: { "x-old": true }, overlay: "{ \"x-laid\": true }" },
        partners: { auth: oauth2(token_url = "/token") },
        web: { auth: api_key(cookie = "id") },
        feeds: { auth: api_key(query = "key") },
    },
    groups: [books, extras, sessions],
    webhooks: [Returned],
}
