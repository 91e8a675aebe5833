//! `security`, as the one scheme that `auth` names.

use wireterms_model::Json;
use wireterms_model::references::resolved;

use crate::convert::code::string;
use crate::convert::schemas::Types;

/// The value of `auth` that reads a scheme's credential, and whether it prints that scheme too.
fn spelled(scheme: &Json) -> Option<(String, bool)> {
    let text = |key| scheme.at(key).as_str().unwrap_or_default();
    let is_token = |name: &str| {
        !name.is_empty()
            && name
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || b"!#$%&'*+-.^_`|~".contains(&byte))
    };
    let token_url = scheme.at("flows").at("clientCredentials").at("tokenUrl").as_str();
    Some(match (text("type"), text("scheme").to_lowercase().as_str(), token_url) {
        ("http", word @ ("bearer" | "basic"), _) => (word.to_owned(), true),
        ("http", ..) => ("api_key(header = \"authorization\")".to_owned(), false),
        ("apiKey", ..)
            if is_token(text("name")) && ["header", "query", "cookie"].contains(&text("in")) =>
        {
            (format!("api_key({} = {})", text("in"), string(text("name"))), true)
        }
        ("oauth2", _, Some(url)) => (format!("oauth2(token_url = {})", string(url)), true),
        ("mutualTLS", ..) => return None,
        _ => ("bearer".to_owned(), false),
    })
}

impl Types<'_, '_> {
    /// The value of `auth`, and whether it says all that `requirements` do.
    pub(in crate::convert) fn auth(&mut self, requirements: &Json, place: &Json) -> (String, bool) {
        let (root, all) = (self.root, requirements.items());
        let schemes = root.at("components").at("securitySchemes");
        let spell = |name: &str| spelled(resolved(root, schemes.at(name)));
        if all.is_empty() || all.iter().any(|requirement| requirement.entries().next().is_none()) {
            return ("none".to_owned(), all.is_empty());
        }
        let first = all[0].entries().find_map(|(name, scopes)| Some((name, scopes, spell(name)?)));
        let auth = first.as_ref().map_or("none", |(.., (auth, _))| auth).to_owned();
        let is_whole = all.len() == 1
            && all[0].entries().count() == 1
            && first.as_ref().is_some_and(|(_, scopes, _)| scopes.items().is_empty());
        let message = format!(
            "a server checks only `auth: {auth}` where the document asks for more, or offers more; `openapi` keeps the whole `security`"
        );
        if !is_whole && self.warnings.iter().all(|other| other.message != message) {
            self.warn(place, message);
        }
        // The library takes the first scheme that fits.
        let printed = schemes
            .entries()
            .map(|(name, _)| name)
            .find(|name| spell(name) == Some((auth.clone(), true)));
        (auth, is_whole && first.is_some_and(|(name, ..)| printed == Some(name)))
    }
}
