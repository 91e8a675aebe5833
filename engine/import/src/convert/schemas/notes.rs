//! Descriptions, examples and all else that does not change which values a schema takes.

use wireterms_codegen::targets::sdk::text::paragraphs;
use wireterms_model::{Json, Object};

use super::covered::MAX_EXACT;
use super::scalars::range;
use crate::convert::code::{Tree, string};
use crate::convert::items::{Ty, Typed};

/// Whether `format` is checked, or only describes a value.
#[derive(PartialEq)]
pub enum Formats {
    Checked,
    Ignored,
}

/// `typed`, with the schema's docs and annotations.
pub fn added(schema: Option<&Object>, mut typed: Typed) -> Typed {
    let Some(schema) = schema else { return typed };
    let own = schema.text("description").unwrap_or_default();
    if !typed.docs.contains(own.trim()) {
        typed.docs = paragraphs([own, &typed.docs]);
    }
    let (mut extensions, mut annotations) = (Tree::EMPTY, Tree::EMPTY);
    let mut notes = Vec::new();
    for (key, value) in schema.iter() {
        match (key.as_str(), value) {
            ("title", Json::String(title)) => notes.push(format!("title = {}", string(title))),
            ("deprecated", Json::Bool(true)) => notes.push("deprecated".to_owned()),
            ("default" | "externalDocs" | "xml" | "$comment", _) => {
                annotations.set(&[key], Tree::of(value))
            }
            _ if key.starts_with("x-") => extensions.set(&[key], Tree::of(value)),
            _ => {}
        }
    }
    // The library checks an example against its type, and a faulty one would stop the build.
    let examples: Vec<_> =
        schema.get("example").into_iter().chain(schema.at("examples").items()).collect();
    let listed = Tree::List(examples.iter().map(|each| Tree::of(each)).collect());
    let all_fit = examples.iter().all(|example| fits(example, schema, &typed.ty));
    match &examples[..] {
        [] => {}
        [only] if all_fit => notes.push(format!("example = {}", Tree::of(only).print())),
        [..] if all_fit => notes.push(format!("examples = {}", listed.print())),
        [..] => annotations.set(&["examples"], listed),
    }
    for (option, json) in [("extensions", extensions), ("annotations", annotations)] {
        if !json.is_empty() {
            notes.push(format!("{option} = {}", json.print()));
        }
    }
    // An outer schema's option replaces an inner one's.
    typed.notes.retain(|inner| notes.iter().all(|outer| option_name(outer) != option_name(inner)));
    typed.notes.extend(notes);
    typed
}

/// In the singular, so that `example` and `examples` are one option.
fn option_name(option: &str) -> &str {
    option.split(' ').next().unwrap_or_default().trim_end_matches('s')
}

/// Whether the library is sure to take `value` for `schema`, which became `ty`. Only scalars are
/// judged.
pub fn fits(value: &Json, schema: &Object, ty: &Ty) -> bool {
    let is_held = match (ty, value) {
        (Ty::Plain("String" | "Date" | "Timestamp"), Json::String(_))
        | (Ty::Plain("bool"), Json::Bool(_)) => true,
        (Ty::Item(_), Json::String(_)) => {
            schema.contains_key("enum") && !schema.contains_key("format")
        }
        (Ty::Plain("f32" | "f64"), Json::Number(number)) => number.to_f64().abs() < MAX_EXACT,
        (Ty::Plain(name), Json::Number(number)) => match (range(name), number.as_str().parse()) {
            (Some(range), Ok(integer)) => range.contains(&integer),
            _ => false,
        },
        _ => false,
    };
    is_held
        && !schema.keys().any(|key| key.starts_with("x-"))
        && is_valid(value, schema, Formats::Checked) == Some(true)
}

/// `None` if the schema refers to others, or cannot be run.
pub fn is_valid(value: &Json, schema: &Object, formats: Formats) -> Option<bool> {
    let rules = crate::convert::object(
        schema
            .iter()
            .filter(|(key, _)| !super::is_note(key))
            .map(|(key, value)| (key.as_str(), value.clone())),
    );
    if rules.to_string().contains("\"$ref\"") {
        return None;
    }
    let judge = jsonschema::draft202012::options()
        .should_validate_formats(formats == Formats::Checked)
        .build(&rules.to_value());
    Some(judge.ok()?.is_valid(&value.to_value()))
}
