//! Chooses a response, and gives it its headers.

use axum::http::StatusCode;
use axum::response::Response;
use serde_json::{Value, json};
use wireterms_exchange::{Issue, Judge, Operation, Refusal, ascii_json, plain_text};
use wireterms_model::Json;
use wireterms_model::wire::is_json;

use crate::accept::Rank;
use crate::pages::Page;
use crate::preferences::Preferences;
use crate::responses::{Content, list_issues, response, set_header, tagged};

const WITHOUT_BODY: [StatusCode; 3] =
    [StatusCode::NO_CONTENT, StatusCode::RESET_CONTENT, StatusCode::NOT_MODIFIED];

/// Made-up values of these would break the exchange, or send a client to another host.
const RESERVED_HEADERS: [&str; 6] = [
    "connection",
    "content-encoding",
    "content-length",
    "content-type",
    "link",
    "transfer-encoding",
];

/// Answers one request.
pub struct Answerer<'a> {
    pub operation: Operation<'static>,
    /// The one for responses.
    pub judge: &'a Judge<'static>,
    pub preferences: &'a Preferences,
    /// Where the operation has pages.
    pub page: Option<Page>,
    pub seed: u64,
}

impl Answerer<'_> {
    /// The lowest success. Where the document has neither one nor a default, the lowest error.
    pub fn usual(&self) -> Response {
        let lowest = self.statuses().filter(|status| !status.is_informational()).min();
        let declares_ok = self.operation.response(StatusCode::OK).is_some();
        match lowest {
            Some(status) if status < StatusCode::BAD_REQUEST || !declares_ok => self.answer(status),
            _ => self.answer(StatusCode::OK),
        }
    }

    /// For `Prefer: code=…`.
    pub fn preferred(&self, code: &str) -> Response {
        if let Ok(status) = code.parse()
            && is_final(status)
            && self.operation.response(status).is_some()
        {
            return self.answer(status);
        }
        let keys: Vec<_> = self.operation.responses().map(|(key, _)| key).collect();
        let message = format!("This operation has no response {code}; it has {}.", keys.join(", "));
        tagged(StatusCode::NOT_FOUND, "NotFound", &message)
    }

    /// A client error that the document declares, so that even a refusal keeps to it.
    pub fn refuse(&self, refusal: &Refusal) -> Response {
        let fitting = [refusal.status, StatusCode::UNPROCESSABLE_ENTITY, StatusCode::BAD_REQUEST];
        let named = fitting.into_iter().find(|status| self.statuses().any(|own| own == *status));
        let status = named.unwrap_or(refusal.status);
        // A body that cannot be read has one issue, which comes after those of the parameters.
        let (tag, message) = match refusal.issues.last() {
            Some(issue) if refusal.status != StatusCode::UNPROCESSABLE_ENTITY => {
                ("BadRequest", issue.message.as_str())
            }
            _ => ("Validation", "The input is not valid."),
        };
        let issues: Vec<_> = refusal.issues.iter().map(Issue::to_json).collect();
        let error = json!({ "_tag": tag, "message": message, "issues": issues });

        let declared = self.operation.response(status);
        let filled = declared.and_then(|declared| self.fill(status, declared, Some(&error)).ok());
        let mut response = filled.unwrap_or_else(|| response(status, Some(Content::json(&error))));
        list_issues(&mut response, &issues);
        response
    }

    /// The statuses that the document names. A class such as `4XX` counts as its first.
    fn statuses(&self) -> impl Iterator<Item = StatusCode> {
        self.operation.responses().filter_map(|(key, _)| key.replace("XX", "00").parse().ok())
    }

    fn answer(&self, status: StatusCode) -> Response {
        let declared = self.operation.response(status).unwrap_or(&Json::Null);
        let offered: Vec<_> = declared.at("content").entries().map(|(name, _)| name).collect();
        let best = offered.iter().map(|media_type| self.preferences.rank(media_type)).min();
        if best == Some(Rank::Refused) && status.is_success() && !WITHOUT_BODY.contains(&status) {
            let message = format!("`Accept` refuses all that there is: {}.", offered.join(", "));
            return tagged(StatusCode::NOT_ACCEPTABLE, "BadRequest", &message);
        }
        self.fill(status, declared, None).unwrap_or_else(|cause| {
            let Operation { method, path, .. } = self.operation;
            let code = status.as_u16();
            tracing::warn!("cannot make the {code} of {} {path}: {cause}", method.to_uppercase());
            let message = format!("The mock cannot make the {code} response: {cause}");
            tagged(StatusCode::NOT_IMPLEMENTED, "Internal", &message)
        })
    }

    /// `error` is what a JSON body should say, as far as its schema allows.
    fn fill(
        &self,
        status: StatusCode,
        declared: &'static Json,
        error: Option<&Value>,
    ) -> Result<Response, String> {
        let offered = declared.at("content").entries();
        let best = offered.min_by_key(|(media_type, _)| {
            (self.preferences.rank(media_type), !is_json(media_type))
        });
        let content = match best {
            Some((media_type, object)) if !WITHOUT_BODY.contains(&status) => {
                Some(self.content(media_type, object, status, error)?)
            }
            _ => None,
        };
        let mut response = response(status, content);
        for (name, header) in declared.at("headers").entries() {
            if let Some(text) = self.header(name, self.operation.resolved(header), status) {
                set_header(&mut response, name, &text);
            }
        }
        if status.is_success()
            && let Some(link) = self.page.as_ref().and_then(Page::link)
        {
            set_header(&mut response, "link", &link);
        }
        Ok(response)
    }

    fn header(&self, name: &str, header: &'static Json, status: StatusCode) -> Option<String> {
        let lower = name.to_lowercase();
        if RESERVED_HEADERS.contains(&lower.as_str()) || lower.starts_with("access-control-") {
            return None;
        }
        // A client that follows the redirect stays with the mock.
        if status.is_redirection() && lower == "location" {
            return Some("/".to_owned());
        }
        let mut content = header.at("content").entries();
        if let Some((_, media)) = content.find(|(media_type, _)| is_json(media_type)) {
            let value = self.value(media, media.at("schema"), name).ok()?;
            return Some(ascii_json(&value.to_string()));
        }
        match self.value(header, header.at("schema"), name).ok()? {
            Value::Array(items) => Some(items.iter().map(plain_text).collect::<Vec<_>>().join(",")),
            value => Some(plain_text(&value)),
        }
    }
}

/// Whether HTTP defines its class, and it can end an exchange.
fn is_final(status: StatusCode) -> bool {
    status.is_success()
        || status.is_redirection()
        || status.is_client_error()
        || status.is_server_error()
}
