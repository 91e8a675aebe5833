//! The inputs and outputs of one endpoint.

use std::collections::BTreeMap;

use super::Direction::{Read, Write};
use super::{Describer, Direction, Extra, Kind, Node, Property};
use crate::api_error::ApiError;
use crate::endpoint::EndpointInfo;
use crate::problem::Problem;
use crate::reply::ResponseKind;
use crate::shape::{ErrorVariant, Shape, ShapeFn};
use crate::tagged_error::TaggedError;

pub(crate) struct Signature {
    pub parameters: Vec<Parameter>,
    pub body: Option<Node>,
    pub successes: Vec<Success>,
    pub response_headers: Vec<Parameter>,
    /// By status: the endpoint's own errors, then the built-in one.
    pub errors: BTreeMap<u16, Vec<(&'static ErrorVariant, Node)>>,
}

pub(crate) struct Success {
    pub status: u16,
    pub docs: &'static str,
    /// The media type and the schema. For events, it is each event's.
    pub body: Option<(&'static str, Node)>,
}

pub(crate) struct Parameter {
    /// `path`, `query` or `header`.
    pub location: &'static str,
    pub property: Property,
    /// Sent as `name[key]=value`.
    pub is_object: bool,
}

impl Signature {
    pub fn of(endpoint: &EndpointInfo, describer: &mut Describer) -> Self {
        let shapes = &endpoint.shapes;
        let mut parameters = Vec::new();
        for (location, shape) in
            [("path", shapes.params), ("query", shapes.query), ("header", shapes.headers)]
        {
            if let Some(shape) = shape {
                parameters.extend(describer.parameters(endpoint, location, shape, Read));
            }
        }

        if let Some(page) = shapes.page.filter(|_| endpoint.is_paginated()) {
            let mut added = describer.parameters(endpoint, "query", page, Read);
            added.retain(|new| {
                !parameters.iter().any(|own| {
                    (own.location, own.property.name) == (new.location, new.property.name)
                })
            });
            parameters.extend(added);
        }
        let successes = shapes.responses.iter().map(|case| Success {
            status: case.status.unwrap_or(endpoint.status),
            docs: case.docs,
            body: match case.kind {
                ResponseKind::Json(shape) if matches!(shape(), Shape::Null) => None,
                ResponseKind::Json(shape) => {
                    Some(("application/json", describer.value(shape, Write)))
                }
                ResponseKind::Events(shape) => {
                    Some(("text/event-stream", describer.value(shape, Write)))
                }
                ResponseKind::Download => Some(("*/*", describer.value(|| &Shape::File, Write))),
            },
        });
        let successes = successes.collect();
        describer.problems.extend(endpoint.misplaced_file());

        let mut errors: BTreeMap<_, Vec<(&ErrorVariant, _)>> = BTreeMap::new();
        for variant in shapes.errors.iter().chain(ApiError::VARIANTS) {
            let listed = errors.entry(variant.status).or_default();
            let identity = |variant: &ErrorVariant| (variant.body.place, variant.body.name);
            if !listed.iter().any(|(other, _)| identity(other) == identity(variant)) {
                listed.push((variant, describer.reference(variant.body, Write)));
            }
        }

        Self {
            parameters,
            body: shapes.body.map(|shape| describer.value(shape, Read)),
            successes,
            response_headers: shapes
                .response_headers
                .map(|shape| describer.parameters(endpoint, "header", shape, Write))
                .unwrap_or_default(),
            errors,
        }
    }
}

impl Describer {
    fn parameters(
        &mut self,
        endpoint: &EndpointInfo,
        location: &'static str,
        shape: ShapeFn,
        direction: Direction,
    ) -> Vec<Parameter> {
        self.merging.clear();
        let mut forms = self.forms(shape, direction).objects;
        let refusal = |cause: String| {
            Problem::new(format!(
                "the {location} parameters of `{}` cannot be described",
                endpoint.type_name
            ))
            .at(endpoint.shapes.place, cause)
        };
        let object = match forms.pop() {
            Some((object, _))
                if forms.is_empty() && !matches!(object.extra, Extra::Collected { .. }) =>
            {
                object
            }
            _ => {
                let problem = refusal("they are not a fixed list of names".to_owned());
                self.problems.push(problem.help("use a struct that flattens no enum and no map"));
                return Vec::new();
            }
        };

        let mut parameters = Vec::new();
        for property in object.properties {
            // Text has no null: an `Option` only makes the parameter optional.
            let required = property.required && !matches!(property.node.kind, Kind::Nullable(_));
            let property = Property { node: property.node.not_null(), required, ..property };
            let depth = self.text_form(&property.node, 0);
            if depth == TextForm::None || (depth == TextForm::Object && location != "query") {
                let problem = refusal(format!("`{}` has no text form", property.name));
                self.problems.push(problem.help(
                    "use a string, number, ID or plain enum, a list of them, or in a query a struct of them",
                ));
            }
            parameters.push(Parameter { location, property, is_object: depth == TextForm::Object });
        }
        parameters
    }

    fn text_form(&mut self, node: &Node, depth: usize) -> TextForm {
        const MAX_DEPTH: usize = 16;
        let mut widest = |nodes: &mut dyn Iterator<Item = &Node>| {
            nodes.map(|node| self.text_form(node, depth + 1)).max().unwrap_or(TextForm::Scalar)
        };
        match &node.kind {
            _ if depth > MAX_DEPTH => TextForm::None,
            Kind::Any | Kind::All(_) => TextForm::None,
            Kind::Nullable(inner) | Kind::Secret(inner) => widest(&mut [&**inner].into_iter()),
            Kind::Union { members, .. } => widest(&mut members.iter()).at_most(TextForm::List),
            Kind::List { item, .. } => widest(&mut [&**item].into_iter()).inside(TextForm::List),
            Kind::Tuple(items) => widest(&mut items.iter()).inside(TextForm::List),
            Kind::Object(object) => {
                let extra = match &object.extra {
                    Extra::Collected { value, .. } => Some(&**value),
                    Extra::Ignored | Extra::Refused => None,
                };
                let properties = object.properties.iter().map(|property| &property.node);
                widest(&mut properties.chain(extra)).inside(TextForm::Object)
            }
            Kind::Reference(key) => match self.owners.get(&key.name).copied() {
                Some(named) => {
                    let definition = self.definition(named, Read);
                    self.text_form(&definition, depth + 1)
                }
                None => TextForm::None,
            },
            _ => TextForm::Scalar,
        }
    }
}

/// How a value is spelled in a URL or a header, from the simplest up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum TextForm {
    Scalar,
    List,
    Object,
    None,
}

impl TextForm {
    fn inside(self, container: Self) -> Self {
        if self < container { container } else { Self::None }
    }

    fn at_most(self, limit: Self) -> Self {
        if self <= limit { self } else { Self::None }
    }
}
