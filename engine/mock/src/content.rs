//! Makes a response's body: a value that passes its schema, written in its media type.

use std::hash::{DefaultHasher, Hash, Hasher};

use axum::http::StatusCode;
use serde_json::Value;
use wireterms_exchange::{labelled_utf8, plain_text};
use wireterms_model::Json;
use wireterms_model::api::{Encoding, EventForm};
use wireterms_model::schema::{Conjunction, Sampler};
use wireterms_model::wire::{self, Direction, Media, MediaClass};

use crate::answer::Answerer;
use crate::responses::Content;

impl Answerer<'_> {
    /// `object` is the media type object, and `error` what a refusal should say.
    pub(crate) fn content(
        &self,
        media_type: &'static str,
        object: &'static Json,
        status: StatusCode,
        error: Option<&Value>,
    ) -> Result<Content, String> {
        let media =
            Media::new(media_type, object, Direction::Response, self.operation.components());
        let schema = wire::schema_of(object);
        let mut value = self.value(object, schema, status.as_str())?;
        if media.encoding == Encoding::Json {
            if let Some(error) = error {
                self.state_error(schema, &mut value, error);
            }
            if status.is_success()
                && let Some(page) = &self.page
            {
                page.shape(&mut value, &|changed| self.judge.accepts(schema, changed));
            }
        }
        write(&media, &value)
    }

    /// A value for a media type or a header: its first example that fits, or else a seeded one.
    pub(crate) fn value(
        &self,
        holder: &'static Json,
        schema: &'static Json,
        label: &str,
    ) -> Result<Value, String> {
        let uses_examples = !self.preferences.is_dynamic;
        if uses_examples && let Some(example) = self.example(holder, schema) {
            return Ok(example);
        }
        if let Err(cause) = self.judge.issues(schema, &Value::Null) {
            return Err(format!("its schema cannot be compiled: {cause}"));
        }

        let mut hasher = DefaultHasher::new();
        (self.seed, self.operation.path, self.operation.method, label).hash(&mut hasher);
        let sampler = Sampler {
            components: self.operation.components(),
            direction: Direction::Response,
            seed: hasher.finish(),
            uses_examples,
            accepts: &|schema, value| self.judge.accepts(schema, &value.to_value()),
        };
        match sampler.sample(schema) {
            Ok(value) => Ok(value.to_value()),
            Err(refused) => {
                let mut cause = "no value was found that passes its schema".to_owned();
                if let Some(issue) = self.judge.issues(schema, &refused.to_value())?.first() {
                    cause += &format!("; at {}, {}", Value::from(&issue.path[..]), issue.message);
                }
                Err(cause)
            }
        }
    }

    fn example(&self, holder: &'static Json, schema: &'static Json) -> Option<Value> {
        let mut named: Vec<_> = holder.at("examples").entries().collect();
        named.sort_by_key(|(name, _)| Some(*name) != self.preferences.example.as_deref());
        let mut examples = Vec::new();
        for (_, example) in named {
            let example = self.operation.resolved(example).as_object();
            examples.extend(example.and_then(|example| example.get("value")));
        }
        examples.extend(holder.as_object().and_then(|holder| holder.get("example")));
        let all = Conjunction::of(&[schema], self.operation.components());
        examples.extend(all.values("examples").rev().flat_map(Json::items));
        examples.into_iter().map(Json::to_value).find(|example| self.judge.accepts(schema, example))
    }

    /// The whole error if the schema takes it, or else as much of it as fits in the made-up one.
    fn state_error(&self, schema: &'static Json, value: &mut Value, error: &Value) {
        if self.judge.accepts(schema, error) {
            *value = error.clone();
            return;
        }
        for name in ["message", "issues"] {
            self.try_to_set(schema, value, name, error[name].clone());
        }
    }

    /// Sets a property, unless the value would no longer pass.
    fn try_to_set(&self, schema: &'static Json, value: &mut Value, name: &str, property: Value) {
        let mut changed = value.clone();
        let Some(object) = changed.as_object_mut() else { return };
        object.insert(name.to_owned(), property);
        if self.judge.accepts(schema, &changed) {
            *value = changed;
        }
    }
}

fn write(media: &Media, value: &Value) -> Result<Content, String> {
    let essence = wire::essence(media.media_type);
    let is_structured = value.is_object() || value.is_array();
    if essence.contains('*') {
        return Ok(within_range(&essence, media.encoding, value));
    }
    let text = match (media.encoding, MediaClass::of(&essence)) {
        (Encoding::Events(form), _) => event(media, form, value),
        (_, MediaClass::Json) => value.to_string(),
        (_, MediaClass::Text) if is_structured && essence.ends_with("xml") => {
            return Err("it has no example as XML text, and the mock writes no XML".to_owned());
        }
        _ if is_structured => format!("{value}\n"),
        _ => plain_text(value),
    };
    Ok(Content { media_type: labelled_utf8(media.media_type, &text), text })
}

/// A range such as `image/*` cannot be sent as a `Content-Type`.
fn within_range(range: &str, encoding: Encoding, value: &Value) -> Content {
    if encoding == Encoding::Json || value.is_object() || value.is_array() {
        return Content::json(value);
    }
    let media_type = match range {
        "*/*" | "text/*" if encoding == Encoding::Text => "text/plain".to_owned(),
        _ => range.replace("*/", "application/").replace('*', "octet-stream"),
    };
    Content { media_type, text: plain_text(value) }
}

/// `value` is of the document's own schema: the stream's text, an event's fields, or its data alone.
fn event(media: &Media, form: EventForm, value: &Value) -> String {
    // The model's schema is another where `data` holds JSON of a `contentSchema`.
    let has_fields =
        form == EventForm::Whole || !std::ptr::eq(media.schema, wire::schema_of(media.object));
    let lines = match value {
        Value::String(text) if text.contains("data:") => return text.clone(),
        Value::Object(fields) if has_fields => {
            fields.iter().map(|(name, field)| event_field(name, &plain_text(field))).collect()
        }
        _ if form == EventForm::Text => event_field("data", &plain_text(value)),
        _ => event_field("data", &value.to_string()),
    };
    lines + "\n"
}

fn event_field(name: &str, text: &str) -> String {
    text.split('\n').map(|line| format!("{name}: {line}\n")).collect()
}
