//! Chooses a response, and fills it.

use std::hash::{DefaultHasher, Hash, Hasher};

use axum::body::Body;
use axum::http::header::CONTENT_TYPE;
use axum::http::{HeaderName, HeaderValue, StatusCode};
use axum::response::Response;
use serde_json::{Value, json};

use super::Refusal;
use super::body::{essence, is_json};
use super::document::{View, entries, items};
use super::preferences::Preferences;
use super::routes::Operation;
use super::sample::sample;

/// The mock's own answer, in the form of a contract's errors.
pub fn tagged(status: u16, tag: &str, message: &str, issues: Option<&[Value]>) -> Response {
    let mut body = json!({ "_tag": tag, "message": message });
    issues.into_iter().for_each(|issues| body["issues"] = issues.into());
    response(status, Some(("application/json".to_owned(), body.to_string())))
}

fn response(status: u16, content: Option<(String, String)>) -> Response {
    let (media_type, text) = content.unzip();
    let mut response = Response::new(text.map_or_else(Body::empty, Body::from));
    *response.status_mut() =
        StatusCode::from_u16(status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
    response
        .headers_mut()
        .extend(media_type.and_then(|text| text.parse().ok()).map(|value| (CONTENT_TYPE, value)));
    response
}

fn text_of(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

/// A document may describe the stream's text, an event's fields, or its data alone.
fn event(value: &Value) -> String {
    let is_field = |name: &String| ["data", "event", "id", "retry"].contains(&name.as_str());
    match value {
        Value::String(text) if text.contains("data:") => text.clone(),
        Value::Object(fields) if fields.contains_key("data") && fields.keys().all(is_field) => {
            let lines = fields.iter().map(|(name, field)| {
                format!("{name}: {}\n", text_of(field).replace('\n', &format!("\n{name}: ")))
            });
            lines.chain(["\n".to_owned()]).collect()
        }
        _ => format!("data: {value}\n\n"),
    }
}

pub struct Answerer<'a> {
    pub found: &'a Operation<'a>,
    pub preferences: &'a Preferences,
    pub seed: u64,
}

impl Answerer<'_> {
    fn view(&self) -> &View {
        &self.found.document.response
    }

    fn operation(&self) -> &'static Value {
        self.found.declaration()
    }

    /// The response that the document gives for a status.
    fn declared(&self, status: u16) -> Option<&'static Value> {
        let keys = [status.to_string(), format!("{}XX", status / 100), "default".to_owned()];
        keys.iter()
            .find_map(|key| self.operation()["responses"].get(key))
            .map(|response| self.view().resolved(response))
    }

    /// The statuses that the document names, with a class as its first.
    fn statuses(&self) -> impl Iterator<Item = u16> {
        entries(&self.operation()["responses"])
            .filter_map(|(key, _)| key.replace("XX", "00").parse().ok())
    }

    /// The lowest success. Where the document names none and has no default, an error keeps to it.
    fn usual_status(&self) -> u16 {
        let lowest = self.statuses().filter(|status| *status >= 200).min();
        lowest.filter(|status| *status < 400 || self.declared(200).is_none()).unwrap_or(200)
    }

    pub fn answer(&self) -> Response {
        let status = match &self.preferences.code {
            None => self.usual_status(),
            Some(code) => {
                match code.parse().ok().filter(|status| {
                    (200..600).contains(status) && self.declared(*status).is_some()
                }) {
                    Some(status) => status,
                    None => {
                        let keys: Vec<_> =
                            entries(&self.operation()["responses"]).map(|(key, _)| key).collect();
                        return tagged(
                            404,
                            "NotFound",
                            &format!(
                                "This operation has no response {code}; it has {}.",
                                keys.join(", ")
                            ),
                            None,
                        );
                    }
                }
            }
        };
        self.fill(status, &[]).unwrap_or_else(|cause| {
            tracing::warn!(
                "cannot make the {status} of {} {}: {cause}",
                self.found.method.to_uppercase(),
                self.found.path
            );
            tagged(
                501,
                "Internal",
                &format!("The mock cannot make the {status} response: {cause}"),
                None,
            )
        })
    }

    /// A client error that the document declares, so that even a refusal keeps to it.
    pub(super) fn refuse(&self, refusal: Refusal) -> Response {
        let mut named = [refusal.status, 422, 400]
            .into_iter()
            .filter(|status| self.statuses().any(|other| other == *status));
        let status = named.next().unwrap_or(refusal.status);
        let is_about_shape = refusal.status == 422;
        let (tag, message) = if is_about_shape {
            ("Validation", "The input is not valid.".to_owned())
        } else {
            ("BadRequest", text_of(&refusal.issues[0]["message"]))
        };
        let wanted =
            [("_tag", json!(tag)), ("message", json!(message)), ("issues", json!(refusal.issues))];
        let declared = self.declared(status).and_then(|_| self.fill(status, &wanted).ok());
        let mut response =
            declared.unwrap_or_else(|| tagged(status, tag, &message, Some(&refusal.issues)));

        // The declared body may have no room for them.
        let listed = json!(refusal.issues.iter().take(5).collect::<Vec<_>>()).to_string();
        tracing::warn!("the request is not valid: {listed}");
        let escaped: String = listed
            .encode_utf16()
            .map(|unit| {
                if unit < 127 {
                    char::from(unit as u8).to_string()
                } else {
                    format!("\\u{unit:04x}")
                }
            })
            .collect();
        let header = HeaderValue::try_from(escaped).ok().filter(|value| value.len() < 4096);
        response
            .headers_mut()
            .extend(header.map(|value| (HeaderName::from_static("x-mock-issues"), value)));
        response
    }

    /// `wanted` are properties to put in a JSON body, as far as its schema allows.
    fn fill(&self, status: u16, wanted: &[(&str, Value)]) -> Result<Response, String> {
        let declared = self.declared(status).unwrap_or(&Value::Null);
        let mut offered: Vec<_> =
            entries(&declared["content"]).filter(|_| !matches!(status, 204 | 205 | 304)).collect();
        offered.sort_by_key(|(media_type, _)| {
            (self.preferences.rank(media_type), !is_json(&essence(media_type)))
        });
        let content = offered
            .first()
            .map(|(media_type, media)| self.content(media_type, media, status, wanted))
            .transpose()?;
        let mut response = response(status, content);
        for (name, header) in
            entries(&declared["headers"]).map(|(name, header)| (name, self.view().resolved(header)))
        {
            // Made-up values of these would break the exchange, or send a client to another host.
            let is_reserved = [
                "content-type",
                "content-length",
                "content-encoding",
                "transfer-encoding",
                "connection",
                "link",
            ]
            .contains(&name.to_lowercase().as_str());
            let value = self
                .value(header, name)
                .ok()
                .filter(|_| !is_reserved && !name.to_lowercase().starts_with("access-control-"));
            let text = value.map(|value| {
                value.as_array().map_or_else(
                    || text_of(&value),
                    |items| items.iter().map(text_of).collect::<Vec<_>>().join(","),
                )
            });
            let text = text.map(|text| {
                if (300..400).contains(&status) && name.eq_ignore_ascii_case("location") {
                    "/".to_owned()
                } else {
                    text
                }
            });
            response.headers_mut().extend(
                name.parse::<HeaderName>()
                    .ok()
                    .zip(text.and_then(|text| text.parse::<HeaderValue>().ok())),
            );
        }
        Ok(response)
    }

    fn content(
        &self,
        media_type: &str,
        media: &'static Value,
        status: u16,
        wanted: &[(&str, Value)],
    ) -> Result<(String, String), String> {
        let kind = essence(media_type);
        let mut value = self.value(media, &status.to_string())?;
        let ends_paging = self.operation()["x-pagination"]["cursor"]
            .as_str()
            .is_some_and(|name| self.preferences.query_names.iter().any(|other| other == name));
        // A client that follows cursors must come to an end, so the second page is the last.
        let last_page = self.operation()["x-pagination"]["nextCursor"]
            .as_str()
            .filter(|_| ends_paging && status < 300)
            .map(|name| [(name, Value::Null)]);
        let all: Value = wanted.iter().cloned().collect();
        if !wanted.is_empty() && self.view().accepts(&media["schema"], &all) && is_json(&kind) {
            value = all;
        }
        for (name, addition) in
            wanted.iter().skip(1).chain(last_page.iter().flatten()).filter(|_| is_json(&kind))
        {
            let mut changed = value.clone();
            changed
                .as_object_mut()
                .into_iter()
                .for_each(|object| drop(object.insert((*name).to_owned(), addition.clone())));
            if self.view().accepts(&media["schema"], &changed) {
                value = changed;
            }
        }

        let is_structured = value.is_object() || value.is_array();
        Ok(match kind.as_str() {
            "text/event-stream" => (kind, event(&value)),
            _ if kind.contains('*') && is_structured => {
                ("application/json".to_owned(), value.to_string())
            }
            _ if kind.contains('*') => {
                (kind.replace("*/", "application/").replace('*', "octet-stream"), text_of(&value))
            }
            _ if is_json(&kind) => (media_type.to_owned(), value.to_string()),
            _ if is_structured && kind.contains("xml") => {
                return Err("it has no example as XML text, and the mock writes no XML".to_owned());
            }
            _ if is_structured => (media_type.to_owned(), format!("{value}\n")),
            _ => (media_type.to_owned(), text_of(&value)),
        })
    }

    /// A value for a media type or a header: its first example that fits, or else a seeded one.
    fn value(&self, holder: &'static Value, label: &str) -> Result<Value, String> {
        let view = self.view();
        let schema = &holder["schema"];
        let mut named: Vec<_> = entries(&holder["examples"]).collect();
        named.sort_by_key(|(name, _)| Some(*name) != self.preferences.example.as_deref());
        let named =
            named.into_iter().filter_map(|(_, example)| view.resolved(example).get("value"));
        let mut examples =
            named.chain(holder.get("example")).chain(items(&view.resolved(schema)["examples"]));
        if let Some(example) =
            examples.find(|example| !self.preferences.is_dynamic && view.accepts(schema, example))
        {
            return Ok(example.clone());
        }
        let mut hasher = DefaultHasher::new();
        (self.seed, self.found.path, self.found.method, label).hash(&mut hasher);
        sample(view, schema, hasher.finish(), !self.preferences.is_dynamic)
    }
}
