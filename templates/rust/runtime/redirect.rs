//! Sends a request, and follows its redirects. reqwest would make a `GET` of some, and take a key in
//! a header of the API's own to another origin.

use reqwest::header::HeaderMap;
use reqwest::{Method, Response, Url};

use super::call::{Call, Place};
use super::codec::Mismatch;
use super::exchange::Failure;
use super::{Body, Error};

const MAX_REDIRECTS: usize = 20;

/// The method with which a redirect is followed, if it is.
fn method_after(status: u16, method: &Method) -> Option<Method> {
    match (status, method.as_str()) {
        // After a `POST`, these can mean "done" as well as "send it there".
        (301 | 302, "POST") => None,
        (301 | 302 | 307 | 308, _) | (303, "GET" | "HEAD") => Some(method.clone()),
        (303, "POST") => Some(Method::GET),
        _ => None,
    }
}

fn location(response: &Response) -> Option<Url> {
    let mut url = response.url().join(response.headers().get("location")?.to_str().ok()?).ok()?;
    url.set_fragment(None);
    Some(url).filter(|url| matches!(url.scheme(), "http" | "https"))
}

/// `was_acted_on` is set once the server has acted on a `POST`, and pointed to its result.
pub(crate) async fn follow(
    call: &Call,
    mut url: Url,
    mut headers: HeaderMap,
    was_acted_on: &mut bool,
) -> Result<Response, Failure> {
    let shared = &call.transport.0;
    let mut method = Method::from_bytes(call.method.as_bytes())
        .map_err(|error| Error::Encode(error.to_string()))?;
    let (mut body, mut redirects) = (call.body.as_ref(), 0);
    loop {
        let sent = send(&shared.http, &method, &url, headers.clone(), body).await;
        // A client that follows redirects itself does not say on which step it failed.
        if sent.is_err() && call.may_repeat_effect() {
            *was_acted_on |= !format!("{:?}", shared.http).contains("Policy(None)");
        }
        let response = sent?;
        let status = response.status();
        if *response.url() != url && !matches!(method.as_str(), "GET" | "HEAD") {
            let problem = "it may answer another request, since the HTTP client followed a \
                redirect; build that with `.redirect(reqwest::redirect::Policy::none())`";
            return Err(Mismatch::new(problem).into_error(status));
        }
        let (Some(next), Some(target)) =
            (method_after(status.as_u16(), &method), location(&response))
        else {
            return Ok(response);
        };
        let is_spent = next == method && !body.is_none_or(Body::can_resend);
        if is_spent || redirects == MAX_REDIRECTS || call.is_answered_by_redirect(status) {
            return Ok(response);
        }
        if next != method {
            (body, *was_acted_on) = (None, true);
            headers.remove("content-type");
            headers.remove("content-length");
        }
        if target.origin() != url.origin() {
            let keys = shared.plane.schemes.iter().filter(|scheme| scheme.place == Place::Header);
            for name in keys.map(|scheme| scheme.name).chain(["authorization", "cookie"]) {
                headers.remove(name);
            }
        }
        (method, url, redirects) = (next, target, redirects + 1);
    }
}

async fn send(
    http: &reqwest::Client,
    method: &Method,
    url: &Url,
    mut headers: HeaderMap,
    body: Option<&Body>,
) -> Result<Response, Failure> {
    let content = body.and_then(Body::take).filter(|content| content.as_bytes() != Some(&[]));
    // Some servers refuse these without a length.
    if content.is_none() && matches!(method.as_str(), "POST" | "PUT" | "PATCH") {
        headers.insert("content-length", 0.into());
    }
    let mut request = http.request(method.clone(), url.clone()).headers(headers);
    if let Some(content) = content {
        request = request.body(content);
    }
    request.send().await.map_err(Error::broken)
}
