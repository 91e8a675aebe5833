//! The inputs and outputs of one endpoint.

use std::collections::BTreeMap;

use super::Direction::{Read, Write};
use super::{Describer, Direction, Extra, Kind, Linked, Node, Property};
use crate::api_error::ApiError;
use crate::endpoint::EndpointInfo;
use crate::meta::Spelling;
use crate::problem::Problem;
use crate::reply::{ResponseCase, ResponseKind};
use crate::shape::{ErrorVariant, Shape, ShapeFn};
use crate::tagged_error::TaggedError;

pub(crate) struct Signature {
    pub parameters: Vec<Parameter>,
    pub body: Option<Node>,
    pub successes: Vec<Response>,
    pub foreign_errors: Vec<Response>,
    pub has_built_in_errors: bool,
    pub openapi: Option<Linked>,
    pub response_headers: Vec<Parameter>,
    /// By status: the endpoint's own errors, then the built-in one.
    pub errors: BTreeMap<u16, Vec<(&'static ErrorVariant, Node)>>,
}

pub(crate) struct Response {
    pub status: String,
    pub docs: &'static str,
    /// For events, it is each event's.
    pub body: Option<Node>,
    pub is_events: bool,
    pub media_types: Vec<&'static str>,
    pub openapi: Option<Linked>,
}

pub(crate) struct Parameter {
    /// `path`, `query`, `header` or `cookie`.
    pub location: &'static str,
    pub property: Property,
    pub form: TextForm,
    pub spelling: Spelling,
}

impl Signature {
    pub fn of(
        endpoint: &EndpointInfo,
        has_built_in_errors: bool,
        describer: &mut Describer,
    ) -> Self {
        let shapes = &endpoint.shapes;
        let mut parameters = Vec::new();
        for (location, shape) in [
            ("path", shapes.params),
            ("query", shapes.query),
            ("header", shapes.headers),
            ("cookie", shapes.cookies),
        ] {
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
        let [successes, foreign_errors] =
            [(shapes.responses, endpoint.produces), (shapes.foreign_errors, &[])].map(
                |(cases, produces)| {
                    cases
                        .iter()
                        .map(|case| describer.response(case, endpoint.status, produces))
                        .collect()
                },
            );
        describer.problems.extend(endpoint.misplaced_file());

        let mut errors: BTreeMap<_, Vec<(&ErrorVariant, _)>> = BTreeMap::new();
        let is_sent = |variant: &&ErrorVariant| {
            has_built_in_errors || variant.body.module != "wireterms::api_error"
        };
        for variant in shapes.errors.iter().chain(ApiError::VARIANTS).filter(is_sent) {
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
            foreign_errors,
            has_built_in_errors,
            openapi: shapes.openapi.map(|raw| describer.link_document(&raw)),
            response_headers: shapes
                .response_headers
                .map(|shape| describer.parameters(endpoint, "header", shape, Write))
                .unwrap_or_default(),
            errors,
        }
    }
}

impl Describer {
    fn response(
        &mut self,
        case: &ResponseCase,
        usual_status: u16,
        produces: &[&'static str],
    ) -> Response {
        let (usual_media_type, shape): (_, ShapeFn) = match case.kind {
            ResponseKind::Json(shape) => ("application/json", shape),
            ResponseKind::Events(shape) => ("text/event-stream", shape),
            ResponseKind::Download => ("*/*", || &Shape::File),
        };
        let is_events = matches!(case.kind, ResponseKind::Events(_));
        Response {
            status: if case.status.is_empty() {
                usual_status.to_string()
            } else {
                case.status.to_owned()
            },
            docs: case.docs,
            body: (is_events || !matches!(shape(), Shape::Null)).then(|| self.value(shape, Write)),
            is_events,
            media_types: match (case.media_type, produces) {
                ("", []) => vec![usual_media_type],
                ("", all) => all.to_vec(),
                (own, _) => vec![own],
            },
            openapi: case.openapi.map(|raw| self.link_document(&raw)),
        }
    }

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
            let form = self.text_form(&property.node, 0);
            let spelling =
                property.node.metas.last().map_or(Spelling::USUAL, |(meta, _)| meta.spelling);
            if spelling.style.is_empty()
                && (form == TextForm::None || (form == TextForm::Object && location != "query"))
            {
                let problem = refusal(format!("`{}` has no text form", property.name));
                self.problems.push(problem.help(
                    "use a string, number, ID or plain enum, a list of them, or in a query a struct of them",
                ));
            }
            parameters.push(Parameter { location, property, form, spelling });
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
            Kind::Any | Kind::All(_) => {
                match node.raw.first().and_then(|raw| raw.json["type"].as_str()) {
                    Some("string" | "integer" | "number" | "boolean") => TextForm::Scalar,
                    _ => TextForm::None,
                }
            }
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
pub(crate) enum TextForm {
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
