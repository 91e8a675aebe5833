//! `errors.go`: a type for each tag.

use serde::Serialize;
use serde_json::{Value, json};
use wireterms_model::api::ErrorCase;
use wireterms_model::text::is_listed;

use super::Context;
use super::names::fields;
use super::syntax::{Row, string, structure};
use super::types::Speller;
use crate::targets::sdk::errors::{ErrorKind, is_text};
use crate::targets::sdk::spec::status_code;
use crate::targets::sdk::text::{distinct, paragraphs};

/// A field with one of these names is only on `Body`.
const MEMBERS: &str = "APIError Body Error Header Message RawBody RequestID Status Tag Unwrap";

#[derive(Serialize)]
struct Declaration {
    name: String,
    doc: String,
    definition: String,
    body: String,
    copied: Vec<String>,
}

pub fn file(context: &Context) -> Value {
    let mut speller = Speller::new(context);
    let kinds = context.sdk.error_kinds.iter().zip(&context.names.errors);
    let errors: Vec<_> =
        kinds.map(|(kind, name)| declaration(context, kind, name, &mut speller)).collect();
    json!({ "imports": speller.imports, "errors": errors })
}

fn declaration<'a, 'd>(
    context: &Context<'a, 'd>,
    kind: &ErrorKind<'a, 'd>,
    name: &str,
    speller: &mut Speller<'_, 'd>,
) -> Declaration {
    let object = context.sdk.error_object(kind);
    speller.holder = object.map(|(id, _)| id);
    let properties =
        object.map(|(id, record)| context.sdk.properties(id, record)).unwrap_or_default();
    let own = properties
        .iter()
        .zip(fields(&properties))
        .filter(|(each, name)| each.name != "_tag" && !is_listed(name, MEMBERS));
    let own: Vec<_> = own
        .map(|(each, name)| Row {
            doc: each.docs.description.to_owned(),
            cells: vec![name, speller.property(each)],
        })
        .collect();
    let copied = own.iter().map(|row| row.cells[0].clone()).collect();

    let body = kind.only_body().map_or_else(|| "any".to_owned(), |ty| speller.spell(ty));
    let possible = distinct(kind.bodies.iter().flatten().map(|ty| Speller::new(context).spell(ty)));
    let doc = if body == "any" && !possible.is_empty() {
        format!("By operation: {}.", possible.join(", "))
    } else {
        String::new()
    };
    let base = Row { doc: String::new(), cells: vec!["*APIError".to_owned()] };
    let rows: Vec<_> = [base]
        .into_iter()
        .chain(own)
        .chain([Row { doc, cells: vec!["Body".to_owned(), body.clone()] }])
        .collect();
    let doc = paragraphs([&format!("{name} is the API's error {}.", kind.tag), kind.description]);
    Declaration { name: name.to_owned(), doc, definition: structure(&rows), body, copied }
}

/// The runtime's description of one declared error.
pub fn spec<'d>(context: &Context, case: &ErrorCase<'d>, speller: &mut Speller<'_, 'd>) -> String {
    let status = if case.is_tagged {
        "byTag".to_owned()
    } else {
        status_code(case.response.status).to_string()
    };
    let body = if is_text(case) {
        "rawText".to_owned()
    } else {
        case.body().map_or_else(|| "any".to_owned(), |ty| speller.spell(ty))
    };
    format!(
        "declared[{body}]({status}, {}, new{})",
        string(&case.tag),
        context.names.errors[context.sdk.kind_of(case)]
    )
}
