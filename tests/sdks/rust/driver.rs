//! Makes the call that each line of standard input describes.

use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde_json::{Value, json};

const BYTES: &[u8] = &[0, 255, 13, 10, 10];

static MISMATCHES: Mutex<Vec<String>> = Mutex::new(Vec::new());

fn read<T: DeserializeOwned>(value: &Value) -> T {
    serde_json::from_value(value.clone()).unwrap()
}

fn entries(value: &Value) -> impl Iterator<Item = (&str, &str)> {
    value
        .as_object()
        .into_iter()
        .flatten()
        .map(|(key, text)| (key.as_str(), text.as_str().unwrap()))
}

/// Defines `run` for one SDK. Each arm gives the JSON of its call's result.
macro_rules! sdk {
    ($name:ident, [$($secret:ident = $key:literal),*], $($extra:ident)?, |$client:ident, $step:ident| { $($call:literal => $arm:expr,)* }) => {
        mod $name {
            use ::$name as api;

            use super::*;

            struct Failure(Value);

            impl<E: std::fmt::Debug> From<api::Error<E>> for Failure {
                fn from(error: api::Error<E>) -> Self {
                    let mut found = match &error {
                        api::Error::Api { error, request_id, body, message, .. } => {
                            let tag: String = format!("{error:?}").chars().take_while(char::is_ascii_alphanumeric).collect();
                            json!({ "error": "api", "tag": tag, "message": message, "requestId": request_id, "body": String::from_utf8_lossy(body) })
                        }
                        api::Error::Decode { path, headers, body, .. } => json!({
                            "error": "decode", "path": path, "body": String::from_utf8_lossy(body),
                            "trace": headers.get("x-trace").map(|each| each.to_str().unwrap()),
                            "namesSwitch": error.to_string().contains("check_responses(false)"),
                        }),
                        api::Error::Connection(_) => json!({ "error": "connection" }),
                        api::Error::Timeout(_) => json!({ "error": "timeout" }),
                        _ => json!({ "error": "encode" }),
                    };
                    found["isNotFound"] = json!(error.is_not_found());
                    found["status"] = json!(error.status().map(|status| status.as_u16()));
                    found["printed"] = json!(format!("{error} {error:?}"));
                    Self(found)
                }
            }

            pub async fn run($step: &Value) -> Value {
                let given = &$step["client"];
                let mut builder = configured!(api::Client::builder(), given);
                option!(builder.base_url, given["baseUrl"].as_str());
                $(option!(builder.$secret, given[$key].as_str());)*
                $(builder = $extra!(builder, given);)?
                for (name, value) in entries(&given["serverVariables"]) {
                    builder = builder.server_variable(name, value);
                }
                option!(builder.check_responses, given["checkResponses"].as_bool());
                builder = builder.on_mismatch(|error| {
                    if let api::Error::Decode { path, .. } = error {
                        MISMATCHES.lock().unwrap().push(path.clone());
                    }
                });
                let printed = format!("{builder:?}");
                let $client = builder.build().unwrap();
                let calls = async {
                    let mut result = Value::Null;
                    for _ in 0..$step["repeat"].as_u64().unwrap_or(1) {
                        result = match $step["call"].as_str().unwrap_or("webhook") {
                            $($call => json!($arm),)*
                            other => panic!("no arm for {other}"),
                        };
                    }
                    Ok(json!({ "ok": result }))
                };
                let mut found = calls.await.unwrap_or_else(|Failure(found)| found);
                found["printed"] = json!(format!("{} {printed} {:?}", found["printed"], $client));
                found
            }
        }
    };
}

macro_rules! option {
    ($holder:ident.$setter:ident, $value:expr) => {
        if let Some(value) = $value {
            $holder = $holder.$setter(value);
        }
    };
}

/// Applies the settings that a client and a call both have.
macro_rules! configured {
    ($holder:expr, $given:expr) => {{
        let mut holder = $holder;
        option!(holder.timeout, $given["timeoutMs"].as_u64().map(Duration::from_millis));
        option!(holder.max_retries, read::<Option<u32>>(&$given["maxRetries"]));
        option!(holder.max_response_bytes, $given["maxResponseBytes"].as_u64());
        entries(&$given["headers"]).fold(holder, |holder, (name, value)| holder.header(name, value))
    }};
}

/// Adds the step's options and each of its parameters that has a setter.
macro_rules! call {
    ($step:ident, $request:expr $(, $setter:ident($key:literal, $ty:ty $(, $borrow:tt)?))*) => {{
        let request = configured!($request, $step["options"]);
        $(let request = match read::<Option<$ty>>(&$step["params"][$key]) {
            Some(value) => request.$setter($($borrow)? value),
            None => request,
        };)*
        request
    }};
}

/// Adds the step's body, if it has one, to a request for which that is optional.
macro_rules! with_body {
    ($step:ident, $request:expr, $ty:ty $(, $borrow:tt)?) => {
        match $step.get("body").map(read::<$ty>) {
            Some(body) => $request.body($($borrow)? body),
            None => $request,
        }
    };
}

/// Adds the step's extra fields and parameters.
macro_rules! extras {
    ($step:ident, $request:expr) => {{
        let mut request = $request;
        for (name, value) in $step["options"]["extraQuery"].as_object().into_iter().flatten() {
            request = request.extra_query(name, value.clone());
        }
        for (name, value) in $step["options"]["extraBody"].as_object().into_iter().flatten() {
            request = request.extra_body(name, value.clone());
        }
        request
    }};
}

/// The raw response if the step asks for it, and otherwise what `$typed` makes of the request.
macro_rules! raw_or {
    ($step:ident, $request:ident, $typed:expr) => {
        if $step["raw"] == true {
            let response = $request.raw_response().await?;
            let text = String::from_utf8(response.data.bytes().await?.into()).unwrap();
            json!({ "status": response.status.as_u16(), "text": text })
        } else if $step["withRawBody"] == true {
            serde_json::from_slice(&$request.with_response().await?.raw_body).unwrap()
        } else {
            json!($typed)
        }
    };
}

macro_rules! all {
    ($items:expr) => {{
        let (mut items, mut all) = ($items, Vec::new());
        while let Some(item) = items.next().await {
            all.push(item?);
        }
        all
    }};
}

macro_rules! pages {
    ($step:ident, $request:expr) => {
        if $step["each"] == true { json!(all!($request.items())) } else { json!($request.await?) }
    };
}

/// The items of each page, by the page objects.
macro_rules! by_page {
    ($step:ident, $request:expr) => {
        if $step["byPage"] == true {
            let mut page = $request.first_page().await?;
            let mut lists = vec![json!(page.items)];
            while page.has_next_page() {
                page = page.next_page().await?.unwrap();
                lists.push(json!(page.items));
            }
            json!(lists)
        } else {
            pages!($step, $request)
        }
    };
}

macro_rules! webhook {
    ($step:ident) => {{
        let hook = &$step["webhook"];
        let headers = entries(&hook["headers"]).map(|(name, value)| (name.parse().unwrap(), value.parse().unwrap())).collect();
        let event = api::verify_webhook(read::<String>(&hook["body"]).as_bytes(), &headers, &read::<String>(&hook["secret"]));
        event.map_err(|_| Failure(json!({ "error": "webhook" })))?
    }};
}

macro_rules! file {
    ($given:expr) => {{
        let mut file = api::File::new(BYTES);
        option!(file.name, $given["name"].as_str());
        option!(file.content_type, $given["contentType"].as_str());
        file
    }};
}

macro_rules! with_tokens {
    ($builder:ident, $given:ident) => {{
        let count = Arc::new(AtomicU32::new(1));
        let counting = api::Secret::from_fn(move || {
            std::future::ready(Ok(format!("t{}", count.fetch_add(1, Ordering::Relaxed))))
        });
        option!($builder.token, $given.get("countTokens").map(|_| counting));
        option!(
            $builder.oauth,
            $given.get("oauth").map(|each| {
                api::ClientCredentials::new(
                    read::<String>(&each["id"]),
                    read::<String>(&each["secret"]),
                )
                .scopes(read::<Vec<String>>(&each["scopes"]))
            })
        );
        let headers = [("x-own".parse().unwrap(), "1".parse().unwrap())].into_iter().collect();
        let own = api::reqwest::Client::builder()
            .default_headers(headers)
            .redirect(api::reqwest::redirect::Policy::none());
        option!($builder.http_client, $given.get("ownHttp").map(|_| own.build().unwrap()));
        $builder
    }};
}

macro_rules! with_login {
    ($builder:ident, $given:ident) => {
        match entries(&$given["basicAuth"]).collect::<Vec<_>>()[..] {
            [("password", password), ("username", username)] => {
                $builder.basic_auth(username, password)
            }
            _ => $builder,
        }
    };
}

macro_rules! sdks {
    ($($name:ident $secrets:tt $($extra:ident)? |$client:ident, $step:ident| $arms:tt)*) => {
        $(sdk!($name, $secrets, $($extra)?, |$client, $step| $arms);)*

        async fn run(step: &Value) -> Value {
            match step["package"].as_str().unwrap().replace('-', "_").as_str() {
                $(stringify!($name) => Box::pin($name::run(step)).await,)*
                other => panic!("no SDK {other}"),
            }
        }
    };
}

include!("calls.rs");

#[tokio::main(flavor = "current_thread")]
async fn main() {
    for line in std::io::stdin().lines() {
        let step: Value = serde_json::from_str(&line.unwrap()).unwrap();
        let limit = step["cancelAfterMs"].as_u64().map_or(Duration::MAX, Duration::from_millis);
        let found = tokio::time::timeout(limit, run(&step)).await;
        let mut found = found.unwrap_or_else(|_| json!({ "error": "cancelled" }));
        found["mismatches"] = json!(std::mem::take(&mut *MISMATCHES.lock().unwrap()));
        println!("{found}");
    }
}
