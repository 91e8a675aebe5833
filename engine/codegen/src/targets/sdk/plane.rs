//! A plane's address and credentials.

use std::collections::BTreeMap;

use serde::Serialize;
use wireterms_model::api::{Api, Operation, Scheme, SchemeKind};
use wireterms_model::names::{camel, lettered};

use super::text::scope_with;

/// A credential is never named as one of these settings.
const SETTINGS: &str = "baseUrl headers timeoutMs maxRetries oauth fetch checkResponses onMismatch serverVariables token basicAuth";

/// The security that most operations have.
pub fn usual_security<'a>(api: &'a Api) -> &'a [Vec<usize>] {
    let mut counts = BTreeMap::new();
    for operation in api.operations() {
        *counts.entry(operation.security.as_slice()).or_insert(0_usize) += 1;
    }
    counts.into_iter().max_by_key(|(_, count)| *count).map_or(&[], |(security, _)| security)
}

/// `token`, `basicAuth` and `apiKey`. Where one kind has several schemes that differ, each has its own name.
pub fn credential_options(schemes: &[Scheme]) -> Vec<String> {
    let usual = |scheme: &Scheme| match scheme.kind {
        SchemeKind::Token { .. } => "token",
        SchemeKind::Basic => "basicAuth",
        SchemeKind::ApiKey { .. } => "apiKey",
    };
    let mut scope = scope_with(&[SETTINGS]);
    let mut options = Vec::new();
    for scheme in schemes {
        let has_rival =
            schemes.iter().any(|other| usual(other) == usual(scheme) && other.kind != scheme.kind);
        if has_rival {
            options.push(scope.claim(&lettered("auth", camel(scheme.name))));
        } else {
            options.push(usual(scheme).to_owned());
        }
    }
    options
}

/// A client's setting for one credential.
#[derive(Serialize)]
pub struct Credential {
    /// How the runtime finds it.
    pub key: String,
    /// In the SDK's language.
    pub name: String,
    pub is_basic: bool,
    pub doc: String,
}

impl super::Sdk<'_, '_> {
    /// One for each distinct option. `name` spells it.
    pub fn credential_settings(&self, mut name: impl FnMut(&str) -> String) -> Vec<Credential> {
        let mut settings: Vec<Credential> = Vec::new();
        for (scheme, key) in self.api.schemes.iter().zip(&self.credentials) {
            if settings.iter().all(|other| other.key != *key) {
                settings.push(Credential {
                    key: key.clone(),
                    name: name(key),
                    is_basic: scheme.kind == SchemeKind::Basic,
                    doc: credential_doc(scheme),
                });
            }
        }
        settings
    }

    /// Those of `settings` that are enough for an operation.
    pub fn credentials_for<'s>(
        &self,
        operation: &Operation,
        settings: &'s [Credential],
    ) -> impl Iterator<Item = &'s Credential> {
        let schemes = operation.security.first().map_or(&[][..], Vec::as_slice);
        settings
            .iter()
            .filter(move |each| schemes.iter().any(|index| self.credentials[*index] == each.key))
    }
}

pub fn credential_doc(scheme: &Scheme) -> String {
    match scheme.kind {
        SchemeKind::Token { prefix } => format!("Sent as `Authorization: {prefix} …`."),
        SchemeKind::Basic => "Sent as `Authorization: Basic …`.".to_owned(),
        SchemeKind::ApiKey { location, name } => {
            format!("Sent in the {} as `{name}`.", location.as_str())
        }
    }
}

pub fn has_oauth(api: &Api) -> bool {
    api.schemes.iter().any(|scheme| scheme.token_url.is_some())
}

/// The variables that have no default, or `None` if there is no absolute URL to fill in.
pub fn required_variables<'d>(api: &Api<'d>) -> Option<Vec<&'d str>> {
    let server = api.server.as_ref()?;
    if !server.url.contains("://") && !server.url.starts_with('{') {
        return None;
    }
    let required = server.variables.iter().filter(|(_, default)| default.is_none());
    Some(required.map(|(name, _)| *name).collect())
}
