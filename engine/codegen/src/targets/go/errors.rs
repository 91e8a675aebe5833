//! `errors.go`: a type for each tag.

use serde::Serialize;
use serde_json::{Value, json};
use wireterms_model::api::ErrorCase;
use wireterms_model::text::is_listed;

use super::names::fields;
use super::syntax::{Row, string, structure};
use super::types::Speller;
use super::{Context, spec};
use crate::targets::sdk::errors::{ErrorKind, is_text};
use crate::targets::sdk::text::{distinct, paragraphs};

/// A field with one of these names is only on `Body`.
const MEMBERS: &str = "APIError Body Error Header Message RawBody RequestID Status Tag Unwrap";

#[derive(Serialize)]
struct Declaration {
    name: String,
    doc: String,
    definition: String,
    body: String,
    /// The fields of the body that are also on the error itself.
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
    let mut rows = vec![Row { doc: String::new(), cells: vec!["*APIError".to_owned()] }];
    let mut copied = Vec::new();
    speller.holder = None;
    if let Some((id, record)) = context.sdk.error_object(kind) {
        speller.holder = Some(id);
        let properties = context.sdk.properties(id, record);
        for (property, field) in properties.iter().zip(fields(&properties)) {
            if property.name != "_tag" && !is_listed(&field, MEMBERS) {
                let cells = vec![field.clone(), speller.property(property)];
                rows.push(Row { doc: property.docs.description.to_owned(), cells });
                copied.push(field);
            }
        }
    }

    let body = kind.only_body().map_or_else(|| "any".to_owned(), |ty| speller.spell(ty));
    let mut body_row = Row::undocumented("Body", &body);
    // These are only named in a comment, so a speller of their own keeps their imports out.
    let possible = distinct(kind.bodies.iter().flatten().map(|ty| Speller::new(context).spell(ty)));
    if body == "any" && !possible.is_empty() {
        body_row.doc = format!("Its type depends on the operation: {}.", possible.join(", "));
    }
    rows.push(body_row);

    let doc = paragraphs([&format!("{name} is the API's error {}.", kind.tag), kind.description]);
    Declaration { name: name.to_owned(), doc, definition: structure(&rows), body, copied }
}

/// The runtime's description of one declared error.
pub fn spec<'d>(context: &Context, case: &ErrorCase<'d>, speller: &mut Speller<'_, 'd>) -> String {
    let status =
        if case.is_tagged { "byTag".to_owned() } else { spec::status(case.response.status) };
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
