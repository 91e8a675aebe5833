//! Security schemes, and which of them an operation takes.

use super::Outcome;
use crate::api::{Location, Scheme, SchemeKind};
use crate::json::{Json, Object};
use crate::walk::resolve;

pub(super) fn schemes(root: &Object) -> Outcome<Vec<Scheme<'_>>> {
    let components = root.at("components");
    let mut schemes = Vec::new();
    for (name, scheme) in components.at("securitySchemes").entries() {
        let Some(scheme) = scheme.as_object() else { continue };
        let scheme = resolve(components, scheme)?;
        let kind = match (scheme.text("type"), scheme.text("scheme")) {
            (Some("apiKey"), _) => SchemeKind::ApiKey {
                location: match scheme.text("in") {
                    Some("query") => Location::Query,
                    Some("cookie") => Location::Cookie,
                    _ => Location::Header,
                },
                name: scheme.text("name").unwrap_or_default(),
            },
            (Some("http"), Some(prefix)) if prefix.eq_ignore_ascii_case("basic") => {
                SchemeKind::Basic
            }
            (Some("http"), Some(prefix)) if !prefix.eq_ignore_ascii_case("bearer") => {
                SchemeKind::Token { prefix }
            }
            // A client certificate belongs to the caller's HTTP client.
            (Some("mutualTLS"), _) => continue,
            _ => SchemeKind::Token { prefix: "Bearer" },
        };
        let token_url = scheme.at("flows").at("clientCredentials").at("tokenUrl").as_str();
        schemes.push(Scheme { name, kind, token_url });
    }
    // Many documents, GitHub's among them, leave auth out though their API takes a token.
    if schemes.is_empty() && !root.contains_key("security") {
        schemes.push(Scheme {
            name: "bearer",
            kind: SchemeKind::Token { prefix: "Bearer" },
            token_url: None,
        });
    }
    Ok(schemes)
}

/// Where the document says nothing, any credential that the caller has is sent.
pub(super) fn alternatives(
    root: &Object,
    operation: &Object,
    schemes: &[Scheme],
) -> Vec<Vec<usize>> {
    let Some(requirements) = operation.get("security").or(root.get("security")) else {
        return (0..schemes.len()).map(|index| vec![index]).collect();
    };
    let positions = |requirement: &Json| -> Vec<_> {
        requirement
            .entries()
            .filter_map(|(name, _)| schemes.iter().position(|scheme| scheme.name == name))
            .collect()
    };
    requirements.items().iter().map(positions).filter(|set| !set.is_empty()).collect()
}
