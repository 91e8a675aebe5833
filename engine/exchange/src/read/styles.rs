//! Reads a value back from its style. Text has no types, so the schema decides what it spells.

use percent_encoding::percent_decode_str;
use serde_json::{Map, Value};
use wireterms_model::Json;
use wireterms_model::api::Spelling;
use wireterms_model::schema::Alternatives;

use crate::Judge;

/// No real `deepObject` is deeper or wider than these.
const MAX_DEPTH: usize = 8;
const MAX_KEYS: usize = 1000;

/// A name and a value, both decoded.
pub(super) type Pair = (String, String);

pub(super) fn percent_decode(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

/// Reads the values of one schema.
#[derive(Clone, Copy)]
pub(super) struct Reader<'j, 'd> {
    pub judge: &'j Judge<'d>,
    pub schema: &'d Json,
    pub spelling: Spelling<'j>,
}

impl<'d> Reader<'_, 'd> {
    /// `text` is still percent-encoded.
    pub fn path(self, name: &str, text: &str) -> Value {
        let named = format!(";{name}=");
        let (prefix, separator) = match (self.spelling.style, self.spelling.explode) {
            ("label", true) => (".", "."),
            ("label", false) => (".", ","),
            ("matrix", true) if text.starts_with(&named) => (named.as_str(), named.as_str()),
            ("matrix", true) => (";", ";"),
            ("matrix", false) => (named.as_str(), ","),
            _ => ("", ","),
        };
        self.delimited(text.strip_prefix(prefix).unwrap_or(text), separator, percent_decode)
    }

    pub fn header(self, text: &str) -> Value {
        self.delimited(text, ",", |piece| piece.trim().to_owned())
    }

    /// From a query, a form or cookies. `None` if the value is not there.
    pub fn pairs(self, name: &str, pairs: &[Pair]) -> Option<Value> {
        let own: Vec<_> =
            pairs.iter().filter(|(key, _)| key == name).map(|(_, text)| text.clone()).collect();
        let Spelling { style, explode, .. } = self.spelling;
        match &own[..] {
            [] if style == "deepObject" => self.nested(name, pairs, 0),
            [] if explode && style != "json" => self.exploded_object(pairs),
            [] => None,
            [only] if !explode || style == "json" => {
                Some(self.delimited(only, self.spelling.delimiter(), str::to_owned))
            }
            [only] => {
                let whole = self.scalar(only.clone());
                let is_array = self.names_type("array") && !self.accepts(&whole);
                Some(if is_array { self.array(own) } else { whole })
            }
            _ => Some(self.array(own)),
        }
    }

    fn alternatives(self) -> Alternatives<'d> {
        Alternatives::of(self.schema, self.judge.components)
    }

    fn names_type(self, name: &str) -> bool {
        self.alternatives().names_type(name)
    }

    fn accepts(self, value: &Value) -> bool {
        self.judge.accepts(self.schema, value)
    }

    fn item(self) -> Self {
        Self { schema: self.alternatives().item(), ..self }
    }

    fn property(self, name: &str) -> Self {
        Self { schema: self.alternatives().property(name), ..self }
    }

    /// The text as it is if that passes, and otherwise the JSON that it spells.
    fn scalar(self, text: String) -> Value {
        let spelled = serde_json::from_str::<Value>(&text);
        let text = Value::String(text);
        let Ok(spelled) = spelled else { return text };
        if spelled.is_string() || self.accepts(&text) {
            return text;
        }
        // Where neither passes, the issues should be about the type that the schema names.
        if self.accepts(&spelled) || !self.names_type("string") { spelled } else { text }
    }

    fn array(self, texts: impl IntoIterator<Item = String>) -> Value {
        let item = self.item();
        texts.into_iter().map(|text| item.scalar(text)).collect()
    }

    fn object(self, pairs: impl IntoIterator<Item = Pair>) -> Value {
        let mut object = Map::new();
        for (key, text) in pairs {
            let value = self.property(&key).scalar(text);
            object.insert(key, value);
        }
        object.into()
    }

    /// One text for the whole value, with `separator` between any pieces.
    fn delimited(self, text: &str, separator: &str, decode: fn(&str) -> String) -> Value {
        if self.spelling.style == "json" {
            let text = decode(text);
            return serde_json::from_str(&text).unwrap_or(Value::String(text));
        }
        let whole = self.scalar(decode(text));
        if self.accepts(&whole) {
            return whole;
        }
        let pieces: Vec<_> =
            if text.is_empty() { Vec::new() } else { text.split(separator).collect() };
        if self.names_type("array") {
            self.array(pieces.into_iter().map(decode))
        } else if !self.names_type("object") {
            whole
        } else if self.spelling.explode {
            let entries = pieces.iter().filter_map(|piece| piece.split_once('='));
            self.object(entries.map(|(key, value)| (decode(key), decode(value))))
        } else {
            let (entries, _) = pieces.as_chunks();
            self.object(entries.iter().map(|[key, value]| (decode(key), decode(value))))
        }
    }

    /// An object whose properties stand among the pairs under their own names.
    fn exploded_object(self, pairs: &[Pair]) -> Option<Value> {
        let mut object = Map::new();
        for name in self.alternatives().property_names() {
            if pairs.iter().any(|(key, _)| key == name) {
                object.insert(name.to_owned(), self.property(name).pairs(name, pairs)?);
            }
        }
        if object.is_empty() { None } else { Some(object.into()) }
    }

    /// From keys such as `name[key][0]`.
    fn nested(self, name: &str, pairs: &[Pair], depth: usize) -> Option<Value> {
        if let Some((_, text)) = pairs.iter().find(|(key, _)| key == name) {
            return Some(self.scalar(text.clone()));
        }
        if depth == MAX_DEPTH {
            return None;
        }
        let is_array = self.names_type("array");
        let start = format!("{name}[");
        let steps = pairs.iter().filter_map(|(key, _)| key.strip_prefix(&start)?.split_once(']'));
        let mut children = Map::new();
        for (step, _) in steps.take(MAX_KEYS) {
            if children.contains_key(step) {
                continue;
            }
            let reader = if is_array { self.item() } else { self.property(step) };
            if let Some(child) = reader.nested(&format!("{start}{step}]"), pairs, depth + 1) {
                children.insert(step.to_owned(), child);
            }
        }
        if children.is_empty() {
            None
        } else if is_array {
            Some(children.into_values().collect())
        } else {
            Some(children.into())
        }
    }
}
