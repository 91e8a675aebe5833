//! `security`, as the one scheme that `auth` names.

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
            ("mutualTLS", ..) => None,
            _ => Self::approximate("bearer"),
        }
    }
}

fn is_http_token(name: &str) -> bool {
    let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"!#$%&'*+-.^_`|~".contains(&byte);
    !name.is_empty() && name.bytes().all(is_allowed)
}

impl Types<'_, '_> {
    /// The nearest `auth` to a `security` list. A warning about it points at `place`.
    pub(in crate::convert) fn auth(&mut self, security: &Json, place: &Json) -> Auth {
        let requirements = security.items();
        let is_optional = requirements.iter().any(|each| each.entries().next().is_none());
        if requirements.is_empty() || is_optional {
            return Auth { code: "none".to_owned(), is_exact: !is_optional };
        }
        let root = self.root;
        let schemes = root.at("components").at("securitySchemes");
        let auth_of = |name: &str| Auth::of_scheme(resolved(root, schemes.at(name)));
        let first = &requirements[0];
        let Some((name, auth)) = first.entries().find_map(|(name, _)| Some((name, auth_of(name)?)))
        else {
            return self.partial_auth("none".to_owned(), place);
        };
        let is_one_scheme = requirements.len() == 1 && first.entries().count() == 1;
        if !is_one_scheme || !first.at(name).items().is_empty() {
            return self.partial_auth(auth.code, place);
        }
        // The library takes the first scheme that fits.
        let mut names = schemes.entries().map(|(name, _)| name);
        let printed = names.find(|other| auth_of(other).as_ref() == Some(&auth));
        Auth { is_exact: auth.is_exact && printed == Some(name), ..auth }
    }

    /// Warns, once for each `code`, that it leaves out schemes or scopes.
    fn partial_auth(&mut self, code: String, place: &Json) -> Auth {
        let message = format!(
            "a server checks only `auth: {code}` where the document asks for more, or offers more; \
             `openapi` keeps the whole `security`"
        );
        if self.warnings.iter().all(|other| other.message != message) {
            self.warn(place, message);
        }
        Auth { code, is_exact: false }
    }
}
