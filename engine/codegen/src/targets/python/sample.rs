//! A sample, as a Python program.

use wireterms_model::api::ModelId;
use wireterms_model::names::snake;

use super::Context;
use super::arguments::{Source, arguments};
use super::models::enum_base;
use super::names::{fields, methods};
use super::syntax::{call, dict, literal, string};
use crate::targets::sdk::calls::{Reading, Returns};
use crate::targets::sdk::plane::required_variables;
use crate::targets::sdk::sample::{BASE_URL, Kind, Object, Sample, Value};

pub fn program<'a, 'd>(context: &'a Context<'a, 'd>, sample: &Sample<'a, 'd>) -> String {
    let Context { sdk, names, .. } = context;
    let mut writer = Writer { context, uses_datetime: false, uses_models: false };
    let group = &names.groups[sample.group].access;
    let method = &methods(&sdk.calls[sample.group])[sample.position];
    let expression = call(&format!("client{group}.{method}"), &writer.arguments(sample));
    let usage = match sample.call.returns {
        Returns::Pages { .. } | Returns::One(Reading::Events(..))
            if !sample.call.keeps_plain_signature() =>
        {
            format!("for item in {expression}:\n    print(item)")
        }
        Returns::One(Reading::Nothing) => expression,
        _ => format!("result = {expression}\nprint(result)"),
    };

    let datetime = if writer.uses_datetime { "import datetime as dt\n\n" } else { "" };
    let models = if writer.uses_models { ", models" } else { "" };
    let client = call(&names.client, &settings(context, sample));
    format!(
        "{datetime}from {} import {}{models}\n\nclient = {client}\n{usage}\n",
        names.module, names.client
    )
}

/// What the client is made with.
fn settings(Context { sdk, names, .. }: &Context, sample: &Sample) -> Vec<String> {
    let mut settings = Vec::new();
    match required_variables(sdk.api) {
        None => settings.push(format!("base_url=\"{BASE_URL}\"")),
        Some(variables) if variables.is_empty() => {}
        Some(variables) => {
            let values = variables.into_iter().map(|name| (name, string("...")));
            settings.push(format!("server_variables={}", dict(values)));
        }
    }
    for credential in sdk.credentials_for(sample.call.operation, &names.credentials) {
        let secret = if credential.is_basic { "(\"...\", \"...\")" } else { "\"...\"" };
        settings.push(format!("{}={secret}", credential.name));
    }
    settings
}

struct Writer<'a, 'd> {
    context: &'a Context<'a, 'd>,
    uses_datetime: bool,
    uses_models: bool,
}

impl<'a, 'd> Writer<'a, 'd> {
    fn arguments(&mut self, sample: &Sample<'a, 'd>) -> Vec<String> {
        let body_object = sample.body().and_then(Value::as_object);
        let mut given = Vec::new();
        for argument in arguments(&self.context.sdk, sample.call) {
            let value = match &argument.source {
                Source::Parameter(parameter) => sample.parameter(parameter),
                Source::Field(property) => body_object.and_then(|object| object.given(property)),
                Source::Body(_) => sample.body(),
                Source::WholeBody(_) => None,
            };
            let Some(value) = value else { continue };
            let text = self.value(value);
            given.push(if argument.is_positional {
                text
            } else {
                format!("{}={text}", argument.name)
            });
        }
        given
    }

    fn value(&mut self, value: &Value<'a, 'd>) -> String {
        match &value.kind {
            Kind::Null => "None".to_owned(),
            Kind::Boolean => "True".to_owned(),
            Kind::Integer(_) | Kind::Number => "1".to_owned(),
            Kind::Text => string("..."),
            Kind::Date => self.datetime("date(2030, 1, 31)"),
            Kind::DateTime => self.datetime("datetime.now(dt.timezone.utc)"),
            Kind::Base64 | Kind::File => "b\"...\"".to_owned(),
            Kind::Literal(constant) => literal(constant),
            Kind::EmptyList => "[]".to_owned(),
            Kind::EmptyMap | Kind::AnyJson => "{}".to_owned(),
            Kind::Tuple(items) => {
                let items: Vec<_> = items.iter().map(|item| self.value(item) + ",").collect();
                format!("({})", items.join(" "))
            }
            Kind::Enum { id, values } => match enum_base(self.context.sdk.api.model(*id), values) {
                Some(_) => format!("{}.{}", self.model(*id), snake(&values[0].name).to_uppercase()),
                None => literal(values[0].value),
            },
            Kind::Brand { id, base } => {
                let base = if matches!(base.kind, Kind::Integer(_)) { "1" } else { "\"...\"" };
                format!("{}({base})", self.model(*id))
            }
            Kind::Alias { target, .. } => self.value(target),
            Kind::Union { first, .. } => self.value(first),
            Kind::Object(object) => self.object(object),
        }
    }

    fn object(&mut self, object: &Object<'a, 'd>) -> String {
        let properties = self.context.sdk.properties(object.id, object.record);
        let mut given = Vec::new();
        for (property, field) in properties.iter().zip(fields(&properties)) {
            if let Some(value) = object.given(property) {
                given.push(format!("{field}={}", self.value(value)));
            }
        }
        call(&self.model(object.id), &given)
    }

    fn model(&mut self, id: ModelId) -> String {
        self.uses_models = true;
        format!("models.{}", self.context.names.models[id.index()])
    }

    fn datetime(&mut self, expression: &str) -> String {
        self.uses_datetime = true;
        format!("dt.{expression}")
    }
}
