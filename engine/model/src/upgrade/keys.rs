//! Which keys each kind of object may have, and what each must hold.

use super::Upgrader;
use crate::diagnostic::Diagnostic;
use crate::json::{Json, Number, Object};
use crate::read::json_number;
use crate::walk::{Child, Kind};

/// The keys of `kind` that hold plain data. `None` where any key is allowed.
fn plain_keys(kind: Kind) -> Option<&'static [&'static str]> {
    Some(match kind {
        Kind::Document => &["openapi", "jsonSchemaDialect", "security", "externalDocs"],
        Kind::Info => {
            &["title", "summary", "description", "termsOfService", "contact", "license", "version"]
        }
        Kind::Server => &["url", "description", "variables"],
        Kind::Tag => &["name", "description", "externalDocs"],
        Kind::Components => &[],
        Kind::PathItem => &["summary", "description"],
        Kind::Operation => &[
            "tags",
            "summary",
            "description",
            "externalDocs",
            "operationId",
            "deprecated",
            "security",
        ],
        Kind::Parameter => &[
            "name",
            "in",
            "description",
            "required",
            "deprecated",
            "allowEmptyValue",
            "style",
            "explode",
            "allowReserved",
            "example",
        ],
        Kind::Header => &["description", "required", "deprecated", "style", "explode", "example"],
        Kind::RequestBody => &["description", "required"],
        Kind::Response => &["description"],
        Kind::MediaType => &["example"],
        Kind::Encoding => &["contentType", "style", "explode", "allowReserved"],
        Kind::Example => &["summary", "description", "value", "externalValue"],
        Kind::Link => {
            &["operationRef", "operationId", "parameters", "requestBody", "description", "server"]
        }
        Kind::SecurityScheme => &[
            "type",
            "description",
            "name",
            "in",
            "scheme",
            "bearerFormat",
            "flows",
            "openIdConnectUrl",
        ],
        Kind::Schema | Kind::Callback | Kind::Map(_) | Kind::ExtensibleMap(_) => return None,
    })
}

#[derive(Clone, Copy)]
enum Holds {
    Text,
    Flag,
    Number,
    Count,
    List,
    Anything,
}

fn holds(kind: Kind, key: &str) -> Holds {
    match key {
        "title" | "summary" | "description" | "version" | "operationId" | "url" | "format"
        | "pattern" | "contentType" | "contentMediaType" | "contentEncoding" | "$comment" => {
            Holds::Text
        }
        "name" | "in" | "style" if kind != Kind::Schema => Holds::Text,
        "required" if kind != Kind::Schema => Holds::Flag,
        "tags" | "security" if kind != Kind::Schema => Holds::List,
        "deprecated" | "explode" | "allowReserved" | "readOnly" | "writeOnly" | "uniqueItems" => {
            Holds::Flag
        }
        "minimum" | "maximum" | "exclusiveMinimum" | "exclusiveMaximum" | "multipleOf" => {
            Holds::Number
        }
        "minLength" | "maxLength" | "minItems" | "maxItems" | "minProperties" | "maxProperties" => {
            Holds::Count
        }
        _ => Holds::Anything,
    }
}

impl Holds {
    /// `Ok` if `value` fits. Otherwise the obvious reading of it, if it has one.
    fn check(self, value: &Json) -> Result<(), Option<Json>> {
        let text = value.scalar_text();
        match (self, value) {
            (Self::Anything, _)
            | (Self::Text, Json::String(_))
            | (Self::Flag, Json::Bool(_))
            | (Self::Number, Json::Number(_))
            | (Self::List, Json::Array(_)) => Ok(()),
            (Self::Count, Json::Number(count)) if count.is_integer() && count.to_f64() >= 0.0 => {
                Ok(())
            }
            (Self::Count, Json::Number(_)) => Err(None),
            (Self::Text, _) => Err(text.map(Json::from)),
            (Self::Flag, _) => Err(text.and_then(|text| text.parse().ok()).map(Json::Bool)),
            (Self::Number | Self::Count, _) => {
                Err(text.and_then(json_number).map(|digits| Json::Number(Number(digits.into()))))
            }
            (Self::List, _) => Err(Some(vec![value.clone()].into())),
        }
    }
}

impl Upgrader<'_> {
    /// What is not allowed is kept, as an extension.
    pub(super) fn set_aside(&mut self, object: &mut Object, key: &str, cause: &str) {
        if object.contains_key(key) {
            self.warn(object, key, format!("`{key}` {cause}; it is kept as `x-{key}`"));
            let value = object.take(key).unwrap_or_default();
            object.set(&format!("x-{key}"), value);
        }
    }

    /// Sets aside the other keys of the object under `key`.
    pub(super) fn keep_only(&mut self, holder: &mut Object, key: &str, allowed: &[&str]) {
        let Some(object) = holder.object_mut(key) else { return };
        let is_unknown = |key: &&String| !allowed.contains(&key.as_str()) && !key.starts_with("x-");
        for key in object.keys().filter(is_unknown).cloned().collect::<Vec<_>>() {
            self.set_aside(object, &key, "is not an OpenAPI key here");
        }
    }

    pub(super) fn check_keys(&mut self, kind: Kind, object: &mut Object) -> Result<(), Diagnostic> {
        let is_map = matches!(kind, Kind::Map(_) | Kind::ExtensibleMap(_));
        let is_reference = kind != Kind::Schema && !is_map && object.contains_key("$ref");
        let allowed = if is_reference { None } else { plain_keys(kind) };
        let (mut unknown, mut mistyped, mut malformed) = (Vec::new(), Vec::new(), None);
        object.retain(|key, value| {
            if let Some(child) = kind.child(key) {
                // In YAML, a key with nothing after it is null.
                if value.is_null() && is_map {
                    *value = Object::default().into();
                }
                if !value.is_null() && !fits(child, value) {
                    malformed = Some((key.clone(), child));
                }
                return !value.is_null();
            }
            if key.starts_with("x-") {
                return true;
            }
            if value.is_null() {
                return matches!(key.as_str(), "default" | "const" | "example" | "value");
            }
            if allowed.is_some_and(|allowed| !allowed.contains(&key.as_str())) {
                unknown.push(key.clone());
            } else if let Err(reading) = holds(kind, key).check(value) {
                match reading {
                    Some(reading) => *value = reading,
                    None => mistyped.push(key.clone()),
                }
            }
            true
        });
        if let Some((key, child)) = malformed {
            let expected = match child {
                Child::One(Kind::Schema) => "a schema",
                Child::One(_) => "an object",
                Child::List(_) => "a list of objects",
            };
            return Err(object.diagnostic_at(&key, format!("`{key}` should be {expected}")));
        }
        for key in unknown {
            self.set_aside(object, &key, "is not an OpenAPI key here");
        }
        for key in mistyped {
            self.set_aside(object, &key, "has a value of the wrong type");
        }
        Ok(())
    }
}

fn fits(child: Child, value: &Json) -> bool {
    match (child, value) {
        (Child::One(_), Json::Object(_)) | (Child::One(Kind::Schema), Json::Bool(_)) => true,
        (Child::List(kind), Json::Array(items)) => {
            items.iter().all(|item| fits(Child::One(kind), item))
        }
        _ => false,
    }
}
