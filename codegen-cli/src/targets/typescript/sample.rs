//! The README's first call: the simplest one that the API has.

use std::collections::BTreeSet;

use serde::Serialize;
use wireterms_model::api::{Api, Location, ModelKind, Operation, SchemeKind, Type};
use wireterms_model::quote;

use super::Context;
use super::group::Group;
use super::method::needs_options;
use super::plane::Plane;
use super::syntax::key;
use super::types::{integer_types, literal};
use crate::targets::sdk::plane::required_variables;

#[derive(Serialize)]
pub struct Sample {
    imports: String,
    options: String,
    call: String,
}

pub fn sample(context: &Context, plane: &Plane, groups: &[Group], client: &str) -> Option<Sample> {
    let api = context.api;
    let methods = api.groups.iter().zip(groups).flat_map(|(group, view)| {
        group
            .operations
            .iter()
            .zip(&view.methods)
            .map(move |(operation, method)| (operation, view, method))
    });
    let calls = methods.filter(|(operation, ..)| !needs_options(operation)).filter_map(
        |(operation, group, method)| {
            let mut brands = BTreeSet::new();
            let path = operation
                .parameters
                .iter()
                .filter(|parameter| parameter.location == Location::Path)
                .map(|parameter| &parameter.ty);
            let body =
                operation.body.iter().filter(|body| body.required).map(|body| &body.payload.ty);
            let arguments: Vec<_> = path
                .chain(body)
                .map(|ty| value(context, ty, &mut brands, 0))
                .collect::<Option<_>>()?;
            Some((
                operation,
                format!("{}.{}({})", group.property, method.name, arguments.join(", ")),
                brands,
                arguments.len(),
            ))
        },
    );
    let (operation, call, brands, _) = calls.min_by_key(|(operation, .., count)| {
        (operation.method != "GET", operation.docs.deprecated, *count)
    })?;
    let imports: Vec<_> = std::iter::once(client).chain(brands).collect();
    Some(Sample { imports: imports.join(", "), options: options(api, plane, operation), call })
}

fn options(api: &Api, plane: &Plane, operation: &Operation) -> String {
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
        entries.push(format!("{}: {secret}", plane.credentials[*index]));
    }
    entries.dedup();
    if entries.is_empty() { String::new() } else { format!("{{ {} }}", entries.join(", ")) }
}

/// The least value of a type, where that is short enough to show.
fn value<'a>(
    context: &'a Context,
    ty: &Type,
    brands: &mut BTreeSet<&'a str>,
    depth: usize,
) -> Option<String> {
    const MAX_DEPTH: usize = 3;
    const MAX_FIELDS: usize = 6;
    Some(match ty {
        _ if depth > MAX_DEPTH => return None,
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
        Type::Never | Type::Tuple(_) => return None,
        Type::Model(id) => {
            let model = context.api.model(*id);
            match &model.kind {
                ModelKind::Enum(values) => literal(values.first()?.value),
                ModelKind::Alias(target) => value(context, target, brands, depth + 1)?,
                ModelKind::Brand { base, .. } => {
                    brands.insert(&model.name);
                    format!("{}({})", model.name, value(context, base, brands, depth)?)
                }
                ModelKind::Object(record) => {
                    let required: Vec<_> =
                        record.fields.iter().filter(|field| field.required).collect();
                    let fields =
                        Some(required).filter(|fields| fields.len() <= MAX_FIELDS)?.into_iter();
                    let fields = fields.map(|field| {
                        Some(format!(
                            "{}: {}",
                            key(field.name),
                            value(context, &field.ty, brands, depth + 1)?
                        ))
                    });
                    format!("{{ {} }}", fields.collect::<Option<Vec<_>>>()?.join(", "))
                        .replace("{  }", "{}")
                }
                ModelKind::Union(_) => return None,
            }
        }
    })
}
