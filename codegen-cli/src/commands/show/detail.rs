//! All there is to say about one endpoint, with types in a notation of no one language.

use serde::Serialize;
use wireterms_codegen::targets::docs::notation::Notation;
use wireterms_model::api::{Api, Model, ModelKind, Operation, Response, Type};

use crate::commands::list::Row;

#[derive(Serialize)]
pub(super) struct Detail {
    #[serde(flatten)]
    pub row: Row,
    pub description: String,
    /// How to get the next page.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub pages: String,
    pub auth: Vec<String>,
    pub parameters: Vec<Item>,
    pub body: Option<Item>,
    pub responses: Vec<Item>,
    pub errors: Vec<Item>,
    /// Every named type that the endpoint reaches.
    pub types: Vec<Definition>,
}

/// A parameter, a body, a response, an error or a field.
#[derive(Default, Serialize)]
pub(super) struct Item {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub status: Option<String>,
    #[serde(rename = "in", skip_serializing_if = "Option::is_none")]
    pub location: Option<&'static str>,
    /// For a body its media type, and for an error its tag.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub required: Option<bool>,
    #[serde(rename = "type")]
    pub ty: String,
    pub description: String,
}

#[derive(Serialize)]
pub(super) struct Definition {
    pub name: String,
    #[serde(rename = "type")]
    pub ty: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub fields: Vec<Item>,
}

impl Detail {
    pub fn new(api: &Api, operation: &Operation) -> Self {
        let scheme_names = |set: &Vec<usize>| {
            set.iter().map(|index| api.schemes[*index].name).collect::<Vec<_>>().join(" and ")
        };
        let parameters = operation.parameters.iter().map(|parameter| Item {
            location: Some(parameter.location.as_str()),
            ..named(
                api,
                parameter.name,
                parameter.required,
                &parameter.ty,
                parameter.docs.description,
            )
        });
        let errors = operation
            .errors
            .iter()
            .map(|error| Item { name: Some(error.tag.clone()), ..response(api, &error.response) });
        let reached = api.reached_from(operation.input_types().chain(operation.output_types()));
        let models = api.models.iter().zip(reached).filter(|(_, is_reached)| *is_reached);
        Self {
            row: Row::new(api.plane, operation),
            description: operation.docs.description.to_owned(),
            pages: operation.pagination.as_ref().map(|pages| pages.advice()).unwrap_or_default(),
            auth: operation.security.iter().map(scheme_names).collect(),
            parameters: parameters.collect(),
            body: operation.body.as_ref().map(|body| {
                named(
                    api,
                    body.payload.media_type,
                    body.required,
                    &body.payload.ty,
                    body.description,
                )
            }),
            responses: operation.successes.iter().map(|each| response(api, each)).collect(),
            errors: errors.collect(),
            types: models.map(|(model, _)| definition(api, model)).collect(),
        }
    }
}

fn named(api: &Api, name: &str, required: bool, ty: &Type, description: &str) -> Item {
    Item {
        name: Some(name.to_owned()),
        required: Some(required),
        ty: notation(api, ty),
        description: description.to_owned(),
        ..Item::default()
    }
}

fn response(api: &Api, response: &Response) -> Item {
    Item {
        status: Some(response.status.to_string()),
        ty: response
            .payload
            .as_ref()
            .map_or_else(|| "no body".to_owned(), |payload| notation(api, &payload.ty)),
        description: response.description.to_owned(),
        ..Item::default()
    }
}

fn definition(api: &Api, model: &Model) -> Definition {
    let fields = if let ModelKind::Object(record) = &model.kind { &record.fields[..] } else { &[] };
    let fields = fields
        .iter()
        .map(|field| named(api, field.name, field.required, &field.ty, field.docs.description));
    Definition {
        name: model.name.clone(),
        ty: Notation::of_model(api, model).plain(),
        fields: fields.collect(),
    }
}

fn notation(api: &Api, ty: &Type) -> String {
    Notation::of(api, ty).plain()
}
