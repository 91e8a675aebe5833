//! A program that makes one call, with the least arguments.

use std::collections::BTreeSet;

use serde::Serialize;
use wireterms_model::api::{Location, ModelKind, Operation, SchemeKind, Type};
use wireterms_model::quote;

use super::Context;
use super::group::Group;
use super::method::needs_options;
use super::names::Names;
use super::syntax::key;
use super::types::{integer_types, literal};
use crate::targets::sdk::Sdk;
use crate::targets::sdk::index::Budget;
use crate::targets::sdk::plane::required_variables;
use crate::targets::sdk::text::enclosed;

#[derive(Serialize)]
pub struct Sample {
    imports: String,
    options: String,
    call: String,
    is_iterable: bool,
}

impl Sample {
    /// For an operation, by the positions of its group and of itself in that.
    pub fn new(context: &Context, groups: &[Group], group: usize, position: usize) -> Option<Self> {
        let (operation, method) =
            (&context.sdk.api.groups[group].operations[position], &groups[group].methods[position]);
        let client = context.names.client.as_str();
        let (mut brands, mut budget) = (BTreeSet::new(), Budget::default());
        let mut least = |ty: &Type| value(context, ty, &mut brands, &mut budget);
        let (path, others): (Vec<_>, Vec<_>) =
            operation.parameters.iter().partition(|each| each.location == Location::Path);
        let mut arguments: Vec<_> =
            path.iter().map(|each| least(&each.ty)).collect::<Option<_>>()?;
        match &operation.body {
            Some(body) if body.required => arguments.push(least(&body.payload.ty)?),
            Some(_) if needs_options(operation) => arguments.push("undefined".to_owned()),
            _ => {}
        }
        let required = others.iter().zip(&method.options).filter(|(each, _)| each.required);
        let given: Vec<_> = required
            .map(|(each, option)| Some(format!("{}: {}", option.key, least(&each.ty)?)))
            .collect::<Option<_>>()?;
        arguments.extend((!given.is_empty()).then(|| enclosed("{ ", &given, " }")));
        Some(Self {
            imports: std::iter::once(client).chain(brands).collect::<Vec<_>>().join(", "),
            options: options(&context.sdk, operation),
            call: format!("{}.{}({})", groups[group].property, method.name, arguments.join(", ")),
            is_iterable: matches!(method.sender, "pages" | "events"),
        })
    }

    pub fn program(&self, Names { package, client, .. }: &Names) -> String {
        let Self { imports, options, call, .. } = self;
        let usage = match self.is_iterable {
            true => format!("for await (const item of client.{call}) {{\n  console.log(item);\n}}"),
            false => format!("const result = await client.{call};\nconsole.log(result);"),
        };
        format!(
            "import {{ {imports} }} from {};\n\nconst client = new {client}({options});\n{usage}\n",
            quote(package)
        )
    }
}

fn options(Sdk { api, credentials, .. }: &Sdk, operation: &Operation) -> String {
    let mut entries = match required_variables(api) {
        None => vec!["baseUrl: \"http://localhost:3000\"".to_owned()],
        Some(names) if names.is_empty() => Vec::new(),
        Some(names) => {
            let values: Vec<_> = names.iter().map(|name| format!("{}: \"…\"", key(name))).collect();
            vec![format!("serverVariables: {{ {} }}", values.join(", "))]
        }
    };
    for index in operation.security.first().into_iter().flatten() {
        let secret = if api.schemes[*index].kind == SchemeKind::Basic {
            "{ username: \"…\", password: \"…\" }"
        } else {
            "\"…\""
        };
        entries.push(format!("{}: {secret}", credentials[*index]));
    }
    entries.dedup();
    if entries.is_empty() { String::new() } else { format!("{{ {} }}", entries.join(", ")) }
}

fn value<'a>(
    context: &'a Context,
    ty: &Type,
    brands: &mut BTreeSet<&'a str>,
    budget: &mut Budget,
) -> Option<String> {
    budget.spend()?;
    Some(match ty {
        Type::String(_) => quote("…"),
        Type::Integer(range) if integer_types(*range, context.options.int64) == ["bigint"] => {
            "1n".to_owned()
        }
        Type::Integer(_) | Type::Number => "1".to_owned(),
        Type::Boolean => "true".to_owned(),
        Type::Null | Type::Nullable(_) => "null".to_owned(),
        Type::Literal(constant) => literal(constant),
        Type::List(_) => "[]".to_owned(),
        Type::Map(_) | Type::Any => "{}".to_owned(),
        Type::File => "new Blob([])".to_owned(),
        Type::Never => return None,
        Type::Tuple(items) => enclosed(
            "[",
            &items
                .iter()
                .map(|item| value(context, item, brands, budget))
                .collect::<Option<Vec<_>>>()?,
            "]",
        ),
        Type::Model(id) => {
            let model = context.sdk.api.model(*id);
            match &model.kind {
                ModelKind::Enum(values) => literal(values.first()?.value),
                ModelKind::Alias(target) => value(context, target, brands, budget)?,
                ModelKind::Brand { base, .. } => {
                    brands.insert(&model.name);
                    format!("{}({})", model.name, value(context, base, brands, budget)?)
                }
                ModelKind::Object(record) => {
                    let fields = record.fields.iter().filter(|field| field.required);
                    let fields = fields.map(|field| {
                        Some(format!(
                            "{}: {}",
                            key(field.name),
                            value(context, &field.ty, brands, budget)?
                        ))
                    });
                    enclosed("{ ", &fields.collect::<Option<Vec<_>>>()?, " }").replace("{  }", "{}")
                }
                ModelKind::Union(union) => {
                    value(context, &union.variants.first()?.ty, brands, budget)?
                }
            }
        }
    })
}
