//! A method's arguments: path parameters, the body, then the other parameters. All that follow
//! the body are passed by name, and so are the fields of a body that is a plain object.

use wireterms_model::api::{Parameter, Payload};
use wireterms_model::names::Scope;

use super::names::{fields, variable};
use crate::targets::sdk::Sdk;
use crate::targets::sdk::calls::Call;
use crate::targets::sdk::properties::Property;

pub struct Argument<'a, 'd> {
    pub name: String,
    pub is_positional: bool,
    pub source: Source<'a, 'd>,
}

pub enum Source<'a, 'd> {
    Parameter(&'a Parameter<'d>),
    Field(Property<'a, 'd>),
    Body(&'a Payload<'d>),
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
    for parameter in call.path_parameters() {
        add(variable(parameter.name), "path", true, Source::Parameter(parameter));
    }
    if let Some(payload) = call.payload {
        let object = sdk.object(&payload.ty).filter(|(_, record)| record.extra.is_none());
        let properties = object.map(|(id, record)| sdk.properties(id, record));
        // Leaving out an optional body must not look like leaving out its required fields.
        match properties.filter(|all| call.needs_body || all.iter().all(|each| !each.is_required)) {
            Some(properties) => {
                for (name, property) in fields(&properties).into_iter().zip(properties) {
                    add(name, "body", false, Source::Field(property));
                }
            }
            None => add("body".to_owned(), "value", true, Source::Body(payload)),
        }
    }
    for parameter in call.other_parameters() {
        add(
            variable(parameter.name),
            parameter.location.as_str(),
            false,
            Source::Parameter(parameter),
        );
    }
    all
}
