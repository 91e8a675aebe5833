//! OAuth 2 client credentials (RFC 6749, section 4.4).

use std::collections::HashMap;
use std::fmt;
use std::time::{Duration, Instant};

use reqwest::Url;
use serde_json::{Value, json};
use tokio::sync::Mutex;

use super::Error;
use super::call::Call;
use super::codec::{Mismatch, parse, plain_text};
use super::exchange::{Failure, Origin};
use super::params::percent_encode;
use super::prepare::base_url;

const MAX_MARGIN: Duration = Duration::from_secs(30);

/// Gets and renews a token with OAuth 2.
#[derive(Clone)]
pub struct ClientCredentials {
    id: String,
    secret: String,
    scopes: Vec<String>,
    token_url: Option<String>,
}

impl ClientCredentials {
    /// The client's ID and secret.
    pub fn new(id: impl Into<String>, secret: impl Into<String>) -> Self {
        Self { id: id.into(), secret: secret.into(), scopes: Vec::new(), token_url: None }
    }

    /// Asks for these scopes.
    pub fn scopes(self, scopes: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { scopes: scopes.into_iter().map(Into::into).collect(), ..self }
    }

    /// Replaces the API's own address for tokens.
    pub fn token_url(self, url: impl Into<String>) -> Self {
        Self { token_url: Some(url.into()), ..self }
    }
}

impl fmt::Debug for ClientCredentials {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ClientCredentials").field("id", &self.id).finish_non_exhaustive()
    }
}

struct Grant {
    token: String,
    renew_at: Option<Instant>,
}

/// By the token's URL. Calls that need a new token at the same time share one request.
#[derive(Default)]
pub(crate) struct Grants(Mutex<HashMap<Url, Grant>>);

impl Grants {
    /// The API refused `token`. A newer one is kept.
    pub async fn forget(&self, token: &str) {
        self.0.lock().await.retain(|_, grant| grant.token != token);
    }
}

pub(crate) async fn token(
    call: &Call,
    client: &ClientCredentials,
    declared: &str,
) -> Result<String, Failure> {
    let text = client.token_url.as_deref().unwrap_or(declared);
    let url = match Url::parse(text) {
        Ok(url) => Ok(url),
        Err(_) => Url::parse(&(base_url(call).map_err(Error::Encode)? + "/"))
            .and_then(|base| base.join(text)),
    };
    let url =
        url.map_err(|error| Error::Encode(format!("the token's URL is not valid: {error}")))?;
    let mut grants = call.transport.0.grants.0.lock().await;
    if let Some(grant) =
        grants.get(&url).filter(|grant| grant.renew_at.is_none_or(|time| Instant::now() < time))
    {
        return Ok(grant.token.clone());
    }
    let grant = request(&call.transport.0.http, client, url.clone()).await?;
    let token = grant.token.clone();
    grants.insert(url, grant);
    Ok(token)
}

async fn request(
    http: &reqwest::Client,
    client: &ClientCredentials,
    url: Url,
) -> Result<Grant, Failure> {
    let mut form = "grant_type=client_credentials".to_owned();
    form.extend((!client.scopes.is_empty()).then(|| {
        format!("&scope={}", percent_encode(&client.scopes.join(" ")).replace("%20", "+"))
    }));
    let request = http
        .post(url)
        .basic_auth(percent_encode(&client.id), Some(percent_encode(&client.secret)))
        .header("accept", "application/json")
        .header("content-type", "application/x-www-form-urlencoded");
    let response = request.body(form).send().await.map_err(Error::broken)?;
    let (status, headers) = (response.status(), response.headers().clone());
    let fields = parse(&response.bytes().await.map_err(Error::broken)?).unwrap_or(Value::Null);
    if !status.is_success() {
        // The code alone, because some servers repeat the request in their description.
        let body = json!({ "error": fields["error"] }).to_string();
        return Err(Error::api(
            Origin::Token,
            status,
            "the token request failed".to_owned(),
            headers,
            body.into(),
        ));
    }
    let token = fields["access_token"].as_str().filter(|token| !token.is_empty());
    let token = token.ok_or_else(|| {
        Mismatch::new("the token response has no access_token").into_error(status)
    })?;
    let seconds = plain_text(&fields["expires_in"]).parse().ok().filter(|seconds| *seconds > 0.0);
    let lifetime = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let renew_at =
        lifetime.and_then(|time| Instant::now().checked_add(time - MAX_MARGIN.min(time / 2)));
    Ok(Grant { token: token.to_owned(), renew_at })
}
