//! The security schemes that one document uses.

use serde_json::{Map, Value, json};

use crate::plane::{Auth, KeyLocation};

pub(super) struct Schemes(Map<String, Value>);

/// Whether `given` says all that `wanted` does. It may add descriptions, scopes and flows.
fn says(given: &Value, wanted: &Value) -> bool {
    match (wanted, given.as_str()) {
        (Value::Object(entries), _) => entries.iter().all(|(key, inner)| says(&given[key], inner)),
        (Value::String(word), Some(own)) if word == "bearer" || word == "basic" => {
            own.eq_ignore_ascii_case(word)
        }
        _ => given == wanted,
    }
}

impl Schemes {
    /// With those that the plane's `openapi` names, which keep their names.
    pub fn new(given: &Value) -> Self {
        Self(given.as_object().cloned().unwrap_or_default())
    }

    /// The value of a `security` key for `auth`, whose scheme is added if it is new.
    pub fn requirement(&mut self, auth: Auth) -> Value {
        let (base, scheme) = match auth {
            // A custom guard's own `security` is printed in place of this.
            Auth::None | Auth::Custom => return json!([]),
            Auth::Bearer => ("bearer", json!({ "type": "http", "scheme": "bearer" })),
            Auth::Basic => ("basic", json!({ "type": "http", "scheme": "basic" })),
            Auth::OAuth2 { token_url } => {
                let flow = json!({ "tokenUrl": token_url, "scopes": {} });
                ("oauth2", json!({ "type": "oauth2", "flows": { "clientCredentials": flow } }))
            }
            Auth::ApiKey { location, name } => {
                let location = match location {
                    KeyLocation::Header => "header",
                    KeyLocation::Query => "query",
                    KeyLocation::Cookie => "cookie",
                };
                ("apiKey", json!({ "type": "apiKey", "in": location, "name": name }))
            }
        };
        if let Some((name, _)) = self.0.iter().find(|(_, given)| says(given, &scheme)) {
            return json!([{ name: [] }]);
        }
        let numbered = (2..).map(|number| format!("{base}{number}"));
        let name = std::iter::once(base.to_owned())
            .chain(numbered)
            .find(|name| !self.0.contains_key(name))
            .unwrap_or_default();
        self.0.insert(name.clone(), scheme);
        json!([{ name: [] }])
    }

    pub fn print(self) -> Option<Value> {
        (!self.0.is_empty()).then(|| self.0.into())
    }
}
