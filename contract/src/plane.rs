//! A plane is a part of the API with its own address, callers and credentials.

/// One plane of a contract. Only `define_contract!` builds one.
#[derive(Debug)]
pub struct Plane {
    /// The name that endpoints refer to.
    pub name: &'static str,
    /// The plane's doc comment.
    pub description: &'static str,
    /// The base URL, which may hold `{variables}`.
    pub server: Option<&'static str>,
    /// Defaults for the server's variables. A variable without one must be given by the caller.
    pub variables: &'static [(&'static str, &'static str)],
    /// How callers prove who they are.
    pub auth: Auth,
    /// Whether every endpoint can return an [`ApiError`](crate::ApiError) as it is.
    pub built_in_errors: bool,
    #[doc(hidden)]
    pub openapi: Option<crate::raw::Raw>,
    #[doc(hidden)]
    pub overlay: Option<&'static str>,
}

/// How a caller proves who they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Auth {
    /// No credentials.
    None,
    /// `Authorization: Bearer …`
    Bearer,
    /// `Authorization: Basic …`
    Basic,
    /// A bearer token, which a client gets with OAuth 2 client credentials.
    OAuth2 {
        /// Where it gets one. It may be relative to the server.
        token_url: &'static str,
    },
    /// A key sent under a name.
    ApiKey {
        /// Where the key goes.
        location: KeyLocation,
        /// The name of the header, query parameter or cookie.
        name: &'static str,
    },
    /// Whatever the `security` in its `openapi` asks for. A server needs a custom authenticator for it.
    Custom,
}

/// Where an API key goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyLocation {
    /// A header of its own.
    Header,
    /// A query parameter.
    Query,
    /// A cookie.
    Cookie,
}

/// The names between braces in a path or a server URL.
pub(crate) fn placeholders(template: &str) -> impl Iterator<Item = &str> {
    template.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0))
}
