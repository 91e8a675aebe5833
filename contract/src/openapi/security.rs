//! The security schemes that one document uses.

use serde_json::{Map, Value, json};

use crate::plane::{Auth, KeyLocation};

#[derive(Default)]
pub(super) struct Schemes(Map<String, Value>);

impl Schemes {
    /// The value of a `security` key for `auth`, whose scheme is added if it is new.
    pub fn requirement(&mut self, auth: Auth) -> Value {
        let (base, scheme) = match auth {
            Auth::None => return json!([]),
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
        let numbered = (2..).map(|number| format!("{base}{number}"));
        let name = std::iter::once(base.to_owned())
            .chain(numbered)
            .find(|name| self.0.get(name).is_none_or(|other| *other == scheme))
            .unwrap_or_default();
        self.0.insert(name.clone(), scheme);
        json!([{ name: [] }])
    }

    pub fn print(self) -> Option<Value> {
        (!self.0.is_empty()).then(|| self.0.into())
    }
}
