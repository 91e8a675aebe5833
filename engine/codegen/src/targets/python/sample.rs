//! A program that makes one call, with the least arguments.

use std::collections::BTreeSet;

use wireterms_model::api::{ModelId, ModelKind, Type};
use wireterms_model::names::snake;

use super::Context;
use super::arguments::{Source, arguments};
use super::models::enum_base;
use super::names::{fields, methods};
use super::syntax::{call, dict, literal, string};
use crate::targets::sdk::calls::{Reading, Returns};
use crate::targets::sdk::index::Budget;
use crate::targets::sdk::plane::required_variables;

pub fn program(context: &Context, group: usize, position: usize) -> Option<String> {
    let Context { sdk, names, .. } = context;
    let calls = sdk.calls(&sdk.api.groups[group]);
    let (method, name) = (&calls[position], &methods(&calls)[position]);
    let mut values = Values { context, budget: Budget::default(), imports: BTreeSet::new() };
    let mut given = Vec::new();
    for argument in arguments(sdk, method) {
        let ty = match &argument.source {
            Source::Parameter(each) if each.required => &each.ty,
            Source::Field(each) if each.must_be_given() => each.ty,
            Source::Body(payload) if method.needs_body => &payload.ty,
            _ => continue,
        };
        let value = values.least(ty)?;
        given.push(if argument.is_positional {
            value
        } else {
            format!("{}={value}", argument.name)
        });
    }

    let mut settings = match required_variables(sdk.api) {
        None => vec!["base_url=\"http://localhost:3000\"".to_owned()],
        Some(variables) if variables.is_empty() => Vec::new(),
        Some(variables) => vec![format!(
            "server_variables={}",
            dict(variables.into_iter().map(|name| (name, string("..."))))
        )],
    };
    settings.extend(sdk.credentials_for(method.operation, &names.credentials).map(|each| {
        format!("{}={}", each.name, if each.is_basic { "(\"...\", \"...\")" } else { "\"...\"" })
    }));
    let expression = call(&format!("client.{}.{name}", names.groups[group].property), &given);
    let usage = match method.returns {
        Returns::Pages { .. } | Returns::One(Reading::Events(..)) => {
            format!("for item in {expression}:\n    print(item)")
        }
        Returns::One(Reading::Nothing) => expression,
        _ => format!("result = {expression}\nprint(result)"),
    };
    let datetime = if values.imports.contains("dt") { "import datetime as dt\n\n" } else { "" };
    let models = if values.imports.contains("models") { ", models" } else { "" };
    let client = call(&names.client, &settings);
    Some(format!(
        "{datetime}from {} import {}{models}\n\nclient = {client}\n{usage}\n",
        names.module, names.client
    ))
}

struct Values<'b, 'a, 'd> {
    context: &'b Context<'a, 'd>,
    budget: Budget,
    imports: BTreeSet<&'static str>,
}

impl<'a, 'd> Values<'_, 'a, 'd> {
    fn least(&mut self, ty: &'a Type<'d>) -> Option<String> {
        self.budget.spend()?;
        let text = match ty {
            Type::String(Some(format @ ("date" | "date-time"))) => {
                self.imports.insert("dt");
                if *format == "date" {
                    "dt.date(2030, 1, 31)"
                } else {
                    "dt.datetime.now(dt.timezone.utc)"
                }
            }
            Type::String(Some("byte")) | Type::File => "b\"...\"",
            Type::String(_) => "\"...\"",
            Type::Integer(_) | Type::Number => "1",
            Type::Boolean => "True",
            Type::Null | Type::Nullable(_) => "None",
            Type::List(_) => "[]",
            Type::Map(_) | Type::Any | Type::Never => "{}",
            Type::Literal(value) => return Some(literal(value)),
            Type::Tuple(items) => {
                let items: Option<Vec<_>> =
                    items.iter().map(|item| Some(self.least(item)? + ",")).collect();
                return Some(format!("({})", items?.join(" ")));
            }
            Type::Model(id) => return self.model(*id),
        };
        Some(text.to_owned())
    }

    fn model(&mut self, id: ModelId) -> Option<String> {
        let Context { sdk, names, .. } = self.context;
        let (model, name) = (sdk.api.model(id), format!("models.{}", names.models[id.index()]));
        let text = match &model.kind {
            ModelKind::Alias(target) => return self.least(target),
            ModelKind::Union(union) => {
                return self.least(sdk.members(&model.name, union).first()?.ty);
            }
            ModelKind::Enum(values) if enum_base(model, values).is_none() => {
                return Some(literal(values.first()?.value));
            }
            ModelKind::Enum(values) => {
                format!("{name}.{}", snake(&values.first()?.name).to_uppercase())
            }
            ModelKind::Brand { base: Type::Integer(_), .. } => format!("{name}(1)"),
            ModelKind::Brand { .. } => format!("{name}(\"...\")"),
            ModelKind::Object(record) => {
                let properties = sdk.properties(id, record);
                let required = properties
                    .iter()
                    .zip(fields(&properties))
                    .filter(|(each, _)| each.must_be_given());
                let given = required.map(|(each, field)| {
                    Some(format!(
                        "{field}={}",
                        if each.is_nullable { "None".to_owned() } else { self.least(each.ty)? }
                    ))
                });
                call(&name, &given.collect::<Option<Vec<_>>>()?)
            }
        };
        self.imports.insert("models");
        Some(text)
    }
}
