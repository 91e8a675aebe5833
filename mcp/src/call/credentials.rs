//! The API's credentials: where each is sent, and keeping them out of what a model reads.

use std::cmp::Reverse;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::Value;
use wireterms_exchange::percent_encode;
use wireterms_model::api::Location;

use crate::Error;
use crate::catalog::{Carrier, Endpoint, Scheme};

/// Hiding a shorter secret would garble every answer.
const MIN_REDACTED: usize = 4;

/// As it is sent.
#[derive(Clone)]
pub struct Credential {
    pub location: Location,
    pub name: String,
    pub text: String,
}

pub struct Credentials {
    /// By the position of the scheme.
    held: Vec<Option<Credential>>,
    /// Every spelling of them, the longest first, in case the API repeats one.
    secrets: Vec<String>,
}

impl Credentials {
    /// `given` has the names of schemes, each with its secret.
    pub fn new(schemes: &[Scheme], given: Vec<(String, String)>) -> Result<Self, Error> {
        let mut held = vec![None; schemes.len()];
        let mut secrets = Vec::new();
        for (name, secret) in given {
            let Some(position) = schemes.iter().position(|scheme| scheme.name == name) else {
                return Err(Error(format!("the document has no security scheme `{name}`")));
            };
            let secret = secret.trim();
            secrets.extend(spellings(secret));
            held[position] = Some(match &schemes[position].carrier {
                Carrier::Token(prefix) => authorization(format!("{prefix} {secret}")),
                Carrier::Basic => {
                    let encoded = STANDARD.encode(secret);
                    if let Some((_, password)) = secret.split_once(':') {
                        secrets.push(password.to_owned());
                    }
                    secrets.push(encoded.clone());
                    authorization(format!("Basic {encoded}"))
                }
                Carrier::Key(location, name) => {
                    Credential { location: *location, name: name.clone(), text: secret.to_owned() }
                }
            });
        }
        secrets.retain(|secret| secret.len() >= MIN_REDACTED);
        secrets.sort_by_key(|secret| Reverse(secret.len()));
        Ok(Self { held, secrets })
    }

    /// The first of the endpoint's sets of schemes that is held whole.
    pub fn for_endpoint(&self, endpoint: &Endpoint) -> Vec<&Credential> {
        let whole =
            |set: &Vec<usize>| set.iter().map(|scheme| self.held[*scheme].as_ref()).collect();
        endpoint.security.iter().find_map(whole).unwrap_or_default()
    }

    pub fn redacted(&self, text: &str) -> String {
        self.secrets.iter().fold(text.to_owned(), |text, secret| text.replace(secret, "[redacted]"))
    }
}

fn authorization(text: String) -> Credential {
    Credential { location: Location::Header, name: "authorization".to_owned(), text }
}

/// As it is, in a URL, and in JSON with and without escaped slashes.
fn spellings(secret: &str) -> [String; 4] {
    let in_json = Value::from(secret).to_string().trim_matches('"').to_owned();
    [secret.to_owned(), percent_encode(secret), in_json, secret.replace('/', "\\/")]
}
