//! A list with no pagination grows without bound, and adding it later breaks clients.

use wireterms_model::api::{Api, Location, ModelKind, Operation, Type};

use super::{about_operation, has_word};
use crate::Finding;

const RULE: &str = "list-without-pagination";
/// A parameter with one of these in its name is taken to select a page.
const PAGING_WORDS: &str = "after before continuation count cursor limit max marker next offset \
    page pagination since size skip start top";

pub fn check(api: &Api, operation: &Operation) -> Vec<Finding> {
    if operation.method != "GET" || !returns_list(api, operation) || is_paged(operation) {
        return Vec::new();
    }
    let problem = "it returns a list with no way to page through it; return a `Page`, or declare `x-pagination`";
    vec![about_operation(RULE, operation, problem)]
}

fn is_paged(operation: &Operation) -> bool {
    let mut parameters = operation.parameters.iter();
    operation.pagination.is_some()
        || parameters
            .any(|each| each.location != Location::Path && has_word(each.name, PAGING_WORDS))
}

/// An array, or an object that is only there to hold one.
fn returns_list(api: &Api, operation: &Operation) -> bool {
    let is_array = |ty: &Type| matches!(api.unaliased(ty.not_null()), Type::List(_));
    let mut payloads = operation.successes.iter().flat_map(|each| &each.payload);
    payloads.any(|payload| {
        let ty = api.unaliased(&payload.ty);
        let Type::Model(id) = ty else { return is_array(ty) };
        let ModelKind::Object(record) = &api.model(*id).kind else { return false };
        let is_wrapper = record.fields.len() == 1 || operation.name.starts_with("list");
        is_wrapper && record.fields.iter().any(|field| is_array(&field.ty))
    })
}
