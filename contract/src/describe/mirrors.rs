//! Tries examples on the real type of each `#[field(as = …)]`, whose JSON form only its author vouches for.

use serde_json::{Map, Value};

use super::Description;
use super::Direction::{Read, Write};
use super::samples::Sample;
use crate::meta::{Meta, Mirror};
use crate::problem::Problem;
use crate::shape::{Body, Content, Shape};
use crate::validate::Validator;

/// Ends the search in a type that holds itself.
const MAX_DEPTH: usize = 4;

fn own_examples(meta: &Meta) -> Vec<Value> {
    match meta.examples.map(|examples| examples()) {
        Some(Value::Array(all)) => all,
        _ => Vec::new(),
    }
}

/// Those of a field, and of the type that it names.
pub(super) fn examples(meta: &Meta, shape: &Shape, depth: usize) -> Vec<Value> {
    let mut all = own_examples(meta);
    if depth > MAX_DEPTH {
        return all;
    }
    let inner = |shape: &Shape| examples(&Meta::NONE, shape, depth + 1);
    match shape {
        Shape::Option(value) => all.extend(inner(value())),
        Shape::List(item) | Shape::Set(item) => {
            all.extend(inner(item()).into_iter().map(|example| Value::Array(vec![example])));
        }
        Shape::Named(named) => {
            all.extend(own_examples(named.meta));
            if let Body::Content(Content::Struct(fields)) = &named.body {
                let mut object = Map::new();
                for field in fields.list {
                    let first =
                        examples(&field.meta, (field.shape)(), depth + 1).into_iter().next();
                    let name = field.read_name.unwrap_or(field.name);
                    object.extend(first.map(|example| (name.to_owned(), example)));
                }
                if !object.is_empty() {
                    all.push(object.into());
                }
            }
        }
        _ => {}
    }
    all
}

pub(crate) fn mismatched_mirrors(description: &Description) -> Vec<Problem> {
    let mut problems = Vec::new();
    for direction in [Read, Write] {
        let all = description.mirrored.iter();
        let own: Vec<_> = all.filter(|(sample, _)| sample.direction == direction).collect();
        if own.is_empty() {
            continue;
        }
        let definitions =
            description.definitions.iter().filter(|(key, _)| key.direction == direction);
        let validator = Validator::for_nodes(
            own.iter().map(|(sample, _)| &sample.node),
            definitions.map(|(key, each)| (key.name.as_str(), &each.node)),
        );
        for (index, (sample, mirror)) in own.into_iter().enumerate() {
            let check = |value: &mut Value| {
                validator.check_root(index, value).map_err(|all| all.to_string())
            };
            if let Some(fault) = fault(sample, mirror, check) {
                let (owner, place) = sample.owner;
                let problem =
                    Problem::new(format!("{} does not match its `as` type", sample.label));
                problems.push(problem.at(place, format!("in `{owner}`, {fault}")));
            }
        }
    }
    problems
}

fn fault(
    sample: &Sample,
    mirror: &Mirror,
    check: impl Fn(&mut Value) -> Result<(), String>,
) -> Option<String> {
    let mut example = sample.value.clone();
    if sample.direction == Read {
        // One that the schema refuses is no evidence. It may be for the other direction.
        check(&mut example).ok()?;
        let error = (mirror.read)(&example).err()?;
        return Some(format!("the real type cannot read the example {example}: {error}"));
    }
    let written = (mirror.rewrite?)(&example).ok()?;
    let issues = check(&mut written.clone()).err()?;
    Some(format!("the real type writes {written}, which gives: {issues}"))
}
