//! What the site's templates print.

use std::collections::BTreeSet;

use serde::Serialize;
use wireterms_model::api::{
    self, Api, Body, Docs, Location, Model, ModelKind, Operation, Payload, Response, Type,
};
use wireterms_model::names::{Scope, lettered, snake};

use super::notation::{Notation, page_of};
use crate::targets::sdk::limits::described;
use crate::targets::sdk::plane::credential_doc;
use crate::targets::sdk::text::file_stem;

/// One language's samples.
pub struct Samples {
    pub id: &'static str,
    pub name: &'static str,
    /// For each operation of the plane, in order.
    pub programs: Vec<Option<String>>,
}

#[derive(Serialize)]
pub struct Site<'a> {
    title: &'a str,
    version: &'a str,
    plane: &'a str,
    description: &'a str,
    server: &'a str,
    schemes: Vec<(&'a str, String)>,
    pub groups: Vec<GroupEntry<'a>>,
    schema_pages: BTreeSet<String>,
}

#[derive(Serialize)]
pub struct GroupEntry<'a> {
    name: &'a str,
    pub file: String,
    description: &'a str,
    count: usize,
}

#[derive(Serialize)]
pub struct Group<'a> {
    group: &'a GroupEntry<'a>,
    pub endpoints: Vec<Endpoint<'a>>,
    /// The models that its endpoints name themselves.
    types: Vec<Definition<'a>>,
}

#[derive(Serialize)]
pub struct Endpoint<'a> {
    pub id: &'a str,
    pub anchor: String,
    pub title: &'a str,
    pub method: &'a str,
    pub path: &'a str,
    description: &'a str,
    hint: &'a str,
    /// How to get the next page.
    pages: String,
    is_deprecated: bool,
    auth: String,
    /// A heading and rows for its parameters, body, responses and errors, where it has any.
    sections: Vec<(&'static str, Vec<Row>)>,
    /// Each one's language ID, language name and code, which the templates unpack.
    samples: Vec<(&'static str, &'static str, &'a str)>,
}

/// A parameter, a field, a response or an error.
#[derive(Serialize)]
struct Row {
    name: String,
    #[serde(rename = "type")]
    ty: Notation,
    notes: String,
    description: String,
}

#[derive(Serialize)]
pub struct Definition<'a> {
    pub name: &'a str,
    #[serde(rename = "type")]
    ty: Notation,
    description: &'a str,
    rows: Vec<Row>,
}

impl<'a> Site<'a> {
    pub fn new(api: &'a Api) -> Self {
        let mut files = Scope::default();
        let groups = api.groups.iter().map(|group| GroupEntry {
            name: &group.name,
            file: files.claim(&format!("group-{}", file_stem(&group.name))),
            description: group.description,
            count: group.operations.len(),
        });
        Self {
            title: api.title,
            version: api.version,
            plane: api.plane,
            description: api.description,
            server: api.server.as_ref().map_or("", |server| server.url),
            schemes: api
                .schemes
                .iter()
                .map(|scheme| (scheme.name, credential_doc(scheme)))
                .collect(),
            groups: groups.collect(),
            schema_pages: api.models.iter().map(|model| page_of(&model.name)).collect(),
        }
    }
}

impl<'a> Group<'a> {
    /// `first` is the position of its first operation in the plane.
    pub fn new(
        api: &'a Api,
        group: &'a api::Group,
        entry: &'a GroupEntry,
        samples: &'a [Samples],
        first: usize,
    ) -> Self {
        let mut named = BTreeSet::new();
        for operation in &group.operations {
            for ty in operation.input_types().chain(operation.output_types()) {
                ty.each_model(&mut |id| {
                    named.insert(id);
                });
            }
        }
        let mut endpoints = Vec::new();
        for (operation, position) in group.operations.iter().zip(first..) {
            let mut endpoint = Endpoint::new(api, operation);
            for language in samples {
                if let Some(program) = &language.programs[position] {
                    endpoint.samples.push((language.id, language.name, program.trim_end()));
                }
            }
            endpoints.push(endpoint);
        }
        Self {
            group: entry,
            endpoints,
            types: named.into_iter().map(|id| Definition::new(api, api.model(id))).collect(),
        }
    }
}

impl<'a> Endpoint<'a> {
    fn new(api: &'a Api, operation: &'a Operation) -> Self {
        let parameters = operation.parameters.iter().map(|each| {
            Row::named(api, each.name, &each.ty, &each.docs, Some(each.location), each.required)
        });
        let body = operation.body.as_ref().map(|body| body_rows(api, body));
        let errors = operation.errors.iter().map(|case| Row {
            name: format!("{} {}", case.response.status, case.tag),
            ..Row::response(api, &case.response)
        });
        let sections = [
            ("Parameters", parameters.collect::<Vec<_>>()),
            ("Body", body.unwrap_or_default()),
            (
                "Responses",
                operation.successes.iter().map(|each| Row::response(api, each)).collect(),
            ),
            ("Errors", errors.collect()),
        ];
        let ways = operation.security.iter().map(|set| {
            set.iter().map(|index| api.schemes[*index].name).collect::<Vec<_>>().join(" and ")
        });
        Self {
            id: &operation.id,
            anchor: lettered("call_", snake(&operation.name)),
            title: if operation.summary.is_empty() {
                &operation.id
            } else {
                operation.summary.trim_end_matches('.')
            },
            method: &operation.method,
            path: operation.path,
            description: operation.docs.description,
            hint: operation.agent_hint.unwrap_or_default(),
            pages: operation.pagination.as_ref().map(|pages| pages.advice()).unwrap_or_default(),
            is_deprecated: operation.docs.deprecated,
            auth: ways.collect::<Vec<_>>().join(", or "),
            sections: sections.into_iter().filter(|(_, rows)| !rows.is_empty()).collect(),
            samples: Vec::new(),
        }
    }
}

/// The whole body, then its fields.
fn body_rows(api: &Api, body: &Body) -> Vec<Row> {
    let Payload { media_type, ty, .. } = &body.payload;
    let docs = Docs { description: body.description, ..Docs::default() };
    let mut rows = vec![Row::named(api, media_type, ty, &docs, None, body.required)];
    if let Type::Model(id) = api.unaliased(ty) {
        rows.extend(Definition::new(api, api.model(*id)).rows);
    }
    rows
}

impl Row {
    fn named(
        api: &Api,
        name: &str,
        ty: &Type,
        docs: &Docs,
        location: Option<Location>,
        is_required: bool,
    ) -> Self {
        let mut notes = Vec::new();
        if let Some(location) = location {
            notes.push(location.as_str());
        }
        if is_required {
            notes.push("required");
        }
        if docs.deprecated {
            notes.push("deprecated");
        }
        Self {
            name: name.to_owned(),
            ty: Notation::of(api, ty),
            notes: notes.join(", "),
            description: described(docs),
        }
    }

    fn response(api: &Api, response: &Response) -> Self {
        let payload = response.payload.as_ref();
        Self {
            name: response.status.to_string(),
            ty: payload.map(|payload| Notation::of(api, &payload.ty)).unwrap_or_default(),
            notes: payload
                .map_or("no body", |payload| payload.media_type)
                .replace("application/json", ""),
            description: response.description.to_owned(),
        }
    }
}

impl<'a> Definition<'a> {
    pub fn new(api: &Api, model: &'a Model) -> Self {
        let rows = match &model.kind {
            ModelKind::Object(record) => record
                .fields
                .iter()
                .map(|each| Row::named(api, each.name, &each.ty, &each.docs, None, each.required))
                .collect(),
            ModelKind::Enum(values) => {
                let described = values.iter().filter(|each| !each.description.is_empty());
                described
                    .map(|each| Row {
                        name: each.value.to_string(),
                        ty: Notation::default(),
                        notes: String::new(),
                        description: each.description.to_owned(),
                    })
                    .collect()
            }
            _ => Vec::new(),
        };
        Self {
            name: &model.name,
            ty: Notation::of_model(api, model),
            description: model.docs.description,
            rows,
        }
    }
}
