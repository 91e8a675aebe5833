//! A method's arguments: path parameters, the body, then the other parameters. All that follow
//! the body are passed by name, and so are the fields of a body that is a plain object.

use wireterms_model::api::{Location, Parameter};
use wireterms_model::names::Scope;

use super::names::{fields, variable};
use crate::targets::sdk::Sdk;
use crate::targets::sdk::calls::{Body, Call, Input};
use crate::targets::sdk::properties::Property;

pub struct Argument<'a, 'd> {
    pub name: String,
    pub is_positional: bool,
    pub source: Source<'a, 'd>,
}

pub enum Source<'a, 'd> {
    Parameter(&'a Parameter<'d>),
    Field(Property<'a, 'd>),
    Body(Body<'a, 'd>),
    /// An optional body whose fields are arguments too. Without it, `{}` could not be sent.
    WholeBody(Body<'a, 'd>),
}

pub fn arguments<'a, 'd>(sdk: &Sdk<'a, 'd>, call: &Call<'a, 'd>) -> Vec<Argument<'a, 'd>> {
    let mut scope = Scope::default();
    let mut all = Vec::new();
    let mut add = |wanted: String, place: &str, is_positional, source| {
        let name = if scope.reserve(&wanted) {
            wanted
        } else {
            scope.claim(&format!("{}_{place}", wanted.trim_end_matches('_')))
        };
        all.push(Argument { name, is_positional, source });
    };
    for input in call.inputs() {
        match input {
            Input::Parameter(each) => {
                let is_positional = each.location == Location::Path;
                add(
                    variable(each.sdk_name),
                    each.location.as_str(),
                    is_positional,
                    Source::Parameter(each),
                );
            }
            Input::Body(body) => match spread_properties(sdk, body) {
                Some(properties) => {
                    for (name, property) in fields(&properties).into_iter().zip(properties) {
                        add(name, "body", false, Source::Field(property));
                    }
                }
                None => add("body".to_owned(), "value", true, Source::Body(body)),
            },
        }
    }
    // It is last, so that it takes no other argument's name.
    if let Some(body) = call.body
        && !body.is_required
        && spread_properties(sdk, body).is_some()
    {
        add("body".to_owned(), "value", false, Source::WholeBody(body));
    }
    all
}

/// The body's properties, if each can be an argument of its own.
fn spread_properties<'a, 'd>(
    sdk: &Sdk<'a, 'd>,
    body: Body<'a, 'd>,
) -> Option<Vec<Property<'a, 'd>>> {
    let (id, record) = sdk.object(&body.payload.ty)?;
    if record.extra.is_some() {
        return None;
    }
    let properties = sdk.properties(id, record);
    // Leaving out an optional body must not look like leaving out its required fields.
    if !body.is_required && properties.iter().any(|property| property.is_required) {
        return None;
    }
    Some(properties)
}
