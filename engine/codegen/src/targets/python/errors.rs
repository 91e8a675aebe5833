//! `errors.py`: a class for each tag.

use serde::Serialize;
use wireterms_model::api::ErrorCase;
use wireterms_model::text::is_listed;

use super::Context;
use super::imports::Import;
use super::names::fields;
use super::syntax::{alternatives, call, string};
use super::types::Speller;
use crate::targets::sdk::errors::{ErrorKind, is_text};
use crate::targets::sdk::spec::status_code;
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
    let object = context.sdk.error_object(kind);
    let properties =
        object.map(|(id, record)| context.sdk.properties(id, record)).unwrap_or_default();
    speller.hiding = fields(&properties);
    let pairs = properties.iter().zip(speller.hiding.clone());
    let fields = pairs.filter(|(each, name)| each.name != "_tag" && !is_listed(name, MEMBERS)).map(
        |(each, name)| Field {
            name,
            ty: speller.property(each),
            doc: each.docs.description.to_owned(),
        },
    );
    let fields = fields.collect();
    let bodies: Option<Vec<_>> = kind.bodies.iter().copied().collect();
    let body = match bodies {
        Some(bodies) => alternatives(&distinct(bodies.into_iter().map(|ty| speller.spell(ty)))),
        None => "typing.Any".to_owned(),
    };
    speller.used.extend(body.contains("typing.").then_some(Import::Typing));
    Class {
        name: name.to_owned(),
        doc: kind.description.to_owned(),
        tag: string(kind.tag),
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
        "None".to_owned()
    } else {
        status_code(case.response.status).to_string()
    };
    let class = &context.names.errors[context.sdk.kind_of(case)];
    let body = if is_text(case) {
        Some("is_text=True".to_owned())
    } else {
        case.body().map(|ty| speller.spell(ty))
    };
    let class = speller.with(Import::Errors, format!("errors.{class}"));
    call("rt.Failure", &[status, class].into_iter().chain(body).collect::<Vec<_>>())
}
