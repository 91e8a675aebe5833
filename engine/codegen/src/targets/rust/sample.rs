//! A program that makes one call, with the least arguments.

use wireterms_model::api::{Encoding, ModelId, ModelKind, Type};

use super::Context;
use super::models::{layout, member_names};
use super::names::values;
use super::syntax::{call, literal, owned, string};
use super::types::{Speller, is_option};
use crate::targets::sdk::calls::{Reading, Returns};
use crate::targets::sdk::index::Budget;
use crate::targets::sdk::plane::required_variables;

pub fn program(context: &Context, group: usize, position: usize) -> Option<String> {
    let Context { sdk, names, .. } = context;
    let calls = sdk.calls(&sdk.api.groups[group]);
    let (method, group) = (&calls[position], &names.groups[group]);
    let mut values =
        Values { context, speller: Speller::new(context, ""), budget: Budget::default() };
    let mut arguments = Vec::new();
    for parameter in method.path_parameters() {
        arguments.push(values.argument(&parameter.ty)?);
    }
    arguments.extend(match method.payload.filter(|_| method.needs_body) {
        None => None,
        Some(payload) if payload.encoding == Encoding::Binary => Some(string("...")),
        Some(payload) if payload.encoding == Encoding::Json && sdk.is_nullable(&payload.ty) => {
            Some("None".to_owned())
        }
        Some(payload) => Some(values.argument(&payload.ty)?),
    });
    for parameter in method.other_parameters().filter(|each| each.required) {
        arguments.push(values.argument(&parameter.ty)?);
    }

    let mut settings: String = match required_variables(sdk.api) {
        None => ".base_url(\"http://localhost:3000\")".to_owned(),
        Some(variables) => variables
            .iter()
            .map(|name| format!(".server_variable({}, \"...\")", string(name)))
            .collect(),
    };
    settings.extend(sdk.credentials_for(method.operation, &names.credentials).map(|each| {
        format!(".{}({})", each.name, if each.is_basic { "\"...\", \"...\"" } else { "\"...\"" })
    }));
    let request =
        call(&format!("client.{}().{}", group.property, group.methods[position].name), &arguments);
    let each = |items: String| {
        format!(
            "let mut items = {items};\nwhile let Some(item) = items.next().await {{\n    println!(\"{{:?}}\", item?);\n}}"
        )
    };
    let usage = match method.returns {
        Returns::Pages { .. } => each(format!("{request}.items()")),
        Returns::One(Reading::Events(..)) => each(format!("{request}.await?")),
        Returns::One(Reading::Nothing) => format!("{request}.await?;"),
        _ => format!("let result = {request}.await?;\nprintln!(\"{{result:?}}\");"),
    };
    Some(format!(
        "use {} as api;\n\n#[tokio::main]\nasync fn main() -> Result<(), api::BoxError> {{\n    \
         let client = api::Client::builder(){settings}.build()?;\n    {}\n    Ok(())\n}}\n",
        names.package.replace('-', "_"),
        usage.replace('\n', "\n    "),
    ))
}

struct Values<'a, 'd> {
    context: &'a Context<'a, 'd>,
    speller: Speller<'a, 'd>,
    budget: Budget,
}

impl<'a, 'd> Values<'a, 'd> {
    fn argument(&mut self, ty: &'a Type<'d>) -> Option<String> {
        let (spelled, is_borrowed) = self.speller.argument(ty);
        Some(match self.context.sdk.api.unaliased(ty.not_null()) {
            Type::Literal(value) => literal(value),
            _ if spelled == "&str" => string("..."),
            _ if spelled.starts_with("&[") => "&[]".to_owned(),
            _ => format!("{}{}", if is_borrowed { "&" } else { "" }, self.least(ty)?),
        })
    }

    /// A value of `ty` without its null.
    fn least(&mut self, ty: &'a Type<'d>) -> Option<String> {
        self.budget.spend()?;
        let text = match ty {
            Type::String(Some("date-time")) => "\"2030-01-31T12:00:00Z\".parse()?",
            Type::String(Some("date")) => "\"2030-01-31\".parse()?",
            Type::String(Some("byte")) => "api::Base64(b\"...\".to_vec())",
            Type::String(_) => "\"...\".to_owned()",
            Type::Integer(_) => "1",
            Type::Number => "1.0",
            Type::Boolean => "true",
            Type::Null => "()",
            Type::File => "api::File::new(\"...\")",
            Type::List(_) => "Vec::new()",
            Type::Any | Type::Never | Type::Map(_) => "Default::default()",
            Type::Tuple(_) => return None,
            Type::Literal(value) => return Some(owned(value)),
            Type::Nullable(inner) => return self.least(inner),
            Type::Model(id) => return self.model(*id),
        };
        Some(text.to_owned())
    }

    /// The same, as `holder` holds it.
    fn held(&mut self, holder: ModelId, ty: &'a Type<'d>) -> Option<String> {
        let value = self.least(ty)?;
        self.speller.holder = Some(holder);
        let is_boxed = matches!(ty, Type::Model(id) if self.speller.needs_box(*id));
        self.speller.holder = None;
        Some(if is_boxed { format!("Box::new({value})") } else { value })
    }

    fn model(&mut self, id: ModelId) -> Option<String> {
        let Context { sdk, names, aliases, .. } = self.context;
        let (model, name) =
            (sdk.api.model(id), format!("api::models::{}", names.models[id.index()]));
        Some(match &model.kind {
            ModelKind::Alias(target) if aliases.has(id.index()) => {
                format!("{name}({})", self.held(id, target.not_null())?)
            }
            ModelKind::Alias(target) => self.least(target)?,
            ModelKind::Enum(all) => format!("{name}::{}", values(all).first()?),
            ModelKind::Brand { base: Type::Integer(_), .. } => format!("{name}(1)"),
            ModelKind::Brand { .. } => format!("{name}::new(\"...\")"),
            ModelKind::Union(union) => {
                let members = sdk.members(&model.name, union);
                format!(
                    "{name}::{}({})",
                    member_names(&members).first()?,
                    self.held(id, members.first()?.ty)?
                )
            }
            ModelKind::Object(record) => {
                let (properties, _) = layout(self.context, id, record);
                if properties.iter().all(|(each, _)| each.may_be_missing()) {
                    return Some(format!("{name}::default()"));
                }
                let required = properties.iter().filter(|(each, _)| each.must_be_given());
                let given = required.map(|(each, _)| {
                    if is_option(each) { Some("None".to_owned()) } else { self.held(id, each.ty) }
                });
                call(&format!("{name}::new"), &given.collect::<Option<Vec<_>>>()?)
            }
        })
    }
}
