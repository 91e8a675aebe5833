//! One call, with what the server answers and what must come of it.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::{Map, Value, json};
use wireterms::Timestamp;

use super::fault_server::{Received, Reply};
use super::packages::source;

/// What every HTTP client sets in its own way.
const INCIDENTAL: &str = "accept-encoding accept-language connection content-length host origin transfer-encoding user-agent";

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Scenario {
    #[serde(default)]
    pub name: String,
    #[serde(default)]
    pub replies: Vec<Reply>,
    /// Each one's `line` or `route` (its query apart, and sorted), `headers`, `length`, `agent`, and `json`
    /// or `text`, as far as they are given. A null header is absent.
    requests: Option<Vec<Value>>,
    /// `ok` with the whole result, `has` with part of it, `error` with its kind and facts, or nothing for any success.
    /// `at` is the instant in the result's field of that name, however a language spells it.
    pub outcome: Map<String, Value>,
    /// The outcome where a value cannot be kept as it came.
    pub in_go_and_rust: Option<Map<String, Value>>,
    /// The paths that the mismatch hook hears of, sorted.
    mismatches: Option<Vec<String>>,
    #[serde(default)]
    pub waits_at_least_ms: u128,
    /// On a busy machine the call may end before its request is sent.
    #[serde(default)]
    pub may_not_arrive: bool,
    /// The reason.
    pub not_in_browser: Option<String>,
    /// Pointers into the result, by the names that later scenarios use.
    #[serde(default)]
    pub save: BTreeMap<String, String>,
    /// For the driver: `sdk`, `client`, `call`, `path`, `body`, `params`, `options`, `each`, `byPage`,
    /// `repeat`, `cancelAfterMs`, `withResponse`, `raw`, `withRawBody` and `webhook`.
    #[serde(flatten)]
    pub step: Map<String, Value>,
}

/// The scenarios of one file, with their `{names}` still to be filled in.
pub fn read(file: &str) -> Vec<Value> {
    serde_saphyr::from_str(&source(&format!("scenarios/{file}.yaml"))).unwrap()
}

impl Scenario {
    pub fn new(template: &Value, values: &BTreeMap<String, String>) -> Self {
        let text = values.iter().fold(template.to_string(), |text, (name, value)| {
            text.replace(&format!("{{{name}}}"), value)
        });
        serde_json::from_str(&text).unwrap()
    }

    pub fn judge(&self, outcome: &Value, requests: &[Value]) -> Result<(), String> {
        let is_right = match (self.outcome.get("ok"), self.outcome.get("has")) {
            (Some(whole), _) => outcome.get("ok") == Some(whole),
            (_, Some(part)) => holds(&outcome["ok"], part),
            _ if self.outcome.is_empty() => outcome.get("ok").is_some(),
            _ => holds(outcome, &json!(self.outcome)),
        };
        let is_on_time =
            self.outcome.get("at").is_none_or(|at| is_same_instant(at, &outcome["ok"]["at"]));
        if !is_right || !is_on_time {
            return Err(format!("the outcome is {outcome}"));
        }
        if let Some(wanted) = &self.mismatches {
            let mut heard = Vec::<String>::deserialize(&outcome["mismatches"]).unwrap();
            heard.sort();
            if heard != *wanted {
                return Err(format!("the mismatches are {heard:?}"));
            }
        }
        if outcome["printed"].to_string().contains("SECRET") {
            return Err(format!("a credential is shown in {}", outcome["printed"]));
        }
        let fits = |(sent, wanted): (&Value, &Value)| {
            holds(sent, wanted) && wanted.get("json").is_none_or(|whole| sent["json"] == *whole)
        };
        match &self.requests {
            Some(wanted)
                if wanted.len() != requests.len() || !requests.iter().zip(wanted).all(fits) =>
            {
                Err(format!("the requests are {}", json!(requests)))
            }
            _ => Ok(()),
        }
    }
}

/// To the millisecond, since not every language has a leap second.
fn is_same_instant(left: &Value, right: &Value) -> bool {
    let millis = |value: &Value| Some(value.as_str()?.parse::<Timestamp>().ok()?.unix_millis());
    millis(left).zip(millis(right)).is_some_and(|(left, right)| left.abs_diff(right) <= 1)
}

fn holds(value: &Value, part: &Value) -> bool {
    match (value, part) {
        (Value::Object(_), Value::Object(part)) => {
            part.iter().all(|(key, item)| holds(&value[key], item))
        }
        (Value::Array(all), Value::Array(part)) => {
            all.len() == part.len() && all.iter().zip(part).all(|(item, part)| holds(item, part))
        }
        _ => value == part,
    }
}

/// Requests without what is random or incidental. `text` has a character for each byte.
pub fn normalised(received: Vec<Received>) -> Vec<Value> {
    let mut keys: Vec<String> = Vec::new();
    let requests = received.into_iter().map(|Received { line, mut headers, body }| {
        let mut text: String = body.iter().copied().map(char::from).collect();
        let is_browser = headers.contains_key("sec-fetch-site");
        let length = headers.get("content-length").cloned();
        // Its first product, without what the tests put before some packages' names.
        let agent = headers.get("user-agent").and_then(|all| all.split(' ').next());
        let agent = agent.map(|product| product.trim_start_matches("sdk-").to_owned());
        headers.retain(|name, value| {
            let is_own = name.starts_with("sec-") || value == "*/*" || (is_browser && name == "referer");
            !is_own && !INCIDENTAL.split(' ').any(|other| other == name)
        });
        if let Some(kind) = headers.get_mut("content-type")
            && let Some((essence, boundary)) = kind.clone().split_once("boundary=")
        {
            (text, *kind) = (text.replace(boundary, "BOUNDARY"), format!("{essence}boundary=BOUNDARY"));
        }
        if let Some(key) = headers.get_mut("idempotency-key").filter(|key| key.len() > 20) {
            keys.extend((!keys.contains(key)).then(|| key.clone()));
            *key = format!("KEY{}", keys.len());
        }
        let mut route: Vec<_> = line.split(['?', '&']).collect();
        route[1..].sort_unstable();
        json!({ "line": line, "route": route, "headers": headers, "length": length, "agent": agent, "text": text, "json": serde_json::from_slice::<Value>(&body).ok() })
    });
    requests.collect()
}

/// What must be the same in every language: JSON may be spelled, and parameters ordered, in any way.
pub fn essence(request: &Value) -> Value {
    json!([
        request["route"],
        request["headers"],
        request[if request["json"].is_null() { "text" } else { "json" }]
    ])
}
