//! `security`, as an `auth` that lets in no caller whom the document would keep out.

use wireterms_model::Json;
use wireterms_model::references::resolved;

use crate::convert::code::string;
use crate::convert::schemas::Types;

/// A value of the key `auth`.
#[derive(PartialEq)]
pub struct Auth {
    pub code: String,
    /// Whether the contract prints back just what the document says.
    pub is_exact: bool,
}

impl Auth {
    fn exact(code: impl Into<String>) -> Option<Self> {
        Some(Self { code: code.into(), is_exact: true })
    }

    fn approximate(code: &str) -> Option<Self> {
        Some(Self { code: code.to_owned(), is_exact: false })
    }

    /// The one that reads a scheme's credential. `None` if no request holds that.
    fn of_scheme(scheme: &Json) -> Option<Self> {
        let text = |key| scheme.at(key).as_str().unwrap_or_default();
        let token_url = scheme.at("flows").at("clientCredentials").at("tokenUrl").as_str();
        let is_readable_key =
            is_http_token(text("name")) && ["header", "query", "cookie"].contains(&text("in"));
        match (text("type"), text("scheme").to_lowercase().as_str(), token_url) {
            ("http", word @ ("bearer" | "basic"), _) => Self::exact(word),
            ("http", ..) => Self::approximate("api_key(header = \"authorization\")"),
            ("apiKey", ..) if is_readable_key => {
                Self::exact(format!("api_key({} = {})", text("in"), string(text("name"))))
            }
            ("oauth2", _, Some(url)) => Self::exact(format!("oauth2(token_url = {})", string(url))),
            ("oauth2" | "openIdConnect", ..) => Self::approximate("bearer"),
            _ => None,
        }
    }

    /// The authenticators that a server tries for it. They cannot tell two schemes apart.
    fn kind(&self) -> &'static str {
        match self.code.split('(').next() {
            Some("api_key") => "api_key",
            Some("basic") => "basic",
            _ => "bearer",
        }
    }
}

fn is_http_token(name: &str) -> bool {
    let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"!#$%&'*+-.^_`|~".contains(&byte);
    !name.is_empty() && name.bytes().all(is_allowed)
}

impl Types<'_, '_> {
    /// The `auth` for a `security` list. A warning about it points at `place`.
    pub(in crate::convert) fn auth(&mut self, security: &Json, place: &Json) -> Auth {
        let requirements = security.items();
        let is_optional =
            requirements.iter().any(|each| each.as_object().is_some_and(|it| it.is_empty()));
        if requirements.is_empty() || is_optional {
            return Auth { code: "none".to_owned(), is_exact: !is_optional };
        }
        // The whole document's scheme has the first claim on its kind.
        let root = self.root;
        self.checkable(root.at("security"));
        let Some((name, auth)) = self.checkable(security) else {
            let message = "`auth: custom` stands for `security` that no one kind of authenticator can \
                check: scopes, several schemes at once, mutual TLS, or a second scheme of one kind; a \
                server needs an `Authenticator::custom` that checks it";
            self.warn_once(place, message.to_owned());
            return Auth { code: "custom".to_owned(), is_exact: false };
        };
        if requirements.len() > 1 {
            let message = format!(
                "a server takes only `{name}`, as `auth: {}`, where the document offers more; \
                 `openapi` keeps the whole `security`",
                auth.code
            );
            self.warn_once(place, message);
            return Auth { is_exact: false, ..auth };
        }
        // The library takes the first scheme that fits.
        let mut names = root.at("components").at("securitySchemes").entries().map(|(name, _)| name);
        let printed = names.find(|other| self.auth_of(other).as_ref() == Some(&auth));
        Auth { is_exact: auth.is_exact && printed == Some(name), ..auth }
    }

    /// The first alternative that a server checks in full: one scheme with no scopes, whose kind stands
    /// for no other scheme.
    fn checkable<'s>(&mut self, security: &'s Json) -> Option<(&'s str, Auth)> {
        for requirement in security.items() {
            let entries: Vec<_> = requirement.entries().collect();
            if let [(name, scopes)] = entries[..]
                && scopes.items().is_empty()
                && let Some(auth) = self.auth_of(name)
                && self.scheme_of_kind.entry(auth.kind()).or_insert_with(|| name.to_owned()) == name
            {
                return Some((name, auth));
            }
        }
        None
    }

    fn auth_of(&self, name: &str) -> Option<Auth> {
        let schemes = self.root.at("components").at("securitySchemes");
        Auth::of_scheme(resolved(self.root, schemes.at(name)))
    }

    fn warn_once(&mut self, place: &Json, message: String) {
        if self.warnings.iter().all(|other| other.message != message) {
            self.warn(place, message);
        }
    }
}
