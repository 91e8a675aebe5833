//! The typed model of one plane. It borrows its text from the plane's document.
//!
//! References, `allOf`, nullability, unions, request and response views and names are
//! all settled here, so a back end only decides how its language spells them.

mod operation;
mod types;

pub use self::operation::*;
pub use self::types::*;
use crate::json::{Json, Number, Object};

/// One plane of an API.
#[derive(Clone, Debug)]
pub struct Api<'d> {
    /// The plane's name.
    pub plane: &'d str,
    /// The API's name.
    pub title: &'d str,
    /// The API's version.
    pub version: &'d str,
    /// What the API is for.
    pub description: &'d str,
    /// The first server that the document names.
    pub server: Option<Server<'d>>,
    /// Every way to authenticate.
    pub schemes: Vec<Scheme<'d>>,
    /// The operations, by group.
    pub groups: Vec<Group<'d>>,
    /// The requests that the API sends.
    pub webhooks: Vec<Webhook<'d>>,
    /// Every named type. A [`ModelId`] is a position in this list.
    pub models: Vec<Model<'d>>,
    /// The document's `components.schemas`.
    pub schemas: &'d Json,
    /// The whole document.
    pub root: &'d Object,
    pub(crate) for_sdks: Option<Box<Self>>,
}

impl<'d> Api<'d> {
    /// The plane as SDKs offer it, with the same names. It lacks the ignored operations, and has one for
    /// each alias and a group above each nested one. Where a type has subtypes, it also has a union of
    /// them, and a second form of each type and operation that holds one.
    pub fn for_sdks(&self) -> &Self {
        self.for_sdks.as_deref().unwrap_or(self)
    }
    /// The model that `id` stands for.
    pub fn model(&self, id: ModelId) -> &Model<'d> {
        &self.models[id.index()]
    }

    /// The ID of every model, in order.
    pub fn model_ids(&self) -> impl Iterator<Item = ModelId> + use<> {
        (0..self.models.len()).map(ModelId)
    }

    /// The schema that `schema`'s `$ref` names.
    pub fn referenced(&self, schema: &Json) -> Option<&'d Json> {
        let (_, name) = crate::walk::component_of(schema.at("$ref").as_str()?)?;
        self.schemas.as_object()?.get(name)
    }

    /// Every operation, by group.
    pub fn operations(&self) -> impl Iterator<Item = &Operation<'d>> {
        self.groups.iter().flat_map(|group| &group.operations)
    }

    /// `ty` without its aliases.
    pub fn unaliased<'a>(&'a self, ty: &'a Type<'d>) -> &'a Type<'d> {
        unaliased(&self.models, ty)
    }

    /// The property with this wire name, if `ty` is an object that has one.
    pub fn field<'a>(&'a self, ty: &'a Type<'d>, name: &str) -> Option<&'a Field<'d>> {
        record(&self.models, ty)?.fields.iter().find(|field| field.name == name)
    }

    /// For each model, whether `roots` hold it at any depth.
    pub fn reached_from<'a>(&'a self, roots: impl IntoIterator<Item = &'a Type<'d>>) -> Vec<bool> {
        reached_from(&self.models, roots)
    }
}

/// A base URL.
#[derive(Clone, Debug, PartialEq)]
pub struct Server<'d> {
    /// It may be relative, and may hold `{variables}`.
    pub url: &'d str,
    /// Each variable of the URL, with its default unless the caller must give it.
    pub variables: Vec<(&'d str, Option<&'d str>)>,
}

/// One way to authenticate.
#[derive(Clone, Debug)]
pub struct Scheme<'d> {
    /// Its key in the document.
    pub name: &'d str,
    /// What the caller sends.
    pub kind: SchemeKind<'d>,
    /// Where OAuth 2 client credentials get a token. It may be relative to the server.
    pub token_url: Option<&'d str>,
}

/// What a caller sends to authenticate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SchemeKind<'d> {
    /// `Authorization: PREFIX token`. OAuth 2 and OpenID Connect are `Bearer`.
    Token {
        /// The word before the token.
        prefix: &'d str,
    },
    /// A user name and a password.
    Basic,
    /// A key under a name.
    ApiKey {
        /// Where it goes.
        location: Location,
        /// The name of the header, query parameter or cookie.
        name: &'d str,
    },
}

/// Operations that belong together.
#[derive(Clone, Debug)]
pub struct Group<'d> {
    /// Its path with dots, or `root` if that is empty.
    pub name: String,
    /// The groups above it, and its own name. Each is distinct from those beside it even without case and
    /// punctuation. The group without a path holds the client's own methods.
    pub path: Vec<String>,
    /// The description of the group's tag.
    pub description: &'d str,
    /// In the document's order.
    pub operations: Vec<Operation<'d>>,
}

impl Group<'_> {
    /// With no operations.
    pub(crate) fn at(path: Vec<String>) -> Self {
        let name = if path.is_empty() { "root".to_owned() } else { path.join(".") };
        Self { name, path, description: "", operations: Vec::new() }
    }
}

/// How an operation without an `x-sdk-name` is named.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Naming {
    /// By its ID and its tag as they are.
    #[default]
    Ids,
    /// Without what those repeat, or by its path.
    Tidy,
}

/// What the document says about something, beyond its type.
#[derive(Clone, Debug, Default)]
pub struct Docs<'d> {
    /// Markdown.
    pub description: &'d str,
    /// Whether callers should move off it.
    pub deprecated: bool,
    /// The value that the server assumes.
    pub default: Option<&'d Json>,
    /// The tightest of each bound that applies, by JSON Schema keyword.
    pub limits: Vec<(&'static str, &'d Number)>,
}
