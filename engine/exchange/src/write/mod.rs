//! Values as a request. Each is encoded for its own place, so none can reach another.

mod body;
mod styles;
#[cfg(test)]
mod tests;

use std::fmt;

use http::{HeaderMap, HeaderName, HeaderValue, Request};
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use serde_json::Value;
use wireterms_model::api::{Location, Spelling};
use wireterms_model::wire::{Media, Placement};

use self::styles::{Pair, as_cookie, joined, pairs, spell};
pub use self::styles::{percent_encode, plain_text};
use crate::{Operation, Parameter, ascii_json};

/// What a document's path may hold, and a URL may not.
const NOT_IN_URL: &AsciiSet = &CONTROLS.add(b' ');

/// Why some values make no request. It never repeats a value, which may be a secret.
#[derive(Debug, PartialEq)]
pub struct EncodeError(String);

impl fmt::Display for EncodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for EncodeError {}

/// A request that is being put together.
pub struct Draft<'d> {
    operation: Operation<'d>,
    /// Each placeholder's name, and its text.
    path_values: Vec<(&'d str, String)>,
    query: Vec<Pair>,
    cookies: Vec<Pair>,
    headers: HeaderMap,
    /// The names that credentials have taken in the query and among the cookies.
    taken: Vec<(Location, String)>,
    body: Vec<u8>,
}

impl<'d> Draft<'d> {
    /// With no values yet.
    pub fn new(operation: Operation<'d>) -> Self {
        Self {
            operation,
            path_values: Vec::new(),
            query: Vec::new(),
            cookies: Vec::new(),
            headers: HeaderMap::new(),
            taken: Vec::new(),
            body: Vec::new(),
        }
    }

    /// Replaces any header of that name.
    pub fn set_header(&mut self, name: &str, text: &str) -> Result<(), EncodeError> {
        let (Ok(key), Ok(value)) = (HeaderName::try_from(name), HeaderValue::try_from(text)) else {
            return Err(EncodeError(format!(
                "The header {name} has a character that cannot be sent."
            )));
        };
        self.headers.insert(key, value);
        Ok(())
    }

    /// A key or a token. The keys of an object that is added later cannot pose as it.
    pub fn add_credential(
        &mut self,
        location: Location,
        name: &str,
        secret: &str,
    ) -> Result<(), EncodeError> {
        let (all, pair) = match location {
            Location::Query => (&mut self.query, (percent_encode(name), percent_encode(secret))),
            Location::Cookie => (&mut self.cookies, (name.to_owned(), secret.to_owned())),
            Location::Header | Location::Path => return self.set_header(name, secret),
        };
        self.taken.push((location, pair.0.clone()));
        all.push(pair);
        Ok(())
    }

    /// Null is not sent.
    pub fn add_parameter(
        &mut self,
        parameter: &Parameter<'d>,
        value: &Value,
    ) -> Result<(), EncodeError> {
        if value.is_null() {
            return Ok(());
        }
        let (name, value) = (parameter.name, &with_plain_integers(value));
        let Placement { location, spelling, .. } = parameter.placement;
        match location {
            Location::Path => {
                self.path_values.push((name, spell(name, value, spelling, percent_encode)))
            }
            Location::Header => {
                let escape = if spelling.style == "json" { ascii_json } else { str::to_owned };
                self.set_header(name, &spell(name, value, spelling, escape))?
            }
            Location::Query => {
                for (key, text) in pairs(name, value, spelling) {
                    self.check_is_free(location, &key)?;
                    self.query.push((key, text));
                }
            }
            Location::Cookie => {
                // A `;` that was left as it is would start another cookie.
                let spelling = Spelling { allow_reserved: false, ..spelling };
                for (key, text) in pairs(name, value, spelling) {
                    // The first `=` ends a cookie's name.
                    let key = as_cookie(&key).replace('=', "%3D");
                    self.check_is_free(location, &key)?;
                    self.cookies.push((key, as_cookie(&text)));
                }
            }
        }
        Ok(())
    }

    /// `media` is one of the operation's. A binary body, and a file in a multipart one, is base64.
    pub fn set_body(&mut self, media: &Media, value: &Value) -> Result<(), EncodeError> {
        let value = &with_plain_integers(value);
        let (content_type, content) = body::encode(media, self.operation.components(), value)?;
        self.body = content;
        self.set_header("content-type", &content_type)
    }

    /// Its URI is a path and a query, to put after a base URL.
    pub fn finish(mut self) -> Result<Request<Vec<u8>>, EncodeError> {
        if !self.cookies.is_empty() {
            self.set_header("cookie", &joined(&self.cookies, "; "))?;
        }
        let method = self.operation.method.to_ascii_uppercase();
        let builder = Request::builder().method(method.as_str()).uri(self.target()?);
        let mut request = builder
            .body(self.body)
            .map_err(|error| EncodeError(format!("An argument cannot be sent: {error}.")))?;
        *request.headers_mut() = self.headers;
        Ok(request)
    }

    fn check_is_free(&self, location: Location, key: &str) -> Result<(), EncodeError> {
        if self.taken.iter().any(|(place, name)| *place == location && name == key) {
            return Err(EncodeError(format!(
                "`{key}` is a credential's name, so no argument can set it."
            )));
        }
        Ok(())
    }

    fn target(&self) -> Result<String, EncodeError> {
        // Anything from a `#` on only keeps two of a document's paths apart.
        let template = self.operation.path.split('#').next().unwrap_or_default();
        let (path, fixed_query) = template.split_once('?').unwrap_or((template, ""));

        let mut target = String::new();
        for segment in path.trim_start_matches('/').split('/') {
            let filled = self.fill(segment)?;
            if filled != segment && has_dot_step(&filled) {
                return Err(EncodeError(format!(
                    "The value for {segment} has a `.` or `..` step, so it would name another path."
                )));
            }
            target += &format!("/{filled}");
        }
        let mut queries = vec![self.fill(fixed_query)?, joined(&self.query, "&")];
        queries.retain(|query| !query.is_empty());
        if !queries.is_empty() {
            target += &format!("?{}", queries.join("&"));
        }
        Ok(utf8_percent_encode(&target, NOT_IN_URL).to_string())
    }

    /// Puts each placeholder's text in its place.
    fn fill(&self, template: &str) -> Result<String, EncodeError> {
        let mut filled = String::new();
        let mut rest = template;
        while let Some((before, after)) = rest.split_once('{')
            && let Some((name, after)) = after.split_once('}')
        {
            let found =
                self.path_values.iter().find(|(own, text)| *own == name && !text.is_empty());
            let Some((_, text)) = found else {
                return Err(EncodeError(format!(
                    "The value for {{{name}}} is empty, so it would name another path."
                )));
            };
            filled += before;
            filled += text;
            rest = after;
        }
        Ok(filled + rest)
    }
}

/// `3.0` passes for an integer, but many servers read only `3` as one.
fn with_plain_integers(value: &Value) -> Value {
    /// From here on, a float does not tell which integer was written.
    const INEXACT: f64 = (1_u64 << 53) as f64;
    match (value, value.as_f64()) {
        (_, Some(float)) if float.fract() == 0.0 && float.abs() < INEXACT => (float as i64).into(),
        (Value::Array(items), _) => items.iter().map(with_plain_integers).collect(),
        (Value::Object(fields), _) => {
            fields.iter().map(|(name, field)| (name, with_plain_integers(field))).collect()
        }
        _ => value.clone(),
    }
}

/// Some servers decode a slash or a backslash before they route.
fn has_dot_step(segment: &str) -> bool {
    let mut steps = segment.split("%2F").flat_map(|step| step.split("%5C"));
    steps.any(|step| step == "." || step == "..")
}
