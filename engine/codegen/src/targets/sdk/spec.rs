//! The words and defaults that the runtimes share. A spec is how generated code describes a call
//! or a plane to its runtime.

use wireterms_model::api::{
    Encoding, Location, Parameter, Payload, Scheme, SchemeKind, Server, Spelling,
};

use super::Sdk;

/// Spells the schemes that one alternative of a security needs. Each is a position in the plane's
/// list, so a comment names its credential.
pub fn scheme_positions(sdk: &Sdk, set: &[usize]) -> String {
    let positions: Vec<_> =
        set.iter().map(|index| format!("{index} /* {} */", sdk.credentials[*index])).collect();
    positions.join(", ")
}

/// The style that a runtime assumes for a parameter.
pub fn usual_style(location: Location) -> &'static str {
    match location {
        Location::Query | Location::Cookie => "form",
        Location::Path | Location::Header => "simple",
    }
}

/// A parameter's spelling, unless it is the one that a runtime assumes.
pub fn unusual_spelling<'d>(parameter: &Parameter<'d>) -> Option<Spelling<'d>> {
    let style = usual_style(parameter.location);
    let usual = Spelling { style, explode: style == "form", allow_reserved: false };
    if parameter.spelling == usual { None } else { Some(parameter.spelling) }
}

/// How a runtime encodes a request's body.
pub fn body_encoding(payload: &Payload) -> &'static str {
    match payload.encoding {
        Encoding::Json => "json",
        Encoding::Form => "form",
        Encoding::Multipart => "multipart",
        Encoding::Text | Encoding::Binary | Encoding::Events(_) | Encoding::Stream => "raw",
    }
}

/// The name and the default of each variable of the URL that has one.
pub fn server_defaults<'d>(server: &Server<'d>) -> impl Iterator<Item = (&'d str, &'d str)> {
    server.variables.iter().filter_map(|(name, default)| Some((*name, (*default)?)))
}

/// Where a credential goes in a request.
pub struct CredentialPlace<'d> {
    /// `token`, `basic`, or a key's location.
    pub place: &'static str,
    /// A key's name, or the word before a token.
    pub name: Option<&'d str>,
}

impl<'d> CredentialPlace<'d> {
    pub fn of(scheme: &Scheme<'d>) -> Self {
        match scheme.kind {
            SchemeKind::Token { prefix } => Self { place: "token", name: Some(prefix) },
            SchemeKind::Basic => Self { place: "basic", name: None },
            SchemeKind::ApiKey { location, name } => {
                Self { place: location.as_str(), name: Some(name) }
            }
        }
    }
}
