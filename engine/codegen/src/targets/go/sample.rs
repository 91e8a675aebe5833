//! A program that makes one call, with the least arguments.

use wireterms_model::api::{Encoding, ModelId, ModelKind, Type};
use wireterms_model::text::is_listed;

use super::Context;
use super::method::parameter_fields;
use super::models::member_names;
use super::names::fields;
use super::syntax::{braced, literal, string};
use super::types::{Speller, is_optional, scalar};
use crate::targets::sdk::calls::{Reading, Returns};
use crate::targets::sdk::index::Budget;
use crate::targets::sdk::plane::required_variables;

pub fn program(context: &Context, group: usize, position: usize) -> Option<String> {
    let Context { sdk, names, .. } = context;
    let calls = sdk.calls(&sdk.api.groups[group]);
    let (call, method) = (&calls[position], &names.groups[group].methods[position]);
    let is_taken =
        is_listed(&names.package, "client context ctx err fmt item log result strings time");
    let package = if is_taken { "sdk" } else { &names.package };
    let mut values = Values { context, budget: Budget::default(), speller: Speller::new(context) };
    values.speller.prefix = format!("{package}.");

    let mut arguments = vec!["context.Background()".to_owned()];
    for parameter in call.path_parameters() {
        arguments.push(values.least(parameter.ty.not_null())?);
    }
    arguments.extend(match call.payload {
        None => None,
        Some(_) if !call.needs_body => Some("nil".to_owned()),
        Some(payload) if payload.encoding == Encoding::Binary => Some(values.reader()),
        Some(payload) => Some(values.least(&payload.ty)?),
    });
    if !method.params.is_empty() {
        let required = parameter_fields(call).into_iter().filter(|(each, _)| each.required);
        let given: Option<Vec<_>> = required
            .map(|(each, name)| Some(format!("{name}: {}", values.least(&each.ty)?)))
            .collect();
        arguments.push(format!("{package}.{}{}", method.params, braced(given?)));
    }

    let mut options: Vec<_> = match required_variables(sdk.api) {
        None => vec![format!("{package}.WithBaseURL(\"http://localhost:3000\")")],
        Some(variables) => variables
            .iter()
            .map(|name| format!("{package}.WithServerVariable({}, \"...\")", string(name)))
            .collect(),
    };
    options.extend(sdk.credentials_for(call.operation, &names.credentials).map(|each| {
        format!(
            "{package}.{}({})",
            each.name,
            if each.is_basic { "\"...\", \"...\"" } else { "\"...\"" }
        )
    }));
    let invoke = |name: &str| {
        format!("client.{}.{name}({})", names.groups[group].property, arguments.join(", "))
    };
    const CHECK: &str = "if err != nil {\n\tlog.Fatal(err)\n}";
    let each = |items: &str| {
        format!(
            "for item, err := range {items} {{\n\t{}\n\tlog.Println(item)\n}}",
            CHECK.replace('\n', "\n\t")
        )
    };
    let usage = match call.returns {
        Returns::Pages { .. } => each(&invoke(&method.all)),
        Returns::One(Reading::Nothing) => format!("err := {}\n{CHECK}", invoke(&method.name)),
        Returns::One(Reading::Events(..)) => {
            format!("result, err := {}\n{CHECK}\n{}", invoke(&method.name), each("result.All()"))
        }
        Returns::One(Reading::Download) => {
            format!("result, err := {}\n{CHECK}\ndefer result.Close()", invoke(&method.name))
        }
        _ => format!("result, err := {}\n{CHECK}\nlog.Println(result)", invoke(&method.name)),
    };
    values.speller.imports.extend(["context", "log"]);
    let imports: String =
        values.speller.imports.iter().map(|path| format!("\t\"{path}\"\n")).collect();
    Some(format!(
        "package main\n\nimport (\n{imports}\n\t{package} \"{}\"\n)\n\nfunc main() {{\n\tclient := {package}.NewClient({})\n\t{}\n}}\n",
        names.module,
        options.join(", "),
        usage.replace('\n', "\n\t"),
    ))
}

struct Values<'a, 'd> {
    context: &'a Context<'a, 'd>,
    speller: Speller<'a, 'd>,
    budget: Budget,
}

impl<'a, 'd> Values<'a, 'd> {
    fn reader(&mut self) -> String {
        self.speller.with("strings", "strings.NewReader(\"...\")")
    }

    fn least(&mut self, ty: &'a Type<'d>) -> Option<String> {
        self.budget.spend()?;
        if self.context.sdk.is_nullable(ty) {
            return Some(format!(
                "{}Null[{}]()",
                self.speller.prefix.clone(),
                self.speller.not_null(ty)
            ));
        }
        Some(match ty {
            Type::String(Some("date-time")) => self.speller.with("time", "time.Now()"),
            Type::String(Some("date")) => {
                self.speller.not_null(ty) + "{Year: 2030, Month: 1, Day: 31}"
            }
            Type::String(Some("byte")) => "[]byte(\"...\")".to_owned(),
            Type::String(_) => string("..."),
            Type::Integer(_) | Type::Number => "1".to_owned(),
            Type::Boolean => "true".to_owned(),
            Type::Literal(value) => literal(value),
            Type::File => format!("{}{{Content: {}}}", self.speller.not_null(ty), self.reader()),
            Type::Any | Type::Never | Type::Null | Type::Nullable(_) => "nil".to_owned(),
            Type::List(_) | Type::Map(_) | Type::Tuple(_) => self.speller.not_null(ty) + "{}",
            Type::Model(id) => self.model(*id)?,
        })
    }

    fn model(&mut self, id: ModelId) -> Option<String> {
        let Context { sdk, names, .. } = self.context;
        let (model, prefix) = (sdk.api.model(id), self.speller.prefix.clone());
        let name = format!("{prefix}{}", names.models[id.index()]);
        Some(match &model.kind {
            ModelKind::Alias(target) => self.least(target)?,
            ModelKind::Enum(values) if scalar(values.iter().map(|each| each.value)).is_none() => {
                literal(values.first()?.value)
            }
            ModelKind::Enum(_) => format!("{prefix}{}", names.constants[id.index()].first()?),
            ModelKind::Brand { base: Type::Integer(_), .. } => format!("{name}(1)"),
            ModelKind::Brand { .. } => format!("{name}(\"...\")"),
            ModelKind::Union(union) => {
                let members = sdk.members(&model.name, union);
                let first = members.first().filter(|member| !sdk.is_nullable(member.ty))?;
                let value = self.least(first.ty)?;
                let pointer = if first.is_object {
                    format!("&{value}")
                } else {
                    format!("{prefix}Ptr[{}]({value})", self.speller.not_null(first.ty))
                };
                format!("{name}{{{}: {pointer}}}", member_names(&members).first()?)
            }
            ModelKind::Object(record) => {
                let properties = sdk.properties(id, record);
                let required = properties
                    .iter()
                    .zip(fields(&properties))
                    .filter(|(each, _)| each.must_be_given() && !is_optional(each));
                let given: Option<Vec<_>> = required
                    .map(|(each, field)| Some(format!("{field}: {}", self.least(each.ty)?)))
                    .collect();
                name + &braced(given?)
            }
        })
    }
}
