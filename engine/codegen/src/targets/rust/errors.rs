//! An enum of the errors that an operation declares.

use serde::Serialize;
use wireterms_model::api::ErrorCase;

use super::models::{Field, Layout};
use super::names::variants;
use super::syntax::{braced, string};
use super::types::Speller;
use super::{Context, spec};
use crate::targets::sdk::errors::is_text;

#[derive(Serialize)]
pub struct Errors {
    name: String,
    doc: String,
    variants: Vec<Variant>,
    /// The tests that pick a variant for a response, in the order that they are tried.
    steps: Vec<Step>,
}

#[derive(Serialize)]
pub struct Variant {
    pub doc: String,
    pub code: String,
}

#[derive(Serialize)]
struct Step {
    test: String,
    value: String,
}

pub fn errors<'a, 'd>(
    context: &Context<'a, 'd>,
    name: &str,
    doc: String,
    cases: impl Iterator<Item = &'a ErrorCase<'d>>,
    speller: &mut Speller<'_, 'd>,
) -> Errors {
    let mut cases: Vec<_> = cases.collect();
    // A tag says more than a status, and an exact status more than a range.
    cases.sort_by_key(|case| (!case.is_tagged, case.response.status));
    let names = variants(cases.iter().map(|case| case.tag.as_str()), "Unknown");
    let mut errors = Errors { name: name.to_owned(), doc, variants: Vec::new(), steps: Vec::new() };
    for (case, name) in cases.into_iter().zip(names) {
        let (code, step) =
            tagged(context, case, &name, speller).unwrap_or_else(|| untagged(case, &name, speller));
        errors.variants.push(Variant { doc: case.response.description.to_owned(), code });
        errors.steps.push(step);
    }
    errors
}

/// For an error whose body is a tagged object, a variant with that body's fields.
fn tagged<'a, 'd>(
    context: &Context<'a, 'd>,
    case: &'a ErrorCase<'d>,
    name: &str,
    speller: &mut Speller<'_, 'd>,
) -> Option<(String, Step)> {
    if !case.is_tagged {
        return None;
    }
    let ty = case.body()?;
    let (id, record) = context.sdk.object(ty)?;
    let body = speller.not_null(ty);
    let mut declared = Vec::new();
    let mut moved = Vec::new();
    speller.holder = Some(id);
    for Field { name, property } in Layout::new(context, id, record).fields {
        if property.name != "_tag" {
            declared.push(format!("{name}: {}", speller.property(&property)));
            moved.push(format!("{name}: body.{name}"));
        }
    }
    speller.holder = None;
    let read = format!("refusal.tagged::<{body}>({})", string(&case.tag));
    let test = if moved.is_empty() {
        format!("{read}.is_some()")
    } else {
        format!("let Some(body) = {read}")
    };
    Some((
        braced(name, &declared),
        Step { test, value: format!("Some({})", braced(&format!("Self::{name}"), &moved)) },
    ))
}

fn untagged<'d>(case: &ErrorCase<'d>, name: &str, speller: &mut Speller<'_, 'd>) -> (String, Step) {
    let test = format!("refusal.is({})", spec::status(case.response.status));
    let Some(ty) = case.body() else {
        return (name.to_owned(), Step { test, value: format!("Some(Self::{name})") });
    };
    let value =
        format!("refusal.{}().map(Self::{name})", if is_text(case) { "text" } else { "json" });
    (format!("{name}({})", speller.spell(ty)), Step { test, value })
}
