//! `errors.py`: a class for each tag.

use serde::Serialize;
use wireterms_model::api::ErrorCase;
use wireterms_model::text::is_listed;

use super::imports::Import;
use super::names::fields;
use super::syntax::{alternatives, call, string};
use super::types::Speller;
use super::{Context, spec};
use crate::targets::sdk::errors::{ErrorKind, is_text};
use crate::targets::sdk::text::distinct;

/// A field with one of these names is only on `body`.
const MEMBERS: &str =
    "add_note args body headers message property request_id status tag with_traceback";

#[derive(Serialize)]
pub struct File {
    imports: String,
    errors: Vec<Class>,
}

#[derive(Serialize)]
struct Class {
    name: String,
    doc: String,
    tag: String,
    is_not_found: bool,
    body: String,
    fields: Vec<Field>,
}

#[derive(Serialize)]
struct Field {
    name: String,
    #[serde(rename = "type")]
    ty: String,
    doc: String,
}

pub fn file(context: &Context) -> File {
    let mut speller = Speller::new(context, false);
    speller.used.insert(Import::Runtime);
    let kinds = context.sdk.error_kinds.iter().zip(&context.names.errors);
    let errors = kinds.map(|(kind, name)| class(context, kind, name, &mut speller)).collect();
    File { imports: speller.imports("."), errors }
}

fn class<'a, 'd>(
    context: &Context<'a, 'd>,
    kind: &ErrorKind<'a, 'd>,
    name: &str,
    speller: &mut Speller<'_, 'd>,
) -> Class {
    let properties = match context.sdk.error_object(kind) {
        Some((id, record)) => context.sdk.properties(id, record),
        None => Vec::new(),
    };
    let names = fields(&properties);
    speller.hiding.clone_from(&names);
    let mut fields = Vec::new();
    for (property, name) in properties.iter().zip(names) {
        if property.name != "_tag" && !is_listed(&name, MEMBERS) {
            let doc = property.docs.description.to_owned();
            fields.push(Field { name, ty: speller.property(property), doc });
        }
    }

    let body = if kind.bodies.contains(&None) {
        speller.with(Import::Typing, "typing.Any")
    } else {
        alternatives(&distinct(kind.bodies.iter().flatten().map(|ty| speller.spell(ty))))
    };
    Class {
        name: name.to_owned(),
        doc: kind.description.to_owned(),
        tag: string(kind.tag),
        is_not_found: kind.is_not_found,
        body,
        fields,
    }
}

/// The runtime's description of one declared error.
pub fn failure<'d>(
    context: &Context,
    case: &ErrorCase<'d>,
    speller: &mut Speller<'_, 'd>,
) -> String {
    let status = if case.is_tagged {
        "rt.status.BY_TAG".to_owned()
    } else {
        spec::status(case.response.status)
    };
    let class = &context.names.errors[context.sdk.kind_of(case)];
    let mut arguments = vec![
        format!("status={status}"),
        speller.with(Import::Errors, format!("error=errors.{class}")),
    ];
    if is_text(case) {
        arguments.push("is_text=True".to_owned());
    } else if let Some(ty) = case.body() {
        arguments.push(format!("body={}", speller.spell(ty)));
    }
    call("rt.Failure", &arguments)
}
