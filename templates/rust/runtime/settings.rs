//! What a client was told.

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use super::call::{Call, Param, Place, Plane};
use super::oauth::Grants;
use super::tolerance::{MismatchHook, Tolerance};
use super::{BuildError, ClientCredentials, Secret};

const USER_AGENT: &str = concat!(env!("CARGO_PKG_NAME"), "/", env!("CARGO_PKG_VERSION"), " (Rust)");

#[derive(Default)]
pub(crate) struct Settings {
    pub base_url: Option<String>,
    pub variables: HashMap<String, String>,
    pub timeout: Option<Duration>,
    pub max_retries: Option<u32>,
    pub max_response_bytes: Option<u64>,
    pub check_responses: Option<bool>,
    pub on_mismatch: Option<MismatchHook>,
    pub headers: Vec<Param>,
    pub secrets: HashMap<&'static str, Secret>,
    pub oauth: Option<ClientCredentials>,
    pub http: Option<reqwest::Client>,
}

impl Settings {
    pub fn add_header(&mut self, name: &str, value: &str) {
        self.headers.push(Param::new(Place::Header, name, value));
    }

    pub fn build(mut self, plane: &'static Plane) -> Result<Transport, BuildError> {
        self.secrets.retain(|_, secret| !secret.is_empty());
        let mut keys = plane.schemes.iter().filter(|scheme| scheme.place != Place::Authorization);
        let has_key = keys.any(|scheme| self.secrets.contains_key(scheme.key));
        let http = match self.http.take() {
            // reqwest keeps only `Authorization` and cookies from another origin, and shows its policy only here.
            Some(own) if has_key && !format!("{own:?}").contains("Policy(None)") => {
                let advice = "build it with `.redirect(reqwest::redirect::Policy::none())`, and this crate will follow them safely";
                return Err(BuildError(format!(
                    "the HTTP client could take the API key along a redirect; {advice}"
                )));
            }
            Some(own) => {
                if !format!("{own:?}").contains("\"user-agent\"") {
                    self.headers.insert(0, Param::new(Place::Header, "user-agent", USER_AGENT));
                }
                own
            }
            None => {
                let built = reqwest::Client::builder()
                    .user_agent(USER_AGENT)
                    .redirect(reqwest::redirect::Policy::none())
                    .build();
                built
                    .map_err(|error| BuildError(format!("cannot make an HTTP client: {error:?}")))?
            }
        };
        Ok(Transport(Arc::new(Shared { plane, settings: self, http, grants: Grants::default() })))
    }
}

impl fmt::Debug for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Settings").finish_non_exhaustive()
    }
}

pub(crate) struct Shared {
    pub plane: &'static Plane,
    pub settings: Settings,
    pub http: reqwest::Client,
    pub grants: Grants,
}

#[derive(Clone)]
pub(crate) struct Transport(pub Arc<Shared>);

impl Transport {
    pub fn call(&self, method: &'static str, path: &'static str) -> Call {
        let Shared { plane, settings, .. } = &*self.0;
        Call {
            transport: self.clone(),
            method,
            path,
            link: None,
            params: Vec::new(),
            headers: Vec::new(),
            body: None,
            extra_body: Vec::new(),
            accept: "",
            idempotent: false,
            server: plane.server,
            security: plane.security,
            streams: &[],
            events: &[],
            redirects: &[],
            accepts_redirects: false,
            is_raw: false,
            timeout: settings.timeout.unwrap_or(Duration::from_secs(60)),
            max_retries: settings.max_retries.unwrap_or(2),
            max_response_bytes: settings.max_response_bytes,
            tolerance: Tolerance {
                check_responses: settings.check_responses.unwrap_or(plane.check_responses),
                on_mismatch: settings.on_mismatch.clone(),
            },
            fault: None,
        }
    }
}

impl fmt::Debug for Transport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Transport").finish_non_exhaustive()
    }
}
