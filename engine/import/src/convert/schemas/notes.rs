//! Descriptions, examples and all else that does not change which values a schema takes.

use wireterms_codegen::targets::sdk::text::paragraphs;
use wireterms_model::{Json, Object};

use crate::convert::code::{Tree, string};
use crate::convert::items::{Ty, Typed};

pub fn add(schema: &Object, typed: &mut Typed) {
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
    match &examples[..] {
        [] => {}
        _ if !examples.iter().all(|example| fits(example, schema, &typed.ty)) => {
            annotations.set(&["examples"], listed)
        }
        [only] => notes.push(format!("example = {}", Tree::of(only).print())),
        _ => notes.push(format!("examples = {}", listed.print())),
    }
    notes.extend(extensions.filled().map(|json| format!("extensions = {json}")));
    notes.extend(annotations.filled().map(|json| format!("annotations = {json}")));
    // An outer schema's option replaces an inner one's.
    let key = |option: &str| {
        option.split(' ').next().unwrap_or_default().trim_end_matches('s').to_owned()
    };
    typed.notes.retain(|inner| notes.iter().all(|outer| key(outer) != key(inner)));
    typed.notes.extend(notes);
}

/// Whether the library is sure to take `value` for `schema`, which became `ty`. Only scalars are judged.
pub fn fits(value: &Json, schema: &Object, ty: &Ty) -> bool {
    let digits = value.as_number().map_or("", |number| number.as_str());
    let is_held = match (ty, value) {
        (Ty::Plain("String" | "Date" | "Timestamp"), Json::String(_))
        | (Ty::Plain("bool"), Json::Bool(_)) => true,
        (Ty::Item(_), Json::String(_)) => {
            schema.contains_key("enum") && !schema.contains_key("format")
        }
        (Ty::Plain("f32" | "f64"), Json::Number(number)) => number.to_f64().abs() < 1e15,
        (Ty::Plain(name), Json::Number(_)) => super::scalars::range(name)
            .zip(digits.parse().ok())
            .is_some_and(|(range, whole)| range.contains(&whole)),
        _ => false,
    };
    is_held
        && !schema.keys().any(|key| key.starts_with("x-"))
        && is_valid(value, schema, true) == Some(true)
}

/// `None` if the schema refers to others, or cannot be run.
pub fn is_valid(value: &Json, schema: &Object, checks_formats: bool) -> Option<bool> {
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
        .should_validate_formats(checks_formats)
        .build(&rules.to_value());
    Some(judge.ok()?.is_valid(&value.to_value()))
}
