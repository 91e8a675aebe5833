//! Reads parameters back from their styles, and validates them.

use axum::http::request::Parts;
use percent_encoding::percent_decode_str;
use serde_json::{Map, Value, json};

use super::document::{View, entries, items};
use super::routes::Operation;

pub type Pairs = Vec<(String, String)>;

pub fn issues(found: &Operation, request: &Parts) -> Vec<Value> {
    let view = &found.document.request;
    let item = &view.root["paths"][found.path];
    let mut declared: Vec<&Value> = Vec::new();
    for parameter in items(&item[found.method]["parameters"])
        .iter()
        .chain(items(&item["parameters"]))
        .map(|each| view.resolved(each))
    {
        if !declared
            .iter()
            .any(|other| (&other["name"], &other["in"]) == (&parameter["name"], &parameter["in"]))
        {
            declared.push(parameter);
        }
    }

    let query: Pairs = form_urlencoded::parse(request.uri.query().unwrap_or_default().as_bytes())
        .into_owned()
        .collect();
    let header = |name: &str| {
        let values: Vec<_> = request
            .headers
            .get_all(name)
            .iter()
            .map(|value| String::from_utf8_lossy(value.as_bytes()))
            .collect();
        (!values.is_empty()).then_some(values)
    };
    let cookies = header("cookie").unwrap_or_default().join(";");
    let cookies: Pairs = cookies
        .split(';')
        .filter_map(|pair| pair.trim().split_once('='))
        .map(|(name, value)| (name.to_owned(), decoded(value)))
        .collect();

    let mut issues = Vec::new();
    for parameter in declared {
        let name = parameter["name"].as_str().unwrap_or_default();
        let content = entries(&parameter["content"]).next();
        let schema = content.map_or(&parameter["schema"], |(_, media)| &media["schema"]);
        let reader = Reader {
            view,
            schema,
            spelling: parameter,
            is_json: content.is_some_and(|(media_type, _)| media_type.contains("json")),
        };
        let value = match parameter["in"].as_str() {
            Some("path") => match found.path_values.iter().find(|(other, _)| other == name) {
                Some((_, text)) => Some(reader.read_path(name, text)),
                None => continue,
            },
            // OpenAPI leaves these to media types and security schemes.
            Some("header")
                if ["accept", "content-type", "authorization"]
                    .contains(&name.to_lowercase().as_str()) =>
            {
                continue;
            }
            Some("header") => header(name).map(|values| {
                reader.read_text(&values.join(","), ",", |text| text.trim().to_owned())
            }),
            Some("cookie") => reader.read_pairs(name, &cookies),
            _ => reader.read_pairs(name, &query),
        };
        match value {
            Some(value) if value == "" && parameter["allowEmptyValue"] == true => {}
            Some(value) => issues.extend(
                view.issues(schema, &value).unwrap_or_default().into_iter().map(|mut issue| {
                    issue["path"] = std::iter::once(json!(name))
                        .chain(items(&issue["path"]).iter().cloned())
                        .collect();
                    issue
                }),
            ),
            None if parameter["required"] == true => {
                issues.push(json!({ "path": [name], "code": "required", "message": "Is required" }))
            }
            None => {}
        }
    }
    issues
}

fn decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

pub struct Reader<'a> {
    pub view: &'a View,
    pub schema: &'static Value,
    /// What holds `style` and `explode`.
    pub spelling: &'a Value,
    pub is_json: bool,
}

impl Reader<'_> {
    fn allows(&self, schema: &Value, name: &str) -> bool {
        let implied_by = match name {
            "array" => "items",
            "object" => "properties",
            _ => "",
        };
        let names_it = |part: &&Value| {
            part["type"] == name
                || items(&part["type"]).iter().any(|other| other == name)
                || part.get(implied_by).is_some()
        };
        self.view.alternatives(schema).iter().any(names_it)
    }

    /// The schema of an item or a property.
    fn child(&self, schema: &'static Value, key: Option<&str>) -> &'static Value {
        let found = self.view.alternatives(schema).into_iter().find_map(|part| match key {
            Some(key) => part["properties"].get(key).or(part.get("additionalProperties")),
            None => part.get("items"),
        });
        found.unwrap_or(&Value::Null)
    }

    /// The text as it is if that passes, and otherwise the JSON that it spells.
    fn scalar(&self, schema: &'static Value, text: String) -> Value {
        let spelled = serde_json::from_str(&text).ok().filter(|value: &Value| !value.is_string());
        let text = Value::String(text);
        match spelled {
            Some(value)
                if !self.view.accepts(schema, &text)
                    && (self.view.accepts(schema, &value) || !self.allows(schema, "string")) =>
            {
                value
            }
            _ => text,
        }
    }

    fn list(&self, schema: &'static Value, texts: impl Iterator<Item = String>) -> Value {
        texts.map(|text| self.scalar(self.child(schema, None), text)).collect()
    }

    fn object(&self, pairs: impl Iterator<Item = (String, String)>) -> Value {
        Value::Object(
            pairs
                .map(|(key, text)| {
                    (key.clone(), self.scalar(self.child(self.schema, Some(&key)), text))
                })
                .collect(),
        )
    }

    fn read_text(&self, text: &str, separator: &str, decode: impl Fn(&str) -> String) -> Value {
        if self.is_json {
            return serde_json::from_str(&decode(text)).unwrap_or_else(|_| decode(text).into());
        }
        let whole = self.scalar(self.schema, decode(text));
        let pieces: Vec<_> = text.split(separator).filter(|_| !text.is_empty()).collect();
        if self.allows(self.schema, "array") && !self.view.accepts(self.schema, &whole) {
            self.list(self.schema, pieces.into_iter().map(decode))
        } else if !self.allows(self.schema, "object") || self.view.accepts(self.schema, &whole) {
            whole
        } else if self.spelling["explode"] == true {
            self.object(
                pieces
                    .iter()
                    .filter_map(|piece| piece.split_once('='))
                    .map(|(key, value)| (decode(key), decode(value))),
            )
        } else {
            self.object(
                pieces.as_chunks().0.iter().map(|[key, value]| (decode(key), decode(value))),
            )
        }
    }

    fn read_path(&self, name: &str, text: &str) -> Value {
        let (explode, named) = (self.spelling["explode"] == true, format!(";{name}="));
        let (prefix, separator) = match self.spelling["style"].as_str() {
            Some("label") => (".", if explode { "." } else { "," }),
            Some("matrix") if explode && !text.starts_with(&named) => (";", ";"),
            Some("matrix") => (named.as_str(), if explode { named.as_str() } else { "," }),
            _ => ("", ","),
        };
        self.read_text(text.strip_prefix(prefix).unwrap_or(text), separator, decoded)
    }

    /// From a query, a form or cookies.
    pub fn read_pairs(&self, name: &str, pairs: &Pairs) -> Option<Value> {
        let style = self.spelling["style"].as_str().unwrap_or("form");
        let explode = self.spelling["explode"].as_bool().unwrap_or(style == "form");
        let own: Vec<_> =
            pairs.iter().filter(|(key, _)| key == name).map(|(_, text)| text.clone()).collect();
        let separator = match style {
            _ if self.spelling["x-delimiter"] == "\t" => "\t",
            "spaceDelimited" => " ",
            "pipeDelimited" => "|",
            _ => ",",
        };
        match &own[..] {
            [] if style == "deepObject" => self.nested(self.schema, name, pairs, 0),
            [] if explode && self.allows(self.schema, "object") => {
                let is_property = |key: &str| {
                    self.view
                        .alternatives(self.schema)
                        .iter()
                        .any(|part| part["properties"].get(key).is_some())
                };
                Some(self.object(pairs.iter().filter(|(key, _)| is_property(key)).cloned()))
                    .filter(|object| entries(object).next().is_some())
            }
            [] => None,
            [only] if !explode || self.is_json => {
                Some(self.read_text(only, separator, str::to_owned))
            }
            [only] => {
                let whole = self.scalar(self.schema, only.clone());
                let is_list =
                    self.allows(self.schema, "array") && !self.view.accepts(self.schema, &whole);
                Some(if is_list { self.list(self.schema, own.into_iter()) } else { whole })
            }
            _ => Some(self.list(self.schema, own.into_iter())),
        }
    }

    /// `name[key][0]`, to a depth that no real parameter reaches.
    fn nested(
        &self,
        schema: &'static Value,
        name: &str,
        pairs: &Pairs,
        depth: usize,
    ) -> Option<Value> {
        if let Some((_, text)) = pairs.iter().find(|(key, _)| key == name) {
            return Some(self.scalar(schema, text.clone()));
        }
        let is_list = self.allows(schema, "array");
        let mut children = Map::new();
        for key in pairs
            .iter()
            .filter_map(|(key, _)| {
                Some(key.strip_prefix(name)?.strip_prefix('[')?.split_once(']')?.0)
            })
            .take(1000)
        {
            if depth < 8 && !children.contains_key(key) {
                let child = self.nested(
                    self.child(schema, Some(key).filter(|_| !is_list)),
                    &format!("{name}[{key}]"),
                    pairs,
                    depth + 1,
                );
                children.extend(child.map(|child| (key.to_owned(), child)));
            }
        }
        (!children.is_empty())
            .then(|| if is_list { children.into_values().collect() } else { children.into() })
    }
}
